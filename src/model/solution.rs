//! A trace with its nodes' names: all that the page needs to draw one method at any k.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::series::Series;
use super::tree::NodeId;
use super::weighted::WeightedHierarchy;
use crate::summarize::{Problem, Trace};

/// How far up to look for an ancestor that tells equal labels apart, before falling back on the id.
const CONTEXT_LEVELS: usize = 12;

/// One method's answers, ready to draw.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    /// The answers.
    pub trace: Trace,
    /// One for each of the trace's stops.
    pub cards: Vec<Card>,
}

/// How a node is shown.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Card {
    /// Its id.
    pub id: String,
    /// Its label.
    pub label: String,
    /// What tells it from other cards with that label; empty if there are none.
    pub context: String,
    /// Its main branch, which gives its colour.
    pub branch: Option<usize>,
    /// Siblings are drawn in rising order of this.
    pub rank: u32,
}

impl Card {
    /// The cards of some nodes that are shown together.
    pub fn list(weighted: &WeightedHierarchy, nodes: &[NodeId]) -> Vec<Card> {
        let mut namesakes: HashMap<&str, Vec<NodeId>> = HashMap::new();
        nodes.iter().for_each(|&node| namesakes.entry(weighted.label(node)).or_default().push(node));
        let mut contexts: HashMap<NodeId, String> =
            namesakes.values().filter(|nodes| nodes.len() > 1).flat_map(|nodes| tell_apart(weighted, nodes)).collect();
        let card = |&node: &NodeId| Card {
            id: weighted.id(node),
            label: weighted.label(node).to_owned(),
            context: contexts.remove(&node).unwrap_or_default(),
            branch: weighted.branch(node),
            rank: weighted.ranks[node.index()],
        };
        nodes.iter().map(card).collect()
    }

    /// The label, with its context if it has one.
    pub fn name(&self) -> String {
        if self.context.is_empty() { self.label.clone() } else { format!("{} ({})", self.label, self.context) }
    }
}

impl Solution {
    /// Looks up the names of a trace's nodes.
    pub fn new(weighted: &WeightedHierarchy, trace: Trace) -> Solution {
        Solution { cards: Card::list(weighted, &trace.stops.iter().map(|stop| stop.node).collect::<Vec<_>>()), trace }
    }

    /// A solution of one set, which is in preorder.
    pub fn of_set(weighted: &WeightedHierarchy, problem: &Problem<'_>, picks: &[NodeId]) -> Solution {
        Solution::new(weighted, Trace::new(problem, Series::nested(picks, picks.len())))
    }
}

/// For each of some nodes with one label: its nearest ancestor whose label no other has at the same height, or else
/// its shortest path that no other has, or else its id.
fn tell_apart(weighted: &WeightedHierarchy, nodes: &[NodeId]) -> Vec<(NodeId, String)> {
    let hierarchy = &weighted.hierarchy;
    let path = |&node: &NodeId| -> Vec<&str> {
        hierarchy.tree().ancestors(weighted.outer(node)).take(CONTEXT_LEVELS).map(|up| hierarchy.label(up)).collect()
    };
    let paths: Vec<Vec<&str>> = nodes.iter().map(path).collect();
    let context = |own: &Vec<&str>, node: NodeId| {
        let alone = |span: &std::ops::Range<usize>| {
            paths.iter().filter(|other| other.get(span.clone()) == own.get(span.clone())).nth(1).is_none()
        };
        let singles = (0..own.len()).map(|up| up..up + 1).filter(|span| own[span.start] != weighted.label(node));
        let span = singles.chain((1..=own.len()).map(|up| 0..up)).find(alone)?;
        Some(own[span].iter().rev().copied().collect::<Vec<_>>().join(" › "))
    };
    nodes
        .iter()
        .zip(&paths)
        .map(|(&node, own)| (node, context(own, node).unwrap_or_else(|| weighted.id(node))))
        .collect()
}
