//! Results as text, tables and figures, and views as links and saved pages.

pub mod figure;
pub mod link;
mod outcome;
pub mod saved;
mod scope;
pub mod table;
pub mod text;

pub use outcome::{Node, Outcome, Term, terms};
pub use scope::Scope;
