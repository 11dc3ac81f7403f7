//! Annotations of genes and diseases, and the results of enrichment tests.

use super::description::Cell::*;
use super::description::Dialect;
use super::description::RowTest::{Is, StartsWith as Starts};
use super::description::Signature::*;

const GO: &str = "the Gene Ontology: go-basic.obo, from https://geneontology.org/docs/download-ontology/";
// A gene counts at each of its terms, so a branch's sum is no number of genes.
const GENES: Dialect = Dialect { measure: "gene annotations", needs: GO, ..Dialect::PLAIN };
const GAF: Dialect = Dialect {
    name: "a GAF file",
    terms: &["term"],
    subject: &["database", "gene"],
    absent: &[("qualifier", Is("NOT"))],
    ..GENES
};
const RESULTS: Dialect = Dialect { needs_ids: true, ..GENES };

pub const DIALECTS: &[Dialect] = &[
    Dialect { signature: FirstLine("!gaf-version", &["database", "gene", "symbol", "qualifier", "term"]), ..GAF },
    Dialect {
        signature: Cells(
            &[
                ("database", Any),
                ("gene", Any),
                ("symbol", Any),
                ("qualifier", Any),
                ("term", Holds(":")),
                ("reference", Any),
                ("evidence", Any),
                ("with", Any),
                ("aspect", Any),
                ("name", Any),
                ("synonyms", Any),
                ("type", Any),
                ("taxon", StartsWith(&["taxon:"])),
            ],
            17,
        ),
        ..GAF
    },
    // A frequency of "0 of n", or the term "Excluded", says the same as NOT.
    Dialect {
        name: "an HPOA file",
        signature: Header(&["database_id|databaseid", "qualifier", "hpo_id"]),
        terms: &["hpo_id"],
        subject: &["database_id|databaseid"],
        measure: "disease annotations",
        absent: &[("qualifier", Is("NOT")), ("frequency", Is("HP:0040285|0%")), ("frequency", Starts("0/"))],
        needs: "the Human Phenotype Ontology: hp.obo, from https://hpo.jax.org/data/ontology",
        ..GENES
    },
    Dialect {
        name: "an eggNOG-mapper table",
        signature: Header(&["query|query_name", "seed_ortholog|seed_eggnog_ortholog", "gos|go_terms"]),
        terms: &["gos|go_terms"],
        subject: &["query|query_name"],
        ..RESULTS
    },
    Dialect {
        name: "an InterProScan table",
        signature: Cells(
            &[
                ("protein", Any),
                ("md5", Any),
                ("length", Whole),
                ("analysis", Word),
                ("signature", Any),
                ("description", Any),
                ("start", Whole),
                ("stop", Whole),
                ("score", Any),
                ("status", OneOf("T")),
                ("date", Any),
                ("interpro", Any),
                ("interpro description", Any),
                ("go", Any),
            ],
            15,
        ),
        terms: &["go", "interpro"],
        subject: &["protein"],
        measure: "protein annotations",
        ..GENES
    },
    Dialect {
        name: "a clusterProfiler result",
        signature: Header(&["id", "generatio", "bgratio", "count"]),
        terms: &["id"],
        weight: "count",
        ..GENES
    },
    Dialect {
        name: "a clusterProfiler GSEA result",
        signature: Header(&["id", "setsize", "nes", "p.adjust"]),
        terms: &["id"],
        weight: "p.adjust",
        ..GENES
    },
    Dialect {
        name: "a g:Profiler result",
        signature: Header(&["term_id|native", "term_size", "intersection_size"]),
        terms: &["term_id|native"],
        weight: "intersection_size",
        ..GENES
    },
    Dialect {
        name: "a topGO result",
        signature: Header(&["go.id", "annotated", "significant"]),
        terms: &["go.id"],
        weight: "significant",
        ..RESULTS
    },
    Dialect {
        name: "a GOATOOLS result",
        signature: Header(&["go", "ratio_in_study", "study_count"]),
        terms: &["go"],
        weight: "study_count",
        ..RESULTS
    },
    Dialect {
        name: "a DAVID result",
        signature: Header(&["category", "term", "count", "pvalue"]),
        terms: &["term"],
        weight: "count",
        ..RESULTS
    },
    // The list's column is the first after the reference's, and has its size in brackets.
    Dialect {
        name: "a PANTHER result",
        signature: Header(&["*reflist*", "*(expected)"]),
        terms: &["go *|panther *|reactome *"],
        weight: "+*reflist*",
        ..RESULTS
    },
];
