//! What edge tables, level columns and path columns have in common: their roles, and their column of weights.

use super::parsed::Parsed;
use super::table_import::TableImport;
use super::{edges, levels, paths};
use crate::import::account::Account;
use crate::import::error::Result;
use crate::import::id_forms::SEPARATORS;
use crate::import::notices::{COUNTED, GUESSED};
use crate::import::options::OptionKey;
use crate::import::table::{ColumnRoles, NAMED, NameMeaning, Split, Table, TableShape};
use crate::import::weights::InnerValues;
use crate::model::Builder;
use crate::text::list;

pub fn read(table: &Table, roles: &ColumnRoles, account: &mut Account) -> Result<Parsed> {
    let (format, inner) = dialect(table, &roles.shape);
    table.describe(format, account);
    ColumnRoles::offer(Some(roles), table, account);
    let taken = roles.columns();
    let column = if account.wants_weights { table.weight_column(&taken, account)? } else { None };
    let numbers = column.map(|column| (column, table.numbers(column, account.options)));
    let counts_rows = account.wants_weights && !matches!(roles.shape, TableShape::Edges { .. });
    let mut rows =
        TableImport { roles, builder: Builder::default(), numbers, counts_rows, has_repeats: false, count: 0 };
    let is_guess = roles.certainty < NAMED;
    match &roles.shape {
        &TableShape::Edges { id, parent } => {
            if is_guess {
                account
                    .notices
                    .row(GUESSED, || format!("“{}” is the parent of “{}”", table.title(parent), table.title(id)));
            }
            edges::read(table, id, parent, &mut rows, &mut account.notices)?;
        }
        TableShape::Levels(columns) => {
            if is_guess && table.has_header() {
                account
                    .notices
                    .row(GUESSED, || format!("the levels are {}", list(columns.iter().map(|&at| table.title(at)), 8)));
            }
            levels::read(table, columns, &mut rows, &mut account.notices)?;
        }
        TableShape::Path { column, separator } => {
            let others = SEPARATORS.into_iter().filter(|other| other != separator);
            let offered: Vec<_> = std::iter::once(separator.as_str()).chain(others).map(|mark| (mark, mark)).collect();
            account.offer(OptionKey::Separator, "Path separator", separator, &offered);
            paths::read(table, *column, separator, &mut rows, &mut account.notices)?;
        }
    }
    let weights = match rows.numbers {
        Some((_, numbers)) => numbers.finish(account).map(|()| Some(inner))?,
        None if !account.wants_weights => table.number_columns(&taken).first().map(|_| inner),
        // A listing of distinct paths names inner nodes too, and is no count of anything.
        None if rows.has_repeats || matches!(roles.shape, TableShape::Levels(_)) => {
            account.notices.add(COUNTED, rows.count, None);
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
