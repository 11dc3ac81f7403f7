//! A column of paths: `du`, folded stacks, lineages, dotted codes.

use super::table_import::TableImport;
use crate::import::error::Result;
use crate::import::id_forms::path_parts;
use crate::import::notices::Notices;
use crate::import::table::Table;
use crate::model::{Builder, DraftNode};

/// A longer dotted code is labelled by its last part, so that labels can't take quadratic room.
const LONGEST_CODE: usize = 100;

pub fn read(
    table: &Table,
    column: usize,
    separator: &str,
    rows: &mut TableImport,
    notices: &mut Notices,
) -> Result<()> {
    let (mut tops, mut slash) = (Vec::new(), None);
    let mut steps: Vec<DraftNode> = Vec::new();
    let mut codes: Vec<(DraftNode, String)> = Vec::new();
    table.each(notices, |row, is_closing, notices| {
        let path = row.get(column);
        if is_closing && rows.builder.count() > 0 && !path.contains(separator) && rows.builder.find(path).is_none() {
            return Ok(false);
        }
        let known = rows.builder.count();
        steps.clear();
        for part in path_parts(path, separator) {
            let step = if separator == "." { Builder::dotted_child } else { Builder::child };
            steps.push(step(&mut rows.builder, steps.last().copied(), part)?);
        }
        if separator == "." && path.len() <= LONGEST_CODE {
            codes.extend(new_codes(path, &steps, known));
        }
        tops.extend(steps.first().filter(|top| top.index() >= known && path.starts_with(separator)));
        let node = match steps.last() {
            Some(&node) => node,
            None if path == separator => *slash.insert(rows.builder.child(None, path)?),
            None => return Ok(false),
        };
        rows.end_path(node, row, notices)?;
        Ok(true)
    })?;
    // The top of a file system is a node only if it has a row, which `du` prints last.
    if let Some(slash) = slash {
        tops.into_iter().for_each(|top| rows.builder.edge(top, slash));
    }
    // Last, so that a column of labels comes first.
    codes.into_iter().for_each(|(node, code)| rows.builder.label(node, &code));
    Ok(())
}

/// The whole code of each new node whose last part is a bare number: `588` says nothing, but `C04.588` does.
fn new_codes(path: &str, steps: &[DraftNode], known: usize) -> Vec<(DraftNode, String)> {
    let names: Vec<&str> = path_parts(path, ".").collect();
    let is_new_number =
        |&at: &usize| steps[at].index() >= known && names[at].starts_with(|letter: char| letter.is_ascii_digit());
    (1..steps.len()).filter(is_new_number).map(|at| (steps[at], names[..=at].join("."))).collect()
}
