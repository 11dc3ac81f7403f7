//! Which nodes are worth considering. Three rules each keep an optimal set, and the greedy one, on the list:
//!
//! - **The bar.** Nodes whose solo gain is under τ are dropped. The solvers check afterwards that τ was low enough.
//! - **Vtree.** A node with no weight and one weighted branch is beaten by the child on that branch, if that child
//!   is allowed. What remains is the weighted nodes, the places where they branch, and the nearest allowed ancestor
//!   of each excluded node.
//! - **Sibling leaves.** Of the leaves under one parent, only the k heaviest can be in a best set of k.
//!
//! With changes, a node adds at most twice its solo gain on their sizes: what it earns, and what it spares its
//! ancestor. That figure takes the solo gain's place. Vtree does not hold, and leaves are ranked within each sign.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Problem;
use super::solo::solo_gains;
use crate::model::NodeId;

/// Which rules to use. The answers' scores are the same with any; tests and benchmarks switch them off.
#[derive(Debug, Clone, Copy)]
pub struct Shortcuts {
    /// The bar and the rule for sibling leaves.
    pub kernel: bool,
    /// The rule for bare nodes.
    pub vtree: bool,
}

impl Shortcuts {
    /// Every rule.
    pub const ALL: Shortcuts = Shortcuts { kernel: true, vtree: true };
}

/// A problem with its solo gains, shared by the greedy and the optimal solver.
pub struct Shortlist<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) shortcuts: Shortcuts,
    pub(super) solo: Vec<f64>,
}

impl<'a> Shortlist<'a> {
    /// Computes the solo gains.
    pub fn new(problem: &'a Problem<'a>, shortcuts: Shortcuts) -> Shortlist<'a> {
        let reach = if problem.is_signed { 2.0 } else { 1.0 };
        let shortcuts = Shortcuts { vtree: shortcuts.vtree && !problem.is_signed, ..shortcuts };
        Shortlist { problem, shortcuts, solo: solo_gains(problem, |weight| reach * weight.abs()) }
    }

    /// The bar that `count` nodes reach, or 0 if fewer than that can gain.
    pub(super) fn bar_for(&self, count: usize) -> f64 {
        if !self.shortcuts.kernel || count >= self.solo.len() {
            return 0.0;
        }
        // Floats that are not negative order as their bits do.
        let (first, rest) = self.solo.split_at(count);
        let mut best: BinaryHeap<Reverse<u64>> = first.iter().map(|gain| Reverse(gain.to_bits())).collect();
        for gain in rest {
            if let Some(mut least) = best.peek_mut().filter(|least| gain.to_bits() > least.0) {
                *least = Reverse(gain.to_bits());
            }
        }
        best.peek().map_or(0.0, |least| f64::from_bits(least.0))
    }

    /// The pins and the contenders for `k` picks whose solo gain reaches `bar`, in preorder.
    pub fn above(&self, bar: f64, k: usize) -> Vec<NodeId> {
        let problem = self.problem;
        let mut nodes = problem.pins().to_vec();
        if problem.is_signed && bar < f64::MIN_POSITIVE {
            // A pick can lower a score of changes, and then a node with nothing under it is the better one.
            nodes.extend(problem.free_nodes().filter(|node| self.solo[node.index()] == 0.0).take(k));
        }
        let bar = bar.max(f64::MIN_POSITIVE);
        let reaching = self.solo.iter().enumerate().filter(|&(_, &gain)| gain >= bar).map(|(at, _)| NodeId::at(at));
        let mut leaves = Vec::new();
        for node in reaching.filter(|&node| problem.allows(node) && !problem.is_pinned(node)) {
            let mut branches = problem.tree.children(node).filter(|child| self.solo[child.index()] > 0.0);
            let bare = problem.weights[node.index()] == 0.0;
            match branches.next() {
                None if self.shortcuts.kernel => leaves.push(node),
                Some(only) if self.shortcuts.vtree && bare && problem.allows(only) && branches.next().is_none() => {}
                _ => nodes.push(node),
            }
        }
        let parent = |node: &NodeId| (problem.tree.parent(*node), problem.weights[node.index()] < 0.0);
        leaves.sort_by_key(|leaf| (parent(leaf), Reverse(self.solo[leaf.index()].to_bits())));
        for siblings in leaves.chunk_by(|one, other| parent(one) == parent(other)) {
            nodes.extend(siblings.iter().take(k));
        }
        nodes.sort_unstable();
        nodes
    }
}
