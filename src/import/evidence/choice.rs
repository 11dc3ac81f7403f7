//! Taking the reading that clearly wins, or asking.

use std::cmp::Reverse;

use super::reading::{Evidence, TableReading, TableShape};
use super::weighing::Weighing;
use super::{codes, edges, indents, levels, paths};
use crate::collections::order::sort_by_key;
use crate::import::account::Account;
use crate::import::dialects::{Dialect, DialectShape};
use crate::import::error::Result;
use crate::import::options::OptionKey;
use crate::import::table::{Column, ColumnKind, Table};
use crate::import::words::{NameMeaning, is_description};
use crate::import::{Cause, ImportError, Offer, ReadOptions};

const MOST_OFFERS: usize = 3;

/// `None` if the table states no structure, or several.
pub fn choose(table: &Table, options: &ReadOptions) -> Result<Option<TableReading>> {
    let id = table.chosen(options, OptionKey::Id)?.flatten();
    let found = match (chosen(table, options, id)?, table.dialect) {
        (Some(shape), _) => Some((shape, Evidence::Chosen)),
        (None, Some(dialect)) => of_dialect(table, dialect, options).map(|shape| (shape, Evidence::Dialect)),
        (None, None) => match &readings(table, options)[..] {
            [best, rest @ ..] if best.1 > rest.first().map_or(Evidence::Hint, |second| second.1) => Some(best.clone()),
            _ => None,
        },
    };
    let Some((mut shape, evidence)) = found else { return Ok(None) };
    if let (TableShape::Edges { id: child, parent }, Some(id)) = (&mut shape, id) {
        // Naming the guessed parent as the id turns the edges round.
        if id == *parent && evidence != Evidence::Chosen {
            *parent = *child;
        }
        *child = id;
    }
    let mut reading = complete(table, shape, evidence);
    reading.label = table.chosen(options, OptionKey::Label)?.unwrap_or(reading.label);
    reading.id = id.filter(|_| !matches!(reading.shape, TableShape::Edges { .. })).or(reading.id);
    Ok(Some(reading))
}

/// Every shape that the rows allow, likeliest first.
fn readings(table: &Table, options: &ReadOptions) -> Vec<(TableShape, Evidence)> {
    let codes = codes::readings(table);
    let mut paths = paths::readings(table, options.separator.as_deref());
    paths.retain(|path| options.separator.is_some() || codes.iter().all(|code| code.0.columns() != path.0.columns()));
    let mut all = [edges::readings(table), levels::readings(table), indents::readings(table), codes, paths].concat();
    sort_by_key(&mut all, |reading| Reverse(reading.1));
    all
}

fn chosen(table: &Table, options: &ReadOptions, id: Option<usize>) -> Result<Option<TableShape>> {
    let column = |key| table.chosen(options, key).map(Option::flatten);
    let depth = column(OptionKey::Depth)?;
    Ok(if let Some(column) = column(OptionKey::Path)? {
        let separator = options.separator.as_deref().or_else(|| paths::commonest(table, column)).unwrap_or("/");
        Some(TableShape::Path { column, separator: separator.into() })
    } else if !options.levels.is_empty() {
        Some(TableShape::Levels(
            options.levels.iter().map(|name| table.column(OptionKey::Level, name)).collect::<Result<_>>()?,
        ))
    } else if let Some(column) = column(OptionKey::Codes)? {
        Some(TableShape::Codes(column))
    } else if let Some(parent) = column(OptionKey::Parent)? {
        id.or_else(|| edges::child_of(table, parent)).map(|id| TableShape::Edges { id, parent })
    } else {
        column(OptionKey::Indent)?
            .or_else(|| depth.and_then(|_| indents::name_column(table)))
            .map(|name| TableShape::Indent { name, depth })
    })
}

fn of_dialect(table: &Table, dialect: &Dialect, options: &ReadOptions) -> Option<TableShape> {
    Some(match dialect.shape? {
        DialectShape::Edges { id, parent } => TableShape::Edges { id: table.named(id)?, parent: table.named(parent)? },
        DialectShape::Path(names, own) => {
            let is_ranked = |value: &str| value.get(1..3) == Some("__");
            let holds_paths =
                |&column: &usize| table.values(column).any(|value| value.contains(own) || is_ranked(value));
            let column = names.split('|').filter_map(|name| table.named(name)).find(holds_paths)?;
            TableShape::Path { column, separator: options.separator.as_deref().unwrap_or(own).into() }
        }
        DialectShape::IdPath(names) => TableShape::IdPath(table.named(names)?),
        DialectShape::Indent(name, depth) => TableShape::Indent { name: table.named(name)?, depth: table.named(depth) },
    })
}

