//! Vtree: the root, the weighted nodes, and the lowest common ancestor of each two that follow in preorder.

use treegist::internals::model::{NodeId, Tree};

use crate::support::data::NamedTree;

/// A weighted tree whose edges may span several levels.
pub struct Levelled {
    pub tree: Tree,
    pub weights: Vec<f64>,
    /// Each node's depth in the original tree.
    levels: Vec<u32>,
}

impl Levelled {
    /// The tree as it is.
    pub fn whole(data: &NamedTree) -> Levelled {
        Levelled { tree: data.tree.clone(), weights: data.weights.clone(), levels: data.tree.depths().to_vec() }
    }

    /// The tree as Vtree reduces it.
    pub fn reduced(data: &NamedTree) -> Levelled {
        let tree = &data.tree;
        let weighted: Vec<NodeId> = tree.nodes().filter(|node| data.weights[node.index()] > 0.0).collect();
        let meeting = |pair: &[NodeId]| tree.ancestors(pair[0]).find(|&up| tree.range(up).contains(&pair[1].index()));
        let apart = |pair: &&[NodeId]| !tree.range(pair[0]).contains(&pair[1].index());
        let mut kept: Vec<NodeId> = weighted.windows(2).filter(apart).filter_map(meeting).collect();
        kept.extend(weighted.iter().chain([&NodeId::ROOT]));
        kept.sort_unstable();
        kept.dedup();
        let parent = |&node: &NodeId| tree.ancestors(node).find_map(|up| kept.binary_search(&up).ok()).unwrap_or(0);
        Levelled {
            tree: Tree::from_preorder(kept.iter().map(|node| parent(node) as u32).collect(), tree.has_added_root()),
            weights: kept.iter().map(|node| data.weights[node.index()]).collect(),
            levels: kept.iter().map(|&node| tree.depth(node)).collect(),
        }
    }

    /// What `node` scores when `anchor`, itself or an ancestor, stands for it.
    pub fn impact(&self, anchor: Option<NodeId>, node: NodeId) -> f64 {
        let levels = |anchor: NodeId| f64::from(self.levels[node.index()] - self.levels[anchor.index()]);
        anchor.map_or(0.0, |anchor| self.weights[node.index()] / (levels(anchor) + 1.0))
    }
}
