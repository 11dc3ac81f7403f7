//! What stays fixed as k changes: the part of the hierarchy in view, its nodes' order and their colours.

use std::sync::Arc;

use super::hierarchy::Hierarchy;
use super::tree::{NodeId, Tree};
use crate::collections::order::sort_by;

/// While one child holds this share of a node's weight, the weight has not yet divided.
const TRUNK_SHARE: f64 = 0.8;

/// One subtree of a weighted hierarchy. Its nodes are numbered from its own root.
pub struct WeightedHierarchy {
    /// The names.
    pub hierarchy: Arc<Hierarchy>,
    /// The subtree's root, as the hierarchy numbers it.
    pub root: NodeId,
    /// The subtree.
    pub tree: Tree,
    /// Own weights.
    pub weights: Vec<f64>,
    /// Subtree weights.
    pub sums: Vec<f64>,
    /// Each node's place in the preorder that visits heavier siblings first.
    pub ranks: Vec<u32>,
    /// The tops of the main branches in preorder, each with its rank by weight.
    branches: Vec<(NodeId, usize)>,
}

impl WeightedHierarchy {
    /// Surveys the subtree under `root`. `weights` is for the whole hierarchy.
    pub fn new(hierarchy: Arc<Hierarchy>, weights: &[f64], root: NodeId) -> WeightedHierarchy {
        let tree = hierarchy.tree().subtree(root);
        let weights = weights[hierarchy.tree().range(root)].to_vec();
        let sums = tree.subtree_sums(&weights);
        let mut weighted =
            WeightedHierarchy { hierarchy, root, tree, weights, sums, ranks: Vec::new(), branches: Vec::new() };
        weighted.ranks = weighted.rank_nodes();
        weighted.branches = weighted.find_branches();
        weighted
    }

    /// The hierarchy's number for a node of the subtree.
    pub fn outer(&self, node: NodeId) -> NodeId {
        NodeId(self.root.0 + node.0)
    }

    /// The subtree's number for a node of the hierarchy, if it is inside.
    pub fn inner(&self, node: NodeId) -> Option<NodeId> {
        node.0.checked_sub(self.root.0).map(NodeId).filter(|node| node.index() < self.tree.size())
    }

    /// A node's id.
    pub fn id(&self, node: NodeId) -> String {
        self.hierarchy.id(self.outer(node)).into_owned()
    }

    /// A node's label.
    pub fn label(&self, node: NodeId) -> &str {
        self.hierarchy.label(self.outer(node))
    }

    /// A node's children, heaviest first.
    pub fn children(&self, node: NodeId) -> Vec<NodeId> {
        let mut children: Vec<NodeId> = self.tree.children(node).collect();
        self.heaviest_first(&mut children);
        children
    }

    /// The main branch that a node is on, counted from the heaviest; `None` on the trunk.
    pub fn branch(&self, node: NodeId) -> Option<usize> {
        let &(top, rank) = self.branches[..self.branches.partition_point(|&(top, _)| top <= node)].last()?;
        self.tree.range(top).contains(&node.index()).then_some(rank)
    }

    fn heaviest_first(&self, nodes: &mut [NodeId]) {
        nodes.sort_by(|one, other| self.sums[other.index()].total_cmp(&self.sums[one.index()]));
    }

    fn rank_nodes(&self) -> Vec<u32> {
        let mut ranks = vec![0; self.tree.size()];
        for node in (0..self.tree.size()).map(NodeId::at).filter(|&node| self.tree.range(node).len() > 1) {
            let mut next = ranks[node.index()] + 1;
            for child in self.children(node) {
                ranks[child.index()] = next;
                next += self.tree.range(child).len() as u32;
            }
        }
        ranks
    }

    /// Follows the trunk down. Whatever leaves it on the way, or hangs from its end, is a branch.
    fn find_branches(&self) -> Vec<(NodeId, usize)> {
        let mut tops = Vec::new();
        let mut trunk = Some(NodeId::ROOT);
        while let Some(node) = trunk {
            let children = self.children(node);
            let below: f64 = children.iter().map(|child| self.sums[child.index()]).sum();
            trunk = children.first().copied().filter(|child| {
                let held = self.sums[child.index()];
                held >= TRUNK_SHARE * below && held > 2.0 * self.weights[child.index()]
            });
            tops.extend(children.into_iter().filter(|&child| Some(child) != trunk));
        }
        self.heaviest_first(&mut tops);
        let mut branches: Vec<(NodeId, usize)> = tops.into_iter().zip(0..).collect();
        sort_by(&mut branches, Ord::cmp);
        branches
    }
}
