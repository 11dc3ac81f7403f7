//! The one way to run any method.

use std::ops::RangeInclusive;

use super::greedy::greedy;
use super::hds::{HDS_CELLS, hds};
use super::optimal::optimal;
use super::problem::{Problem, SolveError};
use super::shortlist::{Shortcuts, Shortlist};
use super::{brute, graph, ranking};
use crate::model::{Method, Series};

/// Runs a method for at least the sizes in `ks`, less those that the problem rules out. `theta` is for CAGG.
pub fn solve(
    problem: &Problem<'_>,
    method: Method,
    theta: f64,
    ks: RangeInclusive<usize>,
    progress: &mut dyn FnMut(f64),
) -> Result<Series, SolveError> {
    let k = problem.fit(*ks.end())?;
    if let Some(graph) = problem.graph.filter(|_| !method.needs_tree()) {
        return graph::solve(problem, graph, method, (*ks.start()).clamp(problem.min_k(), k)..=k, progress);
    }
    match method {
        _ if problem.is_signed && !method.suits_changes() => Err(SolveError::NotForChanges(method)),
        Method::Gts => Ok(greedy(&Shortlist::new(problem, Shortcuts::ALL), k).series()),
        Method::Ots => {
            let shortlist = Shortlist::new(problem, Shortcuts::ALL);
            Ok(optimal(&shortlist, &greedy(&shortlist, k), progress)?.series)
        }
        Method::Feq => ranking::by_own_weight(problem, k),
        Method::Agg => ranking::by_subtree_weight(problem, k, 0.0),
        Method::Cagg => ranking::by_subtree_weight(problem, k, theta),
        Method::Hds => Ok(hds(problem, k, HDS_CELLS, progress)),
        Method::Brute => brute::brute_force(problem, (*ks.start()).clamp(problem.min_k(), k)..=k, progress),
    }
}
