//! One summary in each of the forms that people take away.

use serde::{Deserialize, Serialize};

use super::Session;
use super::session::Setting;
use crate::draw::{Direction, Frame, MIN_SCALE, Marks, lay_out};
use crate::export::figure::{Caption, figure};
use crate::export::{Outcome, table, terms, text};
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

impl Session {
    /// Describes the summary made of `picks`, which are in preorder.
    pub fn outcome(&self, setting: &Setting<'_>, method: Method, picks: &[NodeId]) -> Outcome {
        let metrics = Evaluator::new(&setting.unconstrained(), picks).metrics(picks);
        Outcome::new(method, &setting.deck_of(picks), metrics, &self.dataset.report)
    }

    /// Writes the summary made of `picks`, which are in preorder.
    pub fn write(&self, setting: &Setting<'_>, method: Method, picks: &[NodeId], format: &Format) -> String {
        match format {
            Format::Text => text::tree(method, &setting.deck_of(picks)),
            Format::Json => table::json(&self.outcome(setting, method, picks)),
            Format::Csv => table::nodes_csv(&self.outcome(setting, method, picks).nodes),
            Format::TermsCsv => table::terms_csv(terms(&setting.atlas, picks)),
            Format::TermsJson => table::json(&terms(&setting.atlas, picks).collect::<Vec<_>>()),
            Format::Svg(title, direction) => {
                // About a slide; a larger tree overflows it, and the figure grows.
                let frame =
                    Frame { width: 1200.0, height: 760.0, min_scale: MIN_SCALE, max_scale: 1.0, direction: *direction };
                let deck = setting.deck_of(picks);
                let summary = deck.trace.summary(picks.len());
                let pinned: Vec<String> = setting.problem().pins().iter().map(|&pin| setting.atlas.id(pin)).collect();
                let scene = lay_out(&deck, &summary, &Marks { pinned: &pinned, ringed: &[] }, &frame);
                let (headline, notes) = (text::headline(method, &summary), setting.scope.notes(method));
                figure(&[(&scene, headline)], &Caption { title, notes: &notes })
            }
        }
    }
}
