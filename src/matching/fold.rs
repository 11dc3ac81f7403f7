//! Text with the differences taken out that nobody means: case, accents, punctuation and spacing.

use unicode_normalization::char::decompose_canonical;

/// Lower-case words without accents, with one space between them.
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    fold_into(text, &mut folded);
    folded
}

/// Appends [`fold`] of `text`.
pub fn fold_into(text: &str, out: &mut String) {
    let start = out.len();
    let mut gap = false;
    let mut put = |c: char| {
        if !c.is_ascii_alphanumeric() && is_silent(c) {
            return;
        }
        if !c.is_ascii_alphanumeric() && is_gap(c) {
            gap = out.len() > start;
            return;
        }
        if std::mem::take(&mut gap) {
            out.push(' ');
        }
        match respelled(c) {
            Some(letters) => out.push_str(letters),
            None => out.push(c),
        }
    };
    for c in text.chars() {
        if c.is_ascii() {
            put(c.to_ascii_lowercase());
        } else {
            c.to_lowercase().for_each(|lower| decompose_canonical(lower, &mut put));
        }
    }
}

/// [`fold`] without its spaces, except between digits: `1.2` is not `12`.
///
/// A minus sign at the edge of a word stays too, since `CD4-` is not `CD4` and `-5` is not `5`.
pub fn squash(text: &str) -> String {
    let mut squashed = String::with_capacity(text.len());
    let mut folded = String::new();
    for chunk in text.split(|c: char| c.is_whitespace() || matches!(c, '(' | ')' | ',')) {
        folded.clear();
        fold_into(chunk, &mut folded);
        if chunk.strip_prefix('-').is_some_and(starts_with_digit) {
            squashed.push('-');
        }
        for word in folded.split(' ') {
            if starts_with_digit(word) && squashed.ends_with(|c: char| c.is_ascii_digit()) {
                squashed.push(' ');
            }
            squashed.push_str(word);
        }
        if chunk.ends_with('-') && !folded.is_empty() {
            squashed.push('-');
        }
    }
    squashed
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// Accents, apostrophes and invisible characters. The marks of other scripts spell different words, so they stay.
fn is_silent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}' | '\'' | '`' | '´' | '‘' | '’' | 'ʼ' | '\u{ad}' | '\u{200b}' | '\u{feff}')
}

/// Spaces and punctuation, but not the symbols that carry meaning, as in `C++` or `age < 5`.
fn is_gap(c: char) -> bool {
    match c {
        '+' | '#' | '<' | '>' | '=' | '%' | '$' => false,
        '«' | '»' | '·' | '¿' | '¡' | '\u{2010}'..='\u{2027}' | '、' | '。' | '，' => true,
        _ => c.is_ascii_punctuation() || c.is_whitespace() || c.is_control(),
    }
}

/// Letters that Unicode does not decompose, as a plain keyboard types them.
fn respelled(c: char) -> Option<&'static str> {
    Some(match c {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'ø' => "o",
        'ł' => "l",
        'đ' | 'ð' => "d",
        'þ' => "th",
        'ı' => "i",
        'ς' => "σ",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_leaves_plain_words_with_one_space_between() {
        assert_eq!(fold("  Ménière’s   DISEASE, (Œdema) "), "menieres disease oedema");
    }

    #[test]
    fn squashing_ignores_spacing_and_punctuation() {
        assert_eq!(squash("Non-Hodgkin's lymphoma - type 2"), squash("nonhodgkins_lymphoma (type2)"));
    }

    #[test]
    fn squashing_keeps_what_changes_the_meaning() {
        for (one, other) in [("1.2", "12"), ("CD4+", "CD4"), ("CD4- cell", "CD4 cell"), ("-5", "5"), ("が", "か")] {
            assert_ne!(squash(one), squash(other));
        }
    }
}
