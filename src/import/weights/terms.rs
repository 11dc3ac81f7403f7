//! A table of terms and numbers, or of raw records with one row an occurrence.

use super::tally::Tally;
use crate::import::ReadOptions;
use crate::import::account::Account;
use crate::import::amounts::{Amounts, InnerValues};
use crate::import::error::Result;
use crate::import::evidence::Weighing;
use crate::import::id_forms::curies;
use crate::import::notices::{NO_TERM, SKIPPED, SUBTOTALS};
use crate::import::number::is_missing;
use crate::import::options::OptionKey;
use crate::import::table::{ColumnKind, Table};
use crate::import::weigher::{DataRow, Fate, Repeats, weigh};
use crate::import::words::NameMeaning;

const TRIED_COLUMNS: usize = 30;
const TRIED_ROWS: usize = 200;

pub fn read(table: &Table, tally: &mut Tally, account: &mut Account) -> Result<Amounts> {
    let term = term_column(table, tally, account.options)?;
    let weighing = Weighing::of(table, &[term], account.options)?;
    table.describe(if weighing.column.is_none() { "records" } else { "weight table" }, account);
    table.offer(account, OptionKey::Term, "Terms", &[term], None);
    weighing.offer(table, account);
    let needs_ids = table.dialect.is_some_and(|dialect| dialect.needs_ids);
    let (mut rows, mut sum) = (0, 0.0);
    let weighed = weigh(table, &weighing, Repeats::AddUp, account, &mut |&DataRow { row, is_closing, value }, _| {
        let cell = row.get(term);
        // Some hierarchies do have a node called "Total". A row that repeats the sum is still no weight of its own.
        let is_sum = is_closing && rows > 1 && value.is_some_and(|value| (value - sum).abs() <= 1e-6 * sum);
        (rows, sum) = (rows + 1, sum + value.unwrap_or(0.0));
        Ok(match () {
            _ if is_sum => Fate::LeftOut(SUBTOTALS),
            _ if is_closing && !tally.knows(cell) => Fate::LeftOut(SKIPPED),
            _ if cell.is_empty()
                || (is_missing(cell) && !tally.knows(cell))
                || (needs_ids && curies(cell).next().is_none()) =>
            {
                Fate::LeftOut(NO_TERM)
            }
            _ => tally.keys(cell)?.map_or_else(Fate::AtEach, Fate::At),
        })
    })?;
    if weighing.column.is_none() {
        return Ok(weighed.counted(table, &mut account.notices));
    }
    let mut amounts = weighed.amounts;
    if weighing.is_p_value {
        amounts.inner = InnerValues::Own;
    }
    Ok(amounts)
}

fn tried_cells(table: &Table, column: usize) -> Vec<String> {
    let rows = table.sample.iter().step_by(table.sample.len().div_ceil(TRIED_ROWS).max(1));
    rows.map(|row| row.get(column).into()).collect()
}

/// The share of some cells that name a node.
pub fn share_matched(cells: &[String], tally: &Tally) -> f64 {
    cells.iter().filter(|cell| !cell.is_empty() && tally.knows(cell)).count() as f64 / cells.len().max(1) as f64
}

/// Some values of each column that could hold terms.
pub fn possible_terms(table: &Table) -> Vec<Vec<String>> {
    let columns = table.find(|column| {
        (column.is_text() || column.meaning == NameMeaning::Id) && column.distinct * 2 > column.filled.min(20)
    });
    columns.into_iter().take(TRIED_COLUMNS).map(|column| tried_cells(table, column)).collect()
}

/// The column that matches best. Counts would match numeric ids, so a column of numbers needs a name that says "id",
/// or to come first.
fn term_column(table: &Table, tally: &Tally, options: &ReadOptions) -> Result<usize> {
    if let Some(Some(column)) = table.chosen(options, OptionKey::Term)? {
        return Ok(column);
    }
    let quarters = |index: usize| (share_matched(&tried_cells(table, index), tally) * 4.0).ceil() as u8;
    let stated: Vec<usize> =
        table.dialect.iter().flat_map(|dialect| dialect.terms).filter_map(|name| table.named(name)).collect();
    if let [first, others @ ..] = &stated[..] {
        // The writer's ids come first. Names are for a hierarchy that has other ids.
        return Ok(if others.is_empty() || quarters(*first) > 0 {
            *first
        } else {
            others.iter().copied().find(|&other| quarters(other) > 0).unwrap_or(*first)
        });
    }
    let weight = table.chosen(options, OptionKey::WeightColumn)?.flatten();
    let naming = |index: usize| match table.columns[index].meaning {
        NameMeaning::Term => 4,
        NameMeaning::Id | NameMeaning::Child | NameMeaning::Path => 3,
        NameMeaning::Label => 2,
        NameMeaning::Unknown | NameMeaning::Level | NameMeaning::End => 1,
        _ => 0,
    };
    let has_text = table.columns.iter().any(|column| column.is_text());
    let is_eligible = |&index: &usize| {
        let column = &table.columns[index];
        let is_first = index == 0
            && naming(0) > 0
            && (!has_text || table.columns[1..].iter().filter(|other| other.is_amount()).count() == 1);
        Some(index) != weight
            && column.filled > 0
            && (column.is_text()
                || naming(index) >= 2
                || is_first
                || (column.kind == ColumnKind::Id && naming(index) > 0))
    };
    let candidates: Vec<usize> = (0..table.columns.len()).filter(is_eligible).take(TRIED_COLUMNS).collect();
    if candidates.len() < 2 {
        return Ok(candidates.first().copied().unwrap_or(0));
    }
    let merit = |&index: &usize| {
        let (column, share) = (&table.columns[index], quarters(index));
        // Row numbers match a hierarchy of numeric ids as well as anything.
        let counts_up =
            table.sample.len() > 3 && table.values(index).zip(1..).all(|(cell, number)| cell.parse() == Ok(number));
        // Of columns that match about as well, the finer one says more: a species and not its kingdom.
        (
            share > 0 && !counts_up,
            share > 0 && column.meaning == NameMeaning::Term,
            share,
            naming(index),
            column.distinct,
        )
    };
    Ok(candidates.into_iter().rev().max_by_key(merit).unwrap_or(0))
}
