//! A table's structure, guessed from its column names, and failing that from how its values relate.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::names::NameMeaning;
use super::reader::Table;
use super::{Column, separator};
use crate::collections::order::sort_by_key;
use crate::import::number::is_missing;

/// Comparing columns takes time in step with the square of their number, so only the first are compared.
const MOST_COMPARED: usize = 12;

/// The certainty of columns whose names state their roles.
pub const NAMED: u8 = 5;

/// The likeliest shape and its certainty.
pub fn shape(table: &Table, separator: Option<&str>) -> Option<(TableShape, u8)> {
    let with = |certainty: u8| move |shape| (shape, certainty);

    (named_edges(table).map(with(NAMED + 1)))
        .or_else(|| path(table, separator, true).map(with(NAMED)))
        .or_else(|| named_levels(table).map(TableShape::Levels).map(with(NAMED)))
        .or_else(|| linked_edges(table))
        .or_else(|| path(table, separator, false).map(with(3)))
        .or_else(|| bare_edges(table).map(with(2)))
        .or_else(|| levels(table).filter(|levels| groups_rows(table, levels)).map(TableShape::Levels).map(with(1)))
}

fn named_levels(table: &Table) -> Option<Vec<usize>> {
    let mut levels = table.find(|column| column.meaning == NameMeaning::Level);
    // In "level1, level2, name", the names are the leaves.
    let next = levels.get(1..)?.last()? + 1;
    levels.extend(table.columns.get(next).filter(|column| column.meaning == NameMeaning::Label).map(|_| next));
    Some(levels)
}

fn named_edges(table: &Table) -> Option<TableShape> {
    // "Parent, child, grandchild" are levels.
    if table.columns.iter().any(|column| column.name.eq_ignore_ascii_case("grandchild")) {
        return None;
    }
    if let [from, to] = table.find(|column| column.meaning == NameMeaning::End)[..] {
        let distinct = |index: usize| table.columns[index].distinct;
        let (id, parent) = if distinct(from) > distinct(to) { (from, to) } else { (to, from) };
        return Some(TableShape::Edges { id, parent });
    }
    let parents = table.find(|column| column.meaning == NameMeaning::Parent).into_iter().take(MOST_COMPARED).rev();
    let pairs = parents.filter_map(|parent| Some((child_of(table, parent)?, parent)));
    // Of "parent id" and "parent name", the ids are the safer.
    let merit = |&(id, parent): &(usize, usize)| {
        (links(table, id, parent) > 0, table.columns[id].meaning != NameMeaning::Label, table.columns[id].distinct)
    };
    pairs.max_by_key(merit).map(|(id, parent)| TableShape::Edges { id, parent })
}

/// The column that a column of parents refers to.
pub fn child_of(table: &Table, parent: usize) -> Option<usize> {
    let candidates =
        table.find(|column| column.filled > 0 && !matches!(column.meaning, NameMeaning::Parent | NameMeaning::Weight));
    let merit = |&index: &usize| {
        let named = match table.columns[index].meaning {
            NameMeaning::Child => 4,
            NameMeaning::Id | NameMeaning::Term => 3,
            NameMeaning::Label => 2,
            NameMeaning::Aside => 0,
            _ => u8::from(table.columns[index].is_text()),
        };
        let links = links(table, index, parent);
        (links > 0 && named > 0, if named > 0 { links } else { 0 }, named, links)
    };
    candidates
        .into_iter()
        .filter(|&index| index != parent)
        .take(MOST_COMPARED)
        .min_by_key(|index| Reverse(merit(index)))
}

/// How many distinct values of `parent` are the id of some other row.
fn links(table: &Table, id: usize, parent: usize) -> usize {
    fn whole(cell: &str) -> &str {
        cell.strip_suffix(".0").unwrap_or(cell)
    }
    let edges = table.sample.iter().map(|row| (whole(row.get(id)), whole(row.get(parent))));
    let edges = edges.filter(|&(id, parent)| id != parent);
    let ids: HashSet<&str> = edges.clone().map(|edge| edge.0).collect();
    edges.map(|edge| edge.1).filter(|parent| !is_missing(parent) && ids.contains(parent)).collect::<HashSet<_>>().len()
}

