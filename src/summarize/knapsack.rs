//! The dynamic program behind OTS, for every budget at once. With `a` the nearest selected ancestor and ⊕ the
//! max-plus product of rows indexed by budget:
//!
//! ```text
//! taken(a)  = cover(a, a) + ⊕ row(c | a) over the children c of a
//! row(v | a) = max( cover(v, a) + ⊕ row(c | a) over the children c of v,  taken(v) shifted by one pick )
//! ```
//!
//! One sweep over the subtree of `a` gives `taken(a)`, so only the `taken` rows are stored: O(n·K) memory for
//! O(n·h·K) time. The sets are read back by sweeping again, with notes, under just the nodes that were selected.
//! Pins cost no budget. Each row ends where further picks stop averaging a gain of `bar`; `optimal` says why it may.

use super::{
    SolveError,
    kernel::{Kernel, TOP},
};
use crate::hierarchy::NodeId;

const MAX_BYTES: f64 = 1.5e9;
const MAX_STEPS: f64 = 5e11;
/// What visiting a slot costs, in additions.
const VISIT: f64 = 20.0;

/// The solved tables.
pub struct Knapsack<'a> {
    kernel: &'a Kernel<'a>,
    budget: usize,
    bar: f64,
    taken: Vec<Vec<f64>>,
}

/// The choices made at one slot in one sweep, by budget.
#[derive(Clone, Default)]
struct Note {
    take: Vec<bool>,
    /// Of the budget for this slot and its later siblings, its own part. Empty if that is always 0.
    share: Vec<u16>,
}

/// The rows that wait for their parent, end to end, so that a sweep allocates nothing.
#[derive(Default)]
struct Stack {
    values: Vec<f64>,
    /// Each row's parent slot, and where the row starts.
    rows: Vec<(usize, usize)>,
    product: Vec<f64>,
}

impl<'a> Knapsack<'a> {
    /// Fills the tables for up to `budget` free picks, or refuses at once if they would be too large.
    pub fn solve(
        kernel: &'a Kernel<'a>,
        budget: usize,
        bar: f64,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Knapsack<'a>, SolveError> {
        check_cost(kernel, budget)?;
        let mut tables = Knapsack { kernel, budget, bar, taken: vec![Vec::new(); kernel.slots.len()] };
        let size = |slot: usize| (kernel.slots[slot].end - slot) as f64;
        let total: f64 = (0..kernel.slots.len()).map(size).sum();
        let (mut done, mut reported) = (0.0, 0.0);
        let mut stack = Stack::default();
        for anchor in (0..kernel.slots.len()).rev() {
            tables.sweep(anchor, &mut stack, None);
            let own = kernel.cover(anchor, anchor);
            tables.taken[anchor] = stack.values.iter().map(|below| own + below).collect();
            done += size(anchor);
            if done - reported > 5e4 {
                reported = done;
                progress(done / total);
            }
        }
        Ok(tables)
    }

    /// The best score for 0, 1, 2… free picks.
    pub fn best(&self) -> &[f64] {
        &self.taken[TOP]
    }

