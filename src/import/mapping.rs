//! SSSOM files among the inputs, merged with the matches that the user accepted.

use std::collections::HashSet;
use std::io::Read;

use super::account::Account;
use super::detect::DetectedFile;
use super::error::Result;
use super::notices::{AMBIGUOUS_MAPPING, Notices, STALE_MAPPING};
use super::weights::Unmatched;
use super::{Cause, FileReport, Preview, ReadOptions, Role};
use crate::matching::{AcceptedMatch, Matcher, sssom};
use crate::text::cut;

const PREVIEW_ROWS: usize = 5;

/// The mapping in force.
pub struct Mapping {
    /// One for each term.
    pub entries: Vec<AcceptedMatch>,
    /// Each file's place among the inputs, and its account.
    pub files: Vec<(Option<usize>, FileReport)>,
    /// The terms that a file maps to several nodes, each with that file's name.
    ambiguous: Vec<(String, sssom::SssomError)>,
}

impl Mapping {
    /// Where they disagree, `accepted` beats the files, and a later file beats an earlier one.
    pub fn read(parts: &[DetectedFile], accepted: &[AcceptedMatch], options: &ReadOptions) -> Result<Mapping> {
        let (mut entries, mut files, mut ambiguous) = (Vec::new(), Vec::new(), Vec::new());
        for part in parts.iter().filter(|part| part.is_mapping()) {
            let (own, unclear) = read_entries(part).map_err(|error| error.in_file(&part.source.name))?;
            ambiguous.extend(unclear.into_iter().map(|error| (part.source.name.clone(), error)));
            let mut account = Account::new(&part.source.name, Role::Mapping, options);
            account.file.format = "SSSOM mapping".into();
            account.file.preview = preview(&own);
            part.source.describe(&mut account);
            files.push((Some(part.source.index), account.file));
            entries.extend(own);
        }
        let mut seen = HashSet::new();
        let latest_first = entries.iter().chain(accepted).rev();
        let mut entries: Vec<AcceptedMatch> =
            latest_first.filter(|entry| seen.insert(entry.term.trim())).cloned().collect();
        entries.reverse();
        Ok(Mapping { entries, files, ambiguous })
    }

    /// Reports the entries that lead nowhere. A term with several nodes is refused only if a weight hangs on it.
    pub fn check(&self, matcher: &Matcher, unmatched: &[Unmatched], notices: &mut Notices) -> Result<()> {
        for entry in self.entries.iter().filter(|entry| matcher.node_with_id(&entry.id).is_none()) {
            notices.row(STALE_MAPPING, || format!("{} → {}", entry.term, entry.id));
        }
        let waiting: HashSet<&str> = unmatched.iter().map(|term| term.term.trim()).collect();
        for (file, error) in &self.ambiguous {
            match error {
                sssom::SssomError::SeveralNodes { term, .. } if !waiting.contains(term.trim()) => {
                    notices.row(AMBIGUOUS_MAPPING, || term.clone())
                }
                _ => return Err(Cause::Mapping(error.clone()).in_file(file)),
            }
        }
        Ok(())
    }
}

fn read_entries(part: &DetectedFile) -> Result<(Vec<AcceptedMatch>, Vec<sssom::SssomError>)> {
    let mut text = String::new();
    part.source.with_text(|stream| Ok(stream.read_to_string(&mut text)?))?;
    Ok(sssom::read(&text).map_err(Cause::Mapping)?)
}

fn preview(entries: &[AcceptedMatch]) -> Preview {
    let columns = [("subject", "term"), ("object_id", "id"), ("object_label", "label")];
    let row = |AcceptedMatch { term, id, label }: &AcceptedMatch| [term, id, label].map(|cell| cut(cell, 100)).to_vec();
    Preview {
        columns: columns.map(|(name, role)| (name.into(), role.into())).to_vec(),
        rows: entries.iter().take(PREVIEW_ROWS).map(row).collect(),
    }
}
