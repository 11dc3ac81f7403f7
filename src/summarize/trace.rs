//! The summary tree. A [`Trace`] holds all that is needed to derive it for any k without the hierarchy, so the page
//! can follow the slider in time that does not depend on the size of the tree.

use serde::{Deserialize, Serialize};

use super::Problem;
use super::kernel::Kernel;
use crate::model::{NodeId, Series};

/// A series with its scores and the few facts about its nodes that summaries need.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    /// The sets.
    pub series: Series,
    /// The score of each.
    pub scores: Vec<f64>,
    /// Every node that is in some set, in preorder.
    pub stops: Vec<Stop>,
    /// The weight of the whole tree.
    pub total_weight: f64,
    added_root: bool,
}

/// A node of a trace.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Stop {
    /// The node.
    pub node: NodeId,
    /// The position after its last descendant.
    pub end: u32,
    /// Its nearest ancestor among the stops.
    above: Option<usize>,
    depth: u32,
    weight: f64,
    /// The weight to which this is the nearest stop, and that weight times its levels below here.
    held: f64,
    held_levels: f64,
}

/// The selected nodes, each under its lowest selected ancestor.
#[derive(Debug, Clone, PartialEq)]
pub struct SummaryTree {
    /// In preorder.
    pub nodes: Vec<Selected>,
    /// The score g(S).
    pub score: f64,
    /// The weight that has a selected ancestor.
    pub covered: f64,
    /// How many levels up that ancestor is, on average.
    pub levels_up: f64,
    /// Whether the top nodes hang from a virtual root, because the real one is not selected.
    pub virtual_root: bool,
}

/// A node of a summary.
#[derive(Debug, Clone, PartialEq)]
pub struct Selected {
    /// Its place in [`Trace::stops`].
    pub stop: usize,
    /// The place in [`SummaryTree::nodes`] of its lowest selected ancestor.
    pub parent: Option<usize>,
    /// Levels up to that ancestor; with none, its depth as the user counts it.
    pub levels: u32,
    /// The nodes that its edge passes over. The virtual root takes the place of the root.
    pub skipped: u32,
    /// Its own weight.
    pub weight: f64,
    /// The weight whose nearest selected ancestor it is.
    pub represents: f64,
}

impl Trace {
    /// Scores a series, with one pass over the tree.
    pub fn new(problem: &Problem<'_>, series: Series) -> Trace {
        let kernel = Kernel::fold(problem, &series.nodes());
        let stops = kernel.slots.iter().enumerate().skip(1).map(|(at, slot)| Stop {
            node: slot.node,
            end: problem.tree.range(slot.node).end as u32,
            above: slot.parent.checked_sub(1),
            depth: slot.depth as u32,
            weight: problem.weights[slot.node.index()],
            held: kernel.layers(at).iter().fold(0.0, |sum, (_, weight)| sum + weight),
            held_levels: kernel.layers(at).iter().map(|(depth, weight)| weight * (depth - slot.depth) as f64).sum(),
        });
        Trace {
            scores: series.sets().map(|picks| kernel.score(&picks)).collect(),
            stops: stops.collect(),
            total_weight: problem.weights.iter().sum(),
            added_root: problem.tree.has_added_root(),
            series,
        }
    }

    /// The score for the answered k that is nearest to `k`.
    pub fn score(&self, k: usize) -> f64 {
        self.scores[k.saturating_sub(self.series.first_k()).min(self.scores.len() - 1)]
    }

    /// The summary for the answered k that is nearest to `k`.
    pub fn summary(&self, k: usize) -> SummaryTree {
        let picks = self.series.picks(k);
        let virtual_root = picks.first() != Some(&NodeId::ROOT);
        let mut picks = picks.into_iter().peekable();
        let mut nodes: Vec<Selected> = Vec::new();
        let mut owners: Vec<Option<usize>> = Vec::with_capacity(self.stops.len());
        let (mut covered, mut weighted_levels) = (0.0, 0.0);
        for (at, stop) in self.stops.iter().enumerate() {
            let mut owner = stop.above.and_then(|above| owners[above]);
            if picks.next_if_eq(&stop.node).is_some() {
                let below = stop.depth - owner.map_or(0, |parent| self.stops[nodes[parent].stop].depth);
                let levels = below - u32::from(owner.is_none() && self.added_root);
                let skipped = below.saturating_sub(1);
                nodes.push(Selected { stop: at, parent: owner, levels, skipped, weight: stop.weight, represents: 0.0 });
                owner = Some(nodes.len() - 1);
            }
            if let Some(owner) = owner.map(|owner| &mut nodes[owner]) {
                owner.represents += stop.held;
                covered += stop.held;
                weighted_levels += stop.held_levels + stop.held * f64::from(stop.depth - self.stops[owner.stop].depth);
            }
            owners.push(owner);
        }
        let levels_up = if covered > 0.0 { weighted_levels / covered } else { 0.0 };
        SummaryTree { nodes, score: self.score(k), covered, levels_up, virtual_root }
    }
}
