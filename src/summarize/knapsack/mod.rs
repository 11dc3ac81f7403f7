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
mod rows;
mod seals;
mod sweep;

use super::{
    SolveError,
    kernel::{Kernel, TOP},
};
use crate::hierarchy::NodeId;
use seals::Seals;
use sweep::{Note, Sweeper};

/// Slots to visit between two reports of progress.
const REPORT_EVERY: f64 = 5e4;

/// The solved tables.
pub struct Knapsack<'a> {
    kernel: &'a Kernel<'a>,
    sweeper: Sweeper<'a>,
    seals: Seals,
    taken: Vec<Vec<f64>>,
}

impl<'a> Knapsack<'a> {
    /// Fills the tables for up to `budget` free picks, or refuses at once if they would be too large.
    pub fn solve(
        kernel: &'a Kernel<'a>,
        budget: usize,
        bar: f64,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Knapsack<'a>, SolveError> {
        cost::check(kernel, budget)?;
        let (mut sweeper, mut seals) = (Sweeper::new(kernel, budget, bar), Seals::new(kernel, budget));
        let mut taken = vec![Vec::new(); kernel.slots.len()];
        let mut passed = meter(kernel, progress);
        for anchor in (0..kernel.slots.len()).rev() {
            let own = kernel.cover(anchor, anchor);
            let row = sweeper.sweep(anchor, &taken, &mut seals, None).iter().map(|below| own + below).collect();
            taken[anchor] = row;
            passed(anchor);
        }
        Ok(Knapsack { kernel, sweeper, seals, taken })
    }

    /// The best score for 0, 1, 2… free picks.
    pub fn best(&self) -> &[f64] {
        &self.taken[TOP]
    }

    /// The free picks of a best set for each of `budgets`, which index [`Knapsack::best`]. Each is in preorder.
    pub fn into_sets(mut self, budgets: &[usize], progress: &mut dyn FnMut(f64)) -> Vec<Vec<NodeId>> {
        let slots = &self.kernel.slots;
        let mut sets: Vec<Vec<NodeId>> = budgets.iter().map(|&budget| Vec::with_capacity(budget)).collect();
        // For each selected slot: the sets that hold it, each with the picks still to make under it.
        let mut waiting: Vec<Vec<(usize, usize)>> = vec![Vec::new(); slots.len()];
        waiting[TOP] = budgets.iter().copied().enumerate().collect();
        let (mut notes, mut open) = (vec![Note::default(); slots.len()], Vec::new());
        let mut passed = meter(self.kernel, progress);
        for anchor in 0..slots.len() {
            for (set, left) in std::mem::take(&mut waiting[anchor]) {
                sets[set].extend((anchor != TOP && !slots[anchor].pinned).then_some(slots[anchor].node));
                open.extend((left > 0).then_some((anchor, set, left)));
            }
            if !open.is_empty() {
                self.seals.rewind(anchor);
                self.sweeper.sweep(anchor, &self.taken, &mut self.seals, Some(&mut notes));
            }
            while let Some((parent, set, mut left)) = open.pop() {
                for child in self.kernel.children(parent) {
                    let last = slots[child].end == slots[parent].end;
                    let share = if last { left } else { notes[child].share.get(left).map_or(0, |&own| own.into()) };
                    if share == 0 {
                        continue;
                    } else if slots[child].pinned {
                        waiting[child].push((set, share));
                    } else if notes[child].take[share] {
                        waiting[child].push((set, share - 1));
                    } else {
                        open.push((child, set, share));
                    }
                    left -= share;
                    if left == 0 {
                        break;
                    }
                }
            }
            passed(anchor);
        }
        sets
    }
}

/// A function to call after each anchor, which now and then reports the share of all sweeps that is done.
fn meter(kernel: &Kernel<'_>, progress: &mut dyn FnMut(f64)) -> impl FnMut(usize) {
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
