//! Each method on a graph.

use std::ops::RangeInclusive;

use super::coverage::score;
use super::greedy::greedy;
use super::optimum::{MAX_WORK, optimum};
use crate::collections::order::sort_by;
use crate::model::{Graph, Method, NodeId, Series};
use crate::summarize::brute::try_every_set;
use crate::summarize::problem::{Problem, SolveError};

/// Runs a method that needs no tree, for the sizes in `ks`, which all fit the problem.
pub fn solve(
    problem: &Problem<'_>,
    graph: &Graph,
    method: Method,
    ks: RangeInclusive<usize>,
    progress: &mut dyn FnMut(f64),
) -> Result<Series, SolveError> {
    let (first, last) = (*ks.start(), *ks.end());
    let padded = |mut picks: Vec<NodeId>, k: usize| {
        if picks.len() < k {
            let spare = graph.by_id(problem.free_nodes().filter(|node| !picks.contains(node)));
            picks.extend(spare.into_iter().take(k - picks.len()));
        }
        picks
    };
    let heaviest = |weights: &[f64]| {
        let mut nodes = graph.by_id(problem.free_nodes().filter(|node| weights[node.index()] > 0.0));
        sort_by(&mut nodes, |one, other| weights[other.index()].total_cmp(&weights[one.index()]));
        problem.pins().iter().copied().chain(nodes).take(last).collect()
    };
    let order = match method {
        Method::Feq => heaviest(problem.weights),
        Method::Agg => heaviest(&graph.branch_sums()),
        Method::Brute => {
            let pairs = problem.tree.nodes().map(|node| graph.below(node).len()).sum();
            let free = graph.by_id(problem.free_nodes());
            return try_every_set(problem, &free, pairs, &|picks| score(problem, graph, picks), ks, progress);
        }
        _ => greedy(problem, graph, last),
    };
    if method != Method::Ots {
        return Ok(Series::nested(&padded(order, last), problem.min_k()));
    }
    let solve_one = |k: usize| {
        let mut progress = |share: f64| progress(((k - first) as f64 + share) / (last + 1 - first) as f64);
        let best = optimum(problem, graph, &order[..k.min(order.len())], k, MAX_WORK, &mut progress);
        (padded(best.picks, k), best.unproven_bound)
    };
    let (sets, bounds): (Vec<_>, _) = ks.map(solve_one).unzip();
    Ok(Series::from_sets(first, sets).with_unproven_bounds(bounds))
}
