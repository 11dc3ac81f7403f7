//! All that there is to say about one node, given a summary.

use serde::{Deserialize, Serialize};

use super::Engine;
use super::browse::NodeName;
use super::door::{DatasetRequest, Progress, QUICK};
use super::dropping::Dropped;
use super::error::Error;
use super::resolved::find_node;
use crate::model::{NamedNode, NodeId, Query, Selection};
use crate::summarize::{score, why_picked};

const HEAVIEST: usize = 7;

/// One node in one summary.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Details {
    pub name: NodeName,
    /// The nodes above it, from the top down.
    pub path: Vec<NodeName>,
    /// Its own weight.
    pub weight: f64,
    /// The weight of it and all its descendants, and the share of the focus that this is.
    pub branch: f64,
    pub share: f64,
    /// Whether it has children to focus on.
    pub inner: bool,
    pub membership: Membership,
    pub main_branch: Option<usize>,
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
    /// It is in a branch that was dropped.
    Dropped,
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

request! {
    /// Describes the node `id` in the summary made of `picks`.
    Describe { query: Query, picks: Vec<String>, id: String } -> Details, QUICK
}

impl DatasetRequest for Describe {
    fn answer(self, engine: &Engine, _: Progress) -> Result<Details, Error> {
        let (resolved, hierarchy) = (engine.resolve(&self.query)?, engine.hierarchy());
        let (outer, weighted, problem) =
            (find_node(hierarchy, &self.id)?, &resolved.weighted, resolved.unconstrained());
        let within = engine.import.dataset.samples[0].within(hierarchy.tree().range(outer));
        let mut details = Details {
            name: NodeName::of(hierarchy, outer),
            path: NodeName::above(hierarchy, outer),
            weight: within.clone().next().filter(|first| first.0 == outer).map_or(0.0, |first| first.1),
            inner: within.clone().any(|(node, _)| node != outer),
            ..Details::default()
        };
        if Dropped::of(hierarchy, &self.query)?.holder(outer).is_some() {
            return Ok(Details { membership: Membership::Dropped, inner: false, ..details });
        }
        let Some(node) = weighted.inner(outer) else { return Ok(details) };
        details.branch = weighted.sums[node.index()];
        details.share = details.branch / weighted.sums[0];
        let name = |node: NodeId| NodeName::of(hierarchy, weighted.outer(node));
        let mut picks = resolved.inside(&self.picks)?;
        let now = score(&problem, &picks);
        let change = |then: f64| if now > 0.0 { (then - now) / now } else { 0.0 };
        details.membership = match picks.binary_search(&node) {
            Ok(_) => {
                let reason = why_picked(problem.constrained(&[], &resolved.excluded), &picks, node);
                let replacement = reason.replacement.map(|(other, then)| (name(other), change(then)));
                Membership::Selected { loss: -change(reason.without), replacement }
            }
            Err(place) => {
                let owner = Selection::of(&weighted.tree, &picks).nearest(node.index()).map(|pick| picks[pick]);
                picks.insert(place, node);
                Membership::Passed {
                    representative: owner
                        .map(|owner| (name(owner), weighted.tree.depth(node) - weighted.tree.depth(owner))),
                    gain: change(score(&problem, &picks)),
                }
            }
        };

        let (selection, mut heaviest) = (Selection::of(&weighted.tree, &picks), Vec::<NodeId>::new());
        let runs = selection.runs(weighted.tree.size()).filter(|run| run.1.is_some_and(|pick| picks[pick] == node));
        for at in runs.flat_map(|run| run.0).filter(|&at| weighted.weights[at] > 0.0) {
            details.represents += weighted.weights[at];
            details.terms += 1;
            heaviest.insert(
                heaviest.partition_point(|term| weighted.weights[term.index()] >= weighted.weights[at]),
                NodeId::at(at),
            );
            heaviest.truncate(HEAVIEST);
        }
        details.main_branch = resolved.branches.of(node);
        let term = |term: NamedNode| (NodeName { label: term.name(), id: term.id }, term.weight);
        details.heaviest = NamedNode::list(weighted, &resolved.branches, &heaviest).into_iter().map(term).collect();
        Ok(details)
    }
}
