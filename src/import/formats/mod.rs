//! The formats with a syntax of their own, one a file. Each fills a `Builder`, or a table, and says what it read.

pub mod biom;
pub mod code_line;
pub mod foreign;
pub mod json_nested;
pub mod json_table;
pub mod krona;
pub mod ncbi;
pub mod newick;
pub mod obo;
pub mod obo_graphs;
mod ontology;
pub mod outline;
mod parsed;
pub mod rdf;
mod rdf_checks;
pub mod sample_rows;

pub use parsed::{Indents, Parsed, separate_child};
