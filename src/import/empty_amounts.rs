//! A table's samples before any row is read: their names, and what they measure.

use super::account::Account;
use super::amounts::{Amounts, InnerValues, KeyedSample};
use super::dialects::SampleColumns;
use super::evidence::Weighing;
use super::table::{Body, Table};
use crate::text::grouped;

pub fn empty_amounts(table: &Table, weighing: &Weighing, account: &Account) -> Amounts {
    let stated = table.dialect.map(|dialect| dialect.measure).filter(|measure| !measure.is_empty());
    let title = weighing.column.map(|column| table.title(column));
    let is_titled = table.has_header() && weighing.samples.is_empty();
    let measure = match (&title, stated) {
        _ if weighing.is_p_value => "−log10 p",
        (_, Some(measure)) => measure,
        (Some(title), _) => {
            if is_titled {
                title
            } else {
                "weight"
            }
        }
        (None, _) => "rows",
    };
    let source = match &title {
        Some(title) if weighing.is_p_value => format!("−log10 of “{title}”"),

        Some(title) if table.has_header() => format!("the sum of “{title}”"),
        Some(title) => format!("the sum of {}", stated.map_or(title.as_str(), |measure| measure)),
        None => format!("the number of {measure}"),
    };
    let mut amounts =
        Amounts::single(measure, source, table.dialect.map_or(InnerValues::Unknown, |dialect| dialect.inner));
    amounts.is_sequencing = table.dialect.is_some_and(|dialect| dialect.is_sequencing);
    let sample_columns = table.dialect.map_or(SampleColumns::One, |dialect| dialect.samples);
    if weighing.named_by.is_some() || matches!(sample_columns, SampleColumns::Sections(_)) {
        (amounts.samples, amounts.default) = (Vec::new(), None);
    } else if !weighing.samples.is_empty() {
        let end = if let SampleColumns::Ending(end) = sample_columns { end } else { "" };
        let sample = |&column: &usize| KeyedSample {
            name: table.title(column).trim_end_matches(end).into(),
            ..KeyedSample::default()
        };
        amounts.samples = weighing.samples.iter().map(sample).collect();
        amounts.default = weighing
            .samples
            .iter()
            .position(|&column| Some(column) == weighing.column && !weighing.takes_all(account.options));
    }
    if let Body::Sheet { grid, .. } = table.body
        && let Some((header, rows)) = grid.sample_sheet.split_first()
    {
        amounts.attributes = header[1..].to_vec();
        for (sample, row) in amounts.samples.iter_mut().zip(rows) {
            sample.attributes = row[1..].to_vec();
        }
    }
    if amounts.default.is_none()
        && amounts.samples.len() > 1
        && weighing.column.is_some_and(|column| weighing.samples.contains(&column))
    {
        amounts.source = format!("{} samples", grouped(amounts.samples.len() as f64));
    }
    amounts
}