/// Two columns of which one's values turn up in the other. The child is the one that repeats less.
fn linked_edges(table: &Table) -> Option<(TableShape, u8)> {
    let mut candidates = table.find(|column| column.filled > 0 && column.meaning != NameMeaning::Weight);
    candidates.truncate(if table.has_header() { MOST_COMPARED } else { 3 });
    let (rows, texts) = (table.sample.len(), table.find(Column::is_text).len());
    let could_be_ids = |id: usize, parent: usize| {
        let is_unique = table.columns[id].distinct * 10 >= rows * 9;
        id.max(parent) < 2 || (table.has_header() && is_unique && table.columns[id].meaning == NameMeaning::Id)
    };
    let pairs = candidates.iter().flat_map(|&id| candidates.iter().map(move |&parent| (id, parent)));
    let linked = pairs.filter(|(id, parent)| id != parent).filter_map(|(id, parent)| {
        let (child, above) = (&table.columns[id], &table.columns[parent]);
        if child.distinct <= above.distinct || child.distinct * 3 < rows || table.values(id).count() < rows {
            return None;
        }
        let links = links(table, id, parent);
        let certainty = match (child.is_numeric(), above.is_numeric()) {
            // Counts often happen to equal ids, but hardly ever all of them.
            (true, true) if links + 1 >= above.distinct && could_be_ids(id, parent) => 2,
            (false, false) if links * 2 >= above.distinct || (texts == 2 && !table.has_header()) => 4,
            _ => return None,
        };
        (links > 0).then_some((certainty, links, id, parent))
    });
    linked.max().map(|(certainty, _, id, parent)| (TableShape::Edges { id, parent }, certainty))
}

/// Just two columns of text, with no header, of which only one repeats.
fn bare_edges(table: &Table) -> Option<TableShape> {
    let [left, right] = &table.columns[..] else { return None };
    let is_unique = |column: &Column| column.distinct == table.sample.len();
    let is_full = |column: &Column| column.is_text() && column.filled == table.sample.len();
    let fits = !table.has_header() && is_full(left) && is_full(right) && is_unique(left) != is_unique(right);
    fits.then(|| TableShape::Edges { id: usize::from(is_unique(right)), parent: usize::from(is_unique(left)) })
}

fn path(table: &Table, chosen: Option<&str>, named: bool) -> Option<TableShape> {
    let candidates = table.find(|column| match column.meaning {
        NameMeaning::Path => named,
        NameMeaning::Id => !named,
        NameMeaning::Aside | NameMeaning::Weight => false,
        _ => !named && column.is_text() && column.filled * 10 >= table.sample.len() * 8,
    });
    let shapes = candidates.into_iter().take(MOST_COMPARED).filter_map(|column| {
        let separator = chosen.or_else(|| separator::commonest(table, column))?;
        let is_sure = (named && separator != ".") || chosen.is_some();
        let is_used = table.values(column).any(|value| value.contains(separator));
        let is_mostly_used =
            table.values(column).filter(|value| value.contains(separator)).count() * 2 > table.sample.len();
        let fits =
            (is_sure && is_used) || (named && is_mostly_used) || separator::holds_paths(table, column, separator);
        fits.then(|| TableShape::Path { column, separator: separator.into() })
    });
    shapes.into_iter().next()
}

fn level_candidates(table: &Table) -> Vec<usize> {
    let mut columns =
        table.find(|column| column.is_text() && !matches!(column.meaning, NameMeaning::Aside | NameMeaning::Id));
    // A column that says the same in every row is the root if it comes first, and otherwise says nothing.
    let varies = |index: usize| table.columns[index].distinct > 1 || table.columns[index].filled < table.sample.len();
    let first = columns.iter().copied().find(|&index| varies(index)).unwrap_or(usize::MAX);
    columns.retain(|&index| index < first || varies(index) || !table.has_header());
    columns
}

/// Whether a table says no more than which terms occur, and perhaps how often.
pub fn is_list_of_terms(table: &Table) -> bool {
    let is_curie = |value: &str| {
        value.split_once(':').is_some_and(|(prefix, local)| {
            prefix.chars().all(char::is_alphabetic)
                && local.len() > 3
                && local.bytes().all(|byte| byte.is_ascii_digit())
        })
    };
    let texts = level_candidates(table);
    let repeats = |&index: &usize| table.columns[index].distinct < table.columns[index].filled;
    let holds_terms = |index: usize| {
        table.columns[index].meaning == NameMeaning::Term
            || (table.columns[index].filled > 0 && table.values(index).all(is_curie))
    };
    let is_chain = matches!(texts[..], [left, right] if links(table, left, right) > 0);
    let is_flat = !texts.iter().any(repeats) && !is_chain && !has_plain_headings(table, &texts);
    texts.len() < 2 || is_flat || (0..table.columns.len().min(MOST_COMPARED)).any(holds_terms)
}

