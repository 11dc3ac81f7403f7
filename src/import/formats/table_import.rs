//! The rows of a table on their way into a builder.

use crate::import::error::Result;
use crate::import::notices::Notices;
use crate::import::number::{Numbers, is_missing};
use crate::import::table::{ColumnRoles, Row};
use crate::model::{AliasKind, Builder, DraftNode};

/// A table on its way into a builder.
pub struct TableImport<'a> {
    pub roles: &'a ColumnRoles,
    pub builder: Builder,
    pub numbers: Option<(usize, Numbers)>,
    /// Whether a row with no column of weights counts 1.
    pub counts_rows: bool,
    /// Whether two rows have named the same node.
    pub has_repeats: bool,
    pub count: usize,
}

impl TableImport<'_> {
    /// A row's weight, if it has one.
    pub fn weight(&mut self, row: &Row, notices: &mut Notices) -> Result<Option<f64>> {
        match &mut self.numbers {
            Some((column, numbers)) => numbers.read(row.get(*column), row.place, notices),
            None => Ok(self.counts_rows.then_some(1.0)),
        }
    }

    pub fn label(&mut self, node: DraftNode, row: &Row) {
        self.builder.label(node, self.roles.label.map_or("", |column| row.get(column)));
    }

    /// Gives a row to the node at the end of its path. Rows with the same path add up.
    pub fn end_path(&mut self, node: DraftNode, row: &Row, notices: &mut Notices) -> Result<()> {
        self.label(node, row);
        if let Some(id) = self.roles.alias.map(|column| row.get(column)).filter(|id| !is_missing(id)) {
            self.builder.alias(node, AliasKind::AltId, id);
        }
        self.count += 1;
        self.has_repeats |= self.builder.weight(node).is_some();
        if let Some(weight) = self.weight(row, notices)? {
            self.builder.add_weight(node, weight);
        }
        Ok(())
    }
}
