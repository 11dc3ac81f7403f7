//! Summaries as text, tables and figures, and the data of a saved page.

pub mod caption;
mod change_text;
pub mod figure;
mod records;
pub mod saved;
pub mod table;
pub mod text;

pub use records::{Change, JsonSummary, Node, Term, terms};
