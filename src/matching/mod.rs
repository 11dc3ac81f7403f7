//! Terms of a weight table to nodes: safe matches, suggestions for the rest, search, and mappings as files.

mod codes;
mod fold;
mod matcher;
mod names;
mod search;
pub mod sssom;
mod suggest;

pub use matcher::{AcceptedMatch, Match, Matcher, NameIndex, Rule};
pub use search::Search;
pub use suggest::{Suggester, Suggestion};
