//! Reads our own files, those of other tools, and either after a spreadsheet has saved it.

use std::collections::{HashMap, HashSet};

use csv::{Position, ReaderBuilder, StringRecord};

use super::curie::{EXACT_MATCH, NO_TERM_FOUND, Prefixes};
use crate::matching::AcceptedMatch;
use crate::text::needs_guard;

const DELIMITERS: [char; 3] = ['\t', ',', ';'];

/// Why a text is no usable mapping.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum SssomError {
    /// The header lacks a column that every mapping needs.
    #[error("there is no {0} column. A mapping is an SSSOM table with the columns subject_label and object_id.")]
    MissingColumn(&'static str),
    /// A row has a node but no term, or a term but no node.
    #[error("line {line} has no {column}. Fill it in, or delete the row.")]
    MissingCell {
        /// The row's first line in the file.
        line: usize,
        /// The empty column.
        column: &'static str,
    },
    /// A term has several nodes, as in a file of suggestions that nobody has gone through.
    #[error(
        "lines {first} and {second} map “{term}” to different nodes. Keep one row for each term, or mark just one \
         as skos:exactMatch."
    )]
    SeveralNodes {
        /// The term.
        term: String,
        /// The line of one row.
        first: usize,
        /// The line of another.
        second: usize,
    },
}

/// Whether a text starts as an SSSOM table does.
pub fn recognise(text: &str) -> bool {
    let header = split(text).1.split(['\n', '\r']).next().unwrap_or_default();
    let has = |name| header.split(DELIMITERS).any(|cell| cell.trim_matches(['"', ' ']).eq_ignore_ascii_case(name));
    // Tables of observations have subjects and objects with ids too, but no predicate.
    has("object_id") && (has("subject_label") || (has("subject_id") && has("predicate_id")))
}

/// One entry for each term, in the file's order. Of a term's rows, an exact match wins; any other choice is left out,
/// and is among the errors that come with them.
pub fn read(text: &str) -> Result<(Vec<AcceptedMatch>, Vec<SssomError>), SssomError> {
    let (mut unclear, mut errors) = (HashSet::new(), Vec::new());
    let rows = rows(text)?;
    let mut chosen: HashMap<&str, &MappingRow> = HashMap::new();
    for row in rows.iter().filter(|row| row.exact).chain(rows.iter().filter(|row| !row.exact)) {
        let first = *chosen.entry(&row.mapped.term).or_insert(row);
        if first.exact == row.exact && first.mapped.id != row.mapped.id && unclear.insert(row.mapped.term.as_str()) {
            errors.push(SssomError::SeveralNodes {
                term: row.mapped.term.clone(),
                first: first.line,
                second: row.line,
            });
        }
    }
    chosen.retain(|term, _| !unclear.contains(term));
    Ok((
        rows.iter().filter_map(|row| chosen.remove(row.mapped.term.as_str())).map(|row| row.mapped.clone()).collect(),
        errors,
    ))
}

struct MappingRow {
    mapped: AcceptedMatch,
    exact: bool,
    line: usize,
}

/// The rows that assert a mapping.
fn rows(text: &str) -> Result<Vec<MappingRow>, SssomError> {
    let (metadata, table) = split(text);
    let prefixes = prefixes(metadata);
    let delimiter = table.chars().find(|c| DELIMITERS.contains(c)).unwrap_or('\t');
    let mut reader =
        ReaderBuilder::new().delimiter(delimiter as u8).has_headers(false).flexible(true).from_reader(table.as_bytes());
    // Flexible records of valid UTF-8 in memory can't fail to be read.
    let mut records = reader.records().flatten();
    let header = records.next().unwrap_or_default();
    let column = |name: &str| header.iter().position(|cell| cell.trim().eq_ignore_ascii_case(name));
    let [subject_id, subject_label, predicate, modifier, object_id, object_label] =
        ["subject_id", "subject_label", "predicate_id", "predicate_modifier", "object_id", "object_label"].map(column);
    object_id.ok_or(SssomError::MissingColumn("object_id"))?;
    subject_label.or(subject_id).ok_or(SssomError::MissingColumn("subject_label"))?;

    let lines_above = metadata.lines().count();
    let mut rows = Vec::new();
    for record in records {
        let line = lines_above + record.position().map_or(0, |position| line_at(table, position));
        let code = |column| cell(&record, column).trim();
        if code(modifier).eq_ignore_ascii_case("not") || [subject_id, object_id].map(code).contains(&NO_TERM_FOUND) {
            continue;
        }
        let term = match code(subject_id) {
            "" => cell(&record, subject_label),
            id => id,
        };
        match (term, code(object_id)) {
            ("", "") => {}
            ("", _) => return Err(SssomError::MissingCell { line, column: "subject_label" }),
            (_, "") => return Err(SssomError::MissingCell { line, column: "object_id" }),
            (term, curie) => {
                let label = cell(&record, object_label).to_owned();
                let mapped = AcceptedMatch { term: term.to_owned(), id: prefixes.expand(curie), label };
                rows.push(MappingRow { mapped, exact: code(predicate) == EXACT_MATCH, line });
            }
        }
    }
    Ok(rows)
}

/// A record's position lies before any blank lines, and before the second half of a CRLF.
fn line_at(table: &str, position: &Position) -> usize {
    let rest = table.bytes().skip(position.byte() as usize);
    position.line() as usize + rest.take_while(|byte| b"\r\n".contains(byte)).filter(|&byte| byte == b'\n').count()
}

fn cell(record: &StringRecord, column: Option<usize>) -> &str {
    let cell = column.and_then(|column| record.get(column)).unwrap_or_default();
    cell.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(cell)
}

/// The metadata block and the table. A spreadsheet quotes some lines of the block, and pads them with delimiters.
fn split(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches('\u{feff}');
    let is_metadata = |line: &&str| line.trim_start_matches('"').starts_with('#') || unpadded(line).is_empty();
    text.split_at(text.split_inclusive(['\n', '\r']).take_while(is_metadata).map(str::len).sum())
}

fn unpadded(line: &str) -> &str {
    line.trim_end().trim_end_matches(DELIMITERS).trim_matches('"')
}

/// The entries of `curie_map`: the lines below it that are indented further.
fn prefixes(metadata: &str) -> Prefixes {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let yaml = metadata.split(['\n', '\r']).filter_map(|line| unpadded(line).strip_prefix('#'));
    let mut lines = yaml.skip_while(|line| line.trim() != "curie_map:");
    let outer = lines.next().map_or(0, indent);
    let entries = lines.take_while(|line| indent(line) > outer).filter_map(|line| line.split_once(": "));
    let unquoted = |scalar: &str| scalar.trim().trim_matches(['"', '\'']).to_owned();
    Prefixes(entries.map(|(prefix, start)| (unquoted(prefix), unquoted(start))).collect())
}
