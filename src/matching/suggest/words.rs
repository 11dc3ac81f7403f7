//! Text to words, each in one form for its plural, its British and American spellings, and its numerals.
//!
//! Terms and names pass through the same rules, so a form need not be a real word.

use crate::matching::fold::fold;

/// Distinct words of a term or a name beyond this many are ignored.
pub const MOST_WORDS: usize = 32;

/// Words that name nothing: English glue, and the marks of a classification's residual categories.
const FILLERS: &[&str] = &[
    "an",
    "and",
    "as",
    "at",
    "by",
    "for",
    "from",
    "in",
    "of",
    "on",
    "or",
    "the",
    "to",
    "with", // glue
    "other",
    "unspecified",
    "specified",
    "misc",
    "nec",
    "nos", // residual
];
const RESIDUAL_PHRASES: [(&str, &str); 2] = [("not elsewhere classified", "nec"), ("not otherwise specified", "nos")];
const NUMERALS: [&str; 12] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"];
/// The first ending that fits is replaced. Those that map to themselves shield singulars from the last rule.
const PLURALS: &[(&str, &str)] = &[
    ("ies", "y"),
    ("sses", "ss"),
    ("shes", "sh"),
    ("tches", "tch"),
    ("xes", "x"),
    ("oses", "osis"),
    ("yses", "ysis"),
    ("ae", "a"),
    ("ss", "ss"),
    ("us", "us"),
    ("is", "is"),
    ("s", ""),
];
const BRITISH_ENDINGS: &[(&str, &str)] = &[
    ("tre", "ter"),
    ("bre", "ber"),
    ("ogue", "og"),
    ("mme", "m"),
    ("ise", "ize"),
    ("ised", "ized"),
    ("ising", "izing"),
    ("isation", "ization"),
    ("yse", "yze"),
    ("ysed", "yzed"),
];
const BRITISH_PARTS: &[(&str, &str)] =
    &[("ae", "e"), ("oe", "e"), ("our", "or"), ("ll", "l"), ("sulph", "sulf"), ("leuc", "leuk")];

/// Calls `visit` with each word of `text`. Letters and digits part, so that `IL6` is `IL-6`.
pub fn for_each_word(text: &str, mut visit: impl FnMut(&str)) {
    let mut form = String::new();
    let mut text = fold(text);
    for (phrase, initials) in RESIDUAL_PHRASES {
        if text.contains(phrase) {
            text = text.replace(phrase, initials);
        }
    }
    for mut rest in text.split(' ') {
        while let Some(first) = rest.chars().next() {
            let end = rest.find(|c: char| c.is_ascii_digit() != first.is_ascii_digit()).unwrap_or(rest.len());
            let (word, after) = rest.split_at(end);
            form.clear();
            form.push_str(word);
            standardise(&mut form);
            visit(&form);
            rest = after;
        }
    }
}

/// Whether a word says next to nothing, however rare it is among the names.
pub fn is_filler(word: &str) -> bool {
    FILLERS.contains(&word)
}

/// Whether a word is a number. Numbers are equal or different, never alike.
pub fn is_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit())
}

fn standardise(word: &mut String) {
    if let Some(position) = NUMERALS.iter().position(|numeral| numeral == word) {
        *word = (position + 1).to_string();
    }
    if word.len() < 4 || is_number(word) {
        return;
    }
    replace_ending(word, PLURALS);
    // Shorter words would run together: "four" and "for", "poet" and "pet".
    if word.len() < 5 {
        return;
    }
    replace_ending(word, BRITISH_ENDINGS);
    for (british, american) in BRITISH_PARTS {
        if word.contains(british) {
            *word = word.replace(british, american);
        }
    }
}

fn replace_ending(word: &mut String, rules: &[(&str, &str)]) {
    if let Some((old, new)) = rules.iter().find(|(old, _)| word.ends_with(old)) {
        word.truncate(word.len() - old.len());
        word.push_str(new);
    }
}
