//! Reads a table's tree and weights. What only the whole table can show, its subtotals and its recurring names, takes a
//! second pass.

use std::collections::HashSet;

use super::codes::CodeRows;
use super::edges::EdgeRows;
use super::indents::IndentRows;
use super::levels::LevelRows;
use super::nodes::{RowShape, place};
use super::paths::{IdPathRows, PathRows};
use super::subtotals::{self, Stated};
use crate::import::ReadOptions;
use crate::import::account::Account;
use crate::import::amounts::InnerValues;
use crate::import::error::Result;
use crate::import::evidence::{NAMED, TableReading, TableShape, Weighing};
use crate::import::formats::Parsed;
use crate::import::notices::{FALSE_TOTALS, GUESSED, SEPARATE, SUBTOTALS, YEARS};
use crate::import::options::OptionKey;
use crate::import::table::{ColumnKind, Split, Table, is_bare_date};
use crate::import::weigher::{Fate, Repeats, Weighed, weigh};
use crate::import::words::{NameMeaning, mentions};
use crate::model::{Builder, Built};

/// What the first pass found.
#[derive(Default)]
struct Corrections {
    /// By row.
    is_subtotal: Vec<bool>,
    recurring: HashSet<String>,
    unexplained: Vec<String>,
}

struct Pass {
    built: Built,
    weighed: Weighed,
    /// Each row's node and figure.
    rows: Vec<Option<(u32, Option<f64>)>>,
}

pub fn read(table: &Table, reading: &TableReading, account: &mut Account) -> Result<Parsed> {
    let (format, inner) = format(table, &reading.shape);
    table.describe(format, account);
    TableReading::offer(Some(reading), table, account);
    if table.has_header() && table.dialect.is_none() {
        account.file.tree = reading.shape.words(table);
    }
    if reading.certainty() < NAMED && (table.has_header() || matches!(reading.shape, TableShape::Edges { .. })) {
        account.notices.row(GUESSED, || reading.shape.words(table));
    }
    // With a file of weights beside it, the options about weights are not about this table.
    let weighing = match account.wants_weights {
        true => Weighing::of(table, &reading.columns(), account.options)
            .inspect(|weighing| weighing.offer(table, account))?,
        false => Weighing::of(table, &reading.columns(), &ReadOptions::default())?,
    };
    // Edges are no records, so their rows are not counted.
    account.wants_weights &= weighing.column.is_some() || !matches!(reading.shape, TableShape::Edges { .. });
    let (notices, choices) = (account.notices.clone(), account.file.choices.len());
    let mut pass = run(table, reading, &weighing, &Corrections::default(), account)?;
    let corrections = corrections(table, reading, &pass, account.options);
    if corrections.is_subtotal.contains(&true) || !corrections.recurring.is_empty() {
        account.notices = notices;
        account.file.choices.truncate(choices);
        account.notices.add(SEPARATE, corrections.recurring.len(), corrections.recurring.iter().min().cloned());
        pass = run(table, reading, &weighing, &corrections, account)?;
    }
    if corrections.is_subtotal.contains(&true) || account.options.keep_subtotals {
        account.offer_switch(OptionKey::KeepSubtotals, "Subtotals", "leave out", "read as data");
    }
    account.notices.add(FALSE_TOTALS, corrections.unexplained.len(), corrections.unexplained);
    let Pass { built, weighed, .. } = pass;
    if weighed.has_repeats && weighing.column.is_some() && weighing.named_by.is_none() && account.wants_weights {
        let holds_years = |&index: &usize| table.values(index).all(|value| value.len() == 4 && is_bare_date(value));
        for years in table
            .find(|column| column.kind == ColumnKind::Id && column.meaning != NameMeaning::Id && column.distinct > 1)
            .into_iter()
            .filter(holds_years)
            .filter(|index| !reading.columns().contains(index))
            .take(1)
        {
            account.notices.add(YEARS, 1, table.titles_of(&[years]));
        }
    }
    let are_records = weighed.has_repeats || matches!(reading.shape, TableShape::Levels(_));
    let amounts = match weighing.column {
        Some(_) => {
            let (has_repeats, mut amounts) = (weighed.has_repeats, weighed.amounts);
            let name = weighing.column.map_or("", |column| &table.columns[column].name);
            amounts.inner = match inner {
                _ if table.dialect.is_some() => amounts.inner,
                _ if weighing.is_p_value => InnerValues::Own,
                InnerValues::Doubtful if mentions(name, "size bytes kb mb gb usage total") => InnerValues::Unknown,
                InnerValues::Doubtful
                    if mentions(
                        name,
                        "views pageviews clicks visits sessions hits users visitors impressions requests",
                    ) =>
                {
                    InnerValues::LikelyOwn
                }
                InnerValues::Unknown if has_repeats && weighing.named_by.is_none() => InnerValues::LikelyOwn,
                inner => inner,
            };
            let is_lineage = |column: usize| table.values(column).any(|value| value.contains("p__"));
            amounts.is_sequencing |= reading
                .shape
                .columns()
                .into_iter()
                .any(|column| is_lineage(column) || table.columns[column].name.eq_ignore_ascii_case("phylum"));
            Some(amounts)
        }
        // A listing of distinct paths names inner nodes too, and is no count of anything.
        None => (account.wants_weights && are_records).then(|| weighed.counted(table, &mut account.notices)),
    };
    Ok(Parsed { built, amounts })
}

