//! A Kraken report. The name's indentation gives the structure, and the reads assigned directly are the weight.

use super::parsed::{Indents, Parsed};
use crate::import::account::Account;
use crate::import::bytes::Source;
use crate::import::error::Result;
use crate::import::number::{Numbers, is_number};
use crate::import::weights::InnerValues;
use crate::import::{Cause, Place};
use crate::model::Builder;

/// One line: percent, reads in the clade, reads assigned directly, perhaps minimizers, rank, taxid, name.
struct ReportLine<'a> {
    reads: &'a str,
    taxid: &'a str,
    name: &'a str,
}

impl ReportLine<'_> {
    fn of(line: &str) -> Option<ReportLine<'_>> {
        let cells: Vec<&str> = line.trim_end().split('\t').collect();
        let [percent, clade, reads, .., rank, taxid, name] = cells[..] else { return None };
        let is_whole = |cell: &str| cell.trim().parse::<u64>().is_ok();
        // KrakenUniq has the taxid before the rank.
        let (rank, taxid) = if is_whole(taxid) { (rank, taxid) } else { (taxid, rank) };
        let fits = cells.len() <= 9
            && is_number(percent.trim())
            && is_number(clade.trim())
            && is_whole(taxid)
            && !is_number(rank);
        fits.then(|| ReportLine { reads: reads.trim(), taxid: taxid.trim(), name })
    }
}

fn is_remark(line: &str) -> bool {
    line.trim().is_empty() || line.starts_with(['#', '%'])
}

pub fn detect(head: &str) -> bool {
    let lines: Vec<_> = head.lines().filter(|line| !is_remark(line)).take(3).map(ReportLine::of).collect();
    !lines.is_empty()
        && lines.iter().all(|line| line.as_ref().is_some_and(|line| is_number(line.reads) && !is_number(line.name)))
}

pub fn read(source: &Source, account: &mut Account) -> Result<Parsed> {
    account.file.format = "Kraken report".into();
    let (mut builder, mut indents, mut numbers) =
        (Builder::default(), Indents::default(), Numbers::new(account.options, None));
    source.lines(|number, text| {
        if is_remark(text) {
            return Ok(());
        }
        let place = Place::Line(number);
        let line = ReportLine::of(text)
            .ok_or_else(|| Cause::syntax("as a Kraken report", "a line needs 6 or 8 columns").at(place))?;
        let (node, indent) = (builder.node(line.taxid)?, line.name.len() - line.name.trim_start().len());
        builder.label(node, line.name.trim());
        indents.parent(indent).into_iter().for_each(|parent| builder.edge(node, parent));
        indents.open(indent, node);
        builder.add_weight(node, numbers.read(line.reads, place, &mut account.notices)?.unwrap_or(0.0));
        Ok(())
    })?;
    Ok(Parsed { builder, weights: Some(InnerValues::Own) })
}
