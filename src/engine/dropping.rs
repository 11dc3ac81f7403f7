//! The branches that a query removes with their weight.

use std::ops::Range;

use super::error::{Error, ErrorKind};
use super::resolved::find_node;
use crate::model::{Hierarchy, NodeId, Parents, Query};

/// The positions of each dropped branch, in the query's order. By first parents a branch is one run of them.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Dropped(Vec<Vec<Range<usize>>>);

impl Dropped {
    /// Refuses a query whose subtree or pins would go too.
    pub fn of(hierarchy: &Hierarchy, query: &Query, parents: Parents) -> Result<Dropped, Error> {
        let branch = |name: &String| Ok(hierarchy.branch(find_node(hierarchy, name)?, parents));
        let dropped = Dropped(query.dropped.iter().map(branch).collect::<Result<_, Error>>()?);
        let needed =
            query.root.iter().map(|name| (name, "summarised")).chain(query.pins.iter().map(|name| (name, "pinned")));
        for (name, use_) in needed.filter(|_| !dropped.0.is_empty()) {
            if let Some(at) = dropped.holder(find_node(hierarchy, name)?) {
                let top = &query.dropped[at];
                let text = format!("\"{name}\" can't be {use_} while \"{top}\" is dropped. Keep one of the two.");
                return Err(Error::new(ErrorKind::InvalidQuery, text));
            }
        }
        Ok(dropped)
    }

    /// The place in the query of the first dropped branch that holds a node.
    pub fn holder(&self, node: NodeId) -> Option<usize> {
        self.0.iter().position(|branch| branch.iter().any(|run| run.contains(&node.index())))
    }

    /// Takes their weight out of `weights`, which is for the whole hierarchy. Some must be left under `root`.
    pub fn remove(&self, weights: &mut [f64], root: &[Range<usize>]) -> Result<(), Error> {
        self.0.iter().flatten().for_each(|run| weights[run.clone()].fill(0.0));
        if !self.0.is_empty() && root.iter().flat_map(|run| &weights[run.clone()]).all(|&weight| weight == 0.0) {
            return Err(Error::new(ErrorKind::InvalidQuery, "No weight is left to summarise. Drop fewer branches."));
        }
        Ok(())
    }
}
