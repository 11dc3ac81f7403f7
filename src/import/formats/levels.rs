//! Level columns: each row is a path, one column a level. Krona's text is such a table with its value first.

use std::collections::HashSet;
use std::hash::BuildHasher;

use unicode_normalization::char::decompose_canonical;

use super::table_import::TableImport;
use crate::import::error::Result;
use crate::import::id_forms::is_unnamed_rank;
use crate::import::notices::{FILLED_DOWN, Notices, SIMILAR};
use crate::import::number::is_missing;
use crate::import::table::Table;
use crate::model::DraftNode;

pub fn read(table: &Table, columns: &[usize], rows: &mut TableImport, notices: &mut Notices) -> Result<()> {
    let pads = pads_with_na(table, columns);
    // With no header to say how wide the table is, a row may go deeper than any that the guess saw.
    let is_open_ended = !table.has_header() && columns.last().is_some_and(|last| last + 1 == table.columns.len());
    let is_in_order = columns.is_sorted();
    let mut spellings = HashSet::new();
    // The nodes of the row above, each with its level.
    let mut above: Vec<(usize, DraftNode)> = Vec::new();
    let mut above_names: Vec<String> = Vec::new();
    table.each(notices, |row, is_closing, notices| {
        let deeper = table.columns.len()..if is_open_ended { row.cells.len() } else { 0 };
        let present = columns.iter().copied().take_while(|&column| column < row.cells.len() || !is_in_order);
        let mut names: Vec<&str> = present.chain(deeper).map(|column| row.get(column)).collect();
        while pads && names.len() > 1 && names.last().is_some_and(|name| is_missing(name)) {
            names.pop();
        }
        let mut named =
            names.iter().enumerate().filter(|(_, name)| !name.is_empty() && !is_unnamed_rank(name)).peekable();
        let Some(&(first, top)) = named.peek() else { return Ok(false) };
        if is_closing
            && rows.builder.count() > 0
            && named.clone().all(|(_, name)| name == top)
            && rows.builder.find(top).is_none()
        {
            return Ok(false);
        }
        if is_subtotal(&names, &above_names) {
            return Ok(false);
        }
        above_names.resize(names.len(), String::new());
        names.iter().zip(&mut above_names).skip(first).for_each(|(&name, kept)| name.clone_into(kept));
        // Merged cells and staircases leave out what is the same as in the row above.
        above.retain(|&(level, _)| level < first);
        if !above.is_empty() {
            notices.row(FILLED_DOWN, || row.describe());
        }
        for (level, name) in named {
            let (parent, known) = (above.last().map(|last| last.1), rows.builder.count());
            above.push((level, rows.builder.child(parent, name)?));
            if rows.builder.count() > known && !spellings.insert(spelling(parent, name)) {
                notices.row(SIMILAR, || format!("{} ({name})", row.place));
            }
        }
        above.last().map_or(Ok(()), |&(_, node)| rows.end_path(node, row, notices))?;
        Ok(true)
    })
}

/// Whether a row sums up the group that ends just above it, as `North, Total` or a pivot table's `North Total` does.
fn is_subtotal(names: &[&str], above: &[String]) -> bool {
    let Some(last) = names.iter().rposition(|name| !name.is_empty()) else { return false };
    let Some(before) = above.get(last).filter(|before| !before.is_empty() && *before != names[last]) else {
        return false;
    };
    let is_total = |word: &str| word.eq_ignore_ascii_case("total") || word.eq_ignore_ascii_case("subtotal");
    let is_same_group = names[..last].iter().zip(above).all(|(name, before)| name.is_empty() || name == before);
    let sums_up = names[last].rsplit_once(' ').is_some_and(|(group, word)| group == before && is_total(word));
    is_same_group && (sums_up || (last > 0 && is_total(names[last])))
}

/// Whether `NA` fills out the short rows. Under a single parent it is more likely a name, such as Namibia's code.
fn pads_with_na(table: &Table, columns: &[usize]) -> bool {
    let cells = table.sample.iter().flat_map(|row| columns.windows(2).map(|pair| (row.get(pair[0]), row.get(pair[1]))));
    let parents: HashSet<&str> =
        cells.filter(|(_, name)| !name.is_empty() && is_missing(name)).map(|pair| pair.0).collect();
    parents.len() > 1
}

/// The same for siblings whose names differ only in letter case, spaces, a closing full stop or how accents are encoded.
fn spelling(parent: Option<DraftNode>, name: &str) -> u64 {
    let mut bare = String::new();
    for letter in name.trim_end_matches('.').to_lowercase().chars().filter(|letter| !letter.is_whitespace()) {
        decompose_canonical(letter, |part| bare.push(part));
    }
    foldhash::quality::FixedState::default().hash_one((parent, bare))
}