/// Adds the columns of labels and ids.
fn complete(table: &Table, shape: TableShape, evidence: Evidence) -> TableReading {
    let taken = shape.columns();
    let free = |test: &dyn Fn(&Column) -> bool| table.find(test).into_iter().find(|index| !taken.contains(index));
    if let Some(dialect) = table.dialect {
        let [label, id] =
            [dialect.label, dialect.id].map(|name| table.named(name).filter(|index| !taken.contains(index)));
        return TableReading { shape, evidence, label, id };
    }
    // R writes row names as a first column with no name.
    let row_names = table.columns.first().filter(|first| {
        first.name.is_empty() && first.is_text() && first.distinct == first.filled && !taken.contains(&0)
    });
    let id = free(&|column| column.meaning == NameMeaning::Id && column.distinct * 4 > column.filled)
        .or(row_names.map(|_| 0));
    let (label, id) = match &shape {
        TableShape::Edges { .. } | TableShape::Codes(_) => (label(table, &taken), None),
        TableShape::Path { column, separator }
            if separator == "." && table.columns[*column].kind != ColumnKind::Text =>
        {
            let label = label(table, &taken);
            (label, id.filter(|&id| Some(id) != label))
        }
        TableShape::Path { .. } => (free(&|column| column.meaning == NameMeaning::Label), id),
        _ => (None, id),
    };
    TableReading { shape, evidence, label, id }
}

/// The column that names the nodes of an edge table, or of codes.
fn label(table: &Table, taken: &[usize]) -> Option<usize> {
    let nodes = taken.iter().map(|&index| table.columns[index].distinct).max().unwrap_or(0);
    let merit = |column: &Column| {
        let named = match column.meaning {
            NameMeaning::Label => 4,
            NameMeaning::Child | NameMeaning::Term if column.is_text() => 3,
            _ if is_description(&column.name) => 1,
            NameMeaning::Unknown if column.holds_names() && column.distinct * 10 >= nodes * 8 => {
                1 + u8::from(column.kind == ColumnKind::Text)
            }
            _ => 0,
        };
        // A title that is the same in every row is the table's, and not a node's.
        (named > 0 && (column.distinct * 2 > nodes || column.distinct == column.filled), named)
    };
    let free = table.find(|column| merit(column).1 > 0).into_iter().filter(|index| !taken.contains(index));
    free.rev().max_by_key(|&index| merit(&table.columns[index]))
}

/// The refusal of a table that [`choose`] could not read, with the choices that would settle it.
pub fn question(table: &Table, mut account: Account) -> ImportError {
    if let Some(dialect) = table.dialect {
        return Cause::NeedsHierarchy(dialect.name, dialect.needs).into();
    }
    table.describe("table", &mut account);
    TableReading::offer(None, table, &mut account);
    let options = account.options;
    let offer = |(shape, evidence): (TableShape, Evidence)| {
        let reading = complete(table, shape, evidence);
        let weighing = Weighing::of(table, &reading.columns(), options).ok()?;
        let mut named: Vec<_> =
            reading.shape.options().into_iter().map(|(key, column)| (key, table.option_value(column))).collect();
        if let TableShape::Path { separator, .. } = &reading.shape {
            named.push((OptionKey::Separator, separator.clone()));
        }
        named.extend(weighing.column.map(|column| (OptionKey::WeightColumn, table.option_value(column))));
        let size = weighing.column.map_or("Rows".into(), |column| table.titles_of(&[column]).concat());
        Some(Offer { options: named, sentence: format!("{size} by {}", reading.shape.words(table)) })
    };
    account.file.offers = readings(table, options).into_iter().filter_map(offer).take(MOST_OFFERS).collect();
    match Weighing::of(table, &[], options) {
        Ok(weighing) => weighing.offer(table, &mut account),
        Err(error) => return error,
    }
    let could_be_weights = account.file.offers.is_empty() && levels::is_list_of_terms(table);
    let problem = match account.file.offers.len() {
        0 if could_be_weights => {
            "it seems to hold terms or weights, but no hierarchy. Open one together with it, or say how it states one."
        }
        0 => {
            "its hierarchy is missing or unclear: it has no parent column, no paths, and no columns that plainly nest as levels."
        }
        1 => "its hierarchy is unclear: it could be read in one way, but its rows don't prove it.",
        _ => "its hierarchy is unclear: it has no parent column, and its columns can be grouped in more than one way.",
    };
    ImportError::from(Cause::NoStructure { problem, columns: table.column_list(), could_be_weights })
        .with_report(&account.file)
}
