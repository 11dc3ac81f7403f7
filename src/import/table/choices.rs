//! A table's columns as options name them, and its account in the report.

use super::delimiter::SPLITS;
use super::names::is_plain_weight;
use super::{Body, Column, NameMeaning, Row, Table};
use crate::import::notices::{WEIGHT_COLUMN, cut, list};
use crate::import::reading::Reading;
use crate::import::{Cause, Choice, Preview, ReadOptions, Result};

const PREVIEW_ROWS: usize = 8;
const PREVIEW_COLUMNS: usize = 200;

impl Table<'_> {
    /// The column that an option's value names, by name or by number.
    pub fn column(&self, key: &str, value: &str) -> Result<usize> {
        let named = |same: &dyn Fn(&str) -> bool| self.columns.iter().position(|column| same(&column.name));
        let numbered = || value.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < self.columns.len());
        let lower = value.trim().to_lowercase();
        let found =
            named(&|name| name == value).or_else(|| named(&|name| name.to_lowercase() == lower)).or_else(numbered);
        let wanted = || format!("The columns are: {}", self.column_list());
        found.ok_or_else(|| Cause::Option { key: key.into(), value: value.into(), wanted: wanted() }.into())
    }

    /// The user's choice for an option, where `none` is a choice too.
    pub fn chosen(&self, options: &ReadOptions, key: &str) -> Result<Option<Option<usize>>> {
        let Some(value) = options.one(key) else { return Ok(None) };
        match self.column(key, value) {
            Err(_) if value == "none" => Ok(Some(None)),
            found => Ok(Some(Some(found?))),
        }
    }

    pub fn column_list(&self) -> String {
        list((0..self.columns.len()).map(|index| self.title(index)), 40)
    }

    pub fn title(&self, index: usize) -> String {
        match self.columns.get(index) {
            Some(column) if !column.name.is_empty() => cut(&column.name, 80),
            _ => format!("column {}", index + 1),
        }
    }

    /// The value by which an option names a column.
    fn option_value(&self, index: usize) -> String {
        let is_first = |name: &&str| self.columns.iter().position(|column| column.name == *name) == Some(index);
        let name = self.columns.get(index).map(|column| column.name.as_str());
        name.filter(|name| (1..200).contains(&name.len()))
            .filter(is_first)
            .map_or_else(|| (index + 1).to_string(), String::from)
    }

    /// Records which columns have a role. `none` is what it means to choose no column, where that is allowed.
    pub fn offer(&self, reading: &mut Reading, key: &str, label: &str, chosen: &[usize], none: Option<&str>) {
        let mut values: Vec<String> =
            chosen.iter().take(PREVIEW_COLUMNS).map(|&index| self.option_value(index)).collect();
        values.extend(none.filter(|_| chosen.is_empty()).map(|_| "none".into()));
        let columns = (0..self.columns.len()).map(|index| (self.option_value(index), self.title(index)));
        let offered = none.map(|words| ("none".into(), words.into())).into_iter().chain(columns);
        reading.file.choices.push(Choice { many: key == "level", ..Choice::new(key, label, values, offered) });
        for (&index, place) in chosen.iter().zip(1..) {
            if let Some(column) = reading.file.preview.columns.get_mut(index) {
                column.1 =
                    if key == "level" { format!("level {place}") } else { key.trim_end_matches("-column").into() };
            }
        }
    }

    /// The columns that could hold weights, besides those `taken`.
    pub fn number_columns(&self, taken: &[usize]) -> Vec<usize> {
        self.find(Column::could_weigh).into_iter().filter(|index| !taken.contains(index)).collect()
    }

    /// The column of weights: the user's, or one that is named so, or the first of numbers.
    pub fn weight_column(&self, taken: &[usize], reading: &mut Reading) -> Result<Option<usize>> {
        let numbers = self.number_columns(taken);
        let named = numbers.iter().find(|&&index| is_plain_weight(&self.columns[index].name));
        let chosen = self.chosen(reading.options, "weight-column")?;
        let column = chosen.unwrap_or(named.or(numbers.first()).copied());
        let is_unnamed = |index: usize| {
            self.has_header() && self.columns.len() > 2 && self.columns[index].meaning == NameMeaning::Unknown
        };
        if chosen.is_none() && named.is_none() && (numbers.len() > 1 || column.is_some_and(is_unnamed)) {
            reading.notices.add(WEIGHT_COLUMN, numbers.len(), column.map(|index| list([self.title(index)], 1)));
        }
        self.offer(reading, "weight-column", "Weights", column.as_slice(), Some("none: count rows"));
        Ok(column)
    }

    /// Records the format, the first rows, and how the cells and the header were found.
    pub fn describe(&self, what: &str, reading: &mut Reading) {
        let width = self.columns.len().min(PREVIEW_COLUMNS);
        let cells = |row: &Row| (0..width).map(|index| cut(row.get(index), 80)).collect();
        let columns = (0..width).map(|index| (self.title(index), String::new())).collect();
        reading.file.preview = Preview { columns, rows: self.sample.iter().take(PREVIEW_ROWS).map(cells).collect() };
        let key = |name: &str| format!("{}{name}", self.prefix);
        match self.body {
            Body::Text { split, .. } => {
                let (name, format) = split.names();
                reading.file.format = format!("{what} ({format})");
                reading.offer(&key("delimiter"), "Delimiter", name, &SPLITS.map(|entry| (entry.0, entry.0)));
            }
            Body::Sheet { grid, all, format } => {
                reading.file.format = format!("{what} ({format})");
                if all.len() > 1 {
                    let sheets: Vec<_> = all.iter().map(|grid| (grid.name.as_str(), grid.name.as_str())).collect();
                    reading.offer(&key("sheet"), "Sheet", &grid.name, &sheets);
                }
                if grid.has_keys {
                    return;
                }
            }
        }
        let near = self.preamble.iter().skip(self.preamble.len().saturating_sub(5)).chain(self.sample.iter().take(5));
        let offered = near.map(|row| (row.number().to_string(), row.describe()));
        let chosen = self.header.as_ref().map_or("none".into(), |row| row.number().to_string());
        let offered = std::iter::once(("none".into(), "none".into())).chain(offered);
        reading.file.choices.push(Choice::new(&key("header"), "Column names", [chosen], offered));
    }
}
