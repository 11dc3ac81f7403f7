//! The score of any set, and the paper's three other measures of a summary.

use serde::{Deserialize, Serialize};

use super::Problem;
use super::graph::{self, Measurer};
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
    match problem.graph {
        Some(graph) => graph::score(problem, graph, picks),
        None => Kernel::fold(problem, picks).score(picks),
    }
}

/// Measures many sets drawn from the same few nodes.
pub enum Evaluator<'a> {
    /// Those nodes and their ancestors, found with one pass over the tree. Every path from another node to a pick
    /// enters this skeleton at its nearest kept ancestor.
    Skeleton(Kernel),
    Graph(Measurer<'a>),
}

impl<'a> Evaluator<'a> {
    /// Prepares for sets drawn from `nodes`.
    pub fn new(problem: &Problem<'a>, nodes: &[NodeId]) -> Evaluator<'a> {
        match problem.graph {
            Some(graph) => Evaluator::Graph(Measurer::new(graph, problem.weights)),
            None => Evaluator::Skeleton(Kernel::fold(problem, &problem.tree.with_ancestors(nodes))),
        }
    }

    /// The measures of `picks`, which are in preorder.
    pub fn metrics(&self, picks: &[NodeId]) -> Metrics {
        match self {
            Evaluator::Skeleton(kernel) => Metrics::in_tree(kernel, picks),
            Evaluator::Graph(measurer) => Metrics::in_graph(measurer, picks),
        }
    }
}

impl Metrics {
    fn in_graph(measurer: &Measurer<'_>, picks: &[NodeId]) -> Metrics {
        let (mut metrics, mut total) = (Metrics::default(), 0.0);
        for term in measurer.distances(picks) {
            total += term.weight;
            metrics.cd += term.weight * f64::from(term.steps);
            metrics.ald += term.weight * f64::from(term.levels.unwrap_or(term.depth));
            if term.levels.is_some_and(|levels| levels <= 1) {
                metrics.wc += term.weight;
            }
        }
        Metrics { ald: metrics.ald / total, ..metrics }
    }

    fn in_tree(kernel: &Kernel, picks: &[NodeId]) -> Metrics {
        let slots = &kernel.slots;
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
