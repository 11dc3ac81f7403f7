//! A summary as an indented tree, for a terminal.

use crate::model::{Pick, SummaryTree};
use crate::text::{grouped, percent};

/// The method, k and score in one line, as every form of output states them.
pub fn headline(summary: &SummaryTree) -> String {
    format!("{} · k = {} · score {}", summary.method.title(), summary.picks.len(), grouped(summary.totals.score))
}

/// Text with its control characters blanked, so that a label can't move a terminal's cursor.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// The weight that each node stands for, then its label and id.
pub fn tree(summary: &SummaryTree) -> String {
    let mut rows = vec![("stands for".to_owned(), "node".to_owned())];
    if summary.has_virtual_root() {
        rows.push((String::new(), "(virtual root)".into()));
    }
    let mut stems: Vec<String> = Vec::new();
    for (at, Pick { node, place }) in summary.picks.iter().enumerate() {
        let stem = place.parent.map_or("", |parent| &stems[parent]);
        let (twig, below) = match summary.picks[at + 1..].iter().any(|later| later.place.parent == place.parent) {
            _ if at == 0 && !summary.has_virtual_root() => ("", ""),
            true => ("├─ ", "│  "),
            false => ("└─ ", "   "),
        };

        let id = if node.id == node.label { String::new() } else { format!("  [{}]", node.id) };
        let skipped = if place.skipped == 0 { String::new() } else { format!("  (+{})", place.skipped) };
        let weight = if place.represents < 1e3 { place.represents } else { place.represents.round() };
        rows.push((grouped(weight), printable(&format!("{stem}{twig}{}{id}{skipped}", node.label))));
        stems.push(format!("{stem}{below}"));
    }
    let width = rows.iter().map(|row| row.0.len()).max().unwrap_or(0);
    let mut text = format!(
        "{}\n{} of the weight of {} has a selected ancestor, {:.1} levels up on average. (+2): two levels skipped.\n\n",
        headline(summary),
        percent(summary.totals.covered / summary.total_weight),
        grouped(summary.total_weight),
        summary.totals.levels_up,
    );
    for (weight, node) in rows {
        text += &format!("{weight:>width$}  {node}\n");
    }
    text
}
