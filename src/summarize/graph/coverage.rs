//! How near each weighted node is to a growing set of picks.

use crate::model::{Graph, NodeId};
use crate::summarize::problem::Problem;

/// The pick that stands for a weighted node. The lesser of two wins it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Nearest {
    pub levels: u32,
    /// The pick's place in the order of the ids.
    pub rank: u32,
    pub pick: NodeId,
}

pub struct Coverage<'a> {
    graph: &'a Graph,
    strengths: &'a [f64],
    /// By term.
    pub nearest: Vec<Option<Nearest>>,
    /// By term: the share of its weight that it earns.
    pub earned: Vec<f64>,
}

/// The score g(S) of `picks`.
pub fn score(problem: &Problem<'_>, graph: &Graph, picks: &[NodeId]) -> f64 {
    Coverage::of(problem, graph, picks).score()
}

impl<'a> Coverage<'a> {
    pub fn of(problem: &'a Problem<'_>, graph: &'a Graph, picks: &[NodeId]) -> Coverage<'a> {
        let terms = graph.term_weights().len();
        let mut coverage =
            Coverage { graph, strengths: &problem.strengths, nearest: vec![None; terms], earned: vec![0.0; terms] };
        picks.iter().for_each(|&pick| coverage.add(pick));
        coverage
    }

    pub fn add(&mut self, pick: NodeId) {
        let rank = self.graph.rank(pick);
        for below in self.graph.below(pick) {
            let (term, bid) = (below.term as usize, Nearest { levels: below.levels, rank, pick });
            if self.nearest[term].is_none_or(|nearest| bid < nearest) {
                self.nearest[term] = Some(bid);
                self.earned[term] = self.strengths[below.levels as usize];
            }
        }
    }

    /// For each term that `node` would bring nearer, the further share of its weight that it would earn.
    pub fn bids(&self, node: NodeId) -> impl Iterator<Item = (u32, f64)> + Clone {
        let bids = self.graph.below(node).iter();
        bids.map(|below| (below.term, self.strengths[below.levels as usize] - self.earned[below.term as usize]))
            .filter(|bid| bid.1 > 0.0)
    }

    /// What adding `node` would add to the score.
    pub fn gain(&self, node: NodeId) -> f64 {
        let weights = self.graph.term_weights();
        self.bids(node).fold(0.0, |gain, (term, share)| gain + weights[term as usize] * share)
    }

    pub fn score(&self) -> f64 {
        self.earned.iter().zip(self.graph.term_weights()).fold(0.0, |score, (share, weight)| score + share * weight)
    }
}
