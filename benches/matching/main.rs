//! How well and how fast terms are matched. Prints Markdown tables.
//!
//! Accuracy is reported on one half of the curated terms. While changing the method, pass `--tuning` and look only at
//! the other half.

mod accuracy;
mod speed;
#[path = "../support/mod.rs"]
#[expect(dead_code, unused_imports, reason = "most of it is for the solvers")]
mod support;
mod trigrams;

use std::sync::Arc;

use treegist::internals::import::Input;
use treegist::internals::model::Hierarchy;

use support::data;

const SEED: u64 = 7;

/// A term, and the ids that the curators gave it. Any of them counts as right.
struct Case {
    term: String,
    ids: Vec<String>,
}

fn main() {
    let tuning = std::env::args().any(|argument| argument == "--tuning");
    if let Some((efo, gold)) = load(&["efo/efo.obo.gz"]).zip(data::file("efo/gold.csv")) {
        let cases = cases(&gold);
        let half: Vec<&Case> = cases.iter().filter(|case| is_for_tuning(&case.term) == tuning).collect();
        let name = if tuning { "tuning" } else { "held-out" };
        let title = format!("UK Biobank traits against EFO: the {name} half, {} of {} terms", half.len(), cases.len());
        accuracy::report(&title, &efo, &half);
        speed::suggestions("EFO", &efo, cases.iter().map(|case| case.term.clone()).cycle());
    }
    if let Some(ncbi) = load(&["ncbi/nodes.dmp.gz", "ncbi/names.dmp.gz"]) {
        speed::suggestions("NCBI", &ncbi, speed::misspelt_labels(&ncbi, SEED));
        speed::search("NCBI", &ncbi, &["Escherichia coli", "human", "sapiens homo", "9606", "qqq"]);
    }
}

fn load(paths: &[&str]) -> Option<Arc<Hierarchy>> {
    let inputs: Option<Vec<Input>> = paths.iter().map(|path| data::file(path)).collect();
    if inputs.is_none() {
        println!("\nSkipped: ../shared/data lacks {}.", paths.join(" or "));
    }
    Some(data::open(&inputs?).dataset.hierarchy)
}

/// The rows that the curators call exact.
fn cases(gold: &Input) -> Vec<Case> {
    let mut table = csv::Reader::from_reader((gold.open)().expect("the curated terms can be read"));
    let rows = table.deserialize::<(String, String, String)>().map(|row| row.expect("a row has three cells"));
    let exact = rows.filter(|(_, _, kind)| kind == "Exact");
    exact.map(|(term, ids, _)| Case { term, ids: ids.split('|').map(str::to_owned).collect() }).collect()
}

/// Splits by a seeded hash of the text, so that a term that comes twice is never in both halves.
fn is_for_tuning(term: &str) -> bool {
    let hash =
        term.to_lowercase().bytes().fold(SEED, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3));
    hash.count_ones().is_multiple_of(2)
}
