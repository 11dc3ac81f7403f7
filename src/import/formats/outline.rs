//! An outline: one node a line, indented by spaces or tabs, perhaps with Markdown bullets. A closing number is its weight.

use std::collections::HashSet;

use super::parsed::{Indents, Parsed, separate_child};
use crate::import::account::Account;
use crate::import::amounts::{Amounts, InnerValues};
use crate::import::bytes::Source;
use crate::import::error::Result;
use crate::import::notices::SKIPPED;
use crate::import::number::{Numbers, is_number};
use crate::import::options::OptionKey;
use crate::import::table::{Split, data_lines, detect_delimiter};
use crate::import::words::{NameMeaning, is_total};
use crate::import::{ImportError, Offer, Place};
use crate::model::Builder;

const TAB: usize = 4;
/// Markdown's headings lie above all of its bullets.
const HEADING_LEVELS: usize = 7;

pub fn detect(head: &str) -> bool {
    let lines = data_lines(head);
    let items: Vec<OutlineLine> = lines.iter().map(|line| OutlineLine::of(line)).collect();
    let has_cells = |item: &OutlineLine| item.name.contains('\t');
    if items.is_empty() || items.iter().any(has_cells) || has_column_of_numbers(&lines) {
        return false;
    }
    if items.iter().filter(|item| item.has_bullet).count() * 2 > items.len() {
        return true;
    }
    let indents: HashSet<usize> = items.iter().map(|item| item.indent).collect();
    // Counts that are aligned to the right are indented too, and so is a table with spaces around its cells.
    let is_table = match detect_delimiter(head, None) {
        Split::FirstSpace | Split::FirstGap | Split::FirstDash => true,
        Split::At(b'\t') => {
            items.iter().all(|item| item.weight.is_none()) && lines.iter().any(|line| line.trim().contains('\t'))
        }
        Split::At(delimiter) => {
            let cells = |line: &str| {
                1 + line.split('"').step_by(2).flat_map(|bare| bare.matches(char::from(delimiter))).count()
            };
            let is_named =
                lines[0].split(char::from(delimiter)).any(|cell| NameMeaning::of(cell) != NameMeaning::Unknown);
            let is_even = lines.iter().filter(|line| cells(line) == cells(lines[0])).count() * 10 >= lines.len() * 8;

            is_even && (indents.len() < 3 || cells(lines[0]) > 2 || is_named)
        }
        _ => indents.len() == 2 && NameMeaning::of(lines[0]) == NameMeaning::Term,
    };
    indents.len() > 1 && !is_table
}

/// Whether the first line names a last column, and the others have a number in it or nothing.
fn has_column_of_numbers(lines: &[&str]) -> bool {
    [',', ';'].into_iter().any(|delimiter| {
        let mut are_figures = lines
            .iter()
            .map(|line| line.rsplit_once(delimiter).map(|(_, last)| last.trim().is_empty() || is_number(last.trim())));
        lines.len() > 2
            && are_figures.next() == Some(Some(false))
            && are_figures.all(|is_figure| is_figure == Some(true))
    })
}

/// One line, taken apart.
struct OutlineLine<'a> {
    indent: usize,
    has_bullet: bool,
    name: &'a str,
    weight: Option<&'a str>,
    /// Whether just one space stands between the name and the weight.
    is_spaced: bool,
}

impl OutlineLine<'_> {
    fn of(line: &str) -> OutlineLine<'_> {
        // The lines that `tree` draws count as indentation.
        let text = line.trim_start_matches(|letter: char| letter.is_whitespace() || "│├└─".contains(letter));
        let margin = &line[..line.len() - text.len()];
        let indent =
            margin.chars().fold(0, |width, letter| if letter == '\t' { width + TAB - width % TAB } else { width + 1 });
        let is_bullet = |mark: &str| {
            let is_ordinal = mark.strip_suffix(['.', ')']).is_some_and(|number| number.parse::<u16>().is_ok());
            is_ordinal || ["-", "*", "+", "•", "◦"].contains(&mark)
        };
        let bulleted = text.split_once([' ', '\t']).filter(|(mark, _)| is_bullet(mark)).map(|halves| halves.1);
        let text = bulleted.unwrap_or(text).trim();
        let (name, weight) =
            split_weight(text).map_or((text.trim_end_matches(':'), None), |(name, weight)| (name, Some(weight)));
        let is_spaced = weight
            .is_some_and(|weight| text.len() == name.len() + 1 + weight.len() && text[name.len()..].starts_with(' '));
        OutlineLine { indent, is_spaced, has_bullet: bulleted.is_some() || margin.contains('─'), name, weight }
    }
}

/// `a 5`, `a: 5`, `a (5)` or `a,5`.
fn split_weight(text: &str) -> Option<(&str, &str)> {
    let bracketed = text.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    let splits = [bracketed, text.rsplit_once([' ', '\t']), text.split_once([',', ';'])];
    let (name, weight) = splits.into_iter().flatten().find(|(_, weight)| is_number(weight))?;
    let name = name.trim_end_matches([' ', '\t', ':', ',', ';', '=']);
    Some((name.strip_suffix(" -").unwrap_or(name), weight)).filter(|_| !name.is_empty())
}

