//! Writes accepted matches, or suggestions to go through in an editor.

use std::borrow::Cow;

use super::curie::{EXACT_MATCH, NO_TERM_FOUND, Prefixes};
use crate::matching::AcceptedMatch;
use crate::matching::suggest::Suggestion;
use crate::model::{Hierarchy, ReadableName};
use crate::text::guarded;

const COLUMNS: [&str; 6] =
    ["subject_label", "predicate_id", "object_id", "object_label", "mapping_justification", "subject_type"];
const LITERAL: &str = "rdfs literal";
/// Where the reference tools name a set that has no address of its own.
const UNPUBLISHED_SETS: &str = "https://w3id.org/sssom/mappings/";
/// SSSOM's own value for a set whose author has named no licence.
const LICENSE: &str = "https://w3id.org/sssom/license/unspecified";

/// One row an entry. An entry without a label, or with the page's spelling of it, gets its node's.
pub fn write(mapping: &[AcceptedMatch], hierarchy: &Hierarchy) -> String {
    let mut set = Set::new(&[]);
    for AcceptedMatch { term, id, label } in mapping {
        let node =
            hierarchy.find(id).filter(|&node| label.is_empty() || *label == ReadableName::of(hierarchy, node).text);
        let label = node.map_or(label.as_str(), |node| hierarchy.label(node));
        let curie = set.prefixes.shorten(id);
        set.row([term, EXACT_MATCH, &curie, label, "semapv:ManualMappingCuration", LITERAL]);
    }
    set.finish("Terms of a weight table and the nodes that were accepted for them.")
}

/// One row a suggestion, as a close match. A term without any gets a row that says so.
pub fn write_suggestions<'a>(
    terms: impl IntoIterator<Item = (&'a str, &'a [Suggestion])>,
    hierarchy: &Hierarchy,
) -> String {
    let (predicate, justification) = ("skos:closeMatch", "semapv:LexicalSimilarityThresholdMatching");
    let mut set = Set::new(&["similarity_score", "comment"]);
    for (term, suggestions) in terms {
        for Suggestion { node, similarity, matched } in suggestions {
            let (curie, label) = (set.prefixes.shorten(&hierarchy.id(*node)), hierarchy.label(*node));
            set.row([term, predicate, &curie, label, justification, LITERAL, &format!("{similarity:.2}"), matched]);
        }
        if suggestions.is_empty() {
            set.row([term, predicate, NO_TERM_FOUND, "", justification, LITERAL, "", ""]);
        }
    }
    set.finish("Suggestions to review. Keep at most one row for each term.")
}

struct Set {
    prefixes: Prefixes,
    table: String,
}

impl Set {
    fn new(more_columns: &[&str]) -> Set {
        Set { prefixes: Prefixes::default(), table: [&COLUMNS, more_columns].concat().join("\t") + "\n" }
    }

    fn row<const N: usize>(&mut self, cells: [&str; N]) {
        self.table += &cells.map(escaped).join("\t");
        self.table.push('\n');
    }

    fn finish(self, description: &str) -> String {
        let mut lines = Vec::from_iter((!self.prefixes.0.is_empty()).then(|| "curie_map:".to_owned()));
        lines.extend(self.prefixes.0.iter().map(|(prefix, start)| format!("  {prefix}: '{start}'")));
        lines.push(format!("mapping_set_id: {UNPUBLISHED_SETS}{:016x}", fingerprint(&self.table)));
        lines.push(format!("mapping_set_description: {description}"));
        lines.push(format!("license: {LICENSE}"));
        lines.push("mapping_tool: treegist".to_owned());
        lines.into_iter().map(|line| format!("#{line}\n")).chain([self.table]).collect()
    }
}

/// Beyond what SSSOM demands, this quotes what other readers would take for a comment or a delimiter.
fn escaped(cell: &str) -> Cow<'_, str> {
    let cell = guarded(cell);
    if cell.contains(['\t', '\n', '\r', '"', '#', ',', ';']) {
        format!("\"{}\"", cell.replace('"', "\"\"")).into()
    } else {
        cell
    }
}

/// FNV-1a, which gives the same set the same id on every platform and in every release.
fn fingerprint(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}
