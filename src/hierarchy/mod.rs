//! The tree as preorder arrays, the names of its nodes, and the builder that makes one from untidy edges.

mod number;
mod tree;

pub use number::{compact, grouped, percent};
pub use tree::{NodeId, Tree};
