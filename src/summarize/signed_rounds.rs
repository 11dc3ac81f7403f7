//! The rounds of the greedy method on changes. The score is Σ |E(x)| over the picks, where E(x) sums the changes that
//! x stands for, each faded by its distance. So a new pick v under the pick a gains
//!
//! ```text
//! |near(v)| + |E(a) − far(v)| − |E(a)|
//! ```
//!
//! with near(v) and far(v) the changes that v takes over, as faded from v and from a. A gain can rise as the set
//! grows, so every round looks at every node of the kernel.

use super::Problem;
use super::kernel::{Kernel, TOP};
use crate::model::NodeId;

/// Gains this close, as a share, tie.
const TIE: f64 = 1e-12;

/// Up to `free` picks in the order made, each with its gain.
pub fn signed_rounds(problem: &Problem<'_>, kernel: &Kernel, free: usize) -> Vec<(NodeId, f64)> {
    let slots = &kernel.slots;
    let mut anchors = kernel.anchors(problem.pins());
    let mut near = vec![0.0; slots.len()];
    for (at, &anchor) in anchors.iter().enumerate() {
        let passed = std::iter::successors(Some(at), |&up| Some(slots[up].parent)).take_while(|&up| up != anchor);
        passed.for_each(|up| near[up] += kernel.cover(at, up));
    }
    let (mut far, mut picks) = (vec![0.0; slots.len()], Vec::new());
    while picks.len() < free {
        far.fill(0.0);
        for at in (1..slots.len()).rev() {
            far[at] += kernel.cover(at, anchors[at]);
            if anchors[at] != at {
                far[slots[at].parent] += far[at];
            }
        }
        let mut best: Option<(usize, f64)> = None;
        for at in (1..slots.len()).filter(|&at| anchors[at] != at) {
            let gain = near[at].abs() + spared(far[anchors[at]], far[at]);
            if best.is_none_or(|(_, most)| gain > most + TIE * most.abs()) {
                best = Some((at, gain));
            }
        }
        let Some((pick, gain)) = best else { break };
        picks.push((slots[pick].node, gain));
        take_over(problem, kernel, pick, &mut anchors, &mut near);
    }
    picks
}

/// |earned − part| − |earned|, without losing a small part in the difference of two large numbers.
fn spared(earned: f64, part: f64) -> f64 {
    let along = part * earned.signum();
    if along <= earned.abs() { -along } else { along - 2.0 * earned.abs() }
}

/// Makes `pick` the anchor of what it stands for, which the nodes between it and its own anchor can no longer take.
fn take_over(problem: &Problem<'_>, kernel: &Kernel, pick: usize, anchors: &mut [usize], near: &mut [f64]) {
    let (slots, before) = (&kernel.slots, anchors[pick]);
    let mut by_level: Vec<f64> = Vec::new();
    for (at, anchor) in anchors.iter_mut().enumerate().take(slots[pick].end).skip(pick) {
        if *anchor == before {
            *anchor = pick;
            for &(depth, change) in kernel.layers(at) {
                let level = depth - slots[pick].depth;
                by_level.resize(by_level.len().max(level + 1), 0.0);
                by_level[level] += change;
            }
        }
    }
    let mut up = slots[pick].parent;
    while up != before && up != TOP {
        let strengths = &problem.strengths[slots[pick].depth - slots[up].depth..];
        near[up] -= by_level.iter().zip(strengths).map(|(change, strength)| change * strength).sum::<f64>();
        up = slots[up].parent;
    }
}
