//! Which columns of a table hold the structure: the user's word where she gave it, and a guess for the rest.

use super::names::NameMeaning;
use super::{Table, guess, separator};
use crate::import::reading::Reading;
use crate::import::{Cause, ImportError, ReadOptions, Result};

/// The three ways in which a table states a hierarchy.
#[derive(Debug, Clone, PartialEq)]
pub enum TableShape {
    Edges { id: usize, parent: usize },
    Levels(Vec<usize>),
    Path { column: usize, separator: String },
}

/// A table's structure.
#[derive(Debug)]
pub struct Layout {
    pub shape: TableShape,
    /// From 1 to [`Layout::CHOSEN`]. Of two tables, the one with more is the hierarchy.
    pub certainty: u8,
    pub label: Option<usize>,
    /// Beside levels or paths, a column of ids by which a weight table may name the rows.
    pub alias: Option<usize>,
}

impl Layout {
    /// The certainty of columns whose names state their roles.
    pub const NAMED: u8 = 5;
    /// The certainty of columns that the user chose.
    pub const CHOSEN: u8 = 7;

    /// `None` if the table states no structure that can be told.
    pub fn of(table: &Table, options: &ReadOptions) -> Result<Option<Layout>> {
        let column = |key| table.chosen(options, key).map(Option::flatten);
        let (id, separator) = (column("id")?, options.one("separator"));
        let path = |column: usize| {
            let found = separator.or_else(|| separator::commonest(table, column)).unwrap_or("/");
            TableShape::Path { column, separator: found.into() }
        };
        let chosen = match options.last_of(&["parent", "level", "path"]) {
            Some("parent") => column("parent")?.and_then(|parent| {
                let id = id.or_else(|| guess::child_of(table, parent))?;
                Some(TableShape::Edges { id, parent })
            }),
            Some("level") => Some(TableShape::Levels(
                options.all("level").map(|name| table.column("level", name)).collect::<Result<_>>()?,
            )),
            Some(_) => column("path")?.map(path),
            None => None,
        };
        let found = chosen.map(|shape| (shape, Layout::CHOSEN)).or_else(|| guess::shape(table, separator));
        let Some((mut shape, certainty)) = found else { return Ok(None) };
        if let (TableShape::Edges { id: child, parent }, Some(id)) = (&mut shape, id) {
            // Naming the guessed parent as the id turns the edges round.
            if id == *parent && certainty != Layout::CHOSEN {
                *parent = *child;
            }
            *child = id;
        }

        let taken = shape.columns();
        let free = |meaning: NameMeaning| {
            table.find(|column| column.meaning == meaning).into_iter().find(|index| !taken.contains(index))
        };
        let names_rows = |&index: &usize| table.columns[index].distinct * 4 > table.columns[index].filled;
        let alias = id.or_else(|| free(NameMeaning::Id).filter(names_rows)).or_else(|| guess::row_names(table, &taken));
        let (label, alias) = match shape {
            TableShape::Edges { .. } => (guess::label(table, &taken), None),
            TableShape::Path { .. } => (free(NameMeaning::Label), alias),
            TableShape::Levels(_) => (None, alias),
        };
        Ok(Some(Layout { shape, certainty, label: table.chosen(options, "label")?.unwrap_or(label), alias }))
    }

    /// Every column that has a role.
    pub fn columns(&self) -> Vec<usize> {
        self.shape.columns().into_iter().chain(self.label).chain(self.alias).collect()
    }

    /// Records the roles, and offers those of the other shapes too.
    pub fn offer(layout: Option<&Layout>, table: &Table, reading: &mut Reading) {
        let (mut id, mut parent, mut levels, mut path) = (layout.and_then(|layout| layout.alias), None, &[][..], None);
        match layout.map(|layout| &layout.shape) {
            Some(TableShape::Edges { id: child, parent: above }) => (id, parent) = (Some(*child), Some(*above)),
            Some(TableShape::Levels(columns)) => levels = columns,
            Some(TableShape::Path { column, .. }) => path = Some(*column),
            None => {}
        }
        table.offer(reading, "level", "Level", levels, None);
        table.offer(reading, "id", "Id", id.as_slice(), None);
        table.offer(reading, "parent", "Parent", parent.as_slice(), None);
        table.offer(reading, "path", "Path", path.as_slice(), None);
        table.offer(reading, "label", "Label", layout.and_then(|layout| layout.label).as_slice(), Some("none"));
    }

    /// The refusal of a table with no structure, with the choices that would give it one.
    pub fn question(table: &Table, mut reading: Reading, fits_open_hierarchy: bool) -> ImportError {
        table.describe("table", &mut reading);
        Layout::offer(None, table, &mut reading);
        if let Err(error) = table.weight_column(&[], &mut reading) {
            return error;
        }
        let could_be_weights = fits_open_hierarchy || guess::is_list_of_terms(table);
        let problem = if could_be_weights {
            "it seems to hold terms or weights, but no hierarchy. Open one together with it, or say how it states one."
        } else {
            "its structure is missing or unclear: it has no parent column, no paths, and no columns that plainly nest as levels."
        };
        Cause::NoStructure { problem, columns: table.column_list(), question: reading.file, could_be_weights }.into()
    }
}

impl TableShape {
    fn columns(&self) -> Vec<usize> {
        match self {
            TableShape::Edges { id, parent } => vec![*id, *parent],
            TableShape::Levels(columns) => columns.clone(),
            TableShape::Path { column, .. } => vec![*column],
        }
    }
}
