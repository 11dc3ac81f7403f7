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

pub use builder::{BuildError, Builder, Built, Draft, MAX_DEPTH, MAX_NODES};
pub use decay::Decay;
pub use hierarchy::{AliasKind, Hierarchy};
pub use query::Scope;
pub use series::Series;
pub use solution::{Card, Deck};
pub use tree::{NodeId, Tree};
pub use weighted::Atlas;
