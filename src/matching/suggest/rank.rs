//! Scores names against a term, as soft TF-IDF over words.
//!
//! Each word is paired with its nearest relative on the other side. With R the weighted share of the term that the
//! name covers and P the share of the name that the term covers, the score is √(R·P), blended with the
//! overlap of their trigrams. An inverted index gives a rough score first, and only the best get the full one.

use super::index::Index;
use super::query::{Word, parse};
use super::readings::readings;
use super::spelling::{overlap, trigrams};
use super::words::is_filler;

const SHORTLIST: usize = 100;
const TRIGRAM_SHARE: f32 = 0.2;

/// A name that fits a term.
pub struct Fit {
    pub node: usize,
    /// Which of the node's names: 0 is its label.
    pub name: usize,
    pub score: f32,
}

/// The names that fit best, in no order. A node may come several times.
pub fn fits(index: &Index, term: &str) -> Vec<Fit> {
    let mut fits = Vec::new();
    for (reading, ceiling) in readings(term) {
        let words = parse(index, &reading);
        let letters = letters(words.iter().map(|word| word.text.as_str()));
        for name in shortlist(index, &words) {
            let node = index.node_of(name);
            let position = (name - index.names_of(node).start) as usize;
            let score = ceiling * score(index, &words, &letters, name);
            fits.push(Fit { node, name: position, score });
        }
    }
    fits
}

/// The names that share most weight with the term, for their length.
fn shortlist(index: &Index, words: &[Word]) -> Vec<u32> {
    // Each name's shared weight, and the last word that added to it: a word counts once, by its nearest relative.
    let mut shared = vec![0.0f32; index.name_weights.len()];
    let mut last_word = vec![0u8; shared.len()];
    let mut touched = Vec::new();
    let only_fillers = words.iter().all(|word| is_filler(&word.text));
    for (word, number) in words.iter().filter(|word| only_fillers || !is_filler(&word.text)).zip(1..) {
        for &(relative, likeness) in &word.relatives {
            let gain = likeness * word.weight.min(index.weights[relative as usize]);
            for &name in index.names_with.get(relative as usize) {
                match std::mem::replace(&mut last_word[name as usize], number) {
                    last if last == number => continue,
                    0 => touched.push(name),
                    _ => {}
                }
                shared[name as usize] += gain;
            }
        }
    }
    let term_weight: f32 = words.iter().map(|word| word.weight).sum();
    let rough = |name: u32| shared[name as usize] / (term_weight + index.name_weights[name as usize]);
    let mut names: Vec<(f32, u32)> = touched.into_iter().map(|name| (rough(name), name)).collect();
    if names.len() > SHORTLIST {
        names.select_nth_unstable_by(SHORTLIST, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    }
    names.into_iter().take(SHORTLIST).map(|(_, name)| name).collect()
}

fn score(index: &Index, words: &[Word], term_letters: &[u32], name: u32) -> f32 {
    let own = index.words_of.get(name as usize);
    let recall = share(words.iter().map(|word| (word.weight, word.likeness(own))));
    let precision = share(own.iter().map(|&other| {
        (index.weights[other as usize], words.iter().map(|word| word.likeness(&[other])).fold(0.0, f32::max))
    }));
    let by_words = (recall * precision).sqrt();
    let by_letters = overlap(term_letters, &letters(own.iter().map(|&word| index.vocabulary.get(word))));
    by_words + TRIGRAM_SHARE * (by_letters - by_words)
}

/// The weighted mean of likenesses.
fn share(words: impl Iterator<Item = (f32, f32)>) -> f32 {
    let (met, all) = words.fold((0.0, 0.0), |(met, all), (weight, likeness)| (met + weight * likeness, all + weight));
    met / all
}

/// The trigrams of the words that matter. Those that span two words are all that tells one order from another.
fn letters<'a>(words: impl Iterator<Item = &'a str>) -> Vec<u32> {
    trigrams(&words.filter(|word| !is_filler(word)).collect::<Vec<_>>().join(" "))
}
