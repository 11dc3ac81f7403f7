//! A node with all that is needed to show it away from its hierarchy.

use std::collections::HashMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::changes::BranchChange;
use super::main_branches::MainBranches;
use super::readable_name::ReadableName;
use super::tree::NodeId;
use super::weighted::WeightedHierarchy;
use crate::collections::order::sort_by;

/// How far up to look for an ancestor that tells equal labels apart, before falling back on the id.
const CONTEXT_LEVELS: usize = 12;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct NamedNode {
    pub id: String,
    pub label: String,
    /// The label as people write it.
    pub readable: String,
    pub italic: bool,
    /// What tells it from the others in its list that read the same; empty if there are none.
    pub context: String,
    /// Its position, and those below it.
    pub subtree: Range<usize>,
    /// Its own weight.
    pub weight: f64,
    /// The weight of it and all its descendants.
    pub branch: f64,
    /// Set when `weight` and `branch` are changes.
    pub change: Option<BranchChange>,
    /// Its branch in each column of the heat map, if there is one.
    pub heat: Vec<f64>,
    pub main_branch: Option<usize>,
    /// What the key calls that branch; empty if it has no colour.
    pub main_branch_name: String,
    /// Of two siblings in a summary, the one with the lower rank comes first.
    pub rank: usize,
}

impl NamedNode {
    /// Describes some nodes that are shown together.
    pub fn list(weighted: &WeightedHierarchy, branches: &MainBranches, nodes: &[NodeId]) -> Vec<NamedNode> {
        let ranks = ranks(weighted, nodes);
        let key: Vec<String> =
            names(weighted, &branches.coloured).iter().map(|(name, context)| joined(&name.text, context)).collect();
        let describe = |(&node, (name, context)): (&NodeId, (ReadableName, String))| NamedNode {
            id: weighted.id(node),
            label: weighted.label(node).to_owned(),
            readable: name.text,
            italic: name.italic,
            context,
            subtree: weighted.tree.range(node),
            weight: weighted.signed_weights()[node.index()],
            branch: weighted.signed_sums()[node.index()],
            change: weighted.changes.as_ref().map(|changes| changes.of(node)),
            heat: Vec::new(),
            main_branch: branches.of(node),
            main_branch_name: branches.of(node).and_then(|rank| key.get(rank)).cloned().unwrap_or_default(),
            rank: ranks[&node],
        };
        nodes.iter().zip(names(weighted, nodes)).map(describe).collect()
    }

    /// The readable label, with its context if it has one.
    pub fn name(&self) -> String {
        joined(&self.readable, &self.context)
    }
}

fn joined(name: &str, context: &str) -> String {
    if context.is_empty() { name.to_owned() } else { format!("{name} ({context})") }
}

/// Each node's readable name, and its context among the others.
fn names(weighted: &WeightedHierarchy, nodes: &[NodeId]) -> Vec<(ReadableName, String)> {
    let names: Vec<ReadableName> =
        nodes.iter().map(|&node| ReadableName::of(&weighted.hierarchy, weighted.outer(node))).collect();
    let mut namesakes: HashMap<&str, Vec<NodeId>> = HashMap::new();
    nodes.iter().zip(&names).for_each(|(&node, name)| namesakes.entry(&name.text).or_default().push(node));
    let mut contexts: HashMap<NodeId, String> = namesakes
        .iter()
        .filter(|(_, nodes)| nodes.len() > 1)
        .flat_map(|(name, nodes)| tell_apart(weighted, name, nodes))
        .collect();
    names.into_iter().zip(nodes).map(|(name, node)| (name, contexts.remove(node).unwrap_or_default())).collect()
}

/// Ranks just `nodes` and their ancestors, so that the work does not grow with the tree.
fn ranks(weighted: &WeightedHierarchy, nodes: &[NodeId]) -> HashMap<NodeId, usize> {
    // Changes go from the largest rise to the largest fall, wherever they lie.
    if weighted.graph.is_some() || weighted.changes.is_some() {
        let (mut nodes, sums) = (nodes.to_vec(), weighted.signed_sums());
        sort_by(&mut nodes, |one, other| sums[other.index()].total_cmp(&sums[one.index()]));
        return nodes.into_iter().zip(0..).collect();
    }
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
fn tell_apart(weighted: &WeightedHierarchy, name: &str, nodes: &[NodeId]) -> Vec<(NodeId, String)> {
    let hierarchy = &weighted.hierarchy;
    let path = |&node: &NodeId| -> Vec<String> {
        let above = hierarchy.tree().ancestors(weighted.outer(node)).take(CONTEXT_LEVELS);
        above.map(|up| ReadableName::of(hierarchy, up).text).collect()
    };
    let paths: Vec<Vec<String>> = nodes.iter().map(path).collect();
    let context = |own: &Vec<String>| {
        let alone = |span: &std::ops::Range<usize>| {
            paths.iter().filter(|other| other.get(span.clone()) == own.get(span.clone())).nth(1).is_none()
        };
        let singles = (0..own.len()).map(|up| up..up + 1).filter(|span| own[span.start] != name);
        let span = singles.chain((1..=own.len()).map(|up| 0..up)).find(alone)?;
        Some(own[span].iter().rev().cloned().collect::<Vec<_>>().join(" › "))
    };
    nodes.iter().zip(&paths).map(|(&node, own)| (node, context(own).unwrap_or_else(|| weighted.id(node)))).collect()
}
