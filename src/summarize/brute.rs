//! Brute force: scores every set of k nodes. It shares no search with OTS, and so checks it on small trees.

use std::cell::OnceCell;
use std::ops::RangeInclusive;

use super::kernel::Kernel;
use super::{Problem, SolveError};
use crate::model::{NodeId, Series};
use crate::text::grouped;

/// Sets times nodes; some seconds of work.
const MAX_STEPS: f64 = 2e9;

/// The first best set, in the order of enumeration, for each of `ks`.
pub fn brute_force(
    problem: &Problem<'_>,
    ks: RangeInclusive<usize>,
    progress: &mut dyn FnMut(f64),
) -> Result<Series, SolveError> {
    let (free, kernel) = (Vec::from_iter(problem.free_nodes()), OnceCell::new());
    let fold = || Kernel::fold(problem, &problem.tree.nodes().collect::<Vec<_>>());
    try_every_set(problem, &free, problem.tree.size(), &|picks| kernel.get_or_init(fold).score(picks), ks, progress)
}

/// As [`brute_force`], among `free`, by a `score` that takes `cost` steps.
pub(super) fn try_every_set(
    problem: &Problem<'_>,
    free: &[NodeId],
    cost: usize,
    score: &dyn Fn(&[NodeId]) -> f64,
    ks: RangeInclusive<usize>,
    progress: &mut dyn FnMut(f64),
) -> Result<Series, SolveError> {
    let sizes = ks.start() - problem.pins().len()..=ks.end() - problem.pins().len();
    let digits: Vec<f64> = sizes.clone().map(|size| log_sets(free.len(), size)).collect();
    let total: f64 = digits.iter().map(|digits| 10f64.powf(*digits)).sum();
    if total * cost as f64 > MAX_STEPS {
        let most = digits.into_iter().fold(0.0, f64::max);
        let rough = || format!("about {:.1} × 10^{}", 10f64.powf(most.fract()), most.trunc());
        return Err(SolveError::TooManySets { sets: if total < 1e12 { grouped(total.round()) } else { rough() } });
    }
    let mut tried = 0u64;
    let sets = sizes.map(|size| {
        let mut chosen: Vec<usize> = (0..size).collect();
        let mut best = (f64::NEG_INFINITY, Vec::new());
        loop {
            let mut picks: Vec<NodeId> = chosen.iter().map(|&at| free[at]).chain(problem.pins().to_vec()).collect();
            picks.sort_unstable();
            let score = score(&picks);
            if score > best.0 * (1.0 + 1e-12) {
                best = (score, picks);
            }
            tried += 1;
            if tried.is_multiple_of(1024) {
                progress(tried as f64 / total);
            }
            if !advance(&mut chosen, free.len()) {
                return best.1;
            }
        }
    });
    Ok(Series::from_sets(*ks.start(), sets))
}

/// The base-10 logarithm of "n choose k".
fn log_sets(n: usize, k: usize) -> f64 {
    (0..k).map(|taken| ((n - taken) as f64 / (taken + 1) as f64).log10()).sum()
}

/// Moves to the next rising choice of numbers below `n`; false after the last.
fn advance(chosen: &mut [usize], n: usize) -> bool {
    let size = chosen.len();
    let Some(at) = (0..size).rfind(|&at| chosen[at] < n - size + at) else { return false };
    let first = chosen[at] + 1;
    chosen[at..].iter_mut().zip(first..).for_each(|(place, next)| *place = next);
    true
}
