//! Which columns are levels, and in what order.

use std::cmp::Reverse;

use super::edges::links;
use super::nesting::{chains, nests, upper_first};
use super::reading::{Evidence, FEW_ROWS, MOST_COMPARED, TableShape};
use crate::collections::order::sort_by_key;
use crate::import::id_forms::curies;
use crate::import::table::{Column, ColumnKind, Row, Table};
use crate::import::words::{NameMeaning, is_yes_or_no, level_place};

/// So many columns that cross are still read in the file's order. With more, that order says little.
const MOST_CROSSED: usize = 3;

pub fn readings(table: &Table) -> Vec<(TableShape, Evidence)> {
    let columns = candidates(table);
    let reading = |levels: Vec<usize>, evidence| (TableShape::Levels(levels), evidence);
    if let Some(levels) = named(table, &columns) {
        return vec![reading(levels, Evidence::NamedLevels)];
    }
    if is_list_of_terms(table) {
        return Vec::new();
    }
    // A lower level with one value would otherwise be put on top, as a root.
    if let [_, lower] = columns[..]
        && table.columns[lower].distinct == 1
        && has_sample_column(table)
    {
        return vec![reading(columns, Evidence::CrossedLevels)];
    }
    let filled = |index: &usize| table.columns[*index].filled;
    let is_ragged = columns.windows(2).all(|pair| filled(&pair[0]) >= filled(&pair[1]))
        && columns.last().map(filled) < columns.first().map(filled);
    let is_staircase =
        table.sample.iter().all(|row| columns.iter().filter(|&&index| !row.get(index).is_empty()).count() <= 1);
    // A pivot gives each top name once, from the first row on. So does a column of leaves, but it does so in runs.
    let top = |row: &Row| columns.first().is_some_and(|&top| !row.get(top).is_empty());
    let is_run = |pair: &&[Row]| {
        pair.iter().all(top) && columns[1..].iter().all(|&index| pair[0].get(index) == pair[1].get(index))
    };
    let is_pivot = top(&table.sample[0])
        && table.sample.iter().filter(|row| !top(row)).count() * 4 > table.sample.len()
        && table.columns[columns[0]].is_unique()
        && table.sample.windows(2).filter(is_run).count() * 3 <= table.columns[columns[0]].filled;
    if is_staircase || is_pivot || (is_ragged && !table.has_header()) {
        return vec![reading(columns, Evidence::NestedLevels)];
    }
    let columns = without_answers(table, without_twins(table, columns));
    let chains = chains(table, &columns);
    let groups_rows = |levels: &[usize]| {
        levels.len() > 1
            && (table.columns[levels[0]].distinct < table.sample.len() || has_plain_headings(table, levels))
    };
    // Whatever identifies the rows nests under any column, so it is the links above that which count.
    let strength =
        |chain: &Vec<usize>| chain.iter().skip(1).filter(|&&index| !table.columns[index].is_unique()).count();
    let best = chains.first().filter(|best| {
        best.len() == columns.len()
            || (columns.len() > MOST_CROSSED
                && strength(best) > chains.get(1).map_or(0, strength)
                && chains.get(1).map_or(0, strength) == 0)
    });
    let in_order = upper_first(table, &columns);
    let found = match best {
        Some(best) => vec![reading(best.clone(), Evidence::NestedLevels)],
        None if columns.len() <= MOST_CROSSED || !table.has_header() || (is_ragged && chains.len() < 3) => {
            vec![reading(in_order, Evidence::CrossedLevels)]
        }
        None => {
            let crossed = (columns.len() <= MOST_CROSSED + 1)
                .then(|| in_order.clone())
                .into_iter()
                .chain([in_order[..2].to_vec()]);
            chains
                .into_iter()
                .filter(|chain| chain.len() > 1)
                .chain(crossed)
                .map(|levels| reading(levels, Evidence::Hint))
                .collect()
        }
    };
    found.into_iter().filter(|reading| groups_rows(&reading.0.columns())).collect()
}

fn has_sample_column(table: &Table) -> bool {
    table.columns.iter().any(|column| column.names_samples)
}

fn candidates(table: &Table) -> Vec<usize> {
    let is_name = |column: &Column| {
        column.holds_names()
            || (column.kind == ColumnKind::File && (column.meaning == NameMeaning::Label || !table.has_header()))
    };
    let mut columns = table.find(|column| {
        is_name(column) && !matches!(column.meaning, NameMeaning::Aside | NameMeaning::Id | NameMeaning::Depth)
    });
    // A column that says the same in every row is the root if it comes first, and otherwise says nothing.
    let varies = |index: usize| table.columns[index].distinct > 1 || table.columns[index].filled < table.sample.len();
    let first = columns.iter().copied().find(|&index| varies(index)).unwrap_or(usize::MAX);
    // Two such columns beside one that names samples can only be the levels.
    let is_needed = columns.len() == 2 && has_sample_column(table);
    columns.retain(|&index| index < first || varies(index) || is_needed || !table.has_header());
    columns.truncate(if table.has_header() { MOST_COMPARED } else { usize::MAX });
    columns
}

