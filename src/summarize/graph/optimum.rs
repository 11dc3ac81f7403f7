//! The optimum on a graph, for one k. It is NP-hard, so this is branch and bound: lower the bound of
//! [`prices`](super::prices), settle every candidate that the bound decides, and split on one of the rest.
//!
//! The work is capped by a count and not by the clock, so that every run gives the same answer.

use std::rc::Rc;

use super::contest::{Contest, Decision};
use super::coverage::Coverage;
use super::prices::{Appraisal, step};
use crate::model::{Graph, NodeId};
use crate::summarize::problem::Problem;

/// Bids looked at, for one k; a few seconds.
pub const MAX_WORK: u64 = 500_000_000;
/// A set must beat the best by this share to take its place, so that greedy's stays where it ties.
const TIE: f64 = 1e-12;
/// A bound within this share of the best score proves it. The rest is rounding.
const PROVEN: f64 = 1e-10;
/// Steps between two looks at what can be settled.
const ROUND: usize = 20;
/// What one step costs beside its bids, in bids.
const STEP_COST: usize = 100;
/// A round that leaves more than this share of the gap has stalled, and the steps are halved.
const STALLED: f64 = 0.9;
/// The stalls after which to split: more before the first split, whose bound all later ones start from.
const FIRST_STALLS: u32 = 10;
const LATER_STALLS: u32 = 3;

pub struct BestSet {
    /// There may be fewer than k, where more would gain nothing.
    pub picks: Vec<NodeId>,
    /// A score that no set can pass, if the work ran out before these were proven best.
    pub unproven_bound: Option<f64>,
}

/// One side of a split, not yet looked into.
struct Alternative {
    contest: Rc<Contest>,
    candidate: usize,
    decision: Decision,
    bound: f64,
}

struct BranchAndBound<'a> {
    best: Vec<NodeId>,
    score: f64,
    waiting: Vec<Alternative>,
    work: u64,
    max_work: u64,
    progress: &'a mut dyn FnMut(f64),
}

/// The best `k` nodes, starting from greedy's.
pub fn optimum(
    problem: &Problem<'_>,
    graph: &Graph,
    greedy: &[NodeId],
    k: usize,
    max_work: u64,
    progress: &mut dyn FnMut(f64),
) -> BestSet {
    let (pins, places) = (problem.pins(), k - problem.pins().len());
    // Greedy's first free pick is the best there is, and it stops early only when nothing gains.
    if places <= 1 || greedy.len() < k {
        return BestSet { picks: greedy.to_vec(), unproven_bound: None };
    }
    let (pinned, start) = (Coverage::of(problem, graph, pins), Coverage::of(problem, graph, greedy));
    let contest = Contest::new(graph, pins, &pinned, &start, contenders(problem, graph, &pinned, places), places);
    let (best, score) = (greedy.to_vec(), start.score());
    let mut search = BranchAndBound { best, score, waiting: Vec::new(), work: 0, max_work, progress };
    search.look_into(contest, f64::INFINITY, FIRST_STALLS);
    while search.work < max_work {
        let Some(Alternative { contest, candidate, decision, bound }) = search.waiting.pop() else { break };
        if bound > search.floor() {
            let mut decisions = vec![Decision::Open; contest.candidates.len()];
            decisions[candidate] = decision;
            search.look_into(contest.after(&decisions), bound, LATER_STALLS);
        }
    }
    let bound = search.waiting.iter().map(|open| open.bound).fold(0.0, f64::max);
    BestSet { unproven_bound: (bound > search.floor()).then_some(bound), picks: search.best }
}

/// The nodes that may be in a best set, by id. A weighted node gains, whatever else is picked, what picking it adds to
/// picking its parent. Some one of the `places` heaviest is always free to replace a pick that gains less even alone.
fn contenders(problem: &Problem<'_>, graph: &Graph, pinned: &Coverage<'_>, places: usize) -> Vec<NodeId> {
    let mut weights: Vec<u64> = problem.free_nodes().map(|node| !problem.weights[node.index()].to_bits()).collect();
    let heavy = f64::from_bits(!*weights.select_nth_unstable(places - 1).1);
    let sure = heavy * (problem.strengths[0] - problem.strengths[1]) * (1.0 - PROVEN);
    graph.by_id(problem.free_nodes().filter(|&node| pinned.gain(node) > sure))
}

