//! Opens files as a user would, and reads off what came of it.

use std::path::Path;

use treegist::internals::import::{Dataset, ImportError, Input, Notice, ReadOptions, open};
use treegist::internals::model::{Decay, NodeId};
use treegist::internals::summarize::{Method, Problem, THETA, score, solve};

pub fn options(pairs: &[(&str, &str)]) -> ReadOptions {
    ReadOptions(pairs.iter().map(|&(key, value)| (key.into(), value.into())).collect())
}

pub fn read(inputs: &[Input], pairs: &[(&str, &str)]) -> Result<Dataset, ImportError> {
    open(inputs, &options(pairs), &[], None, &mut |_| {})
}

pub fn on_disk(path: impl AsRef<Path>) -> Input {
    Input::from_path(path.as_ref()).unwrap()
}

/// The picks and their score.
pub fn summary(dataset: &Dataset, method: Method, k: usize) -> (Vec<NodeId>, f64) {
    let problem = Problem::new(dataset.hierarchy.tree(), &dataset.weights, Decay::Harmonic);
    let picks = solve(&problem, method, THETA, k..=k, &mut |_| {}).unwrap().picks(k);
    let score = score(&problem, &picks);
    (picks, score)
}

#[track_caller]
pub fn assert_score(dataset: &Dataset, method: Method, k: usize, expected: f64) {
    let found = summary(dataset, method, k).1;
    assert!((found - expected).abs() < 1e-3, "{found} is not {expected}, for {:?}", dataset.report.files[0].name);
}

#[track_caller]
pub fn notice<'a>(dataset: &'a Dataset, kind: &str) -> &'a Notice {
    let notices = &dataset.report.notices;
    notices.iter().find(|notice| notice.kind == kind).unwrap_or_else(|| panic!("no {kind} in {notices:?}"))
}
