//! Times for suggestions and for search.

use treegist::internals::matching::{Matcher, Search, Suggester};
use treegist::internals::model::{Hierarchy, NodeId};

use crate::support::report::{count, duration, row, table};
use crate::support::timing::once;

const TERMS: usize = 1000;
const RESULTS: usize = 20;

pub fn suggestions(name: &str, hierarchy: &Hierarchy, terms: impl Iterator<Item = String>) {
    let terms: Vec<String> = terms.take(TERMS).collect();
    let names = Default::default();
    let matcher = Matcher::new(hierarchy, &names, &[]);
    let (_, automatic) = once(|| terms.iter().map(|term| matcher.find(term)).collect::<Vec<_>>());
    let (suggester, indexing) = once(|| Suggester::new(hierarchy));
    let (_, suggesting) = once(|| terms.iter().map(|term| suggester.suggest(hierarchy, term)).collect::<Vec<_>>());
    let title = format!("{} terms against {name}", count(terms.len()));
    table(&title, &["nodes", "automatic matches", "index for suggestions", "suggestions for every term"]);
    row([count(hierarchy.tree().node_count()), duration(automatic), duration(indexing), duration(suggesting)]);
}

/// Types each query a letter at a time.
pub fn search(name: &str, hierarchy: &Hierarchy, queries: &[&str]) {
    let tree = hierarchy.tree();
    let importance = tree.subtree_sums(&vec![1.0; tree.size()]);
    let (search, indexing) = once(|| Search::new(hierarchy));
    let title = format!("Search in {name}, indexed in {}", duration(indexing));
    table(&title, &["query", "mean keystroke", "slowest keystroke", "first result"]);
    for &query in queries {
        let find = |end| once(|| search.find(hierarchy, &query[..end], 0..tree.size(), &importance, RESULTS));
        let (results, times): (Vec<_>, Vec<f64>) = (1..=query.len()).map(find).unzip();
        let mean = times.iter().sum::<f64>() / times.len() as f64;
        let slowest = times.iter().copied().fold(0.0, f64::max);
        let first = results.last().and_then(|found| found.first()).map_or("none", |found| hierarchy.label(found.node));
        row([query, &*duration(mean), &duration(slowest), first]);
    }
}

/// Labels of random nodes, each with one character dropped.
pub fn misspelt_labels(hierarchy: &Hierarchy, seed: u64) -> impl Iterator<Item = String> {
    let mut random = fastrand::Rng::with_seed(seed);
    std::iter::repeat_with(move || {
        let label = hierarchy.label(NodeId::at(random.usize(..hierarchy.tree().size())));
        let dropped = random.usize(..=label.len());
        label.char_indices().filter(|&(at, _)| at != dropped).map(|(_, c)| c).collect()
    })
}
