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
mod paths;
pub mod rdf;
mod rdf_checks;
pub mod tabular;

pub use ontology::short_id;
pub use paths::parts as path_parts;

use super::Result;
use super::weights::InnerValues;
use crate::model::{Builder, DraftNode};

/// What an importer found.
pub struct Parsed {
    pub builder: Builder,
    /// What the inner values are, if the file has weights at all. It says so even when they were not wanted.
    pub weights: Option<InnerValues>,
}

/// A new node that is named by its path, even if a sibling has the same name.
fn separate_child(builder: &mut Builder, parent: Option<DraftNode>, name: &str) -> Result<DraftNode> {
    let known = builder.count();
    let mut node = builder.child(parent, name)?;
    let mut number = known;
    while node.index() < known {
        node = builder.child(parent, &format!("{name}#{number}"))?;
        number += 1;
    }
    if number > known {
        builder.label(node, name);
    }
    Ok(node)
}

/// The nodes that a line of indented text could lie under.
#[derive(Default)]
struct Indents(Vec<(usize, DraftNode)>);

impl Indents {
    /// The nearest node above that is indented less.
    fn parent(&mut self, indent: usize) -> Option<DraftNode> {
        self.0.truncate(self.0.partition_point(|open| open.0 < indent));
        self.0.last().map(|open| open.1)
    }

    fn open(&mut self, indent: usize, node: DraftNode) {
        self.0.push((indent, node));
    }
}