    /// The free picks of a best set for each of `budgets`, which index [`Knapsack::best`].
    pub fn sets(&self, budgets: &[usize], progress: &mut dyn FnMut(f64)) -> Vec<Vec<NodeId>> {
        let slots = &self.kernel.slots;
        let mut sets = vec![Vec::new(); budgets.len()];
        // For each selected slot: the sets that hold it, each with the picks still to make under it.
        let mut waiting: Vec<Vec<(usize, usize)>> = vec![Vec::new(); slots.len()];
        waiting[TOP] = budgets.iter().copied().enumerate().collect();
        let (mut stack, mut notes) = (Stack::default(), vec![Note::default(); slots.len()]);
        for anchor in 0..slots.len() {
            let mut open: Vec<(usize, usize, usize)> = waiting[anchor]
                .drain(..)
                .filter(|&(_, left)| left > 0)
                .map(|(set, left)| (anchor, set, left))
                .collect();
            if open.is_empty() {
                continue;
            }
            progress(anchor as f64 / slots.len() as f64);
            self.sweep(anchor, &mut stack, Some(&mut notes));
            while let Some((parent, set, mut left)) = open.pop() {
                for child in self.kernel.children(parent) {
                    let last = slots[child].end == slots[parent].end;
                    let share = if last { left } else { notes[child].share.get(left).map_or(0, |&own| own.into()) };
                    if share == 0 {
                        continue;
                    } else if slots[child].pinned {
                        waiting[child].push((set, share));
                    } else if notes[child].take[share] {
                        sets[set].push(slots[child].node);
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
        }
        sets
    }

    /// Leaves in `stack.values` the product of `row(c | anchor)` over the anchor's children.
    fn sweep(&self, anchor: usize, stack: &mut Stack, mut notes: Option<&mut Vec<Note>>) {
        stack.values.clear();
        stack.rows.clear();
        for at in (anchor + 1..self.kernel.slots[anchor].end).rev() {
            let mut note = notes.as_mut().map(|notes| &mut notes[at]);
            let start = stack.rows.pop_if(|row| row.0 == at).map_or(stack.values.len(), |row| row.1);
            self.choose(at, anchor, &mut stack.values, start, note.as_mut().map(|note| &mut note.take));
            match stack.rows.last() {
                Some(&(parent, siblings)) if parent == self.kernel.slots[at].parent => {
                    self.multiply(stack, siblings, start, note.map(|note| &mut note.share));
                }
                _ => stack.rows.push((self.kernel.slots[at].parent, start)),
            }
        }
        if stack.values.is_empty() {
            stack.values.push(0.0);
        }
    }

    /// Turns the product of a slot's children, in `values[start..]`, into the slot's own row.
    fn choose(&self, at: usize, anchor: usize, values: &mut Vec<f64>, start: usize, take: Option<&mut Vec<bool>>) {
        let taken = &self.taken[at];
        if self.kernel.slots[at].pinned {
            values.truncate(start);
            values.extend(taken);
            return;
        }
        if values.len() == start {
            values.push(0.0);
        }
        let length = (taken.len() + 1).min(self.budget + 1).max(values.len() - start);
        values.resize(start + length, f64::NEG_INFINITY);
        let (row, cover) = (&mut values[start..], self.kernel.cover(at, anchor));
        row.iter_mut().for_each(|value| *value += cover);
        if let Some(take) = take {
            take.clear();
            take.push(false);
            take.extend(row[1..].iter().zip(taken).map(|(left, taken)| taken >= left));
            take.resize(length, false);
        }
        for (value, &taken) in row[1..].iter_mut().zip(taken) {
            *value = larger(*value, taken);
        }
        let length = self.useful(row);
        values.truncate(start + length);
    }

    /// Replaces the last two rows, the later siblings' and one slot's, by their product.
    fn multiply(&self, stack: &mut Stack, siblings: usize, own: usize, share: Option<&mut Vec<u16>>) {
        let Stack { values, product, .. } = stack;
        let (later, row) = values[siblings..].split_at(own - siblings);
        product.clear();
        product.resize((later.len() + row.len() - 1).min(self.budget + 1), f64::NEG_INFINITY);
        if let Some(share) = share {
            share.clear();
            share.resize(if row.len() > 1 { product.len() } else { 0 }, 0);
            for (picks, &value) in row.iter().enumerate() {
                for ((total, best), &rest) in product.iter_mut().enumerate().skip(picks).zip(later) {
                    // On a tie the earlier sibling gets the pick, as in the greedy order.
                    if value + rest >= *best {
                        *best = value + rest;
                        if picks > 0 {
                            share[total] = picks as u16;
                        }
                    }
                }
            }
        } else {
            let (short, long) = if row.len() < later.len() { (row, later) } else { (later, row) };
            for (picks, &value) in short.iter().enumerate() {
                for (best, &rest) in product[picks..].iter_mut().zip(long) {
                    *best = larger(*best, value + rest);
                }
            }
        }
        values.truncate(siblings);
        values.extend(&product[..self.useful(product)]);
    }

    /// The length of a row without the last entries that gain no more than the bar over the one before.
    fn useful(&self, row: &[f64]) -> usize {
        row.windows(2).rposition(|pair| pair[1] - pair[0] > self.bar).map_or(1, |last| last + 2)
    }
}

/// `f64::max` without its care for NaN, which keeps the loops from being vectorised.
fn larger(one: f64, other: f64) -> f64 {
    if other > one { other } else { one }
}

/// Bounds the memory and the work from the kernel's shape alone.
fn check_cost(kernel: &Kernel<'_>, budget: usize) -> Result<(), SolveError> {
    let row = |slots: usize| (slots.min(budget) + 1) as f64;
    let mut sweeps = vec![0.0; kernel.slots.len()];
    let (mut bytes, mut steps) = (0.0, 0.0);
    for (at, slot) in kernel.slots.iter().enumerate().skip(1) {
        sweeps[at] = sweeps[slot.parent] + 1.0;
        let (own, later) = (row(slot.end - at), row(kernel.slots[slot.parent].end - slot.end));
        bytes += 200.0 + 9.0 * own + 2.0 * later;
        steps += sweeps[at] * (VISIT + kernel.layers(at).len() as f64 + own * later);
    }
    if bytes > MAX_BYTES || steps > MAX_STEPS { Err(SolveError::TooHard { bytes, steps }) } else { Ok(()) }
}
