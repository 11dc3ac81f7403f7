//! The main branches: where the weight first divides. Pictures colour by them.

use std::ops::Range;

use super::tree::NodeId;
use super::weighted::WeightedHierarchy;
use crate::collections::order::sort_by_key;

/// While one child holds this share of a node's weight, the weight has not yet divided.
const TRUNK_SHARE: f64 = 0.8;

/// How many of them get a colour of their own.
pub const COLOURED_BRANCHES: usize = 8;

pub struct MainBranches {
    /// The subtree of each, in preorder, with its rank by weight.
    subtrees: Vec<(Range<usize>, usize)>,
    /// In a graph, where branches overlap: for each node, the rank of the one whose top is nearest.
    nearest: Option<Vec<Option<usize>>>,
    /// The tops of those that have a colour, the heaviest first.
    pub coloured: Vec<NodeId>,
}

impl MainBranches {
    /// Follows the trunk down. Whatever leaves it on the way, or hangs from its end, is a branch.
    pub fn new(weighted: &WeightedHierarchy) -> MainBranches {
        let mut tops = Vec::new();
        let mut trunk = Some(NodeId::ROOT);
        let mut met = vec![false; weighted.tree.size()];
        while let Some(node) = trunk {
            let mut children = weighted.children(node);
            children.retain(|child| !std::mem::replace(&mut met[child.index()], true));
            let below: f64 = children.iter().map(|child| weighted.sums[child.index()]).sum();
            trunk = children.first().copied().filter(|child| {
                let held = weighted.sums[child.index()];
                held >= TRUNK_SHARE * below && held > 2.0 * weighted.weights[child.index()]
            });
            tops.extend(children.into_iter().filter(|&child| Some(child) != trunk));
        }
        weighted.heaviest_first(&mut tops);
        let coloured = tops.iter().copied().take(COLOURED_BRANCHES).collect();
        if let Some(graph) = &weighted.graph {
            let mut ranks = vec![0; graph.size()];
            tops.iter().enumerate().for_each(|(rank, top)| ranks[top.index()] = rank);
            let nearest = graph.representatives(&tops).into_iter().map(|top| Some(ranks[top?.0.index()]));
            return MainBranches { subtrees: Vec::new(), nearest: Some(nearest.collect()), coloured };
        }
        let mut branches: Vec<_> = tops.into_iter().map(|top| weighted.tree.range(top)).zip(0..).collect();
        sort_by_key(&mut branches, |branch| branch.0.start);
        MainBranches { subtrees: branches, nearest: None, coloured }
    }

    /// The one that a node is on, counted from the heaviest; `None` on the trunk.
    pub fn of(&self, node: NodeId) -> Option<usize> {
        if let Some(nearest) = &self.nearest {
            return nearest[node.index()];
        }
        let (subtree, rank) =
            self.subtrees[..self.subtrees.partition_point(|branch| branch.0.start <= node.index())].last()?;
        subtree.contains(&node.index()).then_some(*rank)
    }
}
