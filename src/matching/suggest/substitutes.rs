//! Words that stand for each other, learned from the hierarchy's own synonyms.
//!
//! Where two names of a node differ in just one word ("renal failure", "kidney failure"), the node is evidence
//! that either word can replace the other. No word list is needed, so this works in any field and language.

use std::collections::BTreeMap;

use crate::collections::order::sort_by;

/// A node's names are compared in pairs, so only its first few take part.
const NAMES_A_NODE: usize = 24;
/// One node alone may be a quirk.
const LEAST_SUPPORT: u32 = 2;
const MOST_LIKENESS: f32 = 0.9;

/// Pairs of words, both ways round, with the number of nodes that support each.
#[derive(Default)]
pub struct Substitutes {
    support: BTreeMap<(u32, u32), u32>,
}

impl Substitutes {
    /// Takes the evidence of one node: the words of each of its names, without fillers.
    pub fn learn(&mut self, names: &[Vec<u32>]) {
        let mut pairs = Vec::new();
        for (position, one) in names.iter().take(NAMES_A_NODE).enumerate() {
            for other in names.iter().take(position).filter(|other| other.len() == one.len()) {
                if let (Some(a), Some(b)) = (only_extra(one, other), only_extra(other, one)) {
                    pairs.extend([(a, b), (b, a)]);
                }
            }
        }
        sort_by(&mut pairs, Ord::cmp);
        pairs.dedup();
        for pair in pairs {
            *self.support.entry(pair).or_default() += 1;
        }
    }

    /// What can replace `word`, with a likeness that grows with the share of their nodes that use both.
    pub fn of(&self, word: u32, nodes_with: &[u32]) -> impl Iterator<Item = (u32, f32)> {
        let pairs = self.support.range((word, 0)..=(word, u32::MAX));
        pairs.filter(|&(_, &support)| support >= LEAST_SUPPORT).map(move |(&(_, other), &support)| {
            let rarer = nodes_with[word as usize].min(nodes_with[other as usize]);
            let share = support as f32 / (rarer + LEAST_SUPPORT) as f32;
            // Few nodes spell out every variant, so a small share already says much.
            (other, MOST_LIKENESS * share.sqrt().sqrt())
        })
    }
}

/// The word of `one` that `other` lacks, if there is just one.
fn only_extra(one: &[u32], other: &[u32]) -> Option<u32> {
    let mut extra = one.iter().filter(|word| !other.contains(word));
    extra.next().copied().filter(|_| extra.next().is_none())
}
