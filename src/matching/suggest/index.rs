//! Every name as a list of words, and every word with its names, its weight and its relatives.

use std::ops::Range;

use super::spelling::Spellings;
use super::substitutes::Substitutes;
use super::vocabulary::Vocabulary;
use super::words::{MOST_WORDS, for_each_word, is_filler};
use crate::collections::Lists;

const FILLER_WEIGHT: f32 = 0.3;

/// Names are numbered from 0, node after node, each node's label first.
pub struct Index {
    pub vocabulary: Vocabulary,
    pub words_of: Lists,
    pub names_with: Lists,
    /// By word: more for a rare one, and next to nothing for a filler.
    pub weights: Vec<f32>,
    /// By name: the sum of its words' weights.
    pub name_weights: Vec<f32>,
    first_names: Vec<u32>,
    nodes_with: Vec<u32>,
    spellings: Spellings,
    substitutes: Substitutes,
}

impl Index {
    /// Takes the names of each node. Nodes are numbered in the order given.
    pub fn new(nodes: impl Iterator<Item = impl Iterator<Item = impl AsRef<str>>>) -> Index {
        let mut vocabulary = Vocabulary::default();
        let mut words_of = Lists::new(0);
        let mut first_names = vec![0];
        let mut words = Vec::new();
        for names in nodes {
            for name in names {
                for_each_word(name.as_ref(), |word| {
                    let word = vocabulary.add(word);
                    if words.len() < MOST_WORDS && !words.contains(&word) {
                        words.push(word);
                    }
                });
                words_of.push(words.drain(..));
            }
            first_names.push(words_of.count() as u32);
        }

        let fillers: Vec<bool> = vocabulary.words().map(is_filler).collect();
        let mut nodes_with = vec![0; fillers.len()];
        let mut substitutes = Substitutes::default();
        for names in first_names.windows(2).map(|pair| pair[0]..pair[1]) {
            words.clear();
            words.extend(names.clone().flat_map(|name| words_of.get(name as usize)));
            words.sort_unstable();
            words.dedup();
            words.iter().for_each(|&word| nodes_with[word as usize] += 1);
            if names.len() > 1 {
                let content =
                    |name| words_of.get(name as usize).iter().copied().filter(|&word| !fillers[word as usize]);
                substitutes.learn(&names.map(|name| content(name).collect()).collect::<Vec<_>>());
            }
        }

        let weigh = |(&nodes, &filler)| weight(first_names.len(), nodes, filler);
        let weights: Vec<f32> = nodes_with.iter().zip(&fillers).map(weigh).collect();
        let name_weight = |name| words_of.get(name as usize).iter().map(|&word| weights[word as usize]).sum();
        Index {
            name_weights: (0..words_of.count() as u32).map(name_weight).collect(),
            names_with: words_of.inverted(weights.len()),
            spellings: Spellings::new(vocabulary.words()),
            vocabulary,
            words_of,
            weights,
            first_names,
            nodes_with,
            substitutes,
        }
    }

    pub fn node_of(&self, name: u32) -> usize {
        self.first_names.partition_point(|&first| first <= name) - 1
    }

    pub fn names_of(&self, node: usize) -> Range<u32> {
        self.first_names[node]..self.first_names[node + 1]
    }

    /// The weight of a word that no name has.
    pub fn unknown_weight(&self, word: &str) -> f32 {
        weight(self.first_names.len(), 1, is_filler(word))
    }

    /// The words that `word` may stand for, itself included, each with its likeness. A word may come twice.
    pub fn relatives(&self, word: &str) -> Vec<(u32, f32)> {
        let known = self.vocabulary.find(word);
        let mut relatives = Vec::from_iter(known.map(|itself| (itself, 1.0)));
        if is_filler(word) {
            return relatives;
        }
        relatives.extend(self.spellings.like(word, known.is_some(), |other| self.vocabulary.get(other)));
        relatives.extend(known.into_iter().flat_map(|itself| self.substitutes.of(itself, &self.nodes_with)));
        relatives
    }
}

/// Inverse document frequency over nodes, to the power ¾ so that one rare word does not drown the rest.
fn weight(nodes: usize, nodes_with_word: u32, filler: bool) -> f32 {
    if filler { FILLER_WEIGHT } else { (1.0 + nodes as f32 / nodes_with_word as f32).ln().powf(0.75) }
}
