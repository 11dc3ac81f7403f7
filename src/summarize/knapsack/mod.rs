//! The dynamic program behind OTS, for every budget at once. With `a` the nearest selected ancestor and ⊕ the
//! max-plus product of rows indexed by budget:
//!
//! ```text
//! taken(a)    = cover(a, a) + ⊕ row(c | a) over the children c of a
//! skip(v | a) = cover(v, a) + ⊕ row(c | a) over the children c of v
//! row(v | a)  = max( skip(v | a),  taken(v) shifted by one pick )
//! ```
//!
//! One sweep over the subtree of `a` gives `taken(a)`, so only the `taken` rows are stored: O(n·K) memory for at most
//! O(n·h·K) time. The sets are read back by sweeping again, with notes, under just the nodes that were selected.
//! Pins cost no budget. Each row ends where further picks gain no more than `bar`; `optimal` says why it may.

mod cost;
mod read_back;
mod rows;
mod skip_limits;
mod sweep;

use super::{
    SolveError,
    kernel::{Kernel, TOP},
};
use rows::Rows;
use skip_limits::SkipLimits;
use sweep::Sweeper;

/// Slots to visit between two reports of progress.
const REPORT_EVERY: f64 = 5e4;

/// The solved tables.
pub struct Knapsack<'a> {
    kernel: &'a Kernel,
    sweeper: Sweeper<'a>,
    skip_limits: SkipLimits,
    taken: Rows<f64>,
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
        let mut taken = Rows::new(kernel.slots.len());
        let mut passed = meter(kernel, progress);
        for anchor in (0..kernel.slots.len()).rev() {
            let own = kernel.cover(anchor, anchor);
            let below = sweeper.sweep(anchor, &taken, &mut skip_limits, None);
            taken.set(anchor, below.iter().map(|below| own + below));
            passed(anchor);
        }
        Ok(Knapsack { kernel, sweeper, skip_limits, taken })
    }

    /// The best score for 0, 1, 2… free picks.
    pub fn best(&self) -> &[f64] {
        self.taken.get(TOP)
    }
}

/// A function to call after each anchor, which now and then reports the share of all sweeps that is done.
fn meter(kernel: &Kernel, progress: &mut dyn FnMut(f64)) -> impl FnMut(usize) {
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
