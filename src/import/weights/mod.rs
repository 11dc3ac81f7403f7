//! Numbers for the nodes: from a table of terms, from records, or from the hierarchy's own file.

pub mod annotations;
mod number;
mod tally;
pub mod terms;
mod totals;

pub use number::{Numbers, is_amount, is_missing, is_number};
pub use tally::{MatchedWeights, Tally};
pub use totals::own_weights;

/// What a format says about the values of inner nodes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum InnerValues {
    Own,
    Totals,
    #[default]
    Unknown,
}

/// Values by position, as the file gave them.
#[derive(Debug, Clone)]
pub struct StatedWeights {
    pub values: Vec<f64>,
    /// Whether each node was given a value. One that was not is no evidence for totals, or against.
    pub stated: Vec<bool>,
    pub inner: InnerValues,
}
