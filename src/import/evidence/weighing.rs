//! Which column is the weight, and which columns are samples.

use std::cmp::Reverse;

use super::summable::{Merit, VERSIONS, is_ruled_out, merit, mixed_units};
use crate::import::ReadOptions;
use crate::import::account::Account;
use crate::import::dialects::SampleColumns;
use crate::import::error::Result;
use crate::import::notices::{MIXED_UNITS, WEIGHT_COLUMN};
use crate::import::number::value_of;
use crate::import::options::OptionKey;
use crate::import::table::{Body, ColumnKind, Table};
use crate::import::words::{NameMeaning, is_plain_weight, mentions, mentions_total, words};
use crate::text::list;

#[derive(Debug, Clone, Default)]
pub struct Weighing {
    /// `None` counts each row as 1.
    pub column: Option<usize>,
    /// Whether it holds p-values, which count as −log10 p.
    pub is_p_value: bool,
    /// The columns that are samples, if there are several. If `column` is not among them, it is their sum.
    pub samples: Vec<usize>,
    /// The column whose values name the samples.
    pub named_by: Option<usize>,
    /// Whether `column` is the user's choice.
    pub is_chosen: bool,
    /// How many columns it was guessed among, if its name didn't settle that.
    rivals: usize,
    /// Whether the file describes its own samples, and so has no first among them.
    has_sample_sheet: bool,
}

impl Weighing {
    /// `taken` are the columns that have another role.
    pub fn of(table: &Table, taken: &[usize], options: &ReadOptions) -> Result<Weighing> {
        let sample_columns = table.dialect.map_or(SampleColumns::One, |dialect| dialect.samples);
        let named_by = table.chosen(options, OptionKey::SampleColumn)?.unwrap_or(match sample_columns {
            SampleColumns::NamedBy(name) => table.named(name),
            _ => None,
        });
        let free = |kind: ColumnKind| -> Vec<usize> {
            table
                .find(|column| column.kind == kind)
                .into_iter()
                .filter(|index| !taken.contains(index) && Some(*index) != named_by)
                .collect()
        };
        let chosen = table.chosen(options, OptionKey::WeightColumn)?;
        let has_sample_sheet = matches!(table.body, Body::Sheet { grid, .. } if !grid.sample_sheet.is_empty());
        let mut weighing = Weighing { named_by, is_chosen: chosen.is_some(), has_sample_sheet, ..Weighing::default() };
        if let Some(dialect) = table.dialect {
            let stated = table.named(dialect.weight);
            weighing.samples = (0..table.columns.len())
                .filter(|&index| {
                    Some(index) != stated
                        && !taken.contains(&index)
                        && match sample_columns {
                            SampleColumns::Except(names) => {
                                table.columns[index].is_numeric()
                                    && !names.iter().chain([&dialect.id]).any(|name| table.named(name) == Some(index))
                            }
                            SampleColumns::Ending(end) => table.columns[index].name.ends_with(end),
                            _ => false,
                        }
                })
                .collect();
            weighing.column = chosen.unwrap_or(stated.or(weighing.samples.first().copied()));
            weighing.rivals = if stated.is_none() && weighing.samples.len() > 1 { weighing.samples.len() } else { 0 };
        } else {
            let mut amounts = free(ColumnKind::Amount);
            amounts.retain(|&index| !is_ruled_out(table, index));
            let total = total_column(table, &amounts);
            let best = total.or_else(|| amounts.iter().copied().min_by_key(|&index| Reverse(merit(table, index))));
            let p_values = free(ColumnKind::PValue)
                .into_iter()
                .min_by_key(|&index| !mentions(&table.columns[index].name, "adj adjusted adjust padj fdr q qvalue"));
            weighing.column =
                chosen.unwrap_or(best.filter(|&best| merit(table, best) > Merit::Unsure).or(p_values).or(best));
            if let Some(column) = weighing.column {
                weighing.samples = amounts
                    .iter()
                    .copied()
                    .filter(|&other| Some(other) != total && (Some(column) == total || are_alike(table, column, other)))
                    .collect();
                let is_unnamed = table.has_header()
                    && table.columns.len() > 2
                    && table.columns[column].meaning == NameMeaning::Unknown;
                weighing.rivals = if !is_plain_weight(&table.columns[column].name)
                    && total.is_none()
                    && (amounts.len() > 1 || is_unnamed)
                {
                    amounts.len()
                } else {
                    0
                };
            }
        }
        let column = weighing.column;
        let is_sum = |column: usize| {
            mentions_total(&table.columns[column].name) || table.columns[column].name.starts_with("tot_")
        };
        if named_by.is_some()
            || weighing.samples.len() < 2
            || !column.is_some_and(|column| weighing.samples.contains(&column) || is_sum(column))
        {
            weighing.samples.clear();
        }
        weighing.is_p_value =
            column.is_some_and(|column| options.p_values || table.columns[column].kind == ColumnKind::PValue);
        Ok(weighing)
    }

