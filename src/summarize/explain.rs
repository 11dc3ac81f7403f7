//! What one node is worth to a summary.

use super::{Problem, Shortcuts, Shortlist, graph, greedy};
use crate::model::NodeId;

/// The case for one selected node.
pub struct Reason {
    /// The score of the other picks without it.
    pub without: f64,
    /// The best node to take its place, and the score then.
    pub replacement: Option<(NodeId, f64)>,
}

/// Takes `node` out of `picks`, and makes the one best pick that is not `node`. `problem` has no pins.
pub fn why_picked(problem: Problem<'_>, picks: &[NodeId], node: NodeId) -> Reason {
    let others: Vec<NodeId> = picks.iter().copied().filter(|&pick| pick != node).collect();
    let problem = problem.constrained(&others, &[node]);
    if let Some(graph) = problem.graph {
        let order = graph::greedy(&problem, graph, others.len() + 1);
        let replacement = order.get(others.len()).map(|&next| (next, graph::score(&problem, graph, &order)));
        return Reason { without: graph::score(&problem, graph, &others), replacement };
    }
    let run = greedy(&Shortlist::new(&problem, Shortcuts::ALL), others.len() + 1);
    let next = run.order.get(others.len()).zip(run.gains.first().filter(|&&gain| gain > 0.0));
    Reason { without: run.base, replacement: next.map(|(&next, gain)| (next, run.base + gain)) }
}
