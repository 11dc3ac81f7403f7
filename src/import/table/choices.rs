//! A table's columns as options name them, and its account in the report.

use super::delimiter::SPLITS;

use super::reader::{Body, Table};
use super::row::Row;
use crate::import::account::Account;
use crate::import::error::Result;
use crate::import::notices::OTHER_SHEETS;
use crate::import::number::Numbers;
use crate::import::options::OptionKey;
use crate::import::{Cause, Choice, Preview, ReadOptions};
use crate::text::{cut, list};

const PREVIEW_ROWS: usize = 8;
const PREVIEW_COLUMNS: usize = 200;

impl Table<'_> {
    /// The column that an option's value names, by name or by number.
    pub fn column(&self, key: OptionKey, value: &str) -> Result<usize> {
        let named = |same: &dyn Fn(&str) -> bool| self.columns.iter().position(|column| same(&column.name));
        let numbered = || value.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < self.columns.len());
        let lower = value.trim().to_lowercase();
        let found =
            named(&|name| name == value).or_else(|| named(&|name| name.to_lowercase() == lower)).or_else(numbered);
        let wanted = || format!("The columns are: {}", self.column_list());
        found.ok_or_else(|| Cause::Option { key, value: value.into(), wanted: wanted() }.into())
    }

    /// The user's choice for an option, where `none` is a choice too.
    pub fn chosen(&self, options: &ReadOptions, key: OptionKey) -> Result<Option<Option<usize>>> {
        let Some(value) = options.text(key) else { return Ok(None) };
        match self.column(key, &value) {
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
    pub fn option_value(&self, index: usize) -> String {
        let is_first = |name: &&str| self.columns.iter().position(|column| column.name == *name) == Some(index);
        let name = self.columns.get(index).map(|column| column.name.as_str());
        name.filter(|name| (1..200).contains(&name.len()))
            .filter(is_first)
            .map_or_else(|| (index + 1).to_string(), String::from)
    }

    /// Records which columns have a role. `none` is what it means to choose no column, where that is allowed.
    pub fn offer(&self, account: &mut Account, key: OptionKey, label: &str, chosen: &[usize], none: Option<&str>) {
        let mut values: Vec<String> =
            chosen.iter().take(PREVIEW_COLUMNS).map(|&index| self.option_value(index)).collect();
        values.extend(none.filter(|_| chosen.is_empty()).map(|_| "none".into()));
        let columns = (0..self.columns.len()).map(|index| (self.option_value(index), self.title(index)));
        let offered = none.map(|words| ("none".into(), words.into())).into_iter().chain(columns);
        account.file.choices.push(Choice { many: key == OptionKey::Level, ..Choice::new(key, label, values, offered) });
        for (&index, place) in chosen.iter().zip(1..) {
            if let Some(column) = account.file.preview.columns.get_mut(index) {
                column.1 = if key == OptionKey::Level {
                    format!("level {place}")
                } else {
                    key.name().trim_end_matches("-column").into()
                };
            }
        }
    }

    /// Some columns' names, in quotes.
    pub fn titles_of(&self, columns: &[usize]) -> Vec<String> {
        columns.iter().map(|&column| format!("“{}”", self.title(column))).collect()
    }

    /// What reads the numbers of some columns.
    pub fn numbers(&self, columns: &[usize], options: &ReadOptions) -> Numbers {
        let delimiter = self.split().map(|split| split.names().0);
        let is_listing = self.dialect.is_some_and(|dialect| dialect.is_file_listing);
        Numbers::new(options, columns.iter().take(20).flat_map(|&column| self.values(column)))
            .in_table(delimiter, is_listing)
    }

    /// Records the format, the first rows, and how the cells and the header were found.
    pub fn describe(&self, what: &str, account: &mut Account) {
        let (width, what) =
            (self.columns.len().min(PREVIEW_COLUMNS), self.dialect.map_or(what, |dialect| dialect.title()));
        let cells = |row: &Row| (0..width).map(|index| cut(row.get(index), 80)).collect();
        let columns = (0..width).map(|index| (self.title(index), String::new())).collect();
        account.file.preview = Preview { columns, rows: self.sample.iter().take(PREVIEW_ROWS).map(cells).collect() };

        match self.body {
            Body::Text { split, .. } => {
                let (name, format) = split.names();
                account.file.format = format!("{what} ({format})");
                let offered = SPLITS.map(|entry| (entry.0.to_string(), entry.0.to_string()));
                account.file.choices.push(Choice::new(self.keys.delimiter, "Delimiter", [name.to_string()], offered));
            }
            Body::Sheet { grid, all, format } => {
                account.file.format = format!("{what} ({format})");
                if all.len() > 1 {
                    let sheets: Vec<_> = all.iter().map(|grid| (grid.name.as_str(), grid.name.as_str())).collect();
                    account.offer(self.keys.sheet, "Sheet", &grid.name, &sheets);
                    if account.options.text(self.keys.sheet).is_none() && self.keys.sheet == OptionKey::Sheet {
                        account.notices.add(
                            OTHER_SHEETS,
                            all.len() - 1,
                            all.iter().map(|other| other.name.clone()).filter(|name| *name != grid.name),
                        );
                    }
                }
                if grid.has_keys {
                    return;
                }
            }
        }
        if self.dialect.is_some() {
            return;
        }
        let near = self.preamble.iter().skip(self.preamble.len().saturating_sub(5)).chain(self.sample.iter().take(5));
        let offered = near.map(|row| (row.number().to_string(), row.describe()));
        let chosen = self.header.as_ref().map_or("none".into(), |row| row.number().to_string());
        let offered = std::iter::once(("none".into(), "none".into())).chain(offered);
        account.file.choices.push(Choice::new(self.keys.header, "Column names", [chosen], offered));
    }
}
