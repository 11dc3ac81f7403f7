//! One sweep: the rows of every slot under one anchor, from the leaves up.

use super::rows::{larger, multiply, multiply_noting, useful};
use super::skip_limits::SkipLimits;
use crate::collections::Lists;
use crate::summarize::kernel::Kernel;

/// The choices made at each slot in one sweep.
pub struct SweepChoices {
    /// By its budget less one: whether it is taken. It is not where the row has ended.
    pub take: Lists<bool>,
    /// By the budget for it and its later siblings: its own part. Empty if that is always 0. Not set for a last child.
    pub share: Lists<u16>,
}

/// The working memory of sweeps, kept so that they allocate nothing.
pub struct Sweeper<'a> {
    kernel: &'a Kernel,
    budget: usize,
    bar: f64,
    /// For each slot, how many entries of its children's rows matter.
    needed: Vec<usize>,
    /// The rows that wait for their parent, end to end.
    values: Vec<f64>,
    /// Each waiting row's parent slot, and where the row starts.
    rows: Vec<(usize, usize)>,
    product: Vec<f64>,
}

impl<'a> Sweeper<'a> {
    pub fn new(kernel: &'a Kernel, budget: usize, bar: f64) -> Sweeper<'a> {
        let needed = vec![0; kernel.slots.len()];
        Sweeper { kernel, budget, bar, needed, values: Vec::new(), rows: Vec::new(), product: Vec::new() }
    }

    /// The product of `row(c | anchor)` over the anchor's children. It fills in `notes`, or else tightens `skip_limits`.
    pub fn sweep(
        &mut self,
        anchor: usize,
        direction: f64,
        taken: &Lists<f64>,
        skip_limits: &mut SkipLimits,
        mut notes: Option<&mut SweepChoices>,
    ) -> &[f64] {
        let slots = &self.kernel.slots;
        let below = anchor + 1..slots[anchor].end;
        self.needed[anchor] = self.budget + 1;
        for at in below.clone() {
            self.needed[at] = self.needed[slots[at].parent].min(skip_limits.open(at));
        }
        self.values.clear();
        self.rows.clear();
        for at in below.rev() {
            let (slot, taken) = (&slots[at], taken.get(at));
            let start = self.rows.pop_if(|row| row.0 == at).map_or(self.values.len(), |row| row.1);
            let needed = self.needed[slot.parent];
            if slot.pinned {
                self.values.truncate(start);
                self.values.extend(taken.iter().take(needed));
            } else {
                let cover = direction * self.kernel.cover(at, anchor);
                if self.values.len() == start {
                    self.values.push(0.0);
                }
                self.values[start..].iter_mut().for_each(|value| *value += cover);
                // Checking at doubling distances finds a lower limit soon enough, and costs next to nothing.
                // Limits rest on a nearer anchor being better, which is not so for changes.
                if notes.is_none() && !self.kernel.is_signed && (slot.depth - slots[anchor].depth).is_power_of_two() {
                    skip_limits.tighten(anchor, at, &self.values[start..], taken, self.needed[at], self.bar);
                }
                if let Some(notes) = &mut notes {
                    let skip = &self.values[start + 1..];
                    let wins = |(picks, taken)| skip.get(picks).is_none_or(|skip| taken >= skip);
                    notes.take.set(at, taken.iter().take(needed - 1).enumerate().map(wins));
                }
                self.choose(start, taken, needed);
            }
            match self.rows.last() {
                Some(&(parent, later)) if parent == slot.parent => {
                    self.merge(at, later, start, needed, notes.as_mut().map(|notes| &mut notes.share));
                }
                _ => self.rows.push((slot.parent, start)),
            }
        }
        if self.values.is_empty() {
            self.values.push(0.0);
        }
        &self.values
    }

    /// Turns the `skip` row from `start` on into the slot's own row.
    fn choose(&mut self, start: usize, taken: &[f64], needed: usize) {
        let length = (taken.len() + 1).min(needed).max(self.values.len() - start);
        self.values.resize(start + length, f64::NEG_INFINITY);
        let row = &mut self.values[start..];
        for (value, &taken) in row[1..].iter_mut().zip(taken) {
            *value = larger(*value, taken);
        }
        let length = useful(row, self.bar);
        self.values.truncate(start + length);
    }

    /// Replaces the last two rows, the later siblings' and one slot's own, by their product.
    fn merge(&mut self, at: usize, later: usize, own: usize, needed: usize, shares: Option<&mut Lists<u16>>) {
        let (rest, row) = self.values[later..].split_at_mut(own - later);
        if let [only] = *row {
            rest.iter_mut().for_each(|value| *value += only);
            if let Some(shares) = shares {
                shares.set(at, []);
            }
            return self.values.truncate(own);
        }
        self.product.clear();
        self.product.resize((rest.len() + row.len() - 1).min(needed), f64::NEG_INFINITY);
        if let Some(shares) = shares {
            let shares = shares.set(at, std::iter::repeat_n(0, self.product.len()));
            multiply_noting(row, rest, &mut self.product, shares);
        } else {
            multiply(row, rest, &mut self.product);
        }
        self.values.truncate(later);
        self.values.extend(&self.product[..useful(&self.product, self.bar)]);
    }
}
