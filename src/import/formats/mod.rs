//! One importer a file. Each fills a `Builder` from one format, and says what it read.

mod edges;
pub mod json_nested;
pub mod json_table;
pub mod kraken;
mod levels;
pub mod ncbi;
pub mod newick;
pub mod obo;
pub mod obo_graphs;
mod ontology;
pub mod outline;
mod parsed;
mod paths;
pub mod rdf;
mod rdf_checks;
mod table_import;
pub mod tabular;

pub use parsed::Parsed;
