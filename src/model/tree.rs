//! The shape of a hierarchy, as arrays in preorder. A subtree is a range of positions.

use std::collections::BTreeSet;
use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A node, named by its position in preorder.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct NodeId(pub u32);

impl NodeId {
    /// The top of every tree. In a forest it is the added root.
    pub const ROOT: NodeId = NodeId(0);

    /// The node at a position in preorder.
    pub fn at(index: usize) -> NodeId {
        NodeId(index as u32)
    }

    /// The position in preorder, for arrays with one value a node.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A rooted tree. The roots of a forest hang from an added root, which counts here as a node of depth 0.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Tree {
    parent: Vec<u32>,
    depth: Vec<u32>,
    end: Vec<u32>,
    added_root: bool,
}

impl Tree {
    /// Takes each node's parent. The nodes must be in preorder, and the root is its own parent.
    pub fn from_preorder(parent: Vec<u32>, added_root: bool) -> Tree {
        let mut depth = vec![0; parent.len()];
        for node in 1..parent.len() {
            depth[node] = depth[parent[node] as usize] + 1;
        }
        let mut end: Vec<u32> = (1..=parent.len() as u32).collect();
        for node in (1..parent.len()).rev() {
            let above = parent[node] as usize;
            end[above] = end[above].max(end[node]);
        }
        Tree { parent, depth, end, added_root }
    }

    /// The number of positions, the added root's included.
    pub fn size(&self) -> usize {
        self.parent.len()
    }

    /// Whether the root is ours and not the user's. It can't be selected and has no weight.
    pub fn has_added_root(&self) -> bool {
        self.added_root
    }

    /// The number of the user's nodes.
    pub fn node_count(&self) -> usize {
        self.size() - usize::from(self.added_root)
    }

    /// The greatest depth as the user counts it, with each of her roots at 0.
    pub fn height(&self) -> u32 {
        let deepest = self.depth.iter().copied().max().unwrap_or(0);
        deepest.saturating_sub(u32::from(self.added_root))
    }

    /// The user's nodes, in preorder.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + Clone + use<> {
        (u32::from(self.added_root)..self.size() as u32).map(NodeId)
    }

    /// The node above; `None` for the root.
    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        (node != NodeId::ROOT).then(|| NodeId(self.parent[node.index()]))
    }

    /// Levels below the root, added or not.
    pub fn depth(&self, node: NodeId) -> u32 {
        self.depth[node.index()]
    }

    /// Every node's depth, by position.
    pub fn depths(&self) -> &[u32] {
        &self.depth
    }

    /// The positions of a node and all below it.
    pub fn range(&self, node: NodeId) -> Range<usize> {
        node.index()..self.end[node.index()] as usize
    }

    /// A node's children, in input order.
    pub fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let end = self.end[node.index()];
        let inside = move |position: u32| (position < end).then_some(NodeId(position));
        std::iter::successors(inside(node.0 + 1), move |child| inside(self.end[child.index()]))
    }

    /// The user's nodes above this one, nearest first.
    pub fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(self.parent(node), |&above| self.parent(above))
            .filter(|&above| !(self.added_root && above == NodeId::ROOT))
    }

    /// The root, `nodes` and all between them, in preorder.
    pub fn with_ancestors(&self, nodes: &[NodeId]) -> Vec<NodeId> {
        let mut found = BTreeSet::from([NodeId::ROOT]);
        for &node in nodes {
            let mut next = Some(node);
            while let Some(node) = next.filter(|&node| found.insert(node)) {
                next = self.parent(node);
            }
        }
        found.into_iter().collect()
    }

    /// A copy of one subtree. Its positions are this tree's, less that of `root`.
    pub fn subtree(&self, root: NodeId) -> Tree {
        let parents = self.parent[self.range(root)].iter().map(|above| above.saturating_sub(root.0));
        Tree::from_preorder(parents.collect(), self.added_root && root == NodeId::ROOT)
    }

    /// For each node, the sum of `weights` over its subtree.
    pub fn subtree_sums(&self, weights: &[f64]) -> Vec<f64> {
        let mut sums = weights.to_vec();
        for node in (1..self.size()).rev() {
            sums[self.parent[node] as usize] += sums[node];
        }
        sums
    }
}
