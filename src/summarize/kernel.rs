//! A tree folded onto a few of its nodes. The weight of every other node goes into a histogram by depth on its
//! nearest kept ancestor, so any set of kept nodes scores the same here as on the whole tree.

use std::ops::Range;

use super::Problem;
use crate::model::{NodeId, Selection};

/// The slot above all kept nodes. It is no node, and covers nothing.
pub const TOP: usize = 0;

/// A kept node. Slots are in preorder, after [`TOP`].
#[derive(Debug, Clone)]
pub struct Slot {
    pub node: NodeId,
    /// The slot of its nearest kept ancestor.
    pub parent: usize,
    /// The slot after its last descendant.
    pub end: usize,
    /// Its depth in the whole tree.
    pub depth: usize,
    pub pinned: bool,
    layers: Range<usize>,
}

/// The folded tree.
#[derive(Debug, Clone)]
pub struct Kernel {
    pub slots: Vec<Slot>,
    layers: Vec<(usize, f64)>,
    strengths: Vec<f64>,
    pub is_signed: bool,
}

impl Kernel {
    /// Folds the tree onto `kept`, which is in preorder, in one pass over the weights.
    pub fn fold(problem: &Problem<'_>, kept: &[NodeId]) -> Kernel {
        let (depths, weights) = (problem.tree.depths(), problem.weights);
        Kernel::gather(
            problem,
            kept,
            |at| problem.tree.range(kept[at - 1]),
            |run| depths[run.clone()].iter().zip(&weights[run]).map(|(&depth, &weight)| (depth as usize, weight)),
        )
    }

    /// Folds this kernel further, onto the slots that `keep` accepts, without going back to the tree.
    pub fn narrow(&self, problem: &Problem<'_>, keep: impl Fn(&Slot) -> bool) -> Kernel {
        let kept: Vec<&Slot> = self.slots.iter().skip(1).filter(|slot| keep(slot)).collect();
        let nodes: Vec<NodeId> = kept.iter().map(|slot| slot.node).collect();
        let span = |at: usize| kept[at - 1].layers.start..self.slots[kept[at - 1].end - 1].layers.end;
        Kernel::gather(problem, &nodes, span, |run| self.layers[run].iter().copied())
    }

    /// Sums up a list of (depth, weight) in which `span` finds the subtree of each new slot, and `read` a run.
    fn gather<Run: Iterator<Item = (usize, f64)>>(
        problem: &Problem<'_>,
        kept: &[NodeId],
        span: impl Fn(usize) -> Range<usize>,
        read: impl Fn(Range<usize>) -> Run,
    ) -> Kernel {
        let mut slots = link(problem, kept);
        let mut layers = Vec::with_capacity(2 * slots.len());
        let mut by_depth = vec![0.0; problem.strengths.len()];
        for at in 1..slots.len() {
            let Range { mut start, end } = span(at);
            let mut bottom = slots[at].depth;
            for hole in children(&slots, at).map(&span).chain(std::iter::once(end..end)) {
                for (depth, weight) in read(start..hole.start) {
                    by_depth[depth] += weight;
                    bottom = bottom.max(depth);
                }
                start = hole.end;
            }
            let first = layers.len();
            let sums = (slots[at].depth..=bottom).map(|depth| (depth, std::mem::take(&mut by_depth[depth])));
            layers.extend(sums.filter(|&(_, weight)| weight != 0.0));
            slots[at].layers = first..layers.len();
        }
        Kernel { slots, layers, strengths: problem.strengths.clone(), is_signed: problem.is_signed }
    }

    /// The slots directly under one.
    pub fn children(&self, slot: usize) -> impl Iterator<Item = usize> {
        children(&self.slots, slot)
    }

    /// The weight folded onto a slot, its own included, as (depth, weight) from the top down.
    pub fn layers(&self, slot: usize) -> &[(usize, f64)] {
        &self.layers[self.slots[slot].layers.clone()]
    }

    /// What the weight folded onto `slot` scores when `anchor`, that slot or one above it, stands for it.
    pub fn cover(&self, slot: usize, anchor: usize) -> f64 {
        if anchor == TOP {
            return 0.0;
        }
        let from = self.slots[anchor].depth;
        self.layers(slot).iter().fold(0.0, |sum, &(depth, weight)| sum + weight * self.strengths[depth - from])
    }

    /// What that weight gains when `near` stands for it in place of `far`. Each layer's gain is taken on its own,
    /// so that a small gain is not lost in the difference of two large sums.
    pub fn gain(&self, slot: usize, near: usize, far: usize) -> f64 {
        if far == TOP {
            return self.cover(slot, near);
        }
        let (near, far) = (self.slots[near].depth, self.slots[far].depth);
        let step = |depth: usize| self.strengths[depth - near] - self.strengths[depth - far];
        self.layers(slot).iter().fold(0.0, |sum, &(depth, weight)| sum + weight * step(depth))
    }

    /// For each slot, the nearest of `picks` at or above it, or [`TOP`]. The picks are kept nodes, in preorder.
    pub fn anchors(&self, picks: &[NodeId]) -> Vec<usize> {
        let slot_of = |pick: &NodeId| 1 + self.slots[1..].partition_point(|slot| slot.node < *pick);
        let picked: Vec<usize> = picks.iter().map(slot_of).collect();
        let mut anchors = vec![TOP; self.slots.len()];
        for (run, pick) in Selection::new(picked.iter().map(|&at| at..self.slots[at].end)).runs(anchors.len()) {
            anchors[run].fill(pick.map_or(TOP, |pick| picked[pick]));
        }
        anchors
    }

    /// The score of `picks`, which are kept nodes, in preorder.
    pub fn score(&self, picks: &[NodeId]) -> f64 {
        let anchors = self.anchors(picks);
        if self.is_signed {
            return self.earnings(&anchors).iter().map(|earned| earned.abs()).sum();
        }
        anchors.iter().enumerate().fold(0.0, |sum, (slot, &anchor)| sum + self.cover(slot, anchor))
    }

    /// For each picked slot, the changes that it stands for, each faded by its distance. The sign is its direction.
    pub fn earnings(&self, anchors: &[usize]) -> Vec<f64> {
        let mut earnings = vec![0.0; anchors.len()];
        for (slot, &anchor) in anchors.iter().enumerate() {
            earnings[anchor] += self.cover(slot, anchor);
        }
        earnings
    }
}

fn children(slots: &[Slot], slot: usize) -> impl Iterator<Item = usize> {
    let inside = move |at: usize| (at < slots[slot].end).then_some(at);
    std::iter::successors(inside(slot + 1), move |&child| inside(slots[child].end))
}

fn link(problem: &Problem<'_>, kept: &[NodeId]) -> Vec<Slot> {
    let selection = Selection::of(problem.tree, kept);
    let mut slots = vec![Slot { node: NodeId::ROOT, parent: TOP, end: 1, depth: 0, pinned: false, layers: 0..0 }];
    slots.extend(kept.iter().enumerate().map(|(at, &node)| {
        let (parent, depth) =
            (selection.parent(at).map_or(TOP, |parent| parent + 1), problem.tree.depth(node) as usize);
        Slot { node, parent, end: at + 2, depth, pinned: problem.is_pinned(node), layers: 0..0 }
    }));
    for at in (1..slots.len()).rev() {
        let Slot { parent, end, .. } = slots[at];
        slots[parent].end = slots[parent].end.max(end);
    }
    slots
}
