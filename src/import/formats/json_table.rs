//! JSON that is a table: an array of flat objects, of arrays or of terms, an object of columns, or one of counts.

use super::json_nested::{children, is_named};
use crate::collections::Ids;
use crate::import::error::Result;
use crate::import::json::{JsonKind, Value};
use crate::import::table::{Grid, LIST_MARK};
use crate::import::words::NameMeaning;

/// The data inside any wrapping, such as `{"version": 2, "data": […]}`.
pub fn unwrapped(mut value: Value) -> Value {
    const WRAPPERS: [&str; 9] = ["data", "rows", "records", "results", "result", "values", "tree", "hierarchy", "root"];
    while value.kind() == JsonKind::Object
        && children(value).is_none_or(|array| !is_named(value) && array.items().any(has_parent))
    {
        let is_records = |item: &Value| {
            item.kind() == JsonKind::Array
                && item.items().next().is_some_and(|first| {
                    first.kind() == JsonKind::Object && first.items().any(|field| field.text().is_some())
                })
        };
        let is_wrapped =
            |item: &Value| WRAPPERS.contains(&&*item.key()) && (is_records(item) || children(*item).is_some());
        let only = value
            .items()
            .find(is_records)
            .filter(|_| value.items().filter(|item| item.kind() == JsonKind::Array).count() == 1);
        match value.items().find(is_wrapped).or(only) {
            Some(inner) => value = inner,
            None => break,
        }
    }
    value
}

fn has_parent(record: Value) -> bool {
    children(record).is_none_or(|array| !array.items().any(Value::is_nested))
        && record.items().any(|field| NameMeaning::of(&field.key()) == NameMeaning::Parent)
}

/// `None` if the value is nested.
pub fn grid(top: Value) -> Result<Option<Grid>> {
    let mut grid = Grid::default();
    let is_column = |item: Value| item.kind() == JsonKind::Array && !item.items().any(Value::is_nested);
    if top.kind() == JsonKind::Array {
        let nests = |item: Value| {
            children(item).is_some_and(|array| array.items().all(|child| child.kind() == JsonKind::Object))
        };
        if top.items().any(|item| nests(item) && !has_parent(item)) {
            return Ok(None);
        }
        let mut keys = Ids::default();
        for (item, row) in top.items().zip(1..) {
            grid.set(row, 0, item.text().unwrap_or_default())?;
            for (field, place) in item.items().zip(0..) {
                let column = if item.kind() == JsonKind::Object { keys.add(field.key().trim()) } else { place };
                grid.set(row, column, &cell(field))?;
            }
        }
        grid.has_keys = keys.count() > 0;
        (0..keys.count() as u32).try_for_each(|column| grid.set(0, column, &keys.get(column)))?;
    } else if !top.items().any(Value::is_nested) {
        for (item, row) in top.items().zip(1..) {
            grid.set(row, 0, &item.key())?;
            grid.set(row, 1, &cell(item))?;
        }
    } else if top.items().all(is_column)
        && top.items().filter(|item| NameMeaning::of(&item.key()) != NameMeaning::Unknown).count() > 1
    {
        grid.has_keys = true;
        for (values, column) in top.items().zip(0..) {
            grid.set(0, column, &values.key())?;
            values.items().zip(1..).try_for_each(|(value, row)| grid.set(row, column, &cell(value)))?;
        }
    } else {
        return Ok(None);
    }
    grid.finish().map(Some)
}

/// An array in a cell is a path, unless it lists parents.
fn cell(value: Value) -> String {
    let parts = value.items().filter_map(Value::text);
    match value.kind() {
        JsonKind::Array if NameMeaning::of(&value.key()) == NameMeaning::Parent => {
            parts.collect::<Vec<_>>().join(&LIST_MARK.to_string())
        }
        JsonKind::Array => parts.collect::<Vec<_>>().join(" > "),
        _ => value.text().unwrap_or_default().into(),
    }
}
