//! GTS: pick the node that gains most, k times. It scores at least 1 − 1/e of the optimum.
//!
//! Gains only fall as the set grows, so a heap keeps stale gains as bounds and only its top is computed afresh. The
//! run is on a kernel of the nodes with the highest solo gains. If even the last pick gains more than the bar, no
//! dropped node could have won any round, and the order is that of plain greedy on the whole tree.
//! Changes have their own rounds, in `signed_rounds`, under the same bar.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Shortlist;
use super::kernel::{Kernel, TOP};
use super::signed_rounds::signed_rounds;
use crate::model::{NodeId, Series};

/// One greedy run, which answers every smaller k too.
#[derive(Debug, Clone)]
pub struct Greedy {
    /// The pins, then the free picks in the order made.
    pub order: Vec<NodeId>,
    /// The score of the pins alone.
    pub base: f64,
    /// What each free pick added.
    pub gains: Vec<f64>,
    /// The kernel that it ran on, and that kernel's bar. OTS starts from it.
    pub(super) kernel: Kernel,
    pub(super) bar: f64,
}

impl Greedy {
    /// The least that a free pick added. It is the last one's gain, unless the weights are changes.
    pub(super) fn least_gain(&self) -> f64 {
        self.gains.iter().copied().fold(f64::INFINITY, f64::min).max(0.0)
    }

    /// The answers for every k of the run.
    pub fn series(&self) -> Series {
        Series::nested(&self.order, (self.order.len() - self.gains.len()).max(1))
    }
}

/// Runs GTS up to `k` nodes. `k` comes from [`super::Problem::fit`].
pub fn greedy(shortlist: &Shortlist<'_>, k: usize) -> Greedy {
    let problem = shortlist.problem;
    let free = k - problem.pins().len();
    let mut count = 6 * k + 32;
    let mut bar = shortlist.bar_for(count);
    loop {
        let mut run = run(shortlist, bar, free);
        if bar < f64::MIN_POSITIVE {
            problem.pad(&mut run.order, k);
            run.gains.resize(free, 0.0);
            return run;
        }
        let last = if run.gains.len() < free { 0.0 } else { run.least_gain() };
        if level(last) > level(bar) {
            return run;
        }
        // More nodes seldom make the last gain smaller, so a bar far below it would only bring in idle ones.
        let failed = bar;
        while bar >= failed {
            count = count.saturating_mul(4);
            bar = shortlist.bar_for(count).max(0.9 * last);
        }
    }
}

/// A gain rounded to 12 digits, so that gains which are equal on paper tie whatever the order of their sums.
pub(super) fn level(gain: f64) -> u64 {
    (gain.to_bits() + (1 << 11)) >> 12
}

/// Makes up to `free` picks, and stops early when nothing in the kernel gains.
fn run(shortlist: &Shortlist<'_>, bar: f64, free: usize) -> Greedy {
    let pins = shortlist.problem.pins();
    let kernel = Kernel::fold(shortlist.problem, &shortlist.above(bar, free));
    let (mut order, mut gains) = (pins.to_vec(), Vec::new());
    if kernel.is_signed {
        for (node, gain) in signed_rounds(shortlist.problem, &kernel, free) {
            order.push(node);
            gains.push(gain);
        }
        return Greedy { order, base: kernel.score(pins), gains, kernel, bar };
    }
    let mut selected: Vec<bool> = kernel.slots.iter().map(|slot| slot.pinned).collect();
    let mut bounds: BinaryHeap<(u64, Reverse<usize>)> = (1..selected.len())
        .filter(|&slot| !selected[slot])
        .map(|slot| (level(shortlist.solo[kernel.slots[slot].node.index()]), Reverse(slot)))
        .collect();
    while gains.len() < free {
        let Some((_, Reverse(slot))) = bounds.pop() else { break };
        let gain = marginal_gain(&kernel, &selected, slot);
        let fresh = (level(gain), Reverse(slot));
        if gain <= 0.0 {
            continue;
        } else if bounds.peek().is_some_and(|next| *next > fresh) {
            bounds.push(fresh);
        } else {
            selected[slot] = true;
            order.push(kernel.slots[slot].node);
            gains.push(gain);
        }
    }
    Greedy { order, base: kernel.score(pins), gains, kernel, bar }
}

/// A pick takes weight only from its nearest selected ancestor, and none from under a selected descendant.
fn marginal_gain(kernel: &Kernel, selected: &[bool], slot: usize) -> f64 {
    let mut anchor = kernel.slots[slot].parent;
    while anchor != TOP && !selected[anchor] {
        anchor = kernel.slots[anchor].parent;
    }
    let (mut gain, mut at) = (0.0, slot);
    while at < kernel.slots[slot].end {
        if selected[at] {
            at = kernel.slots[at].end;
        } else {
            gain += kernel.gain(at, slot, anchor);
            at += 1;
        }
    }
    gain
}
