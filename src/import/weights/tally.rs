//! The terms of a weight file with their sums, and from those to nodes.

use std::collections::BTreeMap;

use super::totals::{InnerValues, StatedWeights};
use crate::collections::Ids;
use crate::collections::order::sort_by;
use crate::import::Cause;
use crate::import::error::Result;
use crate::import::id_forms::{SEPARATORS, path_parts, short_id};
use crate::import::notices::{AMBIGUOUS, Notices, UNKNOWN};
use crate::matching::{Match, Matcher};
use crate::model::{Hierarchy, MAX_NODES, NodeId};
use crate::text::{cut, grouped};

/// More than the nodes, since several terms may name one node.
const MOST_TERMS: usize = 2 * MAX_NODES;

/// Each distinct term and its weight so far.
#[derive(Default)]
pub struct Tally {
    terms: Ids,
    sums: Vec<f64>,
    pub inner: InnerValues,
}

/// A tally, laid on a hierarchy.
pub struct MatchedWeights {
    pub weights: StatedWeights,
    /// Heaviest first.
    pub unmatched: Vec<Unmatched>,
    /// How many terms matched in each way.
    pub matches: Vec<(String, usize)>,
}

impl Tally {
    /// Adds to a term's weight, and returns the term's number.
    pub fn add(&mut self, term: &str, weight: f64) -> Result<u32> {
        let number = self.terms.add(term);
        self.sums.resize(self.terms.count(), 0.0);
        self.sums[number as usize] += weight;
        if self.sums.len() > MOST_TERMS { Err(Cause::TooMany(MOST_TERMS, "distinct terms").into()) } else { Ok(number) }
    }

    pub fn terms(&self) -> impl Iterator<Item = std::borrow::Cow<'_, str>> {
        (0..self.sums.len() as u32).map(|number| self.terms.get(number))
    }

    pub fn place(&self, hierarchy: &Hierarchy, matcher: &Matcher, notices: &mut Notices) -> MatchedWeights {
        let size = hierarchy.tree().size();
        let mut weights = StatedWeights { values: vec![0.0; size], stated: vec![false; size], inner: self.inner };
        let (mut unmatched, mut rules) = (Vec::new(), BTreeMap::new());
        for (term, &weight) in self.terms().zip(&self.sums) {
            let candidates = match find(hierarchy, matcher, &term) {
                Match::One(node, rule) => {
                    weights.values[node.index()] += weight;
                    weights.stated[node.index()] = true;
                    *rules.entry(rule).or_insert(0) += 1;
                    continue;
                }
                Match::Several(nodes) => nodes,
                Match::Unknown => Vec::new(),
            };
            unmatched.push(Unmatched { term: term.into(), weight, candidates });
        }
        sort_by(&mut unmatched, |left, right| right.weight.total_cmp(&left.weight));
        for Unmatched { term, weight, candidates } in &unmatched {
            let kind = if candidates.is_empty() { UNKNOWN } else { AMBIGUOUS };
            notices.row(kind, || format!("{} ({})", cut(term, 100), grouped(*weight)));
        }
        MatchedWeights {
            weights,
            unmatched,
            matches: rules.into_iter().map(|(rule, count)| (rule.words().into(), count)).collect(),
        }
    }
}

/// Matches a term. Importers shorten IRIs and join paths with `/`, so a term gets the same treatment.
pub fn find(hierarchy: &Hierarchy, matcher: &Matcher, term: &str) -> Match {
    let found = matcher.find(term);
    if found != Match::Unknown {
        return found;
    }
    let separators = SEPARATORS.into_iter().filter(|separator| term.contains(separator));
    let paths = separators.map(|separator| path_parts(term, separator).collect::<Vec<_>>().join("/"));
    let mut spellings = std::iter::once(short_id(term).into_owned()).chain(paths);
    spellings.find(|id| hierarchy.find(id).is_some()).map_or(found, |id| matcher.find(&id))
}

/// A term whose weight reached no node.
#[derive(Debug, Clone, PartialEq)]
pub struct Unmatched {
    /// The term, as the weight file has it.
    pub term: String,
    /// The sum of its rows.
    pub weight: f64,
    /// The nodes that it fits equally well, if any.
    pub candidates: Vec<NodeId>,
}
