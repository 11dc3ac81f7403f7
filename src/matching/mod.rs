//! Terms of a weight table to nodes: safe matches, suggestions for the rest, search, and mappings as files.

mod codes;
mod fold;
mod matcher;
mod names;
mod search;
pub mod sssom;
mod suggest;

pub use matcher::{Mapped, Match, Matcher, Rule};
pub use search::{Found, Search};
pub use suggest::{Suggester, Suggestion};