fn run(
    table: &Table,
    reading: &TableReading,
    weighing: &Weighing,
    corrections: &Corrections,
    account: &mut Account,
) -> Result<Pass> {
    let mut shape: Box<dyn RowShape> = match &reading.shape {
        &TableShape::Edges { id, parent } => Box::new(EdgeRows::new(table, id, parent, corrections.recurring.clone())),
        TableShape::Levels(columns) => Box::new(LevelRows::new(table, columns, reading.id)),
        TableShape::Path { column, separator } => Box::new(PathRows::new(table, *column, separator)),
        &TableShape::IdPath(column) => Box::new(IdPathRows { column, label: reading.label }),
        &TableShape::Codes(column) => {
            Box::new(CodeRows { column, are_floats: table.holds_floats(column), codes: Vec::new() })
        }
        &TableShape::Indent { name, depth } => Box::new(IndentRows {
            name,
            depth,
            id: reading.id.filter(|_| table.dialect.is_some()),
            ..IndentRows::default()
        }),
    };
    let repeats = match reading.shape {
        TableShape::Edges { .. } => Repeats::Restate,
        TableShape::Codes(column) if reading.label.is_some() && table.columns[column].is_unique() => {
            Repeats::RestateIfEqual
        }
        _ if table.dialect.is_some_and(|dialect| dialect.inner == InnerValues::Totals) => Repeats::Restate,
        _ => Repeats::AddUp,
    };
    let (mut builder, mut rows) = (Builder::default(), Vec::new());
    let weighed = weigh(table, weighing, repeats, account, &mut |row, notices| {
        let fate = match corrections.is_subtotal.get(rows.len()) {
            Some(true) => {
                shape.pass(row.row);
                Fate::LeftOut(SUBTOTALS)
            }
            _ => place(&mut *shape, reading, row, &mut builder, notices)?,
        };
        rows.extend(
            weighing
                .column
                .map(|_| if let Fate::At(key) | Fate::Unassigned(key) = fate { Some((key, row.value)) } else { None }),
        );
        Ok(fate)
    })?;
    shape.finish(&mut builder, &mut account.notices)?;
    Ok(Pass { built: builder.finish()?, weighed, rows })
}

fn corrections(table: &Table, reading: &TableReading, pass: &Pass, options: &ReadOptions) -> Corrections {
    let (built, mut corrections) = (&pass.built, Corrections::default());
    let (hierarchy, tree) = (&built.hierarchy, built.hierarchy.tree());
    if let TableShape::Edges { id, .. } = reading.shape
        && !pass.weighed.conflicts.is_empty()
    {
        let column = &table.columns[id];
        let recurring: HashSet<_> = hierarchy.other_parents().iter().map(|edge| edge.0).collect();
        let are_names = column.holds_names() && column.meaning != NameMeaning::Id && reading.label.is_none();
        if are_names && pass.weighed.conflicts.iter().any(|&key| recurring.contains(&built.position(key))) {
            corrections.recurring = recurring.into_iter().map(|node| hierarchy.id(node).into()).collect();
        }
    }
    if options.keep_subtotals
        || table.dialect.is_some_and(|dialect| !dialect.is_file_listing)
        || pass.rows.iter().flatten().all(|row| row.1.is_none())
    {
        return corrections;
    }
    let mut stated = vec![Stated::default(); tree.size()];
    for (key, value) in pass.rows.iter().flatten().filter_map(|row| Some((row.0, row.1?))) {
        let at = &mut stated[built.position(key).index()];
        *at = Stated { value: Some(at.value.unwrap_or(0.0) + value), rows: at.rows + 1 };
    }
    let found = subtotals::find(hierarchy, &stated, &reading.shape);
    corrections.unexplained = found.unexplained.iter().map(|&node| hierarchy.id(node).into()).collect();
    corrections.is_subtotal =
        pass.rows.iter().map(|row| row.is_some_and(|row| found.is_subtotal[built.position(row.0).index()])).collect();
    corrections
}

/// The table's name, and what its layout says of the inner values.
fn format(table: &Table, shape: &TableShape) -> (&'static str, InnerValues) {
    let is_bare = !table.has_header()
        && table.columns[0].is_amount()
        && !matches!(table.split(), None | Some(Split::At(b',' | b';')));
    match shape {
        TableShape::Levels(_) if is_bare => ("Krona text", InnerValues::Own),
        TableShape::Path { separator, .. } if separator == ";" && table.split() == Some(Split::LastSpace) => {
            ("folded stacks", InnerValues::Own)
        }
        TableShape::Path { separator, .. } if separator == "/" && is_bare && table.columns.len() == 2 => {
            ("du listing", InnerValues::Totals)
        }
        TableShape::Path { column, .. } if table.values(*column).any(|path| path.contains("|p__")) => {
            ("MetaPhlAn profile", InnerValues::Totals)
        }
        TableShape::Path { column, .. } if table.columns[*column].kind == ColumnKind::Address => {
            ("web addresses", InnerValues::LikelyOwn)
        }
        TableShape::Path { column, .. }
            if table.has_header() && table.values(*column).all(|path| path.starts_with('/')) =>
        {
            (shape.format(), InnerValues::Doubtful)
        }
        TableShape::Indent { .. } if table.split() == Some(Split::FirstGap) => ("ledger", InnerValues::Totals),
        _ => (shape.format(), InnerValues::Unknown),
    }
}