fn levels(table: &Table) -> Option<Vec<usize>> {
    let mut levels = level_candidates(table);
    // Codes beside names leave it open which of them make the levels.
    if is_list_of_terms(table) || table.find(|column| column.meaning == NameMeaning::Id).len() > 1 {
        return None;
    }
    let filled = |index: usize| table.columns[index].filled;
    let thins_out = levels.windows(2).all(|pair| filled(pair[0]) >= filled(pair[1]));
    let is_ragged = thins_out && filled(*levels.last()?) < filled(*levels.first()?);
    let is_staircase =
        table.sample.iter().all(|row| levels.iter().filter(|&&index| !row.get(index).is_empty()).count() <= 1);
    if is_staircase || nests(table, &levels) || (is_ragged && !table.has_header()) {
        return Some(levels);
    }
    let in_file_order = levels.clone();
    sort_by_key(&mut levels, |&index| table.columns[index].distinct);
    if !is_ragged && nests(table, &levels) {
        return Some(levels);
    }
    (in_file_order.len() <= 3 || !table.has_header()).then_some(in_file_order)
}

/// A top level that differs in every row groups nothing.
fn groups_rows(table: &Table, levels: &[usize]) -> bool {
    levels.first().is_some_and(|&top| table.columns[top].distinct < table.sample.len())
        || has_plain_headings(table, levels)
}

/// Whether a table is too short to repeat anything, and has numbers beside texts that are not called ids or names.
fn has_plain_headings(table: &Table, texts: &[usize]) -> bool {
    let is_plain = |&index: &usize| matches!(table.columns[index].meaning, NameMeaning::Unknown | NameMeaning::Level);
    table.has_header()
        && table.sample.len() < 10
        && texts.iter().all(is_plain)
        && table.columns.iter().any(Column::could_weigh)
}

/// Whether nearly every value of each column lies under just one value of the column before.
fn nests(table: &Table, levels: &[usize]) -> bool {
    levels.windows(2).all(|pair| {
        let pairs = table.sample.iter().map(|row| (row.get(pair[0]), row.get(pair[1])));
        let pairs: HashSet<_> = pairs.filter(|&(above, below)| !is_missing(above) && !is_missing(below)).collect();
        pairs.len() * 4 <= table.columns[pair[1]].distinct * 5
    })
}

/// An edge table's column of labels.
pub fn label(table: &Table, taken: &[usize]) -> Option<usize> {
    let nodes = taken.iter().map(|&index| table.columns[index].distinct).max().unwrap_or(0);
    let merit = |column: &Column| match column.meaning {
        NameMeaning::Label => 3,
        NameMeaning::Child | NameMeaning::Term if column.is_text() => 2,
        NameMeaning::Aside if column.name.to_lowercase().starts_with("desc") => 1,
        NameMeaning::Unknown if column.is_text() && column.distinct * 10 >= nodes * 8 => 1,
        _ => 0,
    };
    let free = table.find(|column| merit(column) > 0).into_iter().filter(|index| !taken.contains(index));
    free.rev().max_by_key(|&index| merit(&table.columns[index]))
}

/// A first column of distinct texts with no name, as R writes row names.
pub fn row_names(table: &Table, taken: &[usize]) -> Option<usize> {
    let first = table.columns.first()?;
    (first.name.is_empty() && first.is_text() && first.distinct == first.filled && !taken.contains(&0)).then_some(0)
}

/// The three ways in which a table states a hierarchy.
#[derive(Debug, Clone, PartialEq)]
pub enum TableShape {
    Edges { id: usize, parent: usize },
    Levels(Vec<usize>),
    Path { column: usize, separator: String },
}

impl TableShape {
    pub fn columns(&self) -> Vec<usize> {
        match self {
            TableShape::Edges { id, parent } => vec![*id, *parent],
            TableShape::Levels(columns) => columns.clone(),
            TableShape::Path { column, .. } => vec![*column],
        }
    }
}
