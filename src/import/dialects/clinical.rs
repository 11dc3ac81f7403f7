//! Clinical vocabularies.

use super::description::Dialect;
use super::description::DialectShape::{Edges, Path};
use super::description::RowTest::Is;
use super::description::Signature::Header;
use crate::import::amounts::InnerValues::Unknown;

const SNOMED_IS_A: &str = "116680003";

pub const DIALECTS: &[Dialect] = &[
    Dialect {
        name: "a table of MeSH tree numbers",
        signature: Header(&["*tree_number|*tree number|*treenumber", "mesh_name|mesh heading|descriptorname"]),
        shape: Some(Path("*tree_number|*tree number|*treenumber", ".")),
        id: "mesh_id|descriptorui",
        label: "mesh_name|mesh heading|descriptorname",
        inner: Unknown,
        ..Dialect::PLAIN
    },
    Dialect {
        name: "an OMOP concept_ancestor table",
        signature: Header(&["ancestor_concept_id", "descendant_concept_id", "min_levels_of_separation"]),
        shape: Some(Edges { id: "descendant_concept_id", parent: "ancestor_concept_id" }),
        keep: &[("min_levels_of_separation", Is("1"))],
        ..Dialect::PLAIN
    },
    Dialect {
        name: "an OMOP concept_relationship table",
        signature: Header(&["concept_id_1", "concept_id_2", "relationship_id"]),
        shape: Some(Edges { id: "concept_id_1", parent: "concept_id_2" }),
        keep: &[("relationship_id", Is("Is a"))],
        ..Dialect::PLAIN
    },
    Dialect {
        name: "an OMOP concept table",
        signature: Header(&["concept_id", "concept_name", "vocabulary_id", "concept_code"]),
        id: "concept_id",
        label: "concept_name",
        gives_names: true,
        needs: "its concept_ancestor table",
        ..Dialect::PLAIN
    },
    Dialect {
        name: "a SNOMED CT relationship file",
        signature: Header(&["active", "sourceid", "destinationid", "typeid"]),
        shape: Some(Edges { id: "sourceid", parent: "destinationid" }),
        keep: &[("active", Is("1")), ("typeid", Is(SNOMED_IS_A))],
        ..Dialect::PLAIN
    },
    Dialect {
        name: "a SNOMED CT description file",
        signature: Header(&["active", "conceptid", "typeid", "term"]),
        id: "conceptid",
        label: "term",
        keep: &[("active", Is("1"))],
        gives_names: true,
        needs: "its relationship file",
        ..Dialect::PLAIN
    },
];
