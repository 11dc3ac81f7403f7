//! What a column's name and first values say about it.

use std::collections::HashSet;

use super::names::{NameMeaning, is_plain_weight};
use super::row::Row;
use crate::import::number::{is_amount, is_missing, is_number};

/// One column, as seen in the sample.
#[derive(Debug)]
pub struct Column {
    /// Empty if it has none.
    pub name: String,
    pub meaning: NameMeaning,
    /// How many values are not empty or `NA`.
    pub filled: usize,
    pub distinct: usize,
    numbers: usize,
    has_digits: bool,
}

impl Column {
    pub fn new(index: usize, name: Option<&str>, sample: &[Row]) -> Column {
        let values: Vec<&str> = sample.iter().map(|row| row.get(index)).filter(|cell| !is_missing(cell)).collect();
        let counts_up = |start: usize| values.iter().zip(start..).all(|(cell, number)| cell.parse() == Ok(number));
        // `du -h` writes sizes with units, first and with no header.
        let is_value = if name.is_none() && index == 0 { is_amount } else { is_number };
        let numbers = values.iter().filter(|cell| is_value(cell)).count();
        let meaning = match name.map(NameMeaning::of) {
            // The row numbers that R and pandas write.
            Some(NameMeaning::Unknown) if index == 0 && values.len() > 2 && (counts_up(0) || counts_up(1)) => {
                NameMeaning::Aside
            }
            // "L1" names a sample as often as a level.
            Some(NameMeaning::Level)
                if numbers == values.len() && numbers > 0 && name.is_some_and(|name| name.len() <= 3) =>
            {
                NameMeaning::Unknown
            }
            meaning => meaning.unwrap_or(NameMeaning::Unknown),
        };
        Column {
            name: name.unwrap_or_default().into(),
            meaning,
            filled: values.len(),
            distinct: values.iter().collect::<HashSet<_>>().len(),
            numbers,
            has_digits: values.iter().any(|cell| cell.bytes().any(|byte| byte.is_ascii_digit())),
        }
    }

    /// Half is enough, so that a stray word among weights is refused by its line and does not hide the column.
    pub fn is_numeric(&self) -> bool {
        self.numbers > 0 && self.numbers * 2 >= self.filled
    }

    pub fn is_text(&self) -> bool {
        self.filled > 0 && !self.is_numeric() && !self.could_weigh()
    }

    pub fn could_weigh(&self) -> bool {
        match self.meaning {
            NameMeaning::Weight => {
                self.is_numeric()
                    || (is_plain_weight(&self.name) && (self.has_digits || self.name.to_lowercase() != "size"))
            }
            NameMeaning::Unknown => self.is_numeric(),
            _ => false,
        }
    }
}
