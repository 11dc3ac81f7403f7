//! The tree as preorder arrays, the names of its nodes, and the builder that makes one from untidy edges.

mod builder;
mod ids;
mod names;
mod number;
pub mod order;
mod parents;
mod strings;
mod tree;

pub use builder::{BuildError, Builder, Built, Draft, MAX_DEPTH, MAX_NODES};
pub use ids::Ids;
pub use names::{AliasKind, Hierarchy};
pub use number::{brief, compact, grouped, percent};
pub use strings::Strings;
pub use tree::{NodeId, Tree};
