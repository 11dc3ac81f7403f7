//! A table with a sample in each row and a lineage over each column, as QIIME's `level-N.csv`, turned into a feature table.

use crate::import::error::Result;
use crate::import::number::{is_missing, is_number};
use crate::import::table::{Grid, Table};

fn is_lineage(name: &str) -> bool {
    let name = name.trim_matches('"');
    name.get(1..3) == Some("__")
        || name.contains(";__")
        || name.starts_with("D_0__")
        || (name.contains(';') && !name.contains(' '))
}

/// Whether several of the first line's names are lineages.
pub fn detect(head: &str) -> bool {
    let mut lines = head.lines().skip_while(|line| line.starts_with("# "));
    let names: Vec<&str> = lines.next().unwrap_or_default().split([',', '\t']).collect();
    let figures =
        lines.next().map_or(usize::MAX, |line| line.split([',', '\t']).filter(|cell| is_number(cell)).count());
    let lineages = names.iter().skip(1).filter(|name| is_lineage(name)).count();
    lineages > 1 && !is_lineage(names[0]) && figures > 1 && !names.iter().any(|name| is_number(name))
}

pub fn grid(table: &Table) -> Result<Grid> {
    // The samples' attributes come after the last lineage.
    let features =
        table.find(|column| is_lineage(&column.name) || column.name == "Unassigned").last().map_or(1, |last| last + 1);
    let mut grid = Grid::default();
    grid.has_keys = true;
    grid.set(0, 0, "OTU ID")?;
    (1..features)
        .try_for_each(|feature| grid.set(feature as u32, 0, &table.columns[feature].name.replace('|', ";")))?;
    let facts = || std::iter::once(0).chain(features..table.columns.len());
    grid.sample_sheet.push(facts().map(|column| table.title(column)).collect());
    table.each(&mut |row, _| {
        let sample = grid.sample_sheet.len() as u32;
        grid.sample_sheet.push(facts().map(|column| row.get(column).into()).collect());
        grid.set(0, sample, row.get(0))?;
        let mut filled = (1..features).filter(|&feature| {
            feature == 1 || !(matches!(row.get(feature), "0" | "0.0") || is_missing(row.get(feature)))
        });
        filled.try_for_each(|feature| grid.set(feature as u32, sample, row.get(feature)))
    })?;
    grid.finish()
}
