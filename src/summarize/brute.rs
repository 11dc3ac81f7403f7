//! Brute force: scores every set of k nodes. It shares no search with OTS, and so checks it on small trees.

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
    let free: Vec<NodeId> = problem.free_nodes().collect();
    let sizes = ks.start() - problem.pins().len()..=ks.end() - problem.pins().len();
    let digits: Vec<f64> = sizes.clone().map(|size| log_sets(free.len(), size)).collect();
    let total: f64 = digits.iter().map(|digits| 10f64.powf(*digits)).sum();
    if total * problem.tree.size() as f64 > MAX_STEPS {
        let most = digits.into_iter().fold(0.0, f64::max);
        let rough = || format!("about {:.1} × 10^{}", 10f64.powf(most.fract()), most.trunc());
        return Err(SolveError::TooManySets { sets: if total < 1e12 { grouped(total.round()) } else { rough() } });
    }
    let kernel = Kernel::fold(problem, &problem.tree.nodes().collect::<Vec<_>>());
    let mut tried = 0u64;
    let sets = sizes.map(|size| {
        let mut chosen: Vec<usize> = (0..size).collect();
        let mut best = (f64::NEG_INFINITY, Vec::new());
        loop {
            let mut picks: Vec<NodeId> = chosen.iter().map(|&at| free[at]).chain(problem.pins().to_vec()).collect();
            picks.sort_unstable();
            let score = kernel.score(&picks);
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
