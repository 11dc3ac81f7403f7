//! Reading the best sets back from the tables, from the root down. Sets of neighbouring sizes mostly spend the same
//! budget in a branch, so they are read together, and part only where they differ.

use std::ops::Range;

use super::sweep::SweepChoices;
use super::tables::{Knapsack, meter};
use crate::collections::Lists;
use crate::model::NodeId;
use crate::summarize::kernel::TOP;

/// Some sets that all have the same number of picks to make under one slot.
#[derive(Clone)]
struct SharedBudget {
    sets: Range<usize>,
    left: usize,
}

impl Knapsack<'_> {
    /// The free picks of a best set for each of `budgets`, which index [`Knapsack::best`]. Each is in preorder.
    pub fn into_sets(mut self, budgets: &[usize], progress: &mut dyn FnMut(f64)) -> Vec<Vec<NodeId>> {
        let slots = &self.kernel.slots;
        let mut sets: Vec<Vec<NodeId>> = budgets.iter().map(|&budget| Vec::with_capacity(budget)).collect();
        // For each slot, the budgets of the sets that hold it.
        let mut held: Vec<Vec<SharedBudget>> = vec![Vec::new(); slots.len()];
        held[TOP] = budgets.iter().enumerate().map(|(set, &left)| SharedBudget { sets: set..set + 1, left }).collect();
        let mut notes = SweepChoices { take: Lists::new(slots.len()), share: Lists::new(slots.len()) };
        let mut passed = meter(self.kernel, progress);
        for anchor in 0..slots.len() {
            let mut budgets_left = std::mem::take(&mut held[anchor]);
            if anchor != TOP && !slots[anchor].pinned {
                for shared in &budgets_left {
                    sets[shared.sets.clone()].iter_mut().for_each(|set| set.push(slots[anchor].node));
                }
            }
            budgets_left.retain(|shared| shared.left > 0);
            let falls = |shared: &SharedBudget| self.falls.get(anchor).get(shared.left) == Some(&true);
            let (down, up): (Vec<_>, Vec<_>) = budgets_left.into_iter().partition(falls);
            for (direction, budgets_left) in [(1.0, up), (-1.0, down)].into_iter().filter(|side| !side.1.is_empty()) {
                notes.take.clear();
                notes.share.clear();
                self.skip_limits.rewind(anchor);
                self.sweeper.sweep(anchor, direction, &self.taken, &mut self.skip_limits, Some(&mut notes));
                self.hand_down(anchor, budgets_left, &notes, &mut held);
            }
            passed(anchor);
        }
        sets
    }

    /// Shares out the budgets at `anchor`, down to the next selected slots.
    fn hand_down(
        &self,
        anchor: usize,
        budgets_left: Vec<SharedBudget>,
        notes: &SweepChoices,
        held: &mut [Vec<SharedBudget>],
    ) {
        let slots = &self.kernel.slots;
        let mut open = vec![(anchor, budgets_left)];
        while let Some((parent, mut budgets_left)) = open.pop() {
            for child in self.kernel.children(parent) {
                let shares = (slots[child].end < slots[parent].end).then(|| notes.share.get(child));
                if shares.is_some_and(<[u16]>::is_empty) {
                    continue;
                }
                let mut skipping = Vec::new();
                for shared in &mut budgets_left {
                    let share =
                        shares.map_or(shared.left, |shares| shares.get(shared.left).map_or(0, |&own| own.into()));
                    shared.left -= share;
                    match share {
                        0 => {}
                        _ if slots[child].pinned => join(&mut held[child], &shared.sets, share),
                        _ if notes.take.get(child).get(share - 1) == Some(&true) => {
                            join(&mut held[child], &shared.sets, share - 1)
                        }
                        _ => join(&mut skipping, &shared.sets, share),
                    }
                }
                if !skipping.is_empty() {
                    open.push((child, skipping));
                }
            }
        }
    }
}

/// Adds a budget, as part of the last one if it can be.
fn join(budgets_left: &mut Vec<SharedBudget>, sets: &Range<usize>, left: usize) {
    match budgets_left.last_mut() {
        Some(last) if last.left == left && last.sets.end == sets.start => last.sets.end = sets.end,
        _ => budgets_left.push(SharedBudget { sets: sets.clone(), left }),
    }
}
