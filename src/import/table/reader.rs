//! A table with its header found and its first rows at hand.

use super::column::{Column, ColumnKind};
use super::delimiter::{self, Split};
use super::row::{Grid, Row, Visit};
use super::{delimited, header};
use crate::import::bytes::Source;
use crate::import::dialects::{Dialect, Recognised, recognise};
use crate::import::error::{Cause, Result};
use crate::import::number::is_missing;
use crate::import::option_values::HeaderLine;
use crate::import::options::{OptionKey, ReadOptions};
use crate::import::report::Role;
use crate::import::words::{NameMeaning, is_total};

const SAMPLE_ROWS: usize = 5_000;
const SAMPLE_CELLS: usize = 200_000;
const SAMPLE_BYTES: usize = 4 << 20;
const MOST_COLUMNS: usize = 100_000;
const MOST_CLOSING_ROWS: usize = 12;

/// Where the rows come from.
#[derive(Clone, Copy)]
pub enum Body<'a> {
    Text { source: &'a Source<'a>, split: Split, quotes: bool },
    Sheet { grid: &'a Grid, all: &'a [Grid], format: &'static str },
}

pub struct Table<'a> {
    pub body: Body<'a>,
    pub(super) keys: TableKeys,
    /// The rows above the data, the header among them.
    pub preamble: Vec<Row>,
    pub(super) header: Option<Row>,
    /// The numbers of the rows that make the header.
    header_rows: Vec<u64>,
    pub dialect: Option<&'static Dialect>,
    pub columns: Vec<Column>,
    pub sample: Vec<Row>,
}

impl Body<'_> {
    fn each(self, visit: Visit) -> Result<()> {
        let visit: Visit = &mut |row| if header::is_markup(row) { Ok(true) } else { visit(row) };
        match self {
            Body::Text { source, split, quotes } => delimited::each(source, split, quotes, visit),
            Body::Sheet { grid, .. } => grid.each(visit),
        }
    }

    fn first_rows(self) -> Result<Vec<Row>> {
        let (mut rows, mut widest, mut bytes) = (Vec::new(), 0, 0);
        self.each(&mut |row| {
            if row.cells.len() > MOST_COLUMNS {
                return Err(Cause::TooMany(MOST_COLUMNS, "columns").at(row.place));
            }
            (widest, bytes) = (widest.max(row.cells.len()), bytes + row.cells.as_slice().len());
            rows.push(Row { place: row.place, cells: row.cells.iter().collect() });
            Ok(rows.len() < 30
                || (rows.len() < SAMPLE_ROWS && rows.len() * widest < SAMPLE_CELLS && bytes < SAMPLE_BYTES))
        })?;
        Ok(rows)
    }
}

