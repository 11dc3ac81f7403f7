//! A summary as an indented tree, for a terminal.

use crate::model::Solution;
use crate::summarize::{Method, SummaryTree};
use crate::text::{grouped, percent};

/// The method, k and score in one line, as every form of output states them.
pub fn headline(method: Method, summary: &SummaryTree) -> String {
    format!("{} · k = {} · score {}", method.title(), summary.nodes.len(), grouped(summary.score))
}

/// Text with its control characters blanked, so that a label can't move a terminal's cursor.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// The last set of a solution: the weight that each node stands for, then its label and id.
pub fn tree(method: Method, solution: &Solution) -> String {
    let summary = solution.trace.summary(solution.trace.series.last_k());
    let mut rows = vec![("stands for".to_owned(), "node".to_owned())];
    if summary.virtual_root {
        rows.push((String::new(), "(virtual root)".into()));
    }
    let mut stems: Vec<String> = Vec::new();
    for (at, node) in summary.nodes.iter().enumerate() {
        let stem = node.parent.map_or("", |parent| &stems[parent]);
        let (twig, below) = match summary.nodes[at + 1..].iter().any(|later| later.parent == node.parent) {
            _ if at == 0 && !summary.virtual_root => ("", ""),
            true => ("├─ ", "│  "),
            false => ("└─ ", "   "),
        };
        let card = &solution.cards[node.stop];
        let id = if card.id == card.label { String::new() } else { format!("  [{}]", card.id) };
        let skipped = if node.skipped == 0 { String::new() } else { format!("  (+{})", node.skipped) };
        let weight = if node.represents < 1e3 { node.represents } else { node.represents.round() };
        rows.push((grouped(weight), printable(&format!("{stem}{twig}{}{id}{skipped}", card.label))));
        stems.push(format!("{stem}{below}"));
    }
    let width = rows.iter().map(|row| row.0.len()).max().unwrap_or(0);
    let mut text = format!(
        "{}\n{} of the weight of {} has a selected ancestor, {:.1} levels up on average. (+2): two levels skipped.\n\n",
        headline(method, &summary),
        percent(summary.covered / solution.trace.total_weight),
        grouped(solution.trace.total_weight),
        summary.levels_up,
    );
    for (weight, node) in rows {
        text += &format!("{weight:>width$}  {node}\n");
    }
    text
}
