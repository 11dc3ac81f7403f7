//! Whether a column of numbers is one that people would sum.

use super::reading::FEW_ROWS;
use crate::import::number::value_of;
use crate::import::table::{Column, Table};
use crate::import::words::{NameMeaning, is_plain_weight, is_unit, mentions, words};

/// Names of columns that hold one measure in several versions.
pub const VERSIONS: &str = "budget actual actuals plan planned forecast estimate before after";
/// Longer names are of a firm's units sooner than of measures.
const LONGEST_UNIT: usize = 5;

/// How likely a column is to be the weight, from the least up.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Merit {
    /// One number throughout.
    Constant,
    /// Codes or coordinates, by the look of the values.
    NoAmount,
    Ratio,
    /// A few small numbers that could be codes.
    Unsure,
    Amount,
    NamedAmount,
    NamedWeight,
}

pub fn merit(table: &Table, index: usize) -> Merit {
    let column = &table.columns[index];
    let has_digit = column.name.bytes().any(|byte| byte.is_ascii_digit());
    match column.meaning {
        _ if is_plain_weight(&column.name) => Merit::NamedWeight,
        _ if column.distinct == 1 && column.filled >= FEW_ROWS && !has_digit => Merit::Constant,
        _ if has_digit || mentions(&column.name, VERSIONS) => Merit::Amount,
        NameMeaning::Weight if mentions(&column.name, "percent share") => Merit::Amount,
        NameMeaning::Weight => Merit::NamedAmount,
        NameMeaning::Ratio => Merit::Ratio,
        _ if is_coordinate(table, index) => Merit::NoAmount,
        _ => as_codes(table, index).unwrap_or(Merit::Amount),
    }
}

/// Whole numbers of one length are codes if they rise, or a name fixes them, or many are long and all differ. So are
/// long ones that stand before the names, where amounts stand after them.
fn as_codes(table: &Table, index: usize) -> Option<Merit> {
    let column = &table.columns[index];
    let lengths: Vec<usize> =
        table.values(index).map(|value| value.parse::<u64>().ok().map(|_| value.len())).collect::<Option<_>>()?;
    let (&shortest, &longest) = lengths.iter().min().zip(lengths.iter().max()).filter(|_| lengths.len() > 2)?;
    let has_name =
        || table.columns.iter().any(|other| other.holds_names() && !other.is_unique() && other.keys == column.keys);
    let are_serials = shortest > 4 && lengths.len() >= FEW_ROWS && column.distinct == column.filled;
    let is_even = shortest == longest && (table.values(index).is_sorted() || has_name() || are_serials);
    let leads = table.has_header()
        && !table.columns[..index].iter().any(Column::holds_names)
        && table.columns[index..].iter().skip_while(|other| !other.holds_names()).any(Column::is_amount);
    match () {
        _ if leads && shortest > 3 && longest <= shortest + 1 => Some(Merit::NoAmount),
        _ if is_even && (shortest > 2 || lengths.len() >= FEW_ROWS) => Some(Merit::NoAmount),
        _ => is_even.then_some(Merit::Unsure),
    }
}

/// One of just two neighbours that hold degrees to many places.
fn is_coordinate(table: &Table, index: usize) -> bool {
    let is_degrees = |value: &str| {
        value.split_once(['.', ',']).is_some_and(|halves| halves.1.len() > 3)
            && value_of(value).is_some_and(|degrees| (1.0..=180.0).contains(&degrees.abs()))
    };
    let holds_degrees = |at: usize| {
        table.columns.get(at).is_some_and(|column| {
            column.is_amount()
                && table.values(at).take(50).filter(|value| is_degrees(value)).count() * 4 >= column.filled.min(50) * 3
        })
    };
    let near =
        [2, 1, 0].map(|back| index.wrapping_sub(back)).into_iter().chain([index + 1, index + 2]).map(holds_degrees);
    holds_degrees(index)
        && matches!(near.collect::<Vec<_>>()[..], [false, true, true, false, _] | [_, false, true, true, false])
}

/// Whether a column's neighbours show that it is no amount, though its name doesn't say so.
pub fn is_ruled_out(table: &Table, index: usize) -> bool {
    table.columns[index].meaning != NameMeaning::Weight
        && (mixed_units(table, index).is_some() || has_names(table, index) || numbers_sequences(table, index))
}

/// Whether long numbers that all differ stand, with no header, before ranked lineages that repeat. A reference
/// taxonomy lists its sequences so, while a table of counts has each lineage once.
fn numbers_sequences(table: &Table, index: usize) -> bool {
    let [numbers, lineages] = &table.columns[..] else { return false };
    index == 0
        && !table.has_header()
        && numbers.filled >= FEW_ROWS
        && numbers.distinct == numbers.filled
        && !lineages.is_unique()
        && table.values(1).all(|lineage| lineage.get(1..3) == Some("__"))
        && table.values(0).filter(|value| value.len() > 4 && value.parse::<u64>().is_ok()).count() * 2 > numbers.filled
}

/// Whether the next column gives names for this one's numbers, as "Source name" does for "Source".
fn has_names(table: &Table, index: usize) -> bool {
    table.columns.get(index + 1).is_some_and(|next| {
        next.meaning == NameMeaning::Label
            && words(&next.name)
                .split_last()
                .is_some_and(|(_, stem)| !stem.is_empty() && stem == words(&table.columns[index].name))
    })
}

/// The column beside an amount that gives it in several units or currencies.
pub fn mixed_units(table: &Table, amount: usize) -> Option<usize> {
    [amount + 1, amount.wrapping_sub(1)].into_iter().find(|&index| {
        table
            .columns
            .get(index)
            .is_some_and(|column| is_unit(&column.name) && column.holds_names() && column.distinct > 1)
            && table.values(index).filter(|unit| unit.chars().count() > LONGEST_UNIT).count() * 10
                < table.columns[index].filled
    })
}
