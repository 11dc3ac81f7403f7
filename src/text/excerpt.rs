//! Users' text, shortened for a message.

/// The start of a user's text, on one line, fit for a message.
pub fn cut(text: &str, most: usize) -> String {
    let mut letters = text.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let start: String = letters.by_ref().take(most).collect();
    if letters.next().is_some() { start + "…" } else { start }
}

/// The first `most` texts with commas between them, and a mark if there are more.
pub fn list<T: AsRef<str>>(texts: impl IntoIterator<Item = T>, most: usize) -> String {
    let mut texts = texts.into_iter();
    let mut shown: Vec<String> =
        texts.by_ref().take(most).map(|text| format!("“{}”", cut(text.as_ref(), 60))).collect();
    shown.extend(texts.next().map(|_| "…".into()));
    shown.join(", ")
}
