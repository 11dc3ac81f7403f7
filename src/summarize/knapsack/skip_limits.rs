//! Budgets at which a slot is known to be taken. As the anchor moves up, `skip(v | a)` can only fall, and `taken(v)`
//! stays. So once taking v wins for every budget from t on, it does under all higher anchors, and their sweeps need
//! only t entries of any row below v. On a chain that turns n²·K steps into about n²·log K.
//!
//! A row stands for the bound max over j of row[b − j] + j·bar, so it is those bounds that are compared.

use super::rows::larger;
use crate::summarize::kernel::Kernel;

/// Shorter rows cost less to keep than to check.
const WORTH_LIMITING: usize = 4;

/// For each slot, the budgets under which skipping it may still be best.
pub struct SkipLimits {
    open: Vec<usize>,
    /// Every change, as (anchor, slot, the value before), so that a sweep can be repeated just as it was.
    history: Vec<(usize, usize, usize)>,
}

impl SkipLimits {
    pub fn new(kernel: &Kernel, budget: usize) -> SkipLimits {
        let open = kernel.slots.iter().map(|slot| if slot.pinned { 1 } else { budget + 1 });
        SkipLimits { open: open.collect(), history: Vec::new() }
    }

    /// How many entries of the slot's `skip` row matter.
    pub fn open(&self, slot: usize) -> usize {
        self.open[slot]
    }

    /// Lowers the limit of `slot` if it can, given its rows under `anchor`. Only the first `needed` budgets still matter.
    pub fn tighten(&mut self, anchor: usize, slot: usize, skip: &[f64], taken: &[f64], needed: usize, bar: f64) {
        if skip.len() < WORTH_LIMITING {
            return;
        }
        let net =
            |score: Option<&f64>, picks: usize| score.map_or(f64::NEG_INFINITY, |score| score - picks as f64 * bar);
        let (mut skipping, mut taking, mut open) = (skip[0], f64::NEG_INFINITY, 1);
        for picks in 1..skip.len().max(taken.len() + 1).min(needed) {
            skipping = larger(skipping, net(skip.get(picks), picks));
            taking = larger(taking, net(taken.get(picks - 1), picks));
            open = if skipping > taking { picks + 1 } else { open };
        }
        if skipping <= taking {
            self.history.push((anchor, slot, std::mem::replace(&mut self.open[slot], open)));
        }
    }

    /// Goes back to before the sweep under `anchor`. Sweeps run from the last anchor to the first.
    pub fn rewind(&mut self, anchor: usize) {
        while let Some((_, slot, open)) = self.history.pop_if(|change| change.0 <= anchor) {
            self.open[slot] = open;
        }
    }
}
