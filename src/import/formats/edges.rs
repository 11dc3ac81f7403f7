//! An edge table: one row for a node and its parent.

use super::table_import::TableImport;
use crate::import::error::Result;
use crate::import::notices::{CONFLICT, Notices, UNDECLARED};
use crate::import::number::is_missing;
use crate::import::table::{LIST_MARK, Table};
use crate::model::DraftNode;
use crate::text::grouped;

pub fn read(table: &Table, id: usize, parent: usize, rows: &mut TableImport, notices: &mut Notices) -> Result<()> {
    // One empty cell makes pandas write a whole column of integers as 1.0, 2.0.
    let parents_are_floats = table.values(id).all(|cell| cell.parse::<i64>().is_ok())
        && table.values(parent).all(|cell| cell.ends_with(".0") || is_missing(cell));
    // Parents that count only if a node has that id, which only the end of the file can tell: "NA", which otherwise
    // marks a root, and the later ones of a list.
    let mut if_declared: Vec<(DraftNode, String)> = Vec::new();
    let mut declared: Vec<bool> = Vec::new();
    let mut parents: Vec<(DraftNode, String)> = Vec::new();
    table.each(notices, |row, is_closing, notices| {
        let (name, above) = (row.get(id), row.get(parent));
        let (above, others) = above.split_once(LIST_MARK).unwrap_or((above, ""));
        let above = above.strip_suffix(".0").filter(|_| parents_are_floats).unwrap_or(above);
        if name.is_empty()
            || (is_closing && is_missing(above) && rows.builder.count() > 0 && rows.builder.find(name).is_none())
        {
            return Ok(false);
        }
        let node = rows.builder.node(name)?;
        if !is_missing(above) {
            let known = rows.builder.count();
            let parent = rows.builder.node(above)?;
            rows.builder.edge(node, parent);
            if parent.index() == known {
                parents.push((parent, above.into()));
            }
        } else if !above.is_empty() {
            if_declared.push((node, above.into()));
        }
        if_declared.extend(others.split_terminator(LIST_MARK).map(|other| (node, other.into())));
        declared.resize(rows.builder.count(), false);
        declared[node.index()] = true;
        rows.label(node, row);
        match (rows.weight(row, notices)?, rows.builder.weight(node)) {
            (Some(weight), None) => rows.builder.add_weight(node, weight),
            (Some(weight), Some(first)) if weight != first => {
                notices.row(CONFLICT, || format!("{} after {}", row.describe(), grouped(first)));
            }
            _ => {}
        }
        Ok(true)
    })?;
    for (node, name) in if_declared {
        if let Some(parent) = rows.builder.find(&name) {
            rows.builder.edge(node, parent);
        }
    }
    parents.retain(|(parent, _)| !declared[parent.index()]);
    notices.add(UNDECLARED, parents.len(), parents.into_iter().map(|(_, name)| name));
    Ok(())
}
