//! Numbers for the nodes: from a table of terms, from records, or from the hierarchy's own file.

pub mod annotations;
mod tally;
pub mod terms;
mod totals;

pub use tally::{MatchedWeights, Tally, Unmatched};
pub use totals::{InnerValues, StatedWeights, own_weights};