pub fn read(source: &Source, account: &mut Account) -> Result<Parsed> {
    account.file.format = "outline".into();
    let sample: Vec<OutlineLine> = data_lines(&source.head).into_iter().map(OutlineLine::of).collect();
    // In an outline with no weights, a few names still end in a number, as "Type 2" does.
    let leaves = || {
        sample.iter().enumerate().filter(|&(at, item)| sample.get(at + 1).is_none_or(|next| next.indent <= item.indent))
    };
    let mostly_numbered = leaves().filter(|(_, item)| item.weight.is_some()).count() * 2 >= leaves().count();
    let has_weights =
        mostly_numbered && !(account.wants_weights && account.options.weight_column.as_deref() == Some("none"));
    let offered = [("last", "the number that ends a line"), ("none", "none: numbers are part of the names")];
    account.offer(OptionKey::WeightColumn, "Weights", offered[usize::from(!has_weights)].0, &offered);
    let has_weights =
        has_weights || (account.wants_weights && account.options.weight_column.as_deref() == Some("last"));
    let has_bullets = sample.iter().filter(|item| item.has_bullet).count() * 2 > sample.len();
    // A `#` above the first bullet is a title or a comment. Between bullets, it heads a section.
    let has_headings = has_bullets
        && source.head.lines().filter(|line| heading(line).is_some()).count() > 1
        && source.head.lines().skip_while(|line| !OutlineLine::of(line).has_bullet).any(|line| heading(line).is_some())
        && source.head.lines().find(|line| !line.trim().is_empty()).and_then(heading).is_some();

    // "Budget 2024" and "Windows 11" end in numbers too. Only a mark before the number, or one on every leaf, tells.
    let spaced = || leaves().filter_map(|(_, item)| item.weight.filter(|_| item.is_spaced));
    let is_year = |number: &&str| number.parse().is_ok_and(|year: u32| (1950..2050).contains(&year));
    let is_doubtful =
        spaced().count() * 10 < leaves().count() * 9 || spaced().filter(is_year).count() * 2 >= spaced().count();
    if has_weights
        && account.wants_weights
        && account.options.weight_column.is_none()
        && spaced().count() * 2 >= leaves().count()
        && is_doubtful
    {
        let offer = |value: &str, sentence: &str| Offer {
            options: vec![(OptionKey::WeightColumn, value.into())],
            sentence: sentence.into(),
        };
        let offers = vec![
            offer("none", "The numbers are part of the names, and each leaf counts 1"),
            offer("last", "The number that ends a line is its weight"),
        ];
        return Err(ImportError::asking(
            "some of its lines end in a number, which could be a weight or part of the name.",
            offers,
            &account.file,
        ));
    }
    let mut amounts =
        Amounts::single("weight", "the sum of the numbers that end the lines".into(), InnerValues::Unknown);
    let mut numbers = Numbers::new(account.options, sample.iter().filter_map(|item| item.weight));
    let (mut builder, mut indents) = (Builder::default(), Indents::default());
    source.lines(|number, line| {
        let (place, heading) = (Place::Line(number), heading(line).filter(|_| has_headings));
        let item = OutlineLine::of(heading.map_or(line, |heading| heading.1));
        if item.name.is_empty() || (item.name.starts_with('#') && !item.has_bullet) {
            return Ok(());
        }
        let is_sum = item.indent == 0 && builder.count() > 0 && item.weight.is_some() && is_total(item.name);
        let is_prose = has_bullets && !item.has_bullet && heading.is_none() && line.trim_end().ends_with('.');
        if is_sum || is_prose {
            account.notices.row(SKIPPED, || format!("{place} ({})", line.trim()));
            return Ok(());
        }
        let whole = line.find(item.name).map_or(item.name, |start| line[start..].trim_end());
        let indent = heading.map_or(HEADING_LEVELS + item.indent, |heading| heading.0);
        let node = separate_child(&mut builder, indents.parent(indent), if has_weights { item.name } else { whole })?;
        indents.open(indent, node);
        if let Some(cell) = item.weight.filter(|_| has_weights && account.wants_weights) {
            amounts.add(node.number(), numbers.read(cell, place, &mut account.notices)?.unwrap_or(0.0));
        }
        Ok(())
    })?;
    numbers.finish(account)?;
    Parsed::new(builder, has_weights.then_some(amounts))
}

/// A Markdown heading's level and text.
fn heading(line: &str) -> Option<(usize, &str)> {
    let (marks, text) = line.split_once(' ')?;
    ((1..HEADING_LEVELS).contains(&marks.len()) && marks.bytes().all(|byte| byte == b'#'))
        .then_some((marks.len(), text))
}
