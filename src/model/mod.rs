//! What every other folder speaks of: a dataset, a query, and a solution.

mod builder;
mod decay;
mod hierarchy;
mod parents;
mod query;
mod series;
mod solution;
mod tree;
mod weighted;

pub use builder::{BuildError, Builder, Built, DraftNode, MAX_DEPTH, MAX_NODES};
pub use decay::Decay;
pub use hierarchy::{AliasKind, Hierarchy};
pub use query::Query;
pub use series::Series;
pub use solution::{Card, Solution};
pub use tree::{NodeId, Tree};
pub use weighted::WeightedHierarchy;
