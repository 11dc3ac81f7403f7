//! Reading the best sets back from the tables, from the root down. Sets of neighbouring sizes mostly spend the same
//! budget in a branch, so they travel together as one claim, and part only where they differ.

use std::ops::Range;

use super::rows::Rows;
use super::sweep::Notes;
use super::{Knapsack, meter};
use crate::model::NodeId;
use crate::summarize::kernel::TOP;

/// Some sets that all have the same number of picks to make under one slot.
#[derive(Clone)]
struct Claim {
    sets: Range<usize>,
    left: usize,
}

impl Knapsack<'_> {
    /// The free picks of a best set for each of `budgets`, which index [`Knapsack::best`]. Each is in preorder.
    pub fn into_sets(mut self, budgets: &[usize], progress: &mut dyn FnMut(f64)) -> Vec<Vec<NodeId>> {
        let slots = &self.kernel.slots;
        let mut sets: Vec<Vec<NodeId>> = budgets.iter().map(|&budget| Vec::with_capacity(budget)).collect();
        // For each slot, the claims of the sets that hold it.
        let mut held: Vec<Vec<Claim>> = vec![Vec::new(); slots.len()];
        held[TOP] = budgets.iter().enumerate().map(|(set, &left)| Claim { sets: set..set + 1, left }).collect();
        let mut notes = Notes { take: Rows::new(slots.len()), share: Rows::new(slots.len()) };
        let mut passed = meter(self.kernel, progress);
        for anchor in 0..slots.len() {
            let mut claims = std::mem::take(&mut held[anchor]);
            if anchor != TOP && !slots[anchor].pinned {
                for claim in &claims {
                    sets[claim.sets.clone()].iter_mut().for_each(|set| set.push(slots[anchor].node));
                }
            }
            claims.retain(|claim| claim.left > 0);
            if !claims.is_empty() {
                notes.take.clear();
                notes.share.clear();
                self.seals.rewind(anchor);
                self.sweeper.sweep(anchor, &self.taken, &mut self.seals, Some(&mut notes));
                self.hand_down(anchor, claims, &notes, &mut held);
            }
            passed(anchor);
        }
        sets
    }

    /// Shares out the claims on `anchor`, down to the next selected slots.
    fn hand_down(&self, anchor: usize, claims: Vec<Claim>, notes: &Notes, held: &mut [Vec<Claim>]) {
        let slots = &self.kernel.slots;
        let mut open = vec![(anchor, claims)];
        while let Some((parent, mut claims)) = open.pop() {
            for child in self.kernel.children(parent) {
                let shares = (slots[child].end < slots[parent].end).then(|| notes.share.get(child));
                if shares.is_some_and(<[u16]>::is_empty) {
                    continue;
                }
                let mut skipping = Vec::new();
                for claim in &mut claims {
                    let share = shares.map_or(claim.left, |shares| shares.get(claim.left).map_or(0, |&own| own.into()));
                    claim.left -= share;
                    match share {
                        0 => {}
                        _ if slots[child].pinned => join(&mut held[child], &claim.sets, share),
                        _ if notes.take.get(child).get(share - 1) == Some(&true) => {
                            join(&mut held[child], &claim.sets, share - 1)
                        }
                        _ => join(&mut skipping, &claim.sets, share),
                    }
                }
                if !skipping.is_empty() {
                    open.push((child, skipping));
                }
            }
        }
    }
}

/// Adds a claim, as part of the last one if it can be.
fn join(claims: &mut Vec<Claim>, sets: &Range<usize>, left: usize) {
    match claims.last_mut() {
        Some(last) if last.left == left && last.sets.end == sets.start => last.sets.end = sets.end,
        _ => claims.push(Claim { sets: sets.clone(), left }),
    }
}
