//! A table of terms and numbers, or of raw records with one row an occurrence.

use super::Tally;
use super::tally::find;
use super::totals::InnerValues;
use crate::import::ReadOptions;
use crate::import::account::Account;
use crate::import::error::Result;
use crate::import::notices::COUNTED;
use crate::import::options::OptionKey;
use crate::import::table::{NameMeaning, Table};
use crate::matching::{Match, Matcher};
use crate::model::Hierarchy;

const TRIED_COLUMNS: usize = 30;
const TRIED_ROWS: usize = 200;

pub fn read(table: &Table, hierarchy: &Hierarchy, matcher: &Matcher, account: &mut Account) -> Result<Tally> {
    let term = term_column(table, hierarchy, matcher, account.options)?;
    let is_records = table
        .chosen(account.options, OptionKey::WeightColumn)?
        .map_or(table.number_columns(&[term]).is_empty(), |chosen| chosen.is_none());
    table.describe(if is_records { "records" } else { "weight table" }, account);
    table.offer(account, OptionKey::Term, "Terms", &[term], None);
    let weight = table.weight_column(&[term], account)?;
    let mut numbers = weight.map(|column| (column, table.numbers(column, account.options)));

    let (mut tally, mut rows, mut sum) = (Tally::default(), 0, 0.0);
    table.each(&mut account.notices, |row, is_closing, notices| {
        let name = row.get(term);
        if name.is_empty() || (is_closing && find(hierarchy, matcher, name) == Match::Unknown) {
            return Ok(false);
        }
        let value = match &mut numbers {
            Some((column, numbers)) => numbers.read(row.get(*column), row.place, notices)?,
            None => Some(1.0),
        };
        // Some hierarchies do have a node called "Total". A row that repeats the sum is still no weight of its own.
        if is_closing && rows > 1 && value.is_some_and(|value| (value - sum).abs() <= 1e-6 * sum) {
            return Ok(false);
        }
        if let Some(value) = value {
            tally.add(name, value)?;
            (rows, sum) = (rows + 1, sum + value);
        }
        Ok(true)
    })?;
    match numbers {
        Some((_, numbers)) => numbers.finish(account)?,
        None => {
            tally.inner = InnerValues::Own;
            account.notices.add(COUNTED, rows, None);
        }
    }
    Ok(tally)
}

fn tried_cells(table: &Table, column: usize) -> Vec<String> {
    let rows = table.sample.iter().step_by(table.sample.len().div_ceil(TRIED_ROWS).max(1));
    rows.map(|row| row.get(column).into()).collect()
}

/// The share of some cells that name a node.
pub fn share_matched(cells: &[String], hierarchy: &Hierarchy, matcher: &Matcher) -> f64 {
    let is_known = |cell: &&String| !cell.is_empty() && matches!(find(hierarchy, matcher, cell), Match::One(..));
    cells.iter().filter(is_known).count() as f64 / cells.len().max(1) as f64
}

/// Some values of each column that could hold terms.
pub fn possible_terms(table: &Table) -> Vec<Vec<String>> {
    let columns = table.find(|column| column.is_text() && column.distinct * 2 > column.filled.min(20));
    columns.into_iter().take(TRIED_COLUMNS).map(|column| tried_cells(table, column)).collect()
}

/// The column that matches best. Counts would match numeric ids, so a column of numbers needs a name that says "id",
/// or to come first.
fn term_column(table: &Table, hierarchy: &Hierarchy, matcher: &Matcher, options: &ReadOptions) -> Result<usize> {
    if let Some(Some(column)) = table.chosen(options, OptionKey::Term)? {
        return Ok(column);
    }
    let weight = table.chosen(options, OptionKey::WeightColumn)?.flatten();
    let naming = |index: usize| match table.columns[index].meaning {
        NameMeaning::Term => 4,
        NameMeaning::Id | NameMeaning::Child | NameMeaning::Path => 3,
        NameMeaning::Label => 2,
        NameMeaning::Aside | NameMeaning::Parent | NameMeaning::Weight => 0,
        _ => 1,
    };
    let has_text = table.columns.iter().any(|column| column.is_text());
    let is_eligible = |&index: &usize| {
        let column = &table.columns[index];
        let is_first = index == 0 && naming(0) > 0 && (!has_text || table.number_columns(&[0]).len() == 1);
        Some(index) != weight && column.filled > 0 && (column.is_text() || naming(index) >= 2 || is_first)
    };
    let candidates: Vec<usize> = (0..table.columns.len()).filter(is_eligible).take(TRIED_COLUMNS).collect();
    if candidates.len() < 2 {
        return Ok(candidates.first().copied().unwrap_or(0));
    }
    let merit = |&index: &usize| {
        let (column, share) = (&table.columns[index], share_matched(&tried_cells(table, index), hierarchy, matcher));
        // Of columns that match about as well, the finer one says more: a species and not its kingdom.
        (share > 0.0 && column.meaning == NameMeaning::Term, (share * 4.0).ceil() as u8, naming(index), column.distinct)
    };
    Ok(candidates.into_iter().rev().max_by_key(merit).unwrap_or(0))
}
