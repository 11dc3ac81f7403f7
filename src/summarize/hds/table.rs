//! The dynamic program behind HDS-style, for every budget at once. With x the value handed down from above and ⊕
//! the min-plus product of rows indexed by budget:
//!
//! ```text
//! skip(v | x) = error of x on the weights folded onto v + ⊕ row(c | x) over the children c of v
//! row(v | x)  = min( skip(v | x),  min over y of skip(v | y) shifted by one pick )
//! ```
//!
//! That is O(n·K·V) in time and memory, for V values. A matrix holds all values for one budget side by side.

use super::values::{errors, sort};
use crate::model::{NodeId, Selection};
use crate::summarize::Problem;
use crate::summarize::kernel::{Kernel, TOP};

/// The choices that the best sets are read from.
pub struct ErrorTable<'a> {
    kernel: &'a Kernel,
    /// The number of values.
    width: usize,
    notes: Vec<SlotChoices>,
    /// The most picks that the kernel has room for.
    most: usize,
}

/// The choices at one slot.
#[derive(Clone, Default)]
struct SlotChoices {
    /// By budget and value handed down: whether the slot is picked.
    take: Vec<bool>,
    /// By the budget left for below it: the value that it takes when picked.
    value: Vec<u32>,
    /// By budget and value: its part of the budget for it and its later siblings. Empty for a last child.
    share: Vec<u16>,
}

impl<'a> ErrorTable<'a> {
    /// Solves for up to `budget` free picks. `values` rise from 0.
    pub fn fill(
        problem: &Problem<'_>,
        kernel: &'a Kernel,
        values: &[f64],
        budget: usize,
        progress: &mut dyn FnMut(f64),
    ) -> ErrorTable<'a> {
        let (slots, width) = (&kernel.slots, values.len());
        let mut table = ErrorTable { kernel, width, notes: vec![SlotChoices::default(); slots.len()], most: 0 };
        // For each slot, the product of the children that are done.
        let mut products: Vec<Vec<f64>> = vec![Vec::new(); slots.len()];
        for (at, mut group) in groups(problem, kernel).into_iter().enumerate().skip(1).rev() {
            sort(&mut group);
            let (own, mut rows) = (errors(&group, values), std::mem::take(&mut products[at]));
            // With no slot below it the group is final, so its median serves, listed or not.
            let alone = rows.is_empty().then(|| errors(&group, &[group[group.len() / 2]])[0]);
            rows.resize(rows.len().max(width), 0.0);
            rows.iter_mut().zip(own.iter().cycle()).for_each(|(error, own)| *error += own);
            table.choose(at, &mut rows, alone, budget);
            let later = &mut products[slots[at].parent];
            *later = if later.is_empty() { rows } else { table.multiply(at, &rows, later, budget) };
            if at % 64 == 0 {
                progress(1.0 - at as f64 / slots.len() as f64);
            }
        }
        table.most = (products[TOP].len() / width).saturating_sub(1);
        table
    }

    /// The free picks of a best set for `budget`. They are fewer if the kernel runs out of nodes.
    pub fn picks(&self, budget: usize) -> Vec<NodeId> {
        let mut picks = Vec::new();
        let mut open = vec![(TOP, 0, budget.min(self.most))];
        while let Some((parent, value, mut left)) = open.pop() {
            for child in self.kernel.children(parent) {
                if left == 0 {
                    break;
                }
                let (slot, note) = (&self.kernel.slots[child], &self.notes[child]);
                let share = note.share.get(left * self.width + value).map_or(left, |&share| share.into());
                left -= share;
                if slot.pinned {
                    open.push((child, note.value[share] as usize, share));
                } else if note.take[share * self.width + value] {
                    picks.push(slot.node);
                    open.push((child, note.value[share - 1] as usize, share - 1));
                } else {
                    open.push((child, value, share));
                }
            }
        }
        picks
    }

    /// Turns a slot's `skip` rows into its own. `alone` is its least error, if no slot is below it.
    fn choose(&mut self, at: usize, rows: &mut Vec<f64>, alone: Option<f64>, budget: usize) {
        let (width, note) = (self.width, &mut self.notes[at]);
        let mut taken = Vec::new();
        for row in rows.chunks(width) {
            let value = (1..width).fold(0, |best, value| if row[value] < row[best] { value } else { best });
            note.value.push(value as u32);
            taken.push(alone.unwrap_or(row[value]));
        }
        if self.kernel.slots[at].pinned {
            rows.chunks_mut(width).zip(taken).for_each(|(row, taken)| row.fill(taken));
            return;
        }
        rows.resize((taken.len().min(budget) + 1) * width, f64::INFINITY);
        note.take.reserve_exact(rows.len());
        note.take.resize(width, false);
        for (row, taken) in rows.chunks_mut(width).skip(1).zip(taken) {
            note.take.extend(row.iter().map(|&skip| taken <= skip));
            row.iter_mut().for_each(|skip| *skip = skip.min(taken));
        }
    }

    /// The product of a slot's rows and those of its later siblings. On a tie the slot gets the pick.
    fn multiply(&mut self, at: usize, own: &[f64], later: &[f64], budget: usize) -> Vec<f64> {
        let (width, shares) = (self.width, &mut self.notes[at].share);
        let mut product = vec![f64::INFINITY; (own.len() + later.len() - width).min((budget + 1) * width)];
        shares.resize(product.len(), 0);
        for (picks, own) in own.chunks(width).enumerate() {
            let totals = product.chunks_mut(width).zip(shares.chunks_mut(width)).skip(picks);
            for ((best, shares), rest) in totals.zip(later.chunks(width)) {
                for (((best, share), own), rest) in best.iter_mut().zip(shares).zip(own).zip(rest) {
                    (*best, *share) = if own + rest <= *best { (own + rest, picks as u16) } else { (*best, *share) };
                }
            }
        }
        product
    }
}

/// The weights folded onto each slot, zeros included.
fn groups(problem: &Problem<'_>, kernel: &Kernel) -> Vec<Vec<f64>> {
    let kept: Vec<NodeId> = kernel.slots.iter().skip(1).map(|slot| slot.node).collect();
    let mut groups = vec![Vec::new(); kernel.slots.len()];
    for (run, owner) in Selection::of(problem.tree, &kept).runs(problem.tree.size()) {
        if let Some(owner) = owner {
            groups[owner + 1].extend(&problem.weights[run]);
        }
    }
    groups
}
