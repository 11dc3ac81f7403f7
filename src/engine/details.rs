//! All that there is to say about one node, given a summary.

use serde::{Deserialize, Serialize};

use super::{Engine, EngineError, NodeName};
use crate::collections::order::sort_by;
use crate::model::{Card, NodeId, Query};
use crate::summarize::{representatives, score, why_picked};

const HEAVIEST: usize = 7;

/// One node in one summary.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Details {
    /// The node.
    pub name: NodeName,
    /// The nodes above it, from the top down.
    pub path: Vec<NodeName>,
    /// Its own weight.
    pub weight: f64,
    /// Whether it has children to focus on.
    pub inner: bool,
    /// How it relates to the summary.
    pub membership: Membership,
    /// Its main branch.
    pub branch: Option<usize>,
    /// The weight that it stands for, or would if it were selected.
    pub represents: f64,
    /// The number of weighted nodes that make that up.
    pub terms: usize,
    /// The heaviest of them.
    pub heaviest: Vec<(NodeName, f64)>,
}

/// How a node relates to a summary. Changes are shares of the summary's score.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub enum Membership {
    /// It is not under the focus.
    #[default]
    Outside,
    /// It is in the summary.
    Selected {
        /// What is lost without it.
        loss: f64,
        /// The best node to take its place, and the change in the score after that swap.
        replacement: Option<(NodeName, f64)>,
    },
    /// It is not in the summary.
    Passed {
        /// The node that stands for it, and the levels between.
        representative: Option<(NodeName, u32)>,
        /// What adding it would gain.
        gain: f64,
    },
}

impl Engine {
    /// Describes the node `id` in the summary made of `picks`.
    pub fn details(&self, query: &Query, picks: &[String], id: &str) -> Result<Details, EngineError> {
        let (resolved, outer, hierarchy) = (self.resolved(query)?, self.find(id)?, &self.dataset.hierarchy);
        let (weighted, problem) = (&resolved.weighted, resolved.unconstrained());
        let mut details = Details {
            name: NodeName::of(hierarchy, outer),
            path: NodeName::above(hierarchy, outer),
            weight: self.dataset.weights[outer.index()],
            inner: hierarchy.tree().range(outer).any(|at| at > outer.index() && self.dataset.weights[at] > 0.0),
            ..Details::default()
        };
        let Some(node) = weighted.inner(outer) else { return Ok(details) };
        let name = |node: NodeId| NodeName::of(hierarchy, weighted.outer(node));
        let mut picks = self.inside(weighted, picks)?;
        let now = score(&problem, &picks);
        let change = |then: f64| if now > 0.0 { (then - now) / now } else { 0.0 };
        details.membership = match picks.binary_search(&node) {
            Ok(_) => {
                let reason = why_picked(problem.constrained(&[], &resolved.excluded), &picks, node);
                let replacement = reason.replacement.map(|(other, then)| (name(other), change(then)));
                Membership::Selected { loss: -change(reason.without), replacement }
            }
            Err(place) => {
                let owner = weighted.tree.ancestors(node).find(|above| picks.binary_search(above).is_ok());
                picks.insert(place, node);
                Membership::Passed {
                    representative: owner
                        .map(|owner| (name(owner), weighted.tree.depth(node) - weighted.tree.depth(owner))),
                    gain: change(score(&problem, &picks)),
                }
            }
        };

        let owners = representatives(&weighted.tree, &picks);
        let mut behind: Vec<usize> =
            weighted.tree.range(node).filter(|&at| owners[at] == Some(node) && weighted.weights[at] > 0.0).collect();
        details.branch = weighted.branch(node);
        details.represents = behind.iter().fold(0.0, |sum, &at| sum + weighted.weights[at]);
        details.terms = behind.len();
        sort_by(&mut behind, |&one, &other| weighted.weights[other].total_cmp(&weighted.weights[one]));
        let cards = Card::list(weighted, &behind.iter().take(HEAVIEST).map(|&at| NodeId::at(at)).collect::<Vec<_>>());
        let term = |(card, at): (Card, usize)| (NodeName { label: card.name(), id: card.id }, weighted.weights[at]);
        details.heaviest = cards.into_iter().zip(behind).map(term).collect();
        Ok(details)
    }
}
