//! Results as text, tables and figures, and views as links and saved pages.

pub mod figure;
mod outcome;
pub mod saved;
pub mod table;
pub mod text;

pub use outcome::{JsonSummary, Node, Term, terms};
