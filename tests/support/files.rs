//! Opens files as a user would, and reads off what came of it.

use std::ops::Deref;
use std::path::Path;
use std::sync::Arc;

use treegist::internals::import::{Import, ImportError, Input, Notice, OptionKey, ReadOptions, open};
use treegist::internals::model::{Decay, Hierarchy, Method, NodeId, THETA};
use treegist::internals::summarize::{Problem, score, solve};

/// An import, with its first sample spread over the nodes.
#[derive(Debug)]
pub struct Opened {
    pub hierarchy: Arc<Hierarchy>,
    pub weights: Vec<f64>,
    import: Import,
}

impl From<Import> for Opened {
    fn from(import: Import) -> Opened {
        Opened { hierarchy: import.dataset.hierarchy.clone(), weights: import.dataset.weights(), import }
    }
}

impl Deref for Opened {
    type Target = Import;

    fn deref(&self) -> &Import {
        &self.import
    }
}

/// Options as flags spell them.
pub fn options(pairs: &[(&str, &str)]) -> ReadOptions {
    let mut options = ReadOptions::default();
    pairs.iter().for_each(|(name, value)| OptionKey::named(name).unwrap().add(&mut options, value).unwrap());
    options
}

pub fn read(inputs: &[Input], pairs: &[(&str, &str)]) -> Result<Opened, ImportError> {
    open(inputs, &options(pairs), &[], None, &mut |_| {}).map(Opened::from)
}

pub fn on_disk(path: impl AsRef<Path>) -> Input {
    Input::from_path(path.as_ref()).unwrap()
}

/// The picks and their score.
pub fn summary(dataset: &Opened, method: Method, k: usize) -> (Vec<NodeId>, f64) {
    let problem = Problem::new(dataset.hierarchy.tree(), &dataset.weights, Decay::Harmonic);
    let picks = solve(&problem, method, THETA, k..=k, &mut |_| {}).unwrap().picks(k);
    let score = score(&problem, &picks);
    (picks, score)
}

#[track_caller]
pub fn assert_score(dataset: &Opened, method: Method, k: usize, expected: f64) {
    let found = summary(dataset, method, k).1;
    assert!((found - expected).abs() < 1e-3, "{found} is not {expected}, for {:?}", dataset.report.files[0].name);
}

#[track_caller]
pub fn notice<'a>(dataset: &'a Opened, kind: &str) -> &'a Notice {
    let notices = &dataset.report.notices;
    notices.iter().find(|notice| notice.kind == kind).unwrap_or_else(|| panic!("no {kind} in {notices:?}"))
}
