//! Annotation files: GAF for genes and HPOA for diseases. Each gene or disease counts once for a term.

use std::collections::HashSet;

use super::Tally;
use super::totals::InnerValues;
use crate::collections::Ids;
use crate::import::account::Account;
use crate::import::bytes::Source;
use crate::import::error::Result;
use crate::import::notices::NEGATED;
use crate::import::{Cause, Place};
use crate::text::cut;

/// Where an annotation format keeps what we need.
#[derive(Debug, Clone, Copy)]
pub struct Annotations {
    name: &'static str,
    /// The columns, up to and including this one, that identify the gene or disease.
    subject: usize,
    qualifier: usize,
    term: usize,
}

const GAF: Annotations = Annotations { name: "GAF", subject: 1, qualifier: 3, term: 4 };
const HPOA: Annotations = Annotations { name: "HPOA", subject: 0, qualifier: 2, term: 3 };

pub fn detect(head: &str) -> Option<Annotations> {
    let first = head.lines().find(|line| !line.trim().is_empty() && !line.starts_with('!'));
    let cells: Vec<&str> = first.unwrap_or_default().split('\t').collect();
    let is_gaf_row = (15..=17).contains(&cells.len()) && cells[4].contains(':') && cells[12].starts_with("taxon:");
    if is_gaf_row || head.lines().any(|line| line.starts_with("!gaf-version")) {
        return Some(GAF);
    }
    head.lines().take(50).any(is_hpoa_header).then_some(HPOA)
}

fn is_hpoa_header(line: &str) -> bool {
    let is =
        |column: usize, name: &str| line.split('\t').nth(column).is_some_and(|cell| cell.eq_ignore_ascii_case(name));
    is(HPOA.qualifier, "qualifier") && is(HPOA.term, "hpo_id")
}

pub fn read(source: &Source, format: Annotations, account: &mut Account) -> Result<Tally> {
    account.file.format = format!("{} annotations", format.name);
    let columns = [("annotated", "counted once a term"), ("qualifier", "NOT is left out"), ("term", "term")];
    account.file.preview.columns = columns.map(|(name, role)| (name.into(), role.into())).into();
    let (mut tally, mut subjects, mut seen) = (Tally::default(), Ids::default(), HashSet::new());
    tally.inner = InnerValues::Own;
    source.lines(|number, line| {
        if line.trim().is_empty() || line.starts_with(['!', '#']) || is_hpoa_header(line) {
            return Ok(());
        }
        let cells: Vec<&str> = line.split('\t').take(format.term + 1).map(str::trim).collect();
        let Some(&term) = cells.get(format.term).filter(|term| !term.is_empty()) else {
            return Err(Cause::syntax(format.name, "this line has no term").at(Place::Line(number)));
        };
        let (subject, qualifier) = (cells[..=format.subject].join(":"), cells[format.qualifier]);
        if account.file.preview.rows.len() < 8 {
            account.file.preview.rows.push([&subject, qualifier, term].map(|cell| cut(cell, 80)).into());
        }
        if qualifier.split('|').any(|word| word.eq_ignore_ascii_case("NOT")) {
            account.notices.row(NEGATED, || Place::Line(number).to_string());
        } else if seen.insert((subjects.add(&subject), tally.add(term, 0.0)?)) {
            tally.add(term, 1.0)?;
        }
        Ok(())
    })?;
    Ok(tally)
}
