//! Filling the tables, from the leaves up.

use super::cost;
use super::skip_limits::SkipLimits;
use super::sweep::Sweeper;
use crate::collections::Lists;
use crate::summarize::kernel::{Kernel, TOP};
use crate::summarize::problem::SolveError;

/// Slots to visit between two reports of progress.
const REPORT_EVERY: f64 = 5e4;

/// The solved tables.
pub struct Knapsack<'a> {
    pub(super) kernel: &'a Kernel,
    pub(super) sweeper: Sweeper<'a>,
    pub(super) skip_limits: SkipLimits,
    pub(super) taken: Lists<f64>,
    /// For each entry of `taken`, whether the slot's direction is down. Empty unless the weights are changes.
    pub(super) falls: Lists<bool>,
}

impl<'a> Knapsack<'a> {
    /// Fills the tables for up to `budget` free picks, or refuses at once if they would be too large.
    pub fn solve(
        kernel: &'a Kernel,
        budget: usize,
        bar: f64,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Knapsack<'a>, SolveError> {
        cost::check(kernel, budget)?;
        let (mut sweeper, mut skip_limits) = (Sweeper::new(kernel, budget, bar), SkipLimits::new(kernel, budget));
        let (mut taken, mut falls) = (Lists::new(kernel.slots.len()), Lists::new(kernel.slots.len()));
        let mut passed = meter(kernel, progress);
        for anchor in (0..kernel.slots.len()).rev() {
            let own = kernel.cover(anchor, anchor);
            let below = sweeper.sweep(anchor, 1.0, &taken, &mut skip_limits, None);
            if kernel.is_signed {
                let up: Vec<f64> = below.iter().map(|below| own + below).collect();
                let down = sweeper.sweep(anchor, -1.0, &taken, &mut skip_limits, None);
                let both = (0..up.len().max(down.len())).map(|picks| {
                    let up = up.get(picks).copied().unwrap_or(f64::NEG_INFINITY);
                    (up, down.get(picks).map_or(f64::NEG_INFINITY, |below| below - own))
                });
                falls.set(anchor, both.clone().map(|(up, down)| down > up));
                taken.set(anchor, both.map(|(up, down)| up.max(down)));
            } else {
                taken.set(anchor, below.iter().map(|below| own + below));
            }
            passed(anchor);
        }
        Ok(Knapsack { kernel, sweeper, skip_limits, taken, falls })
    }

    /// The best score for 0, 1, 2… free picks.
    pub fn best(&self) -> &[f64] {
        self.taken.get(TOP)
    }
}

/// A function to call after each anchor, which now and then reports the share of all sweeps that is done.
pub fn meter(kernel: &Kernel, progress: &mut dyn FnMut(f64)) -> impl FnMut(usize) {
    let size = |slot: usize| (kernel.slots[slot].end - slot) as f64;
    let total: f64 = (0..kernel.slots.len()).map(size).sum();
    let (mut done, mut reported) = (0.0, 0.0);
    move |anchor| {
        done += size(anchor);
        if done - reported > REPORT_EVERY {
            reported = done;
            progress(done / total);
        }
    }
}