    /// Whether every sample is in use, and not the first alone.
    pub fn takes_all(&self, options: &ReadOptions) -> bool {
        self.samples.len() > 1 && (options.as_samples || self.has_sample_sheet) && !self.is_chosen
    }

    /// Records the choice, with a notice if it was a guess.
    pub fn offer(&self, table: &Table, account: &mut Account) {
        let takes_all = self.takes_all(account.options);
        if !self.is_chosen && !takes_all {
            account.notices.add(WEIGHT_COLUMN, self.rivals, self.column.map(|index| list([table.title(index)], 1)));
        }
        table.offer(
            account,
            OptionKey::WeightColumn,
            "Weights",
            self.column.filter(|_| !takes_all).as_slice(),
            (!takes_all).then_some("none: count rows"),
        );
        table.offer(account, OptionKey::SampleColumn, "Samples named by", self.named_by.as_slice(), None);
        if let Some(units) = self.column.and_then(|column| mixed_units(table, column)) {
            account.notices.row(MIXED_UNITS, || list([table.title(units)], 1));
        }
        if self.is_p_value {
            account.offer(OptionKey::PValues, "Each value counts as", "true", &[("true", "−log10 p")]);
        }
        for &index in &self.samples {
            account
                .file
                .preview
                .columns
                .get_mut(index)
                .filter(|column| column.1.is_empty())
                .into_iter()
                .for_each(|column| column.1 = "sample".into());
        }
    }
}

/// A column that is called a total, and is the sum of the other amounts in every row.
fn total_column(table: &Table, amounts: &[usize]) -> Option<usize> {
    let adds_up = |&total: &usize| {
        table.sample.iter().take(100).all(|row| {
            let value = |index: usize| value_of(row.get(index)).unwrap_or(0.0);
            (amounts.iter().copied().map(value).sum::<f64>() - 2.0 * value(total)).abs() <= 1e-6 * value(total).abs()
        })
    };
    amounts
        .iter()
        .copied()
        .filter(|&index| amounts.len() > 2 && mentions_total(&table.columns[index].name))
        .take(3)
        .find(adds_up)
}

/// Whether two columns measure the same thing, as years and specimens do, and price and quantity don't.
fn are_alike(table: &Table, one: usize, other: usize) -> bool {
    let measure = |index: usize| {
        let is_measure = |word: &String| {
            matches!(NameMeaning::of(word), NameMeaning::Weight | NameMeaning::Ratio)
                && word.len() > 1
                && !mentions(word, VERSIONS)
        };
        words(&table.columns[index].name).into_iter().filter(is_measure).collect::<Vec<_>>()
    };
    let looks_like_code = merit(table, other) == Merit::NoAmount
        && merit(table, one) > Merit::NoAmount
        && (table.sample.len() > 9 || other < one);
    one == other || (table.has_header() && measure(one) == measure(other) && !looks_like_code)
}
