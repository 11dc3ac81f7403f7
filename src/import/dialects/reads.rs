//! Classifiers and profilers of sequencing reads, and `du`.

use super::description::Cell::*;
use super::description::DialectShape::*;
use super::description::Signature::*;
use super::description::{Dialect, SampleColumns};
use crate::import::amounts::InnerValues::Totals;

const NCBI: &str = "the NCBI taxonomy: taxdump.tar.gz, from https://ftp.ncbi.nlm.nih.gov/pub/taxonomy/";
const READS: Dialect = Dialect { is_sequencing: true, measure: "reads", needs: NCBI, ..Dialect::PLAIN };
const KRAKEN: Dialect = Dialect {
    name: "a Kraken report",
    shape: Some(Indent("name|taxname", "")),
    id: "taxid|taxonid",
    weight: "direct|n-stay|taxreads|tot_lvl",
    ..READS
};
const METAPHLAN: Dialect = Dialect {
    name: "a MetaPhlAn profile",
    shape: Some(Path("clade_name|id|sampleid", "|")),
    id: "ncbi_tax_id|clade_taxid",
    weight: "relative_abundance",
    measure: "abundance",
    inner: Totals,
    samples: SampleColumns::Except(&["coverage", "estimated_number_of_reads_from_the_clade"]),
    ..READS
};