impl<'a> Table<'a> {
    pub fn from_text(source: &'a Source<'a>, role: Role, options: &ReadOptions) -> Result<Table<'a>> {
        let split = delimiter::detect(
            &source.head,
            if role == Role::Hierarchy { options.delimiter } else { options.weight_delimiter },
        );
        let with_quotes = |quotes| Table::new(Body::Text { source, split, quotes }, role, options);
        if split == Split::At(b'\t')
            && !source.head.starts_with('"')
            && !source.head.contains("\n\"")
            && delimiter::tabbed_dialect(&source.head).is_some()
        {
            return with_quotes(false);
        }
        // Most programs that write tabs never quote, so a stray quote there is just a letter.
        with_quotes(true).or_else(|error| if split == Split::At(b'\t') { with_quotes(false) } else { Err(error) })
    }

    pub fn new(body: Body<'a>, role: Role, options: &ReadOptions) -> Result<Table<'a>> {
        let mut preamble = body.first_rows()?;
        let keys = TableKeys::of(role);
        let known = recognise(preamble.iter().map(|row| row.iter().collect()));
        let known = known.filter(|known| {
            !known.dialect.is_file_listing
                || matches!(body, Body::Text { split: Split::At(b'\t') | Split::FirstSpace | Split::FirstGap, .. })
        });
        let start = match if role == Role::Hierarchy { options.header } else { options.weight_header } {
            _ if matches!(body, Body::Sheet { grid, .. } if grid.has_keys) => {
                header::Start { header: Some(0), data: 1 }
            }
            None => match &known {
                Some(Recognised { header: Some(at), .. }) => header::Start { header: Some(*at), data: at + 1 },
                Some(_) => header::Start {
                    header: None,
                    data: preamble.iter().take_while(|row| row.get(0).starts_with(['#', '!', '%'])).count(),
                },
                None => header::find(&preamble),
            },
            Some(HeaderLine::None) => header::Start { header: None, data: 0 },
            Some(HeaderLine::At(line)) => {
                let at = preamble.iter().position(|row| row.number() == line);
                let wanted = "No row starts on that line".into();
                header::Start {
                    header: at,
                    data: at.ok_or(Cause::Option { key: keys.header, value: line.to_string(), wanted })? + 1,
                }
            }
        };
        let has_keys = matches!(body, Body::Sheet { grid, .. } if grid.has_keys);
        let block = start.header.filter(|&at| at < preamble.len()).map_or(0..0, |at| {
            if known.is_some() || has_keys || start.data > at + 1 { at..at + 1 } else { header::block(&preamble, at) }
        });
        let mut sample = preamble.split_off(start.data.max(block.end).min(preamble.len()));
        let header = start.header.and_then(|at| preamble.get(at)).cloned();
        let (header_names, header_rows) =
            (header::names(&preamble[block.clone()]), preamble[block].iter().map(Row::number).collect());
        let mut names: Vec<&str> = header_names.iter().map(String::as_str).collect();
        if let Some(first) = names.first_mut() {
            *first = Some(first.trim_start_matches(['#', ' '])).filter(|name| !name.is_empty()).unwrap_or(first);
        }
        let is_remark = |row: &Row| row.get(0).starts_with('#');
        let widest = sample.iter().filter(|row| !is_remark(row)).map(Row::extent).max().unwrap_or(0);
        // R leaves the column of row names out of the header. Such names never repeat.
        let is_shifted = |row: &Row| row.cells.len() == names.len() + 1;
        if !names.is_empty() && widest > names.len() && sample.iter().all(is_shifted) && has_row_names(&names, &sample)
        {
            names.insert(0, "");
        }
        let is_text = matches!(body, Body::Text { .. });
        let given = known.as_ref().filter(|_| header.is_none()).map_or(&[][..], |known| &known.names);
        let width = if header.is_some() && is_text { names.len() } else { widest.max(names.len()).max(given.len()) };
        let dialect = known.as_ref().map(|known| known.dialect);
        sample.retain(|row| !(is_text && header::is_comment(row, width)));
        if sample.is_empty() {
            return Err(Cause::Unsupported("a table with no rows of data").into());
        }
        let judged = &sample[..sample.len()
            - sample[1..]
                .iter()
                .rev()
                .take_while(|row| dialect.is_none() && is_closing(row, width))
                .count()
                .min(MOST_CLOSING_ROWS)];
        let name = |index: usize| {
            header.as_ref().map(|_| names.get(index).copied().unwrap_or_default()).or(given.get(index).copied())
        };
        let mut columns: Vec<Column> = (0..width).map(|index| Column::new(index, name(index), judged)).collect();
        if let (Body::Text { split: Split::FirstDash, .. }, Some(ids)) = (body, columns.first_mut()) {
            (ids.kind, ids.meaning) = (ColumnKind::Id, NameMeaning::Id);
        }
        sample.truncate(judged.len());
        let mut table = Table { body, keys, preamble, header, header_rows, dialect, columns, sample };
        if let Ok(Some(Some(column))) = table.chosen(options, OptionKey::SampleColumn) {
            table.columns[column].names_samples = true;
        }
        Ok(table)
    }

    /// The rows above the header that are no comments.
    pub fn titles(&self) -> impl Iterator<Item = &Row> {
        let is_title = |row: &&Row| {
            self.dialect.is_none()
                && !row.get(0).starts_with(['#', '!', '%'])
                && !self.header_rows.contains(&row.number())
        };
        self.preamble.iter().filter(is_title)
    }

    /// Visits every row of data. The second argument marks one of the last rows that seems to be a total or a footnote.
    pub fn each(&self, visit: &mut dyn FnMut(&Row, bool) -> Result<()>) -> Result<()> {
        let (width, is_text) = (self.columns.len(), self.split().is_some());
        let (mut above, mut held) = (self.preamble.len(), Vec::new());
        self.body.each(&mut |row| {
            let repeats_header = self.header.as_ref().is_some_and(|header| header.iter().eq(row.iter()));
            if above > 0
                || repeats_header
                || (is_text && header::is_comment(row, width))
                || (self.dialect.is_some() && row.get(0).starts_with('!'))
            {
                above = above.saturating_sub(1);
                return Ok(true);
            }
            let is_closing = self.dialect.is_none() && is_closing(row, width);
            if !is_closing || held.len() == MOST_CLOSING_ROWS {
                held.drain(..).try_for_each(|row| visit(&row, false))?;
            }
            if is_closing {
                held.push(row.clone());
            } else if is_text && self.has_header() && row.cells.len() > width && row.extent() > width {
                return Err(Cause::ExtraCells { found: row.extent(), wanted: width }.at(row.place));
            } else {
                visit(row, false)?;
            }
            Ok(true)
        })?;
        held.iter().try_for_each(|row| visit(row, true))
    }

    /// The column that a dialect names.
    pub fn named(&self, wanted: &str) -> Option<usize> {
        Dialect::column(wanted, self.columns.iter().map(|column| column.name.as_str()))
    }

    pub fn has_header(&self) -> bool {
        self.header.is_some()
    }

    /// How its lines were split, if it is text.
    pub fn split(&self) -> Option<Split> {
        match self.body {
            Body::Text { split, .. } => Some(split),
            Body::Sheet { .. } => None,
        }
    }

    /// A column's cells in the sample, without the empty ones.
    pub fn values(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample.iter().map(move |row| row.get(column)).filter(|cell| !cell.is_empty())
    }

    /// Whether a column holds whole numbers as a data frame writes them once one is missing: `12.0`.
    pub fn holds_floats(&self, column: usize) -> bool {
        self.values(column)
            .all(|cell| is_missing(cell) || cell.strip_suffix(".0").is_some_and(|whole| whole.parse::<i64>().is_ok()))
    }

    /// The columns that pass a test.
    pub fn find(&self, test: impl Fn(&Column) -> bool) -> Vec<usize> {
        (0..self.columns.len()).filter(|&index| test(&self.columns[index])).collect()
    }
}

