//! CSV and JSON.

use serde::Serialize;

use super::{Node, Term};
use crate::text::guarded;

/// Indented JSON that ends in a line break.
pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("plain structs with string keys always serialise") + "\n"
}

/// Rows as CSV. A cell that a spreadsheet would run as a formula gets a leading apostrophe; none of our numbers is
/// negative, so they never do.
pub fn csv<Row: IntoIterator<Item = String>>(rows: impl IntoIterator<Item = Row>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    for row in rows {
        let cells = row.into_iter().map(|cell| guarded(&cell).into_owned());
        writer.write_record(cells).expect("writing to memory does not fail");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

/// The selected nodes as CSV.
pub fn nodes_csv(nodes: &[Node]) -> String {
    let header = ["id", "label", "parent", "levels", "weight", "represents", "branch", "name"].map(String::from);
    let also_under = nodes.iter().any(|node| node.also_under.is_some()).then(|| "also_under".into());
    let header: Vec<String> = header.into_iter().chain(also_under).collect();
    csv(std::iter::once(header).chain(nodes.iter().cloned().map(|node| {
        let (levels, weight, represents) =
            (node.levels.to_string(), node.weight.to_string(), node.represents.to_string());
        [
            node.id,
            node.label,
            node.parent.unwrap_or_default(),
            levels,
            weight,
            represents,
            node.branch.to_string(),
            node.name,
        ]
        .into_iter()
        .chain(node.also_under.map(|ids| ids.join("|")))
        .collect()
    })))
}

/// The weighted terms as CSV.
pub fn terms_csv(terms: impl Iterator<Item = Term>) -> String {
    let header = ["id", "label", "weight", "representative", "representative_label", "levels"].map(String::from);
    csv(std::iter::once(header).chain(terms.map(|term| {
        [
            term.id,
            term.label,
            term.weight.to_string(),
            term.representative.unwrap_or_default(),
            term.representative_label.unwrap_or_default(),
            term.levels.map(|levels| levels.to_string()).unwrap_or_default(),
        ]
    })))
}
