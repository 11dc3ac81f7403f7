//! What a query makes of a dataset, and the solvers take.

use std::sync::Arc;

use super::hierarchy::Hierarchy;
use super::tree::{NodeId, Tree};

/// One subtree of a hierarchy, with one weight a node. Its nodes are numbered from its own root.
pub struct WeightedHierarchy {
    pub hierarchy: Arc<Hierarchy>,
    /// The subtree's root, as the hierarchy numbers it.
    pub root: NodeId,
    pub tree: Tree,
    /// Own weights.
    pub weights: Vec<f64>,
    /// Subtree weights.
    pub sums: Vec<f64>,
}

impl WeightedHierarchy {
    /// The subtree under `root`. `weights` is for the whole hierarchy.
    pub fn new(hierarchy: Arc<Hierarchy>, mut weights: Vec<f64>, root: NodeId) -> WeightedHierarchy {
        let tree = hierarchy.tree().subtree(root);
        weights.drain(..root.index());
        weights.truncate(tree.size());
        WeightedHierarchy { sums: tree.subtree_sums(&weights), hierarchy, root, tree, weights }
    }

    /// The hierarchy's number for a node of the subtree.
    pub fn outer(&self, node: NodeId) -> NodeId {
        NodeId(self.root.0 + node.0)
    }

    /// The subtree's number for a node of the hierarchy, if it is inside.
    pub fn inner(&self, node: NodeId) -> Option<NodeId> {
        node.0.checked_sub(self.root.0).map(NodeId).filter(|node| node.index() < self.tree.size())
    }

    pub fn id(&self, node: NodeId) -> String {
        self.hierarchy.id(self.outer(node)).into_owned()
    }

    pub fn label(&self, node: NodeId) -> &str {
        self.hierarchy.label(self.outer(node))
    }

    /// A node's children, heaviest first.
    pub fn children(&self, node: NodeId) -> Vec<NodeId> {
        let mut children: Vec<NodeId> = self.tree.children(node).collect();
        self.heaviest_first(&mut children);
        children
    }

    pub fn heaviest_first(&self, nodes: &mut [NodeId]) {
        nodes.sort_by(|one, other| self.sums[other.index()].total_cmp(&self.sums[one.index()]));
    }
}