/// Columns that are named as ranks or by number, with those that nest between or below them.
fn named(table: &Table, candidates: &[usize]) -> Option<Vec<usize>> {
    // "Order" and "class" mean other things too, but ranks are not numbers.
    let mut levels = table.find(|column| {
        column.meaning == NameMeaning::Level
            && (!column.is_numeric() || column.name.contains(|letter: char| letter.is_ascii_digit()))
    });
    levels.get(1)?;
    let in_file_order = levels.clone();
    sort_by_key(&mut levels, |&index| level_place(&table.columns[index].name));
    let nesting = |levels: &[usize]| levels.windows(2).filter(|pair| nests(table, pair[0], pair[1])).count();
    if nesting(&in_file_order) > nesting(&levels) {
        levels = in_file_order;
    }
    let mut others: Vec<usize> = candidates.iter().copied().filter(|index| !levels.contains(index)).collect();
    sort_by_key(&mut others, |&index| {
        (table.columns[index].meaning != NameMeaning::Label, table.columns[index].distinct)
    });
    for other in others {
        let (column, distinct) = (&table.columns[other], |index: usize| table.columns[index].distinct);
        let at = levels.iter().rposition(|&level| distinct(level) < column.distinct).map_or(0, |above| above + 1);
        let last = levels[levels.len() - 1];
        let is_leaf_name = column.meaning == NameMeaning::Label
            && column.distinct >= distinct(last)
            && table.columns[last].meaning == NameMeaning::Level;
        let fits = at > 0
            && !column.name.is_empty()
            && nests(table, levels[at - 1], other)
            && match levels.get(at) {
                Some(&below) => {
                    distinct(below) > column.distinct && !table.columns[below].is_unique() && nests(table, other, below)
                }
                None => {
                    column.kind == ColumnKind::Text
                        && column.filled * 10 >= table.sample.len() * 9
                        && !table.columns[last].is_unique()
                }
            };
        if is_leaf_name || fits {
            levels.insert(if is_leaf_name { levels.len() } else { at }, other);
        }
    }
    Some(levels)
}

/// Of two columns that say the same, such as a code and its name, just the name.
fn without_twins(table: &Table, columns: Vec<usize>) -> Vec<usize> {
    let merit = |index: usize| {
        let column = &table.columns[index];
        (
            column.meaning == NameMeaning::Label,
            column.kind == ColumnKind::Text,
            table.values(index).map(str::len).sum::<usize>(),
            Reverse(index),
        )
    };
    let is_twin = |one: usize, other: usize| {
        let (left, right) = (&table.columns[one], &table.columns[other]);
        let is_no_chance =
            left.distinct >= FEW_ROWS || left.kind != right.kind || (left.distinct > 2 && left.filled >= 2 * FEW_ROWS);
        let name_rows = [left, right].iter().all(|column| column.distinct * 100 >= table.sample.len() * 99);
        (left.keys == right.keys || name_rows) && is_no_chance && merit(other) > merit(one)
    };
    let kept: Vec<usize> =
        columns.iter().copied().filter(|&one| !columns.iter().any(|&other| is_twin(one, other))).collect();
    if kept.len() > 1 && table.has_header() { kept } else { columns }
}

/// A yes or no that another column settles describes that column's values, and is no level.
fn without_answers(table: &Table, columns: Vec<usize>) -> Vec<usize> {
    let describes = |&index: &usize| {
        table.values(index).all(is_yes_or_no)
            && columns.iter().any(|&other| table.columns[other].distinct > 2 && nests(table, index, other))
    };
    let kept: Vec<usize> = columns.iter().copied().filter(|index| !describes(index)).collect();
    if kept.len() > 1 { kept } else { columns }
}

/// Whether a table says no more than which terms occur, and perhaps how often.
pub fn is_list_of_terms(table: &Table) -> bool {
    let texts = candidates(table);
    let repeats = |&index: &usize| table.columns[index].distinct < table.sample.len();
    let holds_terms = |index: usize| {
        let column = &table.columns[index];
        column.meaning == NameMeaning::Term
            || column.kind == ColumnKind::List
            || (column.filled > 0 && table.values(index).all(|value| curies(value).next().is_some()))
    };
    let is_chain = matches!(texts[..], [left, right] if links(table, left, right) > 0);
    let is_flat = !texts.iter().any(repeats) && !is_chain && !has_plain_headings(table, &texts);
    texts.len() < 2 || is_flat || (0..table.columns.len().min(MOST_COMPARED)).any(holds_terms)
}

/// Whether a table is too short to repeat anything, and has numbers beside texts that are not called ids or names.
fn has_plain_headings(table: &Table, texts: &[usize]) -> bool {
    let is_plain = |&index: &usize| matches!(table.columns[index].meaning, NameMeaning::Unknown | NameMeaning::Level);
    table.has_header()
        && table.sample.len() < FEW_ROWS
        && texts.iter().all(is_plain)
        && table.columns.iter().any(Column::is_amount)
}
