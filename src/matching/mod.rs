//! Terms of a weight table to nodes.

mod exact;

pub use exact::{Mapped, Match, Matcher, Rule};
