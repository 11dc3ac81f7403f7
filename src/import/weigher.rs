//! The one loop over a table's rows. A shape says where a row goes; here its weight is placed, or reported with its
//! amount, and the sums are checked against what was read.

use std::collections::{HashMap, HashSet};

use super::account::Account;
use super::amounts::{Amounts, InnerValues, KeyedSample, MAX_SAMPLES, check_balance};
use super::dialects::{RowTest, SampleColumns};
use super::empty_amounts::empty_amounts;
use super::error::{Cause, Result};
use super::evidence::Weighing;
use super::notices::{CONFLICT, COUNTED, NEGATED, NoticeKind, Notices, OTHER_ROWS, SKIPPED};
use super::number::{Numbers, is_missing, is_withheld};
use super::table::{Row, Table};
use crate::collections::Ids;
use crate::text::{cut, grouped};

/// A p-value of 0 was too small to print, and counts as the smallest that a number can hold.
const SMALLEST_P: f64 = f64::MIN_POSITIVE;

/// Where a row's weight goes.
pub enum Fate {
    At(u32),
    /// To each of these, in full.
    AtEach(Vec<u32>),
    /// To the root for rows with no lineage, where it adds to the others whatever a repeated node means elsewhere.
    Unassigned(u32),
    LeftOut(NoticeKind),
}

pub struct DataRow<'a> {
    pub row: &'a Row,
    /// Whether it is one of the last rows, and seems to be a total or a footnote.
    pub is_closing: bool,
    /// Its figure as it stands, if it has one.
    pub value: Option<f64>,
}

/// Says where a row goes.
pub type Placer<'a> = &'a mut dyn FnMut(&DataRow, &mut Notices) -> Result<Fate>;

/// What it means when two rows name one node.
#[derive(Clone, Copy, PartialEq)]
pub enum Repeats {
    AddUp,
    /// The node's weight is stated again. A different one is reported.
    Restate,
    /// As that, unless the weights differ, when they add up.
    RestateIfEqual,
}

pub struct Weighed {
    pub amounts: Amounts,
    /// How many rows were placed.
    pub rows: usize,
    /// Whether two rows of one sample named the same node.
    pub has_repeats: bool,
    /// The keys that were given two different weights.
    pub conflicts: Vec<u32>,
}

impl Weighed {
    /// The amounts of a table whose rows count 1 each.
    pub fn counted(mut self, table: &Table, notices: &mut Notices) -> Amounts {
        if table.dialect.is_none() {
            notices.add(COUNTED, self.rows, None);
        }
        self.amounts.inner = InnerValues::Own;
        self.amounts
    }
}

struct Weigher<'a> {
    table: &'a Table<'a>,
    weighing: &'a Weighing,
    numbers: Numbers,
    weighed: Weighed,
    /// In a table with sections, the sample of the rows at hand.
    section: Option<usize>,
    /// The keys that have a weight in the first sample.
    seen: Vec<bool>,
    /// Where weights may be restated, the first at each key: in the first sample, and in the others.
    firsts: Option<Vec<f64>>,
    later_firsts: HashMap<(usize, u32), f64>,
    subject: Vec<usize>,
    subjects: Ids,
    annotated: HashSet<(u32, u32)>,
    /// The weight of the rows so far, and the sum of their sizes.
    read: (f64, f64),
}