impl BranchAndBound<'_> {
    /// Only a set that may pass this is worth looking for.
    fn floor(&self) -> f64 {
        self.score * (1.0 + PROVEN)
    }

    fn consider(&mut self, contest: &Contest, chosen: &[bool], score: f64) {
        if score > self.score * (1.0 + TIE) {
            let more = contest.candidates.iter().zip(chosen).filter(|entry| *entry.1).map(|entry| entry.0);
            (self.best, self.score) = (contest.taken.iter().chain(more).copied().collect(), score);
        }
    }

    /// Settles a contest that no set scores above `bound` in, or leaves its two halves waiting.
    fn look_into(&mut self, mut contest: Contest, mut bound: f64, max_stalls: u32) {
        let (mut stalls, mut pace) = (0, 1.5);
        loop {
            if contest.places == 0 || contest.candidates.len() <= contest.places {
                let rest = if contest.places == 0 { Decision::Discard } else { Decision::Take };
                let end = contest.after(&vec![rest; contest.candidates.len()]);
                return self.consider(&end, &[], end.base);
            }
            let (lowest, leads) = self.round(&mut contest, pace);
            let before = bound;
            bound = bound.min(lowest.bound);
            if bound <= self.floor() {
                return;
            } else if bound - self.score > STALLED * (before - self.score) {
                (stalls, pace) = (stalls + 1, pace * 0.6);
            }
            let decisions = lowest.decisions(self.floor());
            if decisions.iter().any(|&decision| decision != Decision::Open) && self.work < self.max_work {
                contest = contest.after(&decisions);
            } else if stalls >= max_stalls || self.work >= self.max_work {
                return self.split(contest, &leads, bound);
            }
        }
    }

    /// Takes some steps. Returns the lowest bound met, and how often each candidate led.
    fn round(&mut self, contest: &mut Contest, pace: f64) -> (Appraisal, Vec<usize>) {
        let (mut direction, mut leads) = (vec![0.0; contest.weights.len()], vec![0; contest.candidates.len()]);
        let mut now = Appraisal::of(contest);
        let (mut lowest, mut prices) = (now.clone(), contest.prices.clone());
        for _ in 0..ROUND {
            self.work += (contest.size + STEP_COST) as u64;
            let score = now.score_and_steer(contest, &mut direction);
            self.consider(contest, &now.leading, score);
            leads.iter_mut().zip(&now.leading).for_each(|(count, &leads)| *count += usize::from(leads));
            if lowest.bound <= self.floor() {
                break;
            }
            step(contest, &direction, pace * (now.bound - self.score));
            now = Appraisal::of(contest);
            if now.bound < lowest.bound {
                lowest.clone_from(&now);
                prices.clone_from(&contest.prices);
            }
        }
        contest.prices = prices;
        (self.progress)((self.work as f64 / self.max_work as f64).min(1.0));
        (lowest, leads)
    }

    /// Splits on a candidate that the prices could not make up their mind about: of those, the one with most at stake.
    fn split(&mut self, contest: Contest, leads: &[usize], bound: f64) {
        let mut stakes = vec![0.0; leads.len()];
        for (term, weight) in contest.weights.iter().enumerate() {
            contest.bids.get(term).iter().for_each(|bid| stakes[bid.candidate as usize] += weight * bid.share);
        }
        let doubt = |at: usize| (1 + leads[at] * (ROUND - leads[at])) as f64 * stakes[at];
        let candidate = (0..leads.len()).max_by(|&one, &other| doubt(one).total_cmp(&doubt(other))).unwrap_or(0);
        let contest = Rc::new(contest);
        for decision in [Decision::Discard, Decision::Take] {
            self.waiting.push(Alternative { contest: contest.clone(), candidate, decision, bound });
        }
    }
}
