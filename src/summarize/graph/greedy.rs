//! Greedy on a graph. The score is still submodular, so stale gains are still bounds, and the guarantee of 1 − 1/e
//! still holds.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::coverage::Coverage;
use crate::model::{Graph, NodeId};
use crate::summarize::greedy::level;
use crate::summarize::problem::Problem;

/// The pins, then up to `k` nodes in all in the order picked. It stops early when nothing gains.
pub fn greedy(problem: &Problem<'_>, graph: &Graph, k: usize) -> Vec<NodeId> {
    let mut order = problem.pins().to_vec();
    let mut coverage = Coverage::of(problem, graph, &order);
    let entry = |coverage: &Coverage<'_>, node| (level(coverage.gain(node)), Reverse(graph.rank(node)), node);
    let useful = problem.free_nodes().filter(|&node| !graph.below(node).is_empty());
    let mut bounds: BinaryHeap<_> = useful.map(|node| entry(&coverage, node)).collect();
    while order.len() < k {
        let Some((.., node)) = bounds.pop() else { break };
        let fresh = entry(&coverage, node);
        if fresh.0 == 0 {
            continue;
        } else if bounds.peek().is_some_and(|next| *next > fresh) {
            bounds.push(fresh);
        } else {
            coverage.add(node);
            order.push(node);
        }
    }
    order
}
