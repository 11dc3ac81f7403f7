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
    /// The tops of those that have a colour, the heaviest first.
    pub coloured: Vec<NodeId>,
}

impl MainBranches {
    /// Follows the trunk down. Whatever leaves it on the way, or hangs from its end, is a branch.
    pub fn new(weighted: &WeightedHierarchy) -> MainBranches {
        let mut tops = Vec::new();
        let mut trunk = Some(NodeId::ROOT);
        while let Some(node) = trunk {
            let children = weighted.children(node);
            let below: f64 = children.iter().map(|child| weighted.sums[child.index()]).sum();
            trunk = children.first().copied().filter(|child| {
                let held = weighted.sums[child.index()];
                held >= TRUNK_SHARE * below && held > 2.0 * weighted.weights[child.index()]
            });
            tops.extend(children.into_iter().filter(|&child| Some(child) != trunk));
        }
        weighted.heaviest_first(&mut tops);
        let coloured = tops.iter().copied().take(COLOURED_BRANCHES).collect();
        let mut branches: Vec<_> = tops.into_iter().map(|top| weighted.tree.range(top)).zip(0..).collect();
        sort_by_key(&mut branches, |branch| branch.0.start);
        MainBranches { subtrees: branches, coloured }
    }

    /// The one that a node is on, counted from the heaviest; `None` on the trunk.
    pub fn of(&self, node: NodeId) -> Option<usize> {
        let (subtree, rank) =
            self.subtrees[..self.subtrees.partition_point(|branch| branch.0.start <= node.index())].last()?;
        subtree.contains(&node.index()).then_some(*rank)
    }
}
