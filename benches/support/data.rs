//! The real datasets, where `../shared/data` holds them, and seeded trees that stand in for those it doesn't.

use std::path::{Path, PathBuf};

use fastrand::Rng;
use treegist::internals::import::{self, Input, ReadOptions};
use treegist::internals::model::{Decay, Tree};
use treegist::internals::summarize::Problem;

use super::shapes::in_preorder;

/// Where the real data is, if anywhere. Cargo runs benchmarks from the root of the project.
const FOLDER: &str = "../shared/data";
/// The height of the paper's medical tree, whose figures its synthetic trees follow.
const HEIGHT: u32 = 22;
/// The share of that tree's nodes that have a weight.
pub const WEIGHTED_SHARE: f64 = 0.227;

/// A dataset's files, and the size of its stand-in.
pub struct Source {
    pub name: &'static str,
    files: &'static [&'static str],
    nodes: usize,
    weighted_share: f64,
}

pub const NCBI: Source = Source {
    name: "ncbi",
    files: &["nodes.dmp.gz", "names.dmp.gz", "merged.dmp.gz", "name_counts.csv.gz"],
    nodes: 1_000_000,
    weighted_share: 1.0,
};

pub const SOURCES: [Source; 6] = [
    Source { name: "mesh", files: &["pubmed_counts.tsv.gz"], nodes: 13_000, weighted_share: 1.0 },
    Source { name: "hpo", files: &["hp.obo.gz", "disease_counts.csv"], nodes: 19_000, weighted_share: 0.6 },
    Source { name: "go", files: &["edges.csv.gz", "gene_counts.csv"], nodes: 44_000, weighted_share: 0.4 },
    Source { name: "wordnet", files: &["edges.csv.gz", "weights.csv"], nodes: 82_000, weighted_share: 0.17 },
    Source { name: "icd10", files: &["edges.csv.gz", "ukb_cases.csv"], nodes: 99_000, weighted_share: 0.007 },
    NCBI,
];

/// A weighted tree with a name.
pub struct NamedTree {
    pub name: String,
    pub tree: Tree,
    pub weights: Vec<f64>,
}

impl NamedTree {
    /// Every dataset, real or synthetic.
    pub fn all() -> Vec<NamedTree> {
        SOURCES.iter().map(Source::dataset).collect()
    }

    /// Each node hangs from a random earlier one, and weights have a long tail.
    pub fn synthetic(nodes: usize, weighted_share: f64, seed: u64) -> NamedTree {
        let mut rng = Rng::with_seed(seed);
        let (mut parents, mut depths) = (vec![0], vec![0]);
        while parents.len() < nodes {
            let parent = rng.usize(..parents.len());
            if depths[parent] < HEIGHT {
                parents.push(parent);
                depths.push(depths[parent] + 1);
            }
        }
        let weight = |_| if rng.f64() < weighted_share { (1.0 / (0.001 + rng.f64())).ceil() } else { 0.0 };
        let tree = Tree::from_preorder(in_preorder(&parents), false);
        NamedTree { name: format!("synthetic {}k", nodes / 1000), tree, weights: (0..nodes).map(weight).collect() }
    }

    pub fn problem(&self) -> Problem<'_> {
        problem(&self.tree, &self.weights)
    }
}

/// The paper's problem: harmonic decay, and no constraints.
pub fn problem<'a>(tree: &'a Tree, weights: &'a [f64]) -> Problem<'a> {
    Problem::new(tree, weights, Decay::Harmonic)
}

impl Source {
    /// Where its files would be.
    pub fn paths(&self) -> impl Iterator<Item = PathBuf> {
        self.files.iter().map(|file| Path::new(FOLDER).join(self.name).join(file))
    }

    /// Its files, if all are present.
    pub fn inputs(&self) -> Option<Vec<Input>> {
        self.paths().map(|path| Input::from_path(&path).ok()).collect()
    }

    fn dataset(&self) -> NamedTree {
        let Some(inputs) = self.inputs() else { return NamedTree::synthetic(self.nodes, self.weighted_share, 1) };
        let opened = open(&inputs);
        NamedTree {
            name: self.name.into(),
            tree: opened.dataset.hierarchy.tree().clone(),
            weights: opened.dataset.weights(),
        }
    }
}

/// A file of the real data, if it is present.
pub fn file(path: &str) -> Option<Input> {
    Input::from_path(&Path::new(FOLDER).join(path)).ok()
}

/// Reads files as the product does when it is given no options.
pub fn open(inputs: &[Input]) -> import::Import {
    import::open(inputs, &ReadOptions::default(), &[], None, &mut |_| {}).unwrap_or_else(|error| panic!("{error}"))
}