/// The options that concern a table in one role.
#[derive(Clone, Copy)]
pub struct TableKeys {
    pub sheet: OptionKey,
    pub header: OptionKey,
    pub delimiter: OptionKey,
}

impl TableKeys {
    pub fn of(role: Role) -> TableKeys {
        use crate::import::OptionKey::*;
        match role {
            Role::Hierarchy => TableKeys { sheet: Sheet, header: Header, delimiter: Delimiter },
            _ => TableKeys { sheet: WeightSheet, header: WeightHeader, delimiter: WeightDelimiter },
        }
    }
}

/// An unquoted `1,5` in the last column also makes every row one cell longer than the header.
fn has_row_names(names: &[&str], sample: &[Row]) -> bool {
    let is_digits = |cell: &str| !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit());
    let splits_number = sample.iter().all(|row| is_digits(row.get(names.len() - 1)) && is_digits(row.get(names.len())));
    !splits_number || names.iter().all(|name| NameMeaning::of(name) == NameMeaning::Unknown)
}

/// Most rows start with a code or a number, and need no look at the words.
fn may_be_total(cell: &str) -> bool {
    (3..30).contains(&cell.len()) && !cell.bytes().any(|byte| byte.is_ascii_digit()) && is_total(cell)
}

/// Whether a row would be a total or a footnote, if no ordinary row came after it.
fn is_closing(row: &Row, width: usize) -> bool {
    let mut filled = row.filled();
    let first = filled.next().unwrap_or_default();
    let is_sentence = || first.split(' ').count() > 3 || first.contains(": ") || first.ends_with(')');
    may_be_total(first) || (width > 1 && filled.next().is_none() && !row.get(0).is_empty() && is_sentence())
}
