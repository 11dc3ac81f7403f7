//! One summary in each of the forms that people take away.

use serde::{Deserialize, Serialize};

use super::Engine;
use super::session::ResolvedQuery;
use crate::draw::{Direction, Frame, MIN_SCALE, Marks, lay_out};
use crate::export::figure::{Caption, figure};
use crate::export::{JsonSummary, table, terms, text};
use crate::model::NodeId;
use crate::summarize::{Evaluator, Method};

/// A form of output.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Format {
    /// An indented tree.
    Text,
    /// The summary, its measures and the input's notices.
    Json,
    /// The selected nodes.
    Csv,
    /// Each weighted term with the node that stands for it, as CSV.
    TermsCsv,
    /// The same, as JSON.
    TermsJson,
    /// The figure, with this title.
    Svg(String, Direction),
}

impl Engine {
    /// Describes the summary made of `picks`, which are in preorder.
    pub fn outcome(&self, resolved: &ResolvedQuery<'_>, method: Method, picks: &[NodeId]) -> JsonSummary {
        let metrics = Evaluator::new(&resolved.unconstrained(), picks).metrics(picks);
        JsonSummary::new(method, &resolved.solution_of(picks), metrics, &self.dataset.report)
    }

    /// Writes the summary made of `picks`, which are in preorder.
    pub fn write(&self, resolved: &ResolvedQuery<'_>, method: Method, picks: &[NodeId], format: &Format) -> String {
        match format {
            Format::Text => text::tree(method, &resolved.solution_of(picks)),
            Format::Json => table::json(&self.outcome(resolved, method, picks)),
            Format::Csv => table::nodes_csv(&self.outcome(resolved, method, picks).nodes),
            Format::TermsCsv => table::terms_csv(terms(&resolved.weighted, picks)),
            Format::TermsJson => table::json(&terms(&resolved.weighted, picks).collect::<Vec<_>>()),
            Format::Svg(title, direction) => {
                // About a slide; a larger tree overflows it, and the figure grows.
                let frame =
                    Frame { width: 1200.0, height: 760.0, min_scale: MIN_SCALE, max_scale: 1.0, direction: *direction };
                let solution = resolved.solution_of(picks);
                let summary = solution.trace.summary(picks.len());
                let pinned: Vec<String> =
                    resolved.problem().pins().iter().map(|&pin| resolved.weighted.id(pin)).collect();
                let scene = lay_out(&solution, &summary, &Marks { pinned: &pinned, ringed: &[] }, &frame);
                let (headline, notes) = (text::headline(method, &summary), resolved.query.notes(method));
                figure(&[(&scene, headline)], &Caption { title, notes: &notes })
            }
        }
    }
}
