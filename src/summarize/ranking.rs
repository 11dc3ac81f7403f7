//! The paper's simple baselines, which rank the nodes and take the first k: FEQ, AGG and CAGG.

use super::{Problem, SolveError};
use crate::collections::order::sort_by;
use crate::model::{NodeId, Series};

/// FEQ: the most own weight.
pub fn by_own_weight(problem: &Problem<'_>, k: usize) -> Result<Series, SolveError> {
    top(problem, k, problem.weights, |_| true)
}

/// AGG: the most weight in the subtree. With `theta` above 0, CAGG: only among nodes that hold at least that share
/// of their parent's subtree. The user's roots always qualify, and there may be fewer than k in all.
pub fn by_subtree_weight(problem: &Problem<'_>, k: usize, theta: f64) -> Result<Series, SolveError> {
    let sums = problem.tree.subtree_sums(problem.weights);
    // The slack lets a share of exactly θ through when the product rounds up.
    let share = theta * (1.0 - 1e-12);
    top(problem, k, &sums, |node| {
        let held = sums[node.index()];
        let parent = problem.tree.ancestors(node).next();
        (held > 0.0 || theta == 0.0) && parent.is_none_or(|parent| held >= share * sums[parent.index()])
    })
}

fn top(problem: &Problem<'_>, k: usize, by: &[f64], qualifies: impl Fn(NodeId) -> bool) -> Result<Series, SolveError> {
    let free = k - problem.pins().len();
    let rank = |one: &NodeId, other: &NodeId| by[other.index()].total_cmp(&by[one.index()]).then(one.cmp(other));
    let mut nodes: Vec<NodeId> = problem.free_nodes().filter(|&node| qualifies(node)).collect();
    if nodes.len() > free {
        nodes.select_nth_unstable_by(free, rank);
        nodes.truncate(free);
    }
    sort_by(&mut nodes, rank);
    let order = [problem.pins(), &nodes].concat();
    if order.is_empty() { Err(SolveError::NothingToPick) } else { Ok(Series::nested(&order, problem.min_k())) }
}
