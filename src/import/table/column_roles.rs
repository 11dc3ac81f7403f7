//! Which columns of a table hold the structure: the user's word where she gave it, and a guess for the rest.

use super::guess::{self, TableShape};
use super::names::NameMeaning;
use super::reader::Table;
use super::separator;
use crate::import::account::Account;
use crate::import::error::Result;
use crate::import::options::OptionKey;
use crate::import::{Cause, ImportError, ReadOptions};

/// A table's structure.
#[derive(Debug)]
pub struct ColumnRoles {
    pub shape: TableShape,
    /// From 1 to [`ColumnRoles::CHOSEN`]. Of two tables, the one with more is the hierarchy.
    pub certainty: u8,
    pub label: Option<usize>,
    /// Beside levels or paths, a column of ids by which a weight table may name the rows.
    pub alias: Option<usize>,
}

impl ColumnRoles {
    /// The certainty of columns that the user chose.
    pub const CHOSEN: u8 = 7;

    /// `None` if the table states no structure that can be told.
    pub fn of(table: &Table, options: &ReadOptions) -> Result<Option<ColumnRoles>> {
        let column = |key| table.chosen(options, key).map(Option::flatten);
        let (id, separator) = (column(OptionKey::Id)?, options.separator.as_deref());
        let path = |column: usize| {
            let found = separator.or_else(|| separator::commonest(table, column)).unwrap_or("/");
            TableShape::Path { column, separator: found.into() }
        };
        let chosen = if let Some(column) = column(OptionKey::Path)? {
            Some(path(column))
        } else if !options.levels.is_empty() {
            Some(TableShape::Levels(
                options.levels.iter().map(|name| table.column(OptionKey::Level, name)).collect::<Result<_>>()?,
            ))
        } else {
            column(OptionKey::Parent)?.and_then(|parent| {
                Some(TableShape::Edges { id: id.or_else(|| guess::child_of(table, parent))?, parent })
            })
        };
        let found = chosen.map(|shape| (shape, ColumnRoles::CHOSEN)).or_else(|| guess::shape(table, separator));
        let Some((mut shape, certainty)) = found else { return Ok(None) };
        if let (TableShape::Edges { id: child, parent }, Some(id)) = (&mut shape, id) {
            // Naming the guessed parent as the id turns the edges round.
            if id == *parent && certainty != ColumnRoles::CHOSEN {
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
        Ok(Some(ColumnRoles {
            shape,
            certainty,
            label: table.chosen(options, OptionKey::Label)?.unwrap_or(label),
            alias,
        }))
    }

    /// Every column that has a role.
    pub fn columns(&self) -> Vec<usize> {
        self.shape.columns().into_iter().chain(self.label).chain(self.alias).collect()
    }

    /// Records the roles, and offers those of the other shapes too.
    pub fn offer(roles: Option<&ColumnRoles>, table: &Table, account: &mut Account) {
        let (mut id, mut parent, mut levels, mut path) = (roles.and_then(|roles| roles.alias), None, &[][..], None);
        match roles.map(|roles| &roles.shape) {
            Some(TableShape::Edges { id: child, parent: above }) => (id, parent) = (Some(*child), Some(*above)),
            Some(TableShape::Levels(columns)) => levels = columns,
            Some(TableShape::Path { column, .. }) => path = Some(*column),
            None => {}
        }
        table.offer(account, OptionKey::Level, "Level", levels, None);
        table.offer(account, OptionKey::Id, "Id", id.as_slice(), None);
        table.offer(account, OptionKey::Parent, "Parent", parent.as_slice(), None);
        table.offer(account, OptionKey::Path, "Path", path.as_slice(), None);
        table.offer(account, OptionKey::Label, "Label", roles.and_then(|roles| roles.label).as_slice(), Some("none"));
    }

    /// The refusal of a table with no structure, with the choices that would give it one.
    pub fn question(table: &Table, mut account: Account) -> ImportError {
        table.describe("table", &mut account);
        ColumnRoles::offer(None, table, &mut account);
        if let Err(error) = table.weight_column(&[], &mut account) {
            return error;
        }
        let could_be_weights = guess::is_list_of_terms(table);
        let problem = if could_be_weights {
            "it seems to hold terms or weights, but no hierarchy. Open one together with it, or say how it states one."
        } else {
            "its structure is missing or unclear: it has no parent column, no paths, and no columns that plainly nest as levels."
        };
        ImportError::from(Cause::NoStructure { problem, columns: table.column_list(), could_be_weights })
            .with_report(&account.file)
    }
}
