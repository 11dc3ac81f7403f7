//! OTS: the best set for every k, solved on a kernel and then proven to be the best on the whole tree.
//!
//! The kernel drops nodes whose solo gain is under a bar τ, and the knapsack drops picks that add at most τ. So any
//! set of k nodes is a set that the tables know, of some k − j nodes, plus j picks worth at most τ each, and scores
//! at most best(k − j) + j·τ. If that never beats the set in hand, the set is optimal. Otherwise τ is lowered.
//! With changes a spare pick may lower the score, so a row's last set can't be padded to serve a larger k.

use super::greedy::Greedy;
use super::kernel::Kernel;
use super::knapsack::Knapsack;
use super::{Problem, Shortlist, SolveError};
use crate::model::Series;

/// Scores this close, as a share, are the same score.
const TIE: f64 = 1e-12;
/// The share of a score that rounding may hide from the certificate.
const ROUNDING: f64 = 1e-13;
/// The first τ, as a share of the last greedy gain. On real data it passes the certificate 99 times in 100.
const FIRST_BAR: f64 = 0.9;
/// The share of the time that goes to filling the tables. The rest goes to reading the sets back.
const FILLING_SHARE: f64 = 0.6;

/// The optimal answers, and what it took to prove them.
#[derive(Debug, Clone)]
pub struct Optimal {
    /// A best set for each k. It is the greedy one wherever that is as good.
    pub series: Series,
    /// The size of the kernel in each attempt. All but the last failed the certificate.
    #[cfg_attr(not(feature = "internals"), expect(dead_code, reason = "tests and benchmarks read it"))]
    pub attempts: Vec<usize>,
}

/// Runs OTS for every k that `greedy` reached.
pub fn optimal(
    shortlist: &Shortlist<'_>,
    greedy: &Greedy,
    progress: &mut dyn FnMut(f64),
) -> Result<Optimal, SolveError> {
    let problem = shortlist.problem;
    let free = greedy.gains.len();
    let mut in_hand = vec![greedy.base];
    for (picks, gain) in greedy.gains.iter().enumerate() {
        in_hand.push(in_hand[picks] + gain);
    }
    let mut bar = if shortlist.shortcuts.kernel { FIRST_BAR * greedy.least_gain() } else { 0.0 };
    let (mut attempts, mut cut, mut shown) = (Vec::new(), 0.5, 0.0);
    loop {
        let kernel = if bar >= greedy.bar {
            greedy.kernel.narrow(problem, |slot| slot.pinned || shortlist.solo[slot.node.index()] >= bar)
        } else {
            Kernel::fold(problem, &shortlist.above(bar, free))
        };
        attempts.push(kernel.slots.len() - 1);
        // An attempt fills part of what is left of the progress bar, so that the bar never runs backwards.
        let before = shown;
        let row_bar = if problem.is_signed && bar == 0.0 { f64::NEG_INFINITY } else { bar };
        let tables = Knapsack::solve(&kernel, free, row_bar, &mut |done| {
            shown = before + (1.0 - before) * FILLING_SHARE * done;
            progress(shown);
        })?;
        let best = tables.best();
        if bar > 0.0 && !certified(problem, best, &in_hand, bar) {
            // Ever deeper cuts reach any τ that matters within seven attempts, even where a step is 0.
            (bar, cut) = (bar * cut, cut * cut);
            continue;
        }
        let series = read_back(problem, greedy, &in_hand, tables, &mut |done| progress(shown + (1.0 - shown) * done));
        return Ok(Optimal { series, attempts });
    }
}

/// For each k, the table's set if it beats the greedy one, whose score is in `in_hand`.
fn read_back(
    problem: &Problem<'_>,
    greedy: &Greedy,
    in_hand: &[f64],
    tables: Knapsack<'_>,
    progress: &mut dyn FnMut(f64),
) -> Series {
    let (pins, best) = (problem.pins(), tables.best());
    let entry = |picks: usize| picks.min(best.len() - 1);
    let better: Vec<bool> =
        (0..in_hand.len()).map(|picks| known(problem, best, picks) > in_hand[picks] * (1.0 + TIE)).collect();
    let budgets: Vec<usize> = (0..better.len()).filter(|&picks| better[picks]).map(entry).collect();
    let mut found = tables.into_sets(&budgets, progress).into_iter();
    let mut prefix = pins.to_vec();
    let sets = better.iter().enumerate().map(|(picks, &better)| {
        if let Some(&next) = greedy.order[pins.len()..][..picks].last() {
            prefix.insert(prefix.partition_point(|&node| node < next), next);
        }
        let Some(mut set) = better.then(|| found.next()).flatten() else { return prefix.clone() };
        set.extend(pins);
        problem.pad(&mut set, prefix.len());
        set
    });
    Series::from_sets(problem.min_k(), sets.filter(|set| !set.is_empty()))
}

/// The score of the table's set for so many picks. Past the end of the row, its last set serves if it can be padded.
fn known(problem: &Problem<'_>, best: &[f64], picks: usize) -> f64 {
    best.get(picks).or(best.last().filter(|_| !problem.is_signed)).copied().unwrap_or(f64::NEG_INFINITY)
}

/// Whether, at every k, the bound on what was dropped is within the better of the table's set and the greedy one.
fn certified(problem: &Problem<'_>, best: &[f64], greedy: &[f64], bar: f64) -> bool {
    let mut bound = best[0];
    (1..greedy.len()).all(|picks| {
        let known = known(problem, best, picks);
        bound = known.max(bound + bar);
        bound <= known.max(greedy[picks]) * (1.0 + ROUNDING)
    })
}
