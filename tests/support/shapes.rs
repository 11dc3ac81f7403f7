//! Trees that are hard on the solvers, at any size. The tests check them small, and the benchmark times them large.

use fastrand::Rng;
use treegist::internals::model::Tree;

#[derive(Debug, Clone, Copy)]
pub enum Shape {
    Chain,
    /// A chain with a leaf on each node.
    Caterpillar,
    Star,
    /// Every inner node has this many children.
    Bush(usize),
}

#[derive(Debug, Clone, Copy)]
pub enum Weights {
    Equal,
    /// Whole numbers from 1 to 1,000.
    Random,
    /// Each node's position plus one, so that the best picks lie as deep as they can.
    Rising,
    /// From 1e-9 to 1e15, even in the exponent.
    Wild,
}

impl Shape {
    pub fn tree(self, size: usize) -> Tree {
        let parents = match self {
            Shape::Chain => (0..size as u32).map(|node| node.saturating_sub(1)).collect(),
            Shape::Caterpillar => (0..size as u32).map(|node| node.saturating_sub(1) / 2 * 2).collect(),
            Shape::Star => vec![0; size],
            Shape::Bush(fan) => in_preorder(&(0..size).map(|node| node.saturating_sub(1) / fan).collect::<Vec<_>>()),
        };
        Tree::from_preorder(parents, false)
    }
}

impl Weights {
    pub fn list(self, size: usize) -> Vec<f64> {
        let mut rng = Rng::with_seed(7);
        let weight = |node: usize| match self {
            Weights::Equal => 1.0,
            Weights::Random => f64::from(rng.u32(1..=1000)),
            Weights::Rising => (node + 1) as f64,
            Weights::Wild => 10f64.powf(24.0 * rng.f64() - 9.0),
        };
        (0..size).map(weight).collect()
    }
}

/// Renumbers a tree in which every parent comes before its children.
pub fn in_preorder(parents: &[usize]) -> Vec<u32> {
    let mut sizes = vec![1; parents.len()];
    for node in (1..parents.len()).rev() {
        sizes[parents[node]] += sizes[node];
    }
    let (mut place, mut next_free) = (vec![0; parents.len()], vec![1; parents.len()]);
    let mut renumbered = vec![0; parents.len()];
    for (node, &parent) in parents.iter().enumerate().skip(1) {
        place[node] = next_free[parent];
        next_free[parent] += sizes[node];
        next_free[node] = place[node] + 1;
        renumbered[place[node]] = place[parent] as u32;
    }
    renumbered
}
