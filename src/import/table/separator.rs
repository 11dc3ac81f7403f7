//! Whether a column holds paths, and what divides their parts.

use std::collections::HashSet;

use super::names::NameMeaning;
use super::reader::Table;
use crate::import::id_forms::SEPARATORS;

/// The separator that most of a column's values hold.
pub fn commonest(table: &Table, column: usize) -> Option<&'static str> {
    let holding = |separator: &str| table.values(column).filter(|value| value.contains(separator)).count();
    let counts = SEPARATORS.map(holding);
    let most = counts.iter().copied().max().filter(|&most| most > 0)?;
    // File names have dots even at the top, where they have no slash.
    let fits =
        |&(&separator, count): &(&&str, usize)| count * 10 >= most * 8 || (separator == "/" && count * 3 >= most);
    SEPARATORS.iter().zip(counts).find(fits).map(|(&separator, _)| separator)
}

/// Whether the values of a column that is not named as paths branch as paths do. Dates, decimals and ids with a dot
/// in them do not count.
pub fn holds_paths(table: &Table, column: usize, separator: &str) -> bool {
    let values: HashSet<&str> = table.values(column).collect();
    let split: Vec<&str> = values.iter().copied().filter(|value| value.contains(separator)).collect();
    let tops: HashSet<_> =
        split.iter().filter_map(|value| value.split(separator).find(|part| !part.is_empty())).collect();
    let has_parent =
        |value: &&&str| value.rsplit_once(separator).is_some_and(|halves| values.contains(halves.0.trim()));
    let with_parent = split.iter().filter(has_parent).count();
    let is_date =
        |value: &&str| value.split(separator).count() == 3 && value.bytes().all(|byte| !byte.is_ascii_alphabetic());
    let meaning = table.columns[column].meaning;
    if split.len() <= usize::from(table.has_header())
        || split.len() * 2 < values.len()
        || split.iter().any(|value| value.contains("://"))
    {
        return false;
    }
    if with_parent * 2 > split.len() {
        return separator != "." || meaning != NameMeaning::Term;
    }
    let is_deep = split.iter().filter(|value| value.split(separator).count() > 2).count() * 3 > split.len();
    let branches = tops.len() < split.len() || is_deep || !table.has_header();
    branches && !split.iter().all(is_date) && (separator != "." || (is_deep && meaning != NameMeaning::Term))
}
