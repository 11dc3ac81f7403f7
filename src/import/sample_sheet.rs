//! A table that says what is known about each sample. It is told by its naming the samples, or their files.

use std::collections::{HashMap, HashSet};

use super::account::Account;
use super::amounts::Amounts;
use super::detect::{Content, DetectedFile};
use super::error::{Cause, Result};
use super::notices::{NO_SAMPLE, UNLISTED};
use super::options::OptionKey;
use super::table::{Row, Table};
use super::{HeaderLine, Input, ReadOptions, Role};
use crate::text::list;

/// The sample's name is in one of the first columns.
const TRIED_COLUMNS: usize = 30;

/// A name as it is, and without the folders and extensions that a file's would have.
fn spellings(name: &str) -> impl Iterator<Item = &str> {
    let base = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let stems = std::iter::successors(Some(base), |stem| {
        stem.rsplit_once('.').filter(|halves| halves.1.starts_with(char::is_alphabetic)).map(|halves| halves.0)
    });
    std::iter::once(name).chain(stems)
}

fn table<'a>(file: &'a DetectedFile) -> Result<Option<Table<'a>>> {
    // A sheet always has a header, even where it is all text and looks like its rows.
    match file.table(Role::Weights, &ReadOptions::default())? {
        Some(table) if !table.has_header() => file.table(
            Role::Weights,
            &ReadOptions { weight_header: Some(HeaderLine::At(table.sample[0].number())), ..ReadOptions::default() },
        ),
        table => Ok(table),
    }
}

/// Takes the sheet out of `files`, if one of them is.
pub fn take<'a>(files: &mut Vec<DetectedFile<'a>>, options: &ReadOptions) -> Option<DetectedFile<'a>> {
    let stated = files.iter().position(|file| file.source.input.role == Some(Role::Metadata));
    let is_plain_table = |file: &DetectedFile| {
        file.source.input.role.is_none() && matches!(file.content, Content::Delimited(None) | Content::Sheets(..))
    };
    if stated.is_some() || files.len() < 2 || !files.iter().any(is_plain_table) {
        return stated.map(|at| files.remove(at));
    }
    let names: Vec<HashSet<String>> = files.iter().map(|file| possible_samples(file, options)).collect();
    let is_sheet = |&at: &usize| {
        let others = || names.iter().enumerate().filter(|other| other.0 != at).map(|other| other.1);
        let most = others().map(HashSet::len).max().unwrap_or(0).max(files.len() - 1);
        lists(&files[at], most, &|name| others().any(|names| names.contains(name)))
    };
    // Among many files of samples, a sheet is the odd one.
    let plain: Vec<usize> = (0..files.len()).filter(|&at| is_plain_table(&files[at])).collect();
    let first_line = |at: usize| files[at].source.head.lines().next().unwrap_or_default();
    let is_odd = |&at: &usize| {
        plain.len() < 4 || plain.iter().filter(|&&other| first_line(other) == first_line(at)).nth(1).is_none()
    };
    plain.iter().copied().filter(is_odd).take(8).find(is_sheet).map(|at| files.remove(at))
}

/// Whether a file has a row for most of some samples, or most of its rows are for them.
fn lists(file: &DetectedFile, samples: usize, is_sample: &dyn Fn(&str) -> bool) -> bool {
    let Ok(Some(table)) = table(file) else { return false };
    let names_samples = |column: usize| {
        let named = table.values(column).filter(|value| spellings(value).any(is_sample)).count();
        table.columns[column].is_unique() && named > 1 && named * 2 >= table.sample.len().min(samples)
    };
    table.columns.len() > 1 && (0..table.columns.len().min(TRIED_COLUMNS)).any(names_samples)
}

/// Whether some inputs are just a sheet for samples that are open already.
pub fn is_sheet_for(inputs: &[Input], samples: &[String]) -> bool {
    let names: HashSet<&str> = samples.iter().map(String::as_str).collect();
    DetectedFile::all(inputs, &ReadOptions::default(), &|_, _| {}, |_| true)
        .is_ok_and(|files| matches!(&files[..], [only] if lists(only, names.len(), &|name| names.contains(name))))
}

