//! A method's answers for a run of k, stored as the change from each to the next.

use serde::{Deserialize, Serialize};

use super::tree::NodeId;

/// One set of nodes for each k  from [`Series::first_k`] up.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Series {
    first_k: usize,
    /// For each k, the nodes that join or leave.
    changes: Vec<Vec<NodeId>>,
    /// For each k, or empty. See [`Totals::unproven_bound`](super::Totals::unproven_bound).
    unproven_bounds: Vec<Option<f64>>,
}

impl Series {
    /// The answers that are the prefixes of `order`, from the one of length `first_k`.
    pub fn nested(order: &[NodeId], first_k: usize) -> Series {
        let (first, rest) = order.split_at(first_k.min(order.len()));
        let changes = std::iter::once(first.to_vec()).chain(rest.iter().map(|&node| vec![node])).collect();
        Series { first_k, changes, unproven_bounds: Vec::new() }
    }

    /// The answers for `first_k` and up. There is at least one.
    pub fn from_sets(first_k: usize, sets: impl IntoIterator<Item = Vec<NodeId>>) -> Series {
        let mut before: Vec<NodeId> = Vec::new();
        let changes = sets.into_iter().map(|mut set| {
            set.sort_unstable();
            let change = difference(&before, &set);
            before = set;
            change
        });
        Series { first_k, changes: changes.collect(), unproven_bounds: Vec::new() }
    }

    pub fn with_unproven_bounds(self, unproven_bounds: Vec<Option<f64>>) -> Series {
        Series { unproven_bounds, ..self }
    }

    pub fn unproven_bound(&self, k: usize) -> Option<f64> {
        *self.unproven_bounds.get(k.saturating_sub(self.first_k)).or(self.unproven_bounds.last())?
    }

    /// The smallest k answered.
    pub fn first_k(&self) -> usize {
        self.first_k
    }

    /// The set for the answered k that is nearest to `k`, in preorder.
    pub fn picks(&self, k: usize) -> Vec<NodeId> {
        let mut picks = Vec::new();
        for change in self.changes.iter().take(k.saturating_sub(self.first_k) + 1) {
            apply(&mut picks, change);
        }
        picks
    }

    /// Every set in turn, each in preorder.
    pub fn sets(&self) -> impl Iterator<Item = Vec<NodeId>> {
        self.changes.iter().scan(Vec::new(), |picks, change| {
            apply(picks, change);
            Some(picks.clone())
        })
    }

    /// The nodes that are in any of the sets, in preorder.
    pub fn nodes(&self) -> Vec<NodeId> {
        let mut nodes = self.changes.concat();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }
}

/// The nodes in just one of two sets, which are in preorder.
fn difference(mut one: &[NodeId], mut other: &[NodeId]) -> Vec<NodeId> {
    let mut nodes = Vec::new();
    loop {
        let same = one.iter().zip(other).take_while(|(one, other)| one == other).count();
        (one, other) = (&one[same..], &other[same..]);
        let (Some(first), Some(second)) = (one.first(), other.first()) else { break };
        nodes.extend(if first < second { one.split_off_first() } else { other.split_off_first() });
    }
    nodes.extend(one.iter().chain(other));
    nodes
}

fn apply(picks: &mut Vec<NodeId>, change: &[NodeId]) {
    for node in change {
        match picks.binary_search(node) {
            Ok(at) => drop(picks.remove(at)),
            Err(at) => picks.insert(at, *node),
        }
    }
}
