//! Words that are spelled alike: slips of the hand, and other endings on one stem.

use super::words::is_number;
use crate::collections::Lists;

const TRIGRAM_BITS: u32 = 16;
/// Longer runs of letters are sequences or hashes, and comparing them costs the square of their length.
const LONGEST_WORD: usize = 48;
const SHORTEST_WORD: usize = 3;
/// Shared trigrams are weaker evidence than a shared stem or a single slip.
const OVERLAP_WORTH: f32 = 0.9;
const LEAST_LIKENESS: f32 = 0.4;

/// An inverted index from trigrams to the words that hold them.
pub struct Spellings {
    words_with: Lists,
    word_count: usize,
}

impl Spellings {
    /// Words are numbered in the order given.
    pub fn new<'a>(words: impl Iterator<Item = &'a str>) -> Spellings {
        let mut lists = Lists::new(0);
        for word in words {
            lists.push(if is_spelled(word) { trigrams(word) } else { Vec::new() });
        }
        Spellings { words_with: lists.inverted(1 << TRIGRAM_BITS), word_count: lists.count() }
    }

    /// The words that resemble `word`, each with its likeness.
    ///
    /// A word that is `known` was probably meant, so one that is a slip away from it counts for less.
    pub fn like<'a>(&self, word: &str, known: bool, text_of: impl Fn(u32) -> &'a str) -> Vec<(u32, f32)> {
        if !is_spelled(word) {
            return Vec::new();
        }
        let own = trigrams(word);
        // One slip spoils up to four trigrams.
        let needed = if known { own.len().div_ceil(3) } else { (own.len() / 3).min(own.len().saturating_sub(4)) };
        let mut shared = vec![0u8; self.word_count];
        let mut candidates = Vec::new();
        for &other in own.iter().flat_map(|&trigram| self.words_with.get(trigram as usize)) {
            shared[other as usize] += 1;
            if usize::from(shared[other as usize]) == needed.max(1) {
                candidates.push(other);
            }
        }
        let likeness = |other: u32| {
            let text = text_of(other);
            let overlap = 2.0 * f32::from(shared[other as usize]) / (word.len() + text.len()) as f32;
            let slip = if known { 0.0 } else { slip_likeness(word, text) };
            (overlap * OVERLAP_WORTH).max(slip).max(stem_likeness(word, text))
        };
        let alike = candidates.into_iter().map(|other| (other, likeness(other)));
        alike.filter(|&(_, likeness)| likeness >= LEAST_LIKENESS).collect()
    }
}

/// The share of their trigrams that two texts have in common (Dice's coefficient).
pub fn overlap(one: &[u32], other: &[u32]) -> f32 {
    let shared = one.iter().filter(|trigram| other.binary_search(trigram).is_ok()).count();
    2.0 * shared as f32 / (one.len() + other.len()).max(1) as f32
}

/// The hashes of a text's distinct byte trigrams, padded at both ends, in rising order.
pub fn trigrams(text: &str) -> Vec<u32> {
    let mut window = u32::from(b' ');
    let windows = text.bytes().chain([b' ']).map(|byte| {
        window = (window << 8 | u32::from(byte)) & 0xff_ffff;
        window.wrapping_mul(0x9e37_79b1) >> (32 - TRIGRAM_BITS)
    });
    let mut hashes: Vec<u32> = windows.skip(1).collect();
    hashes.sort_unstable();
    hashes.dedup();
    hashes
}

fn is_spelled(word: &str) -> bool {
    (SHORTEST_WORD..=LONGEST_WORD).contains(&word.len()) && !is_number(word)
}

/// One letter added, dropped, changed or swapped; two in a long word.
fn slip_likeness(one: &str, other: &str) -> f32 {
    let length = one.len().max(other.len());
    let allowed = if length >= 8 { 2 } else { usize::from(length >= 4) };
    if one.len().abs_diff(other.len()) > allowed {
        return 0.0;
    }
    let slips = strsim::osa_distance(one, other);
    if slips <= allowed { 1.0 - slips as f32 / (length + 2) as f32 } else { 0.0 }
}

/// A long common start, as in "irritable" and "irritability".
fn stem_likeness(one: &str, other: &str) -> f32 {
    let stem = one.bytes().zip(other.bytes()).take_while(|(a, b)| a == b).count();
    let share = 2.0 * stem as f32 / (one.len() + other.len()) as f32;
    if stem >= 4 && share >= 0.6 { share } else { 0.0 }
}
