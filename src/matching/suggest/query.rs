//! One reading of a term, as weighted words that each know their relatives among the names' words.

use super::index::Index;
use super::words::{MOST_WORDS, for_each_word, is_filler, is_number};
use crate::collections::order::sort_by;

const RELATIVES_A_WORD: usize = 24;
/// The likeness of two words to the one that they make when joined.
const COMPOUND: f32 = 0.95;
/// A word is cut in two only where both halves have this many bytes.
const SHORTEST_HALF: usize = 3;
const LONGEST_HALF: usize = 32;
/// From this likeness on, a relative is taken for the word that was meant.
const SURELY_MEANT: f32 = 0.7;

pub struct Word {
    pub text: String,
    pub weight: f32,
    /// Words of the index and their likeness to this one, most alike first.
    pub relatives: Vec<(u32, f32)>,
}

impl Word {
    /// The likeness of its nearest relative among `words`.
    pub fn likeness(&self, words: &[u32]) -> f32 {
        self.relatives.iter().find(|(relative, _)| words.contains(relative)).map_or(0.0, |&(_, likeness)| likeness)
    }
}

pub fn parse(index: &Index, text: &str) -> Vec<Word> {
    let mut texts: Vec<String> = Vec::new();
    for_each_word(text, |word| {
        if texts.len() < MOST_WORDS && !texts.iter().any(|earlier| earlier == word) {
            texts.push(word.to_owned());
        }
    });
    let compounds: Vec<Option<u32>> = texts.windows(2).map(|pair| compound(index, pair)).collect();
    let word = |(position, text): (usize, String)| {
        let mut relatives = index.relatives(&text);
        let touching = compounds.iter().take(position + 1).skip(position.saturating_sub(1)).flatten();
        relatives.extend(touching.copied().chain(halves(index, &text)).map(|other| (other, COMPOUND)));
        sort_by(&mut relatives, |a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        relatives.truncate(RELATIVES_A_WORD);
        // A misspelt word is as telling as the one that was meant, however rare the misspelling.
        let weight = match relatives.first() {
            Some(&(meant, likeness)) if likeness >= SURELY_MEANT => index.weights[meant as usize],
            _ => index.unknown_weight(&text),
        };
        Word { text, weight, relatives }
    };
    texts.into_iter().enumerate().map(word).collect()
}

/// "gall bladder" as "gallbladder".
fn compound(index: &Index, pair: &[String]) -> Option<u32> {
    let joinable = pair.iter().all(|word| !is_number(word) && !is_filler(word));
    joinable.then(|| index.vocabulary.find(&pair.concat()))?
}

/// "heartattack" as "heart" and "attack".
fn halves(index: &Index, word: &str) -> Vec<u32> {
    if is_number(word) || index.vocabulary.find(word).is_some() {
        return Vec::new();
    }
    let cuts = (SHORTEST_HALF..=word.len().saturating_sub(SHORTEST_HALF)).take(LONGEST_HALF);
    let halves = cuts.filter_map(|cut| word.split_at_checked(cut));
    halves
        .filter_map(|(head, tail)| Some([index.vocabulary.find(head)?, index.vocabulary.find(tail)?]))
        .flatten()
        .collect()
}