pub fn weigh(
    table: &Table,
    weighing: &Weighing,
    repeats: Repeats,
    account: &mut Account,
    place: Placer,
) -> Result<Weighed> {
    if weighing.samples.len() > MAX_SAMPLES {
        return Err(Cause::TooMany(MAX_SAMPLES, "samples").into());
    }
    let columns: Vec<usize> = weighing.column.into_iter().chain(weighing.samples.iter().copied()).collect();
    let mut numbers = table.numbers(&columns, account.options);
    let amounts = empty_amounts(table, weighing, account);
    if account.options.as_samples && amounts.default.is_none() {
        numbers.allow_negatives();
    }
    let tests = |tests: &[(&str, RowTest)]| -> Vec<(usize, RowTest)> {
        tests.iter().filter_map(|&(name, test)| Some((table.named(name)?, test))).collect()
    };
    let (keep, absent) = table.dialect.map(|dialect| (tests(dialect.keep), tests(dialect.absent))).unwrap_or_default();
    let subject =
        table.dialect.iter().flat_map(|dialect| dialect.subject).filter_map(|name| table.named(name)).collect();
    let weighed = Weighed { amounts, rows: 0, has_repeats: false, conflicts: Vec::new() };
    let (section, seen, later_firsts, subjects, annotated, read) = Default::default();
    let firsts = (repeats != Repeats::AddUp).then(Vec::new);
    let mut weigher = Weigher {
        table,
        weighing,
        numbers,
        weighed,
        section,
        seen,
        firsts,
        later_firsts,
        subject,
        subjects,
        annotated,
        read,
    };
    let (notices, wants_weights) = (&mut account.notices, account.wants_weights);
    let reported = notices.weight();
    table.titles().for_each(|row| notices.row(SKIPPED, || row.describe()));
    table.preamble.iter().for_each(|row| _ = weigher.starts_section(row));
    table.each(&mut |row, is_closing| {
        if weigher.starts_section(row) {
            return Ok(());
        }
        let value = weighing.column.and_then(|column| weigher.peek(row.get(column)));
        let fate = match () {
            _ if !keep.iter().all(|(column, test)| test.passes(row.get(*column))) => Fate::LeftOut(OTHER_ROWS),
            _ if absent.iter().any(|(column, test)| test.passes(row.get(*column))) => Fate::LeftOut(NEGATED),
            _ => place(&DataRow { row, is_closing, value }, notices)?,
        };
        match fate {
            Fate::LeftOut(kind) => {
                let weight = if wants_weights { weigher.count(row, value) } else { 0.0 };
                notices.left_out(kind, weight, || row.describe());
            }
            _ if !wants_weights => {}
            Fate::At(key) => weigher.place(row, value, key, repeats, notices)?,
            Fate::Unassigned(key) => weigher.place(row, value, key, Repeats::AddUp, notices)?,
            Fate::AtEach(keys) => {
                keys.into_iter().try_for_each(|key| weigher.place(row, value, key, repeats, notices))?
            }
        }
        Ok(())
    })?;
    let Weigher { mut weighed, numbers, read, .. } = weigher;
    check_balance(read.0, weighed.amounts.total() + notices.weight() - reported, read.1)?;
    numbers.finish(account)?;
    if weighed.amounts.samples.len() < 2 {
        weighed.amounts.samples.resize_with(1, KeyedSample::default);
        weighed.amounts.default = Some(0);
    }
    Ok(weighed)
}

