//! A node that a term may mean.

use crate::model::NodeId;

#[derive(Debug, Clone, PartialEq)]
pub struct Suggestion {
    pub node: NodeId,
    /// From 0 to 1. It is 1 for the words of a label that no other node rivals, and at most 0.7 in a tie.
    pub similarity: f64,
    /// The label or synonym that fitted, or the reason in words.
    pub matched: String,
}