/// What a file's samples could be called: its own name, its columns of numbers, or the values that name its rows' samples.
fn possible_samples(file: &DetectedFile, options: &ReadOptions) -> HashSet<String> {
    let mut names: HashSet<String> = spellings(&file.source.name).map(String::from).collect();
    let is_one_sample = matches!(file.content, Content::Delimited(Some(dialect)) if dialect.samples == super::dialects::SampleColumns::One);
    if let Some(table) = file.table(Role::Weights, &ReadOptions::default()).ok().flatten().filter(|_| !is_one_sample) {
        names.extend(table.columns.iter().filter(|column| column.is_amount()).map(|column| column.name.clone()));
        names.extend(
            table
                .chosen(options, OptionKey::SampleColumn)
                .ok()
                .flatten()
                .flatten()
                .into_iter()
                .flat_map(|column| table.values(column).map(String::from)),
        );
    }
    names
}

/// Gives the samples their attributes. One that the sheet finds by its file takes the name in the sheet's first column.
pub fn apply(file: &DetectedFile, amounts: &mut Amounts, account: &mut Account) -> Result<()> {
    let table = table(file)?
        .ok_or_else(|| Cause::Sheet("a sample sheet must be a table, with a row for each sample.".into()))?;
    table.describe("sample sheet", account);
    account.file.choices.clear();
    let mut rows: Vec<Row> = Vec::new();
    table.each(&mut |row, _| {
        rows.push(row.clone());
        Ok(())
    })?;
    let places: HashMap<&str, usize> =
        amounts.samples.iter().enumerate().map(|(at, sample)| (sample.name.as_str(), at)).collect();
    let sample = |row: &Row, column: usize| spellings(row.get(column)).find_map(|name| places.get(name).copied());
    let found = |column: usize| rows.iter().filter_map(|row| sample(row, column)).collect::<HashSet<_>>().len();
    let column = (0..table.columns.len().min(TRIED_COLUMNS))
        .rev()
        .max_by_key(|&column| found(column))
        .filter(|&column| found(column) > 0);
    let column = column.ok_or_else(|| {
        let names = list(amounts.samples.iter().map(|sample| &sample.name), 12);
        Cause::Sheet(format!(
            "none of its columns names a sample. The samples are {names}. Put those names in its first column."
        ))
    })?;
    let samples: Vec<Option<usize>> = rows.iter().map(|row| sample(row, column)).collect();
    let is_renamed = column > 0
        && table.columns[0].distinct == table.sample.len()
        && table.values(column).all(|name| !places.contains_key(name));
    let known = amounts.attributes.len();
    let facts: Vec<usize> =
        (0..table.columns.len()).filter(|&index| !amounts.attributes.contains(&table.title(index))).collect();
    amounts.attributes.extend(facts.iter().map(|&index| table.title(index)));
    let mut is_listed = vec![false; amounts.samples.len()];
    for (row, sample) in rows.iter().zip(samples) {
        let Some(at) = sample.filter(|&at| !std::mem::replace(&mut is_listed[at], true)) else {
            account.notices.row(NO_SAMPLE, || format!("{} ({})", row.get(column), row.place));
            continue;
        };
        let sample = &mut amounts.samples[at];
        sample.attributes.resize(known, String::new());
        sample.attributes.extend(facts.iter().map(|&index| row.get(index).to_owned()));
        if is_renamed {
            sample.name = row.get(0).into();
        }
    }
    for (sample, _) in amounts.samples.iter_mut().zip(is_listed).filter(|entry| !entry.1) {
        account.notices.row(UNLISTED, || sample.name.clone());
        if known > 0 {
            sample.attributes.resize(amounts.attributes.len(), String::new());
        }
    }
    Ok(())
}
