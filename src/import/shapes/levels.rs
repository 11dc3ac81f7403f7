//! Level columns: each row is a path, one column a level. Krona's text is such a table with its value first.

use std::collections::HashSet;
use std::hash::BuildHasher;

use unicode_normalization::char::decompose_canonical;

use super::nodes::{RowShape, UNASSIGNED_ROOT, is_footnote};
use crate::import::error::Result;
use crate::import::id_forms::{is_unnamed_rank, without_confidence};
use crate::import::notices::{FILLED_DOWN, Notices, SIMILAR, UNASSIGNED};
use crate::import::number::is_missing;
use crate::import::table::{Row, Table};
use crate::import::weigher::DataRow;
use crate::import::words::{mentions_total, rank_place};
use crate::model::{Builder, DraftNode};

pub struct LevelRows<'a> {
    columns: &'a [usize],
    /// With no header to say how wide the table is, a row may go deeper than any that was judged: from this column on.
    open_end: Option<usize>,
    /// Whether the levels are a taxonomy's ranks, where `NA` is never a name.
    are_ranks: bool,
    is_padded: bool,
    has_confidences: bool,
    is_pivot: bool,
    /// In a pivot, the names of the row above.
    above: Vec<String>,
    spellings: HashSet<u64>,
}

impl<'a> LevelRows<'a> {
    pub fn new(table: &Table, columns: &'a [usize], id: Option<usize>) -> LevelRows<'a> {
        let width = table.columns.len();
        let are_ranks = columns.iter().filter(|&&column| rank_place(&table.columns[column].name).is_some()).count() > 1;
        let names = columns.iter().flat_map(|&column| table.values(column).take(200));
        // Under a single parent `NA` is more likely a name, such as Namibia's code.
        let pairs =
            table.sample.iter().flat_map(|row| columns.windows(2).map(|pair| (row.get(pair[0]), row.get(pair[1]))));
        let padded: HashSet<&str> =
            pairs.filter(|(_, name)| !name.is_empty() && is_missing(name)).map(|pair| pair.0).collect();
        LevelRows {
            columns,
            open_end: (!table.has_header() && columns.last() == Some(&(width - 1))).then_some(width),
            are_ranks,
            is_padded: padded.len() > 1,
            has_confidences: are_ranks
                && names.clone().filter(|name| without_confidence(name) != *name).count() * 2 > names.count(),
            is_pivot: is_pivot(table, columns)
                && !(id.is_some_and(|id| id < columns[0])
                    || (are_ranks
                        && !is_staircase(table, columns)
                        && table.columns[columns[0]].filled * 2 > table.sample.len())),
            above: Vec::new(),
            spellings: HashSet::new(),
        }
    }

    /// A row's names by level, with an empty one for each gap.
    fn names<'r>(&self, row: &'r Row) -> Vec<&'r str> {
        let columns = self.columns.iter().copied().chain(self.open_end.map_or(0..0, |width| width..row.cells.len()));
        let clean = |name: &'r str| match if self.has_confidences { without_confidence(name) } else { name } {
            name if is_unnamed_rank(name) || (self.are_ranks && is_missing(name)) => "",
            name => name,
        };
        let mut names: Vec<&str> = columns.map(|column| clean(row.get(column))).collect();
        let is_blank =
            |name: &str| name.is_empty() || (is_missing(name) && (self.is_padded || name.eq_ignore_ascii_case("null")));
        while names.last().is_some_and(|name| is_blank(name)) {
            names.pop();
        }
        names
    }

    /// Merged cells and staircases leave out what is the same as in the row above.
    fn remember(&mut self, names: &[&str]) {
        if let Some(first) = names.iter().position(|name| !name.is_empty()).filter(|_| self.is_pivot) {
            self.above.resize(first, String::new());
            self.above.extend(names[first..].iter().map(|&name| name.into()));
        }
    }
}

impl RowShape for LevelRows<'_> {
    fn node(&mut self, row: &DataRow, builder: &mut Builder, notices: &mut Notices) -> Result<Option<DraftNode>> {
        let names = self.names(row.row);
        let Some(first) = names.iter().position(|name| !name.is_empty()) else { return Ok(None) };
        if names[first..].iter().all(|name| *name == names[first]) && is_footnote(row, names[first], builder) {
            return Ok(None);
        }
        self.remember(&names);
        let repeated = self.above.iter().take(first).map(String::as_str).filter(|name| !name.is_empty());
        let mut path: Vec<&str> = repeated.collect();
        if !path.is_empty() {
            notices.row(FILLED_DOWN, || row.row.describe());
        } else if first > 0 && !self.is_pivot {
            notices.row(UNASSIGNED, || row.row.describe());
            path.push(UNASSIGNED_ROOT);
        }
        let mut node = None;
        for name in path.into_iter().chain(names).filter(|name| !name.is_empty()) {
            let (parent, known) = (node, builder.count());
            node = Some(builder.child(parent, name)?);
            if builder.count() > known && !self.spellings.insert(spelling(parent, name)) {
                notices.row(SIMILAR, || format!("{} ({name})", row.row.place));
            }
        }
        Ok(node)
    }

    fn pass(&mut self, row: &Row) {
        self.remember(&self.names(row));
    }
}

/// A pivot writes each top name once, at the start of its group.
fn is_pivot(table: &Table, columns: &[usize]) -> bool {
    let data = table.sample.iter().filter(|row| !columns.iter().any(|&column| mentions_total(row.get(column))));
    let tops: Vec<&str> = data.take(300).map(|row| row.get(columns[0])).collect();
    !table.sample[0].get(columns[0]).is_empty()
        && tops.windows(2).all(|pair| pair[0].is_empty() || pair[0] != pair[1])
        && tops.iter().filter(|top| !top.is_empty()).count() <= 2 * table.columns[columns[0]].distinct
}

fn is_staircase(table: &Table, columns: &[usize]) -> bool {
    table.sample.iter().all(|row| columns.iter().filter(|&&column| !row.get(column).is_empty()).count() <= 1)
}

/// The same for siblings whose names differ only in letter case, spaces, a closing full stop or how accents are encoded.
fn spelling(parent: Option<DraftNode>, name: &str) -> u64 {
    let mut bare = String::new();
    for letter in name.trim_end_matches('.').to_lowercase().chars().filter(|letter| !letter.is_whitespace()) {
        decompose_canonical(letter, |part| bare.push(part));
    }
    foldhash::quality::FixedState::default().hash_one((parent, bare))
}