pub const DIALECTS: &[Dialect] = &[
    Dialect {
        name: "a combined Kraken report",
        signature: Header(&["perc", "tot_all", "tot_lvl", "taxid", "name"]),
        samples: SampleColumns::Ending("_lvl"),
        ..KRAKEN
    },
    Dialect { signature: Header(&["n-clade", "n-stay", "taxonid", "name"]), ..KRAKEN },
    Dialect { name: "a KrakenUniq report", signature: Header(&["reads", "taxreads", "taxid", "taxname"]), ..KRAKEN },
    Dialect {
        signature: Cells(
            &[
                ("percent", Number),
                ("clade", Number),
                ("direct", Number),
                ("rank", Word),
                ("taxid", Whole),
                ("name", Word),
            ],
            6,
        ),
        ..KRAKEN
    },
    Dialect {
        signature: Cells(
            &[
                ("percent", Number),
                ("clade", Number),
                ("direct", Number),
                ("taxid", Whole),
                ("rank", Word),
                ("name", Word),
            ],
            6,
        ),
        ..KRAKEN
    },
    Dialect {
        signature: Cells(
            &[
                ("percent", Number),
                ("clade", Number),
                ("direct", Number),
                ("rank", Word),
                ("taxid", Whole),
                ("depth", Whole),
                ("name", Word),
            ],
            7,
        ),
        ..KRAKEN
    },
    Dialect {
        signature: Cells(
            &[
                ("percent", Number),
                ("clade", Number),
                ("direct", Number),
                ("minimizers", Number),
                ("distinct", Number),
                ("rank", Word),
                ("taxid", Whole),
                ("name", Word),
            ],
            8,
        ),
        ..KRAKEN
    },
    Dialect {
        name: "a KrakenUniq report",
        signature: Cells(
            &[
                ("percent", Number),
                ("clade", Number),
                ("direct", Number),
                ("kmers", Number),
                ("dup", Any),
                ("cov", Any),
                ("taxid", Whole),
                ("rank", Word),
                ("name", Word),
            ],
            9,
        ),
        ..KRAKEN
    },
    Dialect {
        name: "Kraken or Kaiju output with a line for each read",
        signature: Cells(&[("status", OneOf("C U")), ("read", Any), ("taxid", Whole)], 9),
        terms: &["taxid"],
        ..READS
    },
    Dialect {
        name: "Kraken output with a line for each read",
        signature: Cells(&[("status", OneOf("C U")), ("read", Any), ("taxon", Holds("(taxid "))], 5),
        terms: &["taxon"],
        ..READS
    },
    Dialect {
        name: "a Bracken table",
        signature: Header(&["taxonomy_id", "new_est_reads"]),
        terms: &["taxonomy_id", "name"],
        weight: "new_est_reads",
        ..READS
    },
    Dialect {
        name: "a combined Bracken table",
        signature: Header(&["taxonomy_id", "taxonomy_lvl", "*_num"]),
        terms: &["taxonomy_id", "name"],
        samples: SampleColumns::Ending("_num"),
        ..READS
    },
    Dialect {
        name: "a Centrifuge report",
        signature: Header(&["taxid", "genomesize", "numreads"]),
        terms: &["taxid", "name"],
        weight: "numreads",
        ..READS
    },
    Dialect {
        name: "Centrifuge output with a line for each read",
        signature: Header(&["readid", "seqid", "taxid", "nummatches"]),
        terms: &["taxid"],
        subject: &["readid"],
        ..READS
    },
    Dialect {
        name: "a Kaiju table",
        signature: Header(&["file", "percent", "reads", "taxon_id", "taxon_name"]),
        shape: Some(Path("taxon_name", ";")),
        id: "taxon_id",
        terms: &["taxon_id", "taxon_name"],
        weight: "reads",
        samples: SampleColumns::NamedBy("file"),
        ..READS
    },
    Dialect {
        name: "a ganon report",
        signature: Cells(
            &[
                ("rank", Word),
                ("target", Any),
                ("lineage", Any),
                ("name", Word),
                ("unique", Whole),
                ("shared", Whole),
                ("children", Whole),
                ("cumulative", Whole),
                ("percent", Number),
            ],
            9,
        ),
        shape: Some(IdPath("lineage")),
        label: "name",
        weight: "cumulative",
        inner: Totals,
        ..READS
    },
    Dialect {
        name: "a KMCP profile",
        signature: Header(&["ref", "chunksfrac", "reads", "taxpath"]),
        shape: Some(Path("taxpath", ";")),
        id: "taxid",
        terms: &["taxid", "ref"],
        weight: "reads",
        ..READS
    },
    Dialect {
        name: "a CAMI profile",
        signature: Header(&["taxid", "rank", "taxpath", "percentage"]),
        shape: Some(IdPath("taxpath")),
        label: "taxpathsn",
        weight: "percentage",
        measure: "abundance",
        inner: Totals,
        samples: SampleColumns::Sections("@SampleID:"),
        ..READS
    },
    Dialect { signature: Header(&["clade_name"]), ..METAPHLAN },
    Dialect { signature: Header(&["id|sampleid", "metaphlan2_analysis"]), ..METAPHLAN },
    Dialect { signature: Cells(&[("clade_name", Holds("|p__")), ("relative_abundance", Number)], 2), ..METAPHLAN },
    Dialect {
        name: "a mOTUs profile",
        signature: Header(&["consensus_taxonomy"]),
        shape: Some(Path("consensus_taxonomy", "|")),
        id: "ncbi_tax_id",
        terms: &["ncbi_tax_id", "consensus_taxonomy"],
        measure: "abundance",
        samples: SampleColumns::Except(&[]),
        ..READS
    },
    Dialect {
        name: "a sourmash tax summary",
        signature: Header(&["query_name", "rank", "fraction", "lineage"]),
        shape: Some(Path("lineage", ";")),
        weight: "f_weighted_at_rank|fraction",
        measure: "abundance",
        inner: Totals,
        samples: SampleColumns::NamedBy("query_name"),
        ..READS
    },
    Dialect {
        name: "a taxpasta table",
        signature: Header(&["taxonomy_id", "count", "sample"]),
        shape: Some(Path("lineage", ";")),
        id: "taxonomy_id",
        terms: &["taxonomy_id"],
        weight: "count",
        samples: SampleColumns::NamedBy("sample"),
        ..READS
    },
    Dialect {
        name: "a taxpasta table",
        signature: FirstColumn("taxonomy_id"),
        shape: Some(Path("lineage", ";")),
        id: "taxonomy_id",
        terms: &["taxonomy_id"],
        weight: "count",
        samples: SampleColumns::Except(&["id_lineage"]),
        ..READS
    },
    Dialect {
        name: "a du listing",
        signature: Cells(&[("size", Size), ("path", Holds("/"))], 2),
        shape: Some(Path("path", "/")),
        weight: "size",
        inner: Totals,
        is_file_listing: true,
        ..Dialect::PLAIN
    },
];
