//! A node with all that is needed to show it away from its hierarchy.

use std::collections::HashMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::main_branches::MainBranches;
use super::tree::NodeId;
use super::weighted::WeightedHierarchy;

/// How far up to look for an ancestor that tells equal labels apart, before falling back on the id.
const CONTEXT_LEVELS: usize = 12;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct NamedNode {
    pub id: String,
    pub label: String,
    /// What tells it from the others in its list that have this label; empty if there are none.
    pub context: String,
    /// Its position, and those below it.
    pub subtree: Range<usize>,
    /// Its own weight.
    pub weight: f64,
    pub main_branch: Option<usize>,
    /// Its place in a preorder that visits heavier siblings first.
    pub rank: usize,
}

impl NamedNode {
    /// Describes some nodes that are shown together.
    pub fn list(weighted: &WeightedHierarchy, branches: &MainBranches, nodes: &[NodeId]) -> Vec<NamedNode> {
        let mut namesakes: HashMap<&str, Vec<NodeId>> = HashMap::new();
        nodes.iter().for_each(|&node| namesakes.entry(weighted.label(node)).or_default().push(node));
        let mut contexts: HashMap<NodeId, String> =
            namesakes.values().filter(|nodes| nodes.len() > 1).flat_map(|nodes| tell_apart(weighted, nodes)).collect();
        let ranks = ranks(weighted, nodes);
        let describe = |&node: &NodeId| NamedNode {
            id: weighted.id(node),
            label: weighted.label(node).to_owned(),
            context: contexts.remove(&node).unwrap_or_default(),
            subtree: weighted.tree.range(node),
            weight: weighted.weights[node.index()],
            main_branch: branches.of(node),
            rank: ranks[&node],
        };
        nodes.iter().map(describe).collect()
    }

    /// The label, with its context if it has one.
    pub fn name(&self) -> String {
        if self.context.is_empty() { self.label.clone() } else { format!("{} ({})", self.label, self.context) }
    }
}

/// Ranks just `nodes` and their ancestors, so that the work does not grow with the tree.
fn ranks(weighted: &WeightedHierarchy, nodes: &[NodeId]) -> HashMap<NodeId, usize> {
    let mut children: HashMap<NodeId, Vec<NodeId>> = HashMap::new();
    for node in weighted.tree.with_ancestors(nodes) {
        if let Some(parent) = weighted.tree.parent(node) {
            children.entry(parent).or_default().push(node);
        }
    }
    let (mut ranks, mut stack) = (HashMap::new(), vec![NodeId::ROOT]);
    while let Some(node) = stack.pop() {
        ranks.insert(node, ranks.len());
        let mut below = children.remove(&node).unwrap_or_default();
        weighted.heaviest_first(&mut below);
        stack.extend(below.into_iter().rev());
    }
    ranks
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