impl Weigher<'_> {
    fn starts_section(&mut self, row: &Row) -> bool {
        let Some(SampleColumns::Sections(start)) = self.table.dialect.map(|dialect| dialect.samples) else {
            return false;
        };
        if let Some(name) = row.get(0).strip_prefix(start) {
            self.section = Some(self.weighed.amounts.sample_named(name.trim()));
        }
        row.get(0).starts_with('@')
    }

    /// USEARCH writes a sequence's abundance into its name, as `;size=12`.
    fn figure<'a>(&self, cell: &'a str) -> &'a str {
        match self.table.dialect.filter(|dialect| dialect.weight == dialect.id && !dialect.id.is_empty()) {
            Some(_) => cell.split(';').find_map(|part| part.strip_prefix("size=")).unwrap_or("1"),
            None => cell,
        }
    }

    fn peek(&self, cell: &str) -> Option<f64> {
        self.numbers.peek(self.figure(cell)).map(|value| self.scaled(value))
    }

    fn scaled(&self, value: f64) -> f64 {
        if self.weighing.is_p_value { 0.0 - value.clamp(SMALLEST_P, 1.0).log10() } else { value }
    }

    /// Adds a row's weight to what has been read, and returns it.
    fn count(&mut self, row: &Row, value: Option<f64>) -> f64 {
        let counted = |value: Option<f64>| self.numbers.counted(value.unwrap_or(0.0));
        let weight = match self.weighing.column {
            None => f64::from(row.filled().nth(1).is_some() || self.table.columns.len() == 1),
            _ if self.weighed.amounts.default.is_none() && !self.weighing.samples.is_empty() => {
                self.cells(row).map(|(_, cell)| counted(self.numbers.peek(cell))).sum()
            }
            _ => counted(value),
        };
        self.read = (self.read.0 + weight, self.read.1 + weight.abs());
        weight
    }

    /// The cells of the samples, but for the many that are plainly 0.
    fn cells<'a>(&self, row: &'a Row) -> impl Iterator<Item = (usize, &'a str)> {
        let filled = self
            .weighing
            .samples
            .iter()
            .enumerate()
            .filter(|&(_, &column)| !matches!(row.cells.get(column), None | Some("" | "0" | "0.0")));
        filled.map(|(sample, &column)| (sample, row.get(column)))
    }

    fn place(
        &mut self,
        row: &Row,
        value: Option<f64>,
        key: u32,
        repeats: Repeats,
        notices: &mut Notices,
    ) -> Result<()> {
        let amounts = &mut self.weighed.amounts;
        let sample = match (self.weighing.named_by, self.section) {
            (Some(column), _) => amounts.sample_named(row.get(column)),
            (None, None) if amounts.samples.is_empty() => amounts.sample_named(""),
            (None, section) => section.unwrap_or(0),
        };
        if sample >= MAX_SAMPLES {
            return Err(Cause::TooMany(MAX_SAMPLES, "samples").at(row.place));
        }
        if !self.subject.is_empty() {
            let subject: Vec<&str> = self.subject.iter().map(|&column| row.get(column)).collect();
            if !self.annotated.insert((self.subjects.add(&subject.join(":")), key)) {
                return Ok(());
            }
        }
        let is_read = self.weighing.samples.is_empty() || amounts.default.is_some();
        let weight = match self.weighing.column {
            None => Some(1.0),
            Some(column) if is_read => {
                self.numbers.read(self.figure(row.get(column)), row.place, notices)?.map(|value| self.scaled(value))
            }
            Some(_) => value.or(Some(0.0)),
        };
        if let Some(first) = weight.and_then(|weight| self.first(sample, key, weight, repeats)) {
            let is_same = weight == Some(first);
            // A profile names a taxon again for a part of it that has no name.
            let is_part = self.table.dialect.is_some() && weight < Some(first);
            if repeats == Repeats::Restate && !is_same && !is_part {
                self.weighed.conflicts.push(key);
                let weight = self.count(row, value);
                notices.left_out(CONFLICT, weight, || format!("{} after {}", row.describe(), grouped(first)));
            }
            if repeats == Repeats::Restate || (repeats == Repeats::RestateIfEqual && is_same) {
                return Ok(());
            }
            self.weighed.has_repeats = true;
        }
        match self.weighing.column {
            Some(_) => _ = self.count(row, value),
            None => self.read = (self.read.0 + 1.0, self.read.1 + 1.0),
        }
        self.weighed.rows += 1;
        let default = self.weighed.amounts.default;
        if is_read {
            self.weighed.amounts.samples[default.unwrap_or(sample)].values.extend(weight.map(|weight| (key, weight)));
        }
        for (at, cell) in self.cells(row).filter(|cell| Some(cell.0) != default).collect::<Vec<_>>() {
            let sample = &mut self.weighed.amounts.samples[at];
            match self.numbers.peek(cell) {
                Some(value) => sample.values.push((key, self.numbers.counted(value))),
                None if is_missing(cell) || is_withheld(cell) => {}
                None if default.is_none() => return Err(Cause::NotANumber(cut(cell, 40)).at(row.place)),
                None => _ = sample.unreadable.get_or_insert_with(|| format!("{} has “{}”", row.place, cut(cell, 40))),
            }
        }
        Ok(())
    }

    /// The weight that an earlier row gave this key. Where repeats just add up, only whether there is one is true.
    fn first(&mut self, sample: usize, key: u32, weight: f64, repeats: Repeats) -> Option<f64> {
        if sample > 0 {
            let first = self.later_firsts.get(&(sample, key)).copied();
            if repeats != Repeats::AddUp {
                self.later_firsts.entry((sample, key)).or_insert(weight);
            }
            return first;
        }
        let (key, keys) = (key as usize, self.seen.len().max(key as usize + 1));
        self.seen.resize(keys, false);
        let is_new = !std::mem::replace(&mut self.seen[key], true);
        let Some(firsts) = &mut self.firsts else { return (!is_new).then_some(weight) };
        firsts.resize(keys, 0.0);
        if is_new {
            firsts[key] = weight;
        }
        (!is_new).then_some(firsts[key])
    }
}
