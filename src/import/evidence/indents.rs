//! Whether indentation, or a column of level numbers, gives the tree.

use super::reading::{Evidence, MOST_COMPARED, TableShape};
use crate::import::number::value_of;
use crate::import::table::{Column, ColumnKind, Table};
use crate::import::words::NameMeaning;

pub fn readings(table: &Table) -> Vec<(TableShape, Evidence)> {
    let indented = table.find(Column::holds_names).into_iter().take(MOST_COMPARED).find(|&name| {
        let indents: Vec<usize> = table
            .sample
            .iter()
            .map(|row| row.indented(name))
            .filter(|cell| !cell.1.is_empty())
            .map(|cell| cell.0)
            .collect();
        // A stray space moves a row or two. Indentation moves many, and starts at the top.
        let deeper = indents.iter().filter(|&&indent| indent > indents[0]).count();
        deeper * 4 >= indents.len()
            && (deeper > 1 || indents.len() < 4)
            && indents.iter().filter(|&&indent| indent < indents[0]).count() * 10 <= indents.len()
    });
    let numbered = indented.or_else(|| name_column(table)).and_then(|name| {
        let columns = table.find(|column| {
            column.is_numeric()
                && column.distinct > 1
                && !matches!(column.meaning, NameMeaning::Weight | NameMeaning::Ratio)
        });
        let found = columns
            .into_iter()
            .take(4 * MOST_COMPARED)
            .filter_map(|depth| Some((depth_evidence(table, depth)?, depth)))
            .max()?;
        Some((TableShape::Indent { name, depth: Some(found.1) }, found.0))
    });
    numbered
        .into_iter()
        .chain(indented.map(|name| (TableShape::Indent { name, depth: None }, Evidence::Indentation)))
        .collect()
}

/// The column that names the rows.
pub fn name_column(table: &Table) -> Option<usize> {
    let merit = |&index: &usize| {
        let column = &table.columns[index];
        (
            column.distinct * 2 > column.filled,
            column.meaning == NameMeaning::Label,
            column.kind == ColumnKind::Text,
            column.distinct,
        )
    };
    table.find(Column::holds_names).into_iter().rev().max_by_key(merit)
}

/// Level numbers start at the top and go down one at a time. Unless the column's name says so, the sums must too.
fn depth_evidence(table: &Table, column: usize) -> Option<Evidence> {
    let rows: Vec<_> = table.sample.iter().filter(|row| !row.get(column).is_empty()).collect();
    let is_named = table.columns[column].meaning == NameMeaning::Depth;
    let depths: Vec<u8> = rows.iter().map_while(|row| u8::try_from(row.level_number(column)?).ok()).collect();
    if depths.len() < rows.len() {
        // Reading it names the cell that is no number.
        return is_named.then_some(Evidence::Hint);
    }
    let mut levels = depths.clone();
    levels.sort_unstable();
    levels.dedup();
    let step = |pair: &[u8]| levels.iter().filter(|&&level| level > pair[0] && level <= pair[1]).count();
    let jumps = depths.windows(2).filter(|pair| step(pair) > 1).count();
    if depths.first() != levels.first()
        || jumps * 20 > depths.len()
        || levels.len() == depths.len()
        || (depths.is_sorted() && depths.get(1) == depths.first())
    {
        return None;
    }
    let adds_up = |amount: usize| {
        let value = |at: usize| value_of(rows[at].get(amount)).unwrap_or(0.0);
        let is_sum = |&at: &usize| {
            let below = (at + 1..depths.len()).take_while(|&next| depths[next] > depths[at]);
            let sum: f64 = below.filter(|&next| depths[next] == depths[at + 1]).map(value).sum();
            sum > 0.0 && (value(at) - sum).abs() <= 0.01 * sum
        };
        let inner = (0..depths.len().min(500) - 1).filter(|&at| depths[at + 1] > depths[at]);
        inner.clone().filter(is_sum).count() * 2 > inner.count()
    };
    let has_sums = || table.find(Column::is_amount).into_iter().filter(|&amount| amount != column).take(5).any(adds_up);
    let has_siblings = depths.windows(2).any(|pair| pair[0] == pair[1] && pair[0] > levels[0]);
    if is_named || (has_siblings && has_sums()) {
        Some(Evidence::LevelNumbers)
    } else {
        (has_siblings && depths.len() > 5 && jumps == 0 && table.columns.len() < 6).then_some(Evidence::Hint)
    }
}
