//! What is still open in the search for the optimum: some candidates, some places, and the weight they compete for.
//!
//! Each decision makes it smaller. Weight that only one candidate can earn becomes that candidate's own, and terms
//! that get the same bids from the same candidates become one.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::coverage::Coverage;
use crate::collections::Lists;
use crate::model::{Graph, NodeId};

/// The share of a term's weight that a candidate would earn, beyond what the nodes already taken do.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Bid {
    pub candidate: u32,
    pub share: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Decision {
    Take,
    Discard,
    Open,
}

#[derive(Default)]
pub struct Contest {
    /// The nodes already in the set, and their score.
    pub taken: Vec<NodeId>,
    pub base: f64,
    /// How many more may be taken.
    pub places: usize,
    pub candidates: Vec<NodeId>,
    /// By candidate: what it earns whichever others are taken.
    pub own: Vec<f64>,
    /// By term: two or more bids, the best first.
    pub bids: Lists<Bid>,
    pub weights: Vec<f64>,
    /// By term: the share that it is reckoned to earn. See [`prices`](super::prices).
    pub prices: Vec<f64>,
    /// The bids and candidates in all, which is what one pass costs.
    pub size: usize,
}

impl Contest {
    /// The contest among `candidates` beside the pins, at the prices that terms earn in `start`.
    pub fn new(
        graph: &Graph,
        pins: &[NodeId],
        pinned: &Coverage<'_>,
        start: &Coverage<'_>,
        candidates: Vec<NodeId>,
        places: usize,
    ) -> Contest {
        let all = candidates.iter().zip(0..).flat_map(|(&node, candidate)| {
            pinned.bids(node).map(move |(term, share)| (term, Bid { candidate, share }))
        });
        let by_term = Lists::grouped(graph.term_weights().len(), all);
        let (own, size) = (vec![0.0; candidates.len()], candidates.len());
        let (taken, base) = (pins.to_vec(), pinned.score());
        let mut contest = Contest { taken, base, places, candidates, own, size, ..Contest::default() };
        let (mut known, mut bids) = (HashTable::new(), Vec::new());
        for (term, &weight) in graph.term_weights().iter().enumerate() {
            by_term.get(term).clone_into(&mut bids);
            bids.sort_by(|one, other| other.share.total_cmp(&one.share));
            contest.add_term(&mut known, &bids, weight, start.earned[term] - pinned.earned[term]);
        }
        contest
    }

    /// What is left after a decision on each candidate.
    pub fn after(&self, decisions: &[Decision]) -> Contest {
        let mut next =
            Contest { taken: self.taken.clone(), base: self.base, places: self.places, ..Contest::default() };
        let mut numbers = vec![0; decisions.len()];
        for (at, decision) in decisions.iter().enumerate() {
            match decision {
                Decision::Take => {
                    next.taken.push(self.candidates[at]);
                    next.base += self.own[at];
                    next.places -= 1;
                }
                Decision::Open => {
                    numbers[at] = next.candidates.len() as u32;
                    next.candidates.push(self.candidates[at]);
                    next.own.push(self.own[at]);
                }
                Decision::Discard => {}
            }
        }
        next.size = next.candidates.len();
        let (mut known, mut bids) = (HashTable::new(), Vec::new());
        for (term, &weight) in self.weights.iter().enumerate() {
            let decided = |decision| move |bid: &&Bid| decisions[bid.candidate as usize] == decision;
            let old = self.bids.get(term).iter();
            let earned = old.clone().find(decided(Decision::Take)).map_or(0.0, |bid| bid.share);
            let better = old.take_while(|bid| bid.share > earned).filter(decided(Decision::Open));
            bids.clear();
            bids.extend(
                better.map(|bid| Bid { candidate: numbers[bid.candidate as usize], share: bid.share - earned }),
            );
            next.base += weight * earned;
            next.add_term(&mut known, &bids, weight, self.prices[term] - earned);
        }
        next
    }

    fn add_term(&mut self, known: &mut HashTable<usize>, bids: &[Bid], weight: f64, price: f64) {
        let [best, second, ..] = bids else {
            bids.iter().for_each(|only| self.own[only.candidate as usize] += weight * only.share);
            return;
        };
        // The best bid's lead over the second is its own too, and without it more terms are alike.
        self.own[best.candidate as usize] += weight * (best.share - second.share);
        let price = price.clamp(0.0, second.share);
        let key = |bids: &[Bid]| {
            let mut hasher = FixedState::default().build_hasher();
            hasher.write_u32(bids[0].candidate);
            for bid in &bids[1..] {
                hasher.write_u32(bid.candidate);
                hasher.write_u64(bid.share.to_bits());
            }
            hasher.finish()
        };
        let is_same = |&term: &usize| {
            let other = self.bids.get(term);
            other[0].candidate == best.candidate && other[1..] == bids[1..]
        };
        if let Some(&term) = known.find(key(bids), is_same) {
            self.weights[term] += weight;
            self.prices[term] += (price - self.prices[term]) * (weight / self.weights[term]);
        } else {
            self.bids.push([Bid { share: second.share, ..*best }].iter().chain(&bids[1..]).copied());
            known.insert_unique(key(bids), self.weights.len(), |&term| key(self.bids.get(term)));
            self.weights.push(weight);
            self.prices.push(price);
            self.size += bids.len();
        }
    }
}
