//! Numbers for the nodes: from a table of terms, from records, or from the hierarchy's own file.

mod file;
mod tally;
pub mod terms;
mod totals;

pub use file::read_weight_file;
pub use tally::{MatchedWeights, Tally, Unmatched};
pub use totals::to_own_weights;
