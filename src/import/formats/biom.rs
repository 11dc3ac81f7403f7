//! BIOM 1.0, which is JSON, as the feature table that its own converter would write.

use crate::import::error::{Cause, Result};
use crate::import::json::{JsonKind, Value};
use crate::import::table::Grid;

pub fn detect(top: Value) -> bool {
    ["matrix_type", "rows", "columns", "data"].iter().all(|key| top.get(key).is_some())
}

pub fn grid(top: Value) -> Result<Grid> {
    let mut grid = Grid::default();
    let (rows, samples) = (top.items_of("rows").count() as u32, top.items_of("columns").count() as u32);
    grid.has_keys = true;
    grid.set(0, 0, "OTU ID")?;
    for (feature, row) in top.items_of("rows").zip(1..) {
        grid.set(row, 0, feature.text_of("id").unwrap_or_default())?;
        if let Some(lineage) =
            feature.get("metadata").and_then(|facts| facts.get("taxonomy").or_else(|| facts.get("ConsensusLineage")))
        {
            let ranks: Vec<&str> = lineage.text().into_iter().chain(lineage.items().filter_map(Value::text)).collect();
            grid.set(0, samples + 1, "taxonomy")?;
            grid.set(row, samples + 1, &ranks.join("; "))?;
        }
    }
    let facts = top
        .items_of("columns")
        .filter_map(|sample| sample.get("metadata"))
        .find(|facts| facts.kind() == JsonKind::Object);
    let keys: Vec<String> = facts.into_iter().flat_map(Value::items).map(|fact| fact.key().into()).collect();
    grid.sample_sheet.push([vec![String::new()], keys.clone()].concat());
    for (sample, column) in top.items_of("columns").zip(1..) {
        let name = sample.text_of("id").unwrap_or_default();
        grid.set(0, column, name)?;
        let fact =
            |key: &String| sample.get("metadata").and_then(|facts| facts.text_of(key)).unwrap_or_default().into();
        grid.sample_sheet.push(std::iter::once(name.into()).chain(keys.iter().map(fact)).collect());
    }
    let is_sparse = top.text_of("matrix_type") == Some("sparse");
    for (entry, number) in top.items_of("data").zip(0..) {
        let cells: Vec<&str> = entry.items().filter_map(Value::text).collect();
        let mut set = |row: Option<u32>, column: Option<u32>, value: &str| match row
            .filter(|&row| row < rows)
            .zip(column.filter(|&column| column < samples))
        {
            Some((row, column)) => grid.set(row + 1, column + 1, value),
            None => {
                Err(Cause::syntax("BIOM", format!("entry {} of “data” lies outside the rows and columns", number + 1))
                    .into())
            }
        };
        match cells[..] {
            [row, column, value] if is_sparse => set(row.parse().ok(), column.parse().ok(), value)?,
            _ => cells
                .iter()
                .zip(0..)
                .try_for_each(|(value, column)| set((!is_sparse).then_some(number), Some(column), value))?,
        }
    }
    grid.finish()
}
