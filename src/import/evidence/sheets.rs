//! Which sheet of a workbook is the table.

use super::choice::choose;
use crate::import::error::Result;
use crate::import::table::{Body, Column, Grid, Table, TableKeys};
use crate::import::{Cause, ReadOptions, Role};
use crate::text::list;

/// The sheet that the user chose, or else the one that best suits the role.
pub fn best_sheet<'a>(all: &'a [Grid], format: &'static str, role: Role, options: &ReadOptions) -> Result<Table<'a>> {
    let open = |grid| Table::new(Body::Sheet { grid, all, format }, role, options);
    let find = |name: &str| {
        let by_name = all.iter().find(|grid| grid.name.to_lowercase() == name.to_lowercase());
        by_name.or_else(|| all.get(name.parse::<usize>().ok()?.checked_sub(1)?))
    };
    let key = TableKeys::of(role).sheet;
    match options.text(key).as_deref().map(|name| (name, find(name))) {
        Some((_, Some(grid))) => return open(grid),
        Some((name, None)) if matches!(format, "xlsx" | "ods") => {
            let wanted = format!("The sheets are: {}", list(all.iter().map(|grid| &grid.name), 30));
            return Err(Cause::Option { key, value: name.into(), wanted }.into());
        }
        _ => {}
    }
    if let Some(grid) = options.sheet.as_deref().and_then(find).or(all.first().filter(|_| all.len() == 1)) {
        return open(grid);
    }
    let merit = |table: &Table| match role {
        // A glossary or a cover sheet can pass for level columns, so among weak guesses the largest sheet wins.
        Role::Hierarchy => match choose(table, options) {
            Ok(Some(reading)) if reading.certainty() > 1 => (reading.certainty(), 0),
            _ => (0, table.sample.len() * table.columns.len()),
        },
        _ => (u8::from(table.columns.iter().any(Column::is_amount)) + u8::from(table.columns.len() > 1), 0),
    };
    let best = all.iter().rev().filter_map(|grid| open(grid).ok()).max_by_key(merit);
    best.map_or_else(|| open(all.first().ok_or(Cause::Unsupported("a workbook with no sheets"))?), Ok)
}
