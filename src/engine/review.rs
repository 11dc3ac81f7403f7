//! Suggestions for the terms that matched nothing. They are only ever offered; applying one is the user's act.

use std::{cell::RefCell, collections::HashMap};

use serde::{Deserialize, Serialize};

use super::{Engine, NodeName};
use crate::matching::{AcceptedMatch, Suggester, Suggestion, sssom};

/// The index, and what it has answered, since the list is asked for again after each acceptance.
pub(super) struct Suggestions {
    index: Suggester,
    known: RefCell<HashMap<String, Vec<Suggestion>>>,
}

/// A term that matched nothing, or several nodes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct TermToReview {
    /// As the weight table has it.
    pub term: String,
    /// Its weight.
    pub weight: f64,
    /// Up to five nodes that it may mean, best first.
    pub candidates: Vec<Candidate>,
}

/// A node that a term may mean.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Candidate {
    /// The node.
    pub name: NodeName,
    /// The labels of its last few ancestors, from the top down.
    pub path: String,
    /// From 0 to 1.
    pub similarity: f64,
    /// The label, synonym or reason that fitted.
    pub matched: String,
}

impl Engine {
    fn suggest(&self, term: &str) -> Vec<Suggestion> {
        let hierarchy = &self.dataset.hierarchy;
        let Suggestions { index, known } = (self.indexes.suggestions)
            .get_or_init(|| Suggestions { index: Suggester::new(hierarchy), known: RefCell::default() });
        known.borrow_mut().entry(term.to_owned()).or_insert_with(|| index.suggest(hierarchy, term)).clone()
    }

    /// The heaviest `count` unmatched terms, with their suggestions.
    pub fn review(&self, count: usize, progress: &mut dyn FnMut(f64)) -> Vec<TermToReview> {
        let hierarchy = &self.dataset.hierarchy;
        let unmatched = &self.dataset.unmatched[..count.min(self.dataset.unmatched.len())];
        let offer = |suggestion: Suggestion| {
            let mut path: Vec<&str> =
                hierarchy.tree().ancestors(suggestion.node).take(2).map(|up| hierarchy.label(up)).collect();
            path.reverse();
            let Suggestion { node, similarity, matched } = suggestion;
            Candidate { name: NodeName::of(hierarchy, node), path: path.join(" › "), similarity, matched }
        };
        let doubts = unmatched.iter().enumerate().map(|(done, term)| {
            progress(done as f64 / unmatched.len() as f64);
            let candidates = self.suggest(&term.term).into_iter().map(offer).collect();
            TermToReview { term: term.term.clone(), weight: term.weight, candidates }
        });
        doubts.collect()
    }

    /// For every unmatched term whose best suggestion reaches `threshold` and stands alone there, that match.
    pub fn confident(&self, threshold: f64, progress: &mut dyn FnMut(f64)) -> Vec<AcceptedMatch> {
        let (hierarchy, unmatched) = (&self.dataset.hierarchy, &self.dataset.unmatched);
        let matches = unmatched.iter().enumerate().filter_map(|(done, term)| {
            progress(done as f64 / unmatched.len() as f64);
            let suggestions = self.suggest(&term.term);
            let best = suggestions.first().filter(|best| best.similarity >= threshold)?;
            let NodeName { id, label } = NodeName::of(hierarchy, best.node);
            let tied = suggestions.get(1).is_some_and(|next| next.similarity == best.similarity);
            (!tied).then(|| AcceptedMatch { term: term.term.clone(), id, label })
        });
        matches.collect()
    }

    /// The mapping in force, as SSSOM.
    pub fn mapping_table(&self) -> String {
        sssom::write(&self.dataset.mapping, &self.dataset.hierarchy)
    }

    /// Every unmatched term's suggestions, as SSSOM.
    pub fn suggestion_table(&self) -> String {
        let rows: Vec<(String, Vec<Suggestion>)> =
            self.dataset.unmatched.iter().map(|term| (term.term.clone(), self.suggest(&term.term))).collect();
        sssom::write_suggestions(
            rows.iter().map(|(term, found)| (term.as_str(), found.as_slice())),
            &self.dataset.hierarchy,
        )
    }
}
