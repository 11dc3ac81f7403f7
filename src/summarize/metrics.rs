//! The score of any set, and the paper's three other measures of a summary.

use serde::{Deserialize, Serialize};

use super::Problem;
use super::kernel::{Kernel, TOP};
use crate::model::NodeId;

/// How good a set is, by measures that no method here aims at.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Metrics {
    /// Closeness distance: Σ weight × steps, up or down, to the nearest selected node. Lower is better.
    pub cd: f64,
    /// Average level difference: levels up to the nearest selected ancestor, or else the root. Lower is better.
    pub ald: f64,
    /// Weighted coverage: the weight of the selected nodes and their children. Higher is better.
    pub wc: f64,
}

/// The score g(S) of `picks`, which are in preorder.
pub fn score(problem: &Problem<'_>, picks: &[NodeId]) -> f64 {
    Kernel::fold(problem, picks).score(picks)
}

/// Measures many sets drawn from the same few nodes, with one pass over the tree in all. It keeps those nodes and
/// their ancestors; every path from another node to a pick enters that skeleton at its nearest kept ancestor.
pub struct Evaluator(Kernel);

impl Evaluator {
    /// Prepares for sets drawn from `nodes`.
    pub fn new(problem: &Problem<'_>, nodes: &[NodeId]) -> Evaluator {
        Evaluator(Kernel::fold(problem, &problem.tree.with_ancestors(nodes)))
    }

    /// The measures of `picks`, which are in preorder.
    pub fn metrics(&self, picks: &[NodeId]) -> Metrics {
        let (kernel, slots) = (&self.0, &self.0.slots);
        let anchors = kernel.anchors(picks);
        let selected = |at: usize| at != TOP && anchors[at] == at;
        let mut steps: Vec<f64> = (0..slots.len()).map(|at| if selected(at) { 0.0 } else { f64::INFINITY }).collect();
        for at in (1..slots.len()).rev() {
            steps[slots[at].parent] = steps[slots[at].parent].min(steps[at] + 1.0);
        }
        let (mut metrics, mut total) = (Metrics::default(), 0.0);
        for (at, slot) in slots.iter().enumerate().skip(1) {
            steps[at] = steps[at].min(steps[slot.parent] + 1.0);
            for &(depth, weight) in kernel.layers(at) {
                let below = depth - slot.depth;
                total += weight;
                metrics.cd += weight * (below as f64 + steps[at]);
                metrics.ald += weight * (depth - slots[anchors[at]].depth) as f64;
                if (selected(at) && below <= 1) || (selected(slot.parent) && below == 0) {
                    metrics.wc += weight;
                }
            }
        }
        Metrics { ald: metrics.ald / total, ..metrics }
    }
}
