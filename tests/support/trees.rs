//! Seeded random trees of many shapes, and the model's definitions written as plainly as they read.

use fastrand::Rng;
use treegist::internals::model::{Decay, NodeId, Tree};
use treegist::internals::summarize::{Metrics, Problem};

#[derive(Debug)]
pub struct Case {
    pub tree: Tree,
    pub weights: Vec<f64>,
    pub decay: Decay,
    pub pins: Vec<NodeId>,
    pub excluded: Vec<NodeId>,
}

impl Case {
    pub fn new(parents: Vec<u32>, weights: Vec<f64>) -> Case {
        let tree = Tree::from_preorder(parents, false);
        Case { tree, weights, decay: Decay::Harmonic, pins: Vec::new(), excluded: Vec::new() }
    }

    /// Chains, stars, bushes and forests; equal, sparse, smooth and wildly spread weights; half with constraints.
    pub fn random(seed: u64, most_nodes: usize) -> Case {
        let mut rng = Rng::with_seed(seed);
        let size = rng.usize(2..=most_nodes);
        let climb = [0.0, 0.15, 0.4, 0.55, 0.8, 1.0][rng.usize(..6)];
        let mut parents = vec![0u32];
        for node in 1..size as u32 {
            let mut parent = node - 1;
            while parent > 0 && rng.f64() < climb {
                parent = parents[parent as usize];
            }
            parents.push(parent);
        }
        let (kind, bare) = (rng.usize(..4), [0.0, 0.3, 0.7][rng.usize(..3)]);
        let mut weights: Vec<f64> = (0..size)
            .map(|_| match kind {
                _ if rng.f64() < bare => 0.0,
                0 => 1.0,
                1 => f64::from(rng.u8(1..6)),
                2 => 1.0 / (0.001 + rng.f64()),
                _ => 10f64.powi(rng.i32(-9..=15)),
            })
            .collect();
        weights[size - 1] = weights[size - 1].max(1.0);
        let forest = rng.usize(..4) == 0;
        if forest {
            weights[0] = 0.0;
        }
        let tree = Tree::from_preorder(parents, forest);
        let mut nodes: Vec<NodeId> = tree.nodes().collect();
        rng.shuffle(&mut nodes);
        let (pins, excluded) = if rng.bool() { (rng.usize(..3), rng.usize(..=size / 3)) } else { (0, 0) };
        let decay = if rng.bool() { Decay::Harmonic } else { Decay::Geometric([0.2, 0.5, 0.9][rng.usize(..3)]) };
        let excluded = nodes.split_off((nodes.len() - excluded).max(1));
        nodes.truncate(pins);
        Case { tree, weights, decay, pins: nodes, excluded }
    }

    pub fn problem(&self) -> Problem<'_> {
        Problem::new(&self.tree, &self.weights, self.decay).constrained(&self.pins, &self.excluded)
    }

    /// The node, then its ancestors up to the root, added or not.
    fn path(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| self.tree.parent(node))
    }

    fn sum(&self, each: impl Fn(NodeId) -> f64) -> f64 {
        self.tree.nodes().map(|node| self.weights[node.index()] * each(node)).sum()
    }

    fn levels_up(&self, node: NodeId, picks: &[NodeId]) -> Option<usize> {
        self.path(node).position(|above| picks.contains(&above))
    }

    pub fn fading(&self, levels: usize) -> f64 {
        match self.decay {
            Decay::Geometric(ratio) => ratio.powi(levels as i32),
            _ => 1.0 / (levels + 1) as f64,
        }
    }

    fn strength(&self, node: NodeId, picks: &[NodeId]) -> f64 {
        self.levels_up(node, picks).map_or(0.0, |levels| self.fading(levels))
    }

    pub fn score(&self, picks: &[NodeId]) -> f64 {
        self.sum(|node| self.strength(node, picks))
    }

    pub fn gain(&self, picks: &[NodeId], next: NodeId) -> f64 {
        let more = [picks, &[next]].concat();
        self.sum(|node| self.strength(node, &more) - self.strength(node, picks))
    }

    pub fn represents(&self, pick: NodeId, picks: &[NodeId]) -> f64 {
        self.sum(|node| f64::from(self.path(node).find(|above| picks.contains(above)) == Some(pick)))
    }

    pub fn metrics(&self, picks: &[NodeId]) -> Metrics {
        let distance = |from: NodeId, to: NodeId| {
            let meet = |(up, node)| self.path(to).position(|above| above == node).map(|down| up + down);
            self.path(from).enumerate().find_map(meet).unwrap()
        };
        let levels = |node| self.levels_up(node, picks).unwrap_or(self.tree.depth(node) as usize) as f64;
        Metrics {
            cd: self.sum(|node| picks.iter().map(|&pick| distance(node, pick)).min().unwrap() as f64),
            ald: self.sum(levels) / self.sum(|_| 1.0),
            wc: self.sum(|node| f64::from(self.levels_up(node, picks).is_some_and(|levels| levels <= 1))),
        }
    }
}

#[track_caller]
pub fn assert_close(actual: f64, expected: f64, context: impl std::fmt::Debug) {
    assert!((actual - expected).abs() <= 1e-11 * expected.abs(), "{actual} is not {expected}: {context:?}");
}
