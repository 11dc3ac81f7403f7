//! What edge tables, level columns and path columns have in common: their roles, and their column of weights.

use super::{Parsed, edges, levels, paths};
use crate::import::Result;
use crate::import::notices::{COUNTED, GUESSED, Notices, list};
use crate::import::reading::Reading;
use crate::import::table::{Layout, NameMeaning, Row, SEPARATORS, Split, Table, TableShape};
use crate::import::weights::{InnerValues, Numbers, is_missing};
use crate::model::{AliasKind, Builder, DraftNode};

/// A table on its way into a builder.
pub struct TableImport<'a> {
    pub layout: &'a Layout,
    pub builder: Builder,
    numbers: Option<(usize, Numbers)>,
    /// Whether a row with no column of weights counts 1.
    counts_rows: bool,
    /// Whether two rows have named the same node.
    has_repeats: bool,
    count: usize,
}

impl TableImport<'_> {
    /// A row's weight, if it has one.
    pub fn weight(&mut self, row: &Row, notices: &mut Notices) -> Result<Option<f64>> {
        match &mut self.numbers {
            Some((column, numbers)) => numbers.read(row.get(*column), row.place, notices),
            None => Ok(self.counts_rows.then_some(1.0)),
        }
    }

    pub fn label(&mut self, node: DraftNode, row: &Row) {
        self.builder.label(node, self.layout.label.map_or("", |column| row.get(column)));
    }

    /// Gives a row to the node at the end of its path. TableImport with the same path add up.
    pub fn end_path(&mut self, node: DraftNode, row: &Row, notices: &mut Notices) -> Result<()> {
        self.label(node, row);
        if let Some(id) = self.layout.alias.map(|column| row.get(column)).filter(|id| !is_missing(id)) {
            self.builder.alias(node, AliasKind::AltId, id);
        }
        self.count += 1;
        self.has_repeats |= self.builder.weight(node).is_some();
        if let Some(weight) = self.weight(row, notices)? {
            self.builder.add_weight(node, weight);
        }
        Ok(())
    }
}

pub fn read(table: &Table, layout: &Layout, reading: &mut Reading) -> Result<Parsed> {
    let (format, inner) = dialect(table, &layout.shape);
    table.describe(format, reading);
    Layout::offer(Some(layout), table, reading);
    let taken = layout.columns();
    let column = if reading.wants_weights { table.weight_column(&taken, reading)? } else { None };
    let numbers = column.map(|column| (column, Numbers::for_column(table, column, reading.options)));
    let counts_rows = reading.wants_weights && !matches!(layout.shape, TableShape::Edges { .. });
    let mut rows = TableImport { layout, builder: Builder::new(), numbers, counts_rows, has_repeats: false, count: 0 };
    let is_guess = layout.certainty < Layout::NAMED;
    match &layout.shape {
        &TableShape::Edges { id, parent } => {
            if is_guess {
                reading
                    .notices
                    .row(GUESSED, || format!("“{}” is the parent of “{}”", table.title(parent), table.title(id)));
            }
            edges::read(table, id, parent, &mut rows, &mut reading.notices)?;
        }
        TableShape::Levels(columns) => {
            if is_guess && table.has_header() {
                reading
                    .notices
                    .row(GUESSED, || format!("the levels are {}", list(columns.iter().map(|&at| table.title(at)), 8)));
            }
            levels::read(table, columns, &mut rows, &mut reading.notices)?;
        }
        TableShape::Path { column, separator } => {
            let others = SEPARATORS.into_iter().filter(|other| other != separator);
            let offered: Vec<_> = std::iter::once(separator.as_str()).chain(others).map(|mark| (mark, mark)).collect();
            reading.offer("separator", "Path separator", separator, &offered);
            paths::read(table, *column, separator, &mut rows, &mut reading.notices)?;
        }
    }
    let weights = match rows.numbers {
        Some((_, numbers)) => numbers.finish(reading).map(|()| Some(inner))?,
        None if !reading.wants_weights => table.number_columns(&taken).first().map(|_| inner),
        // A listing of distinct paths names inner nodes too, and is no count of anything.
        None if rows.has_repeats || matches!(layout.shape, TableShape::Levels(_)) => {
            reading.notices.add(COUNTED, rows.count, None);
            return Ok(Parsed { builder: rows.builder, weights: Some(InnerValues::Own) });
        }
        None => None,
    };
    Ok(Parsed { builder: rows.builder, weights })
}

/// The table's name, and what its inner values are if a known program wrote it.
fn dialect(table: &Table, shape: &TableShape) -> (&'static str, InnerValues) {
    let starts_with_number = table.columns.first().is_some_and(|first| first.could_weigh());
    let is_bare =
        !table.has_header() && starts_with_number && !matches!(table.split(), None | Some(Split::At(b',' | b';')));
    match shape {
        TableShape::Edges { .. } => ("edge table", InnerValues::Unknown),
        TableShape::Levels(_) if is_bare => ("Krona text", InnerValues::Own),
        TableShape::Levels(_) => ("level columns", InnerValues::Unknown),
        TableShape::Path { column, separator } => {
            let has_ranks = table.values(*column).any(|path| path.contains("|p__"));
            match separator.as_str() {
                "/" if is_bare && table.columns.len() == 2 => ("du listing", InnerValues::Totals),
                ";" if table.split() == Some(Split::LastSpace) => ("folded stacks", InnerValues::Own),
                "|" if has_ranks && (*column == 0 || table.columns[*column].meaning == NameMeaning::Path) => {
                    ("MetaPhlAn profile", InnerValues::Totals)
                }
                _ => ("path column", InnerValues::Unknown),
            }
        }
    }
}
