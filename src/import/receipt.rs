//! How the files were read: in a sentence or two for people, and as flags for scripts.

use super::amounts::Amounts;
use super::options::OptionKey;
use super::report::{FileReport, ReceiptPart, Role};
use crate::text::{count, grouped, list};

const LISTED_COLUMNS: usize = 4;

/// `total` is the weight that reached a node.
pub fn receipt(files: &[FileReport], amounts: &Amounts, total: f64) -> Vec<ReceiptPart> {
    let mut parts = Vec::new();
    let mut say = |text: String, key: Option<OptionKey>| parts.push(ReceiptPart { text, key });
    let chosen = |file: &FileReport, key: OptionKey| {
        file.choices.iter().find(|choice| choice.key == key)?.chosen.first().cloned()
    };
    let [tree, weights] = [Role::Hierarchy, Role::Weights].map(|role| files.iter().find(|file| file.role == role));
    for (file, start, sheet) in [(tree, "Read as ", OptionKey::Sheet), (weights, ", with ", OptionKey::WeightSheet)] {
        let Some(file) = file else { continue };
        say(format!("{start}{}", file.format), None);
        if let Some(name) = chosen(file, sheet) {
            say(", sheet ".into(), None);
            say(list([name], 1), Some(sheet));
        }
    }
    if files.iter().any(|file| file.role == Role::Metadata) {
        say(", and a sample sheet".into(), None);
    }
    say(". ".into(), None);
    if let Some(file) = tree.filter(|file| !file.tree.is_empty()) {
        say("Tree: ".into(), None);
        say(file.tree.clone(), Some(OptionKey::Level));
        say(". ".into(), None);
    }
    let file = weights.or(tree);
    say("Size: ".into(), None);
    say(
        amounts.source.clone(),
        file.filter(|file| file.choices.iter().any(|choice| choice.key == OptionKey::WeightColumn))
            .map(|_| OptionKey::WeightColumn),
    );
    if amounts.default.is_some() && amounts.samples.len() > 1 {
        say(format!(" (one of {})", count(amounts.samples.len(), "sample")), None);
    }
    if file.and_then(|file| chosen(file, OptionKey::Values)).is_some_and(|values| values == "totals") {
        say(", ".into(), None);
        say("inner values as totals".into(), Some(OptionKey::Values));
    }
    say(format!(", {} in all.", grouped(total)), None);
    let is_open = |file: &&FileReport| file.role == Role::Weights || !file.tree.is_empty();
    let unused: Vec<&String> = [tree, weights]
        .into_iter()
        .flatten()
        .filter(is_open)
        .flat_map(|file| &file.preview.columns)
        .filter(|column| column.1.is_empty())
        .map(|column| &column.0)
        .collect();
    if !unused.is_empty() {
        let more = unused.len().saturating_sub(LISTED_COLUMNS);
        let more = if more > 0 { format!(" and {more} more") } else { String::new() };
        say(" ".into(), None);
        say("Not used".into(), Some(OptionKey::WeightColumn));
        say(format!(": {}{more}.", list(unused.iter().take(LISTED_COLUMNS), LISTED_COLUMNS)), None);
    }
    parts
}

/// Every choice, as the flags that would make it.
pub fn flags(files: &[FileReport]) -> Vec<String> {
    let (mut flags, mut said) = (Vec::new(), Vec::new());
    for choice in files.iter().flat_map(|file| &file.choices) {
        if !said.contains(&choice.key) && !choice.chosen.is_empty() {
            said.push(choice.key);
            flags.extend(choice.chosen.iter().flat_map(|value| choice.key.arguments(value)));
        }
    }
    flags
}
