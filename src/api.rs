//! The library's public face. Everything here is a promise, so there is little of it.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use crate::export::Node;
use crate::import::{self, Input, ReadOptions};
use crate::link::parse_k;
use crate::model::{Builder, Decay, NodeId, Solution, WeightedHierarchy};
use crate::summarize::{Method, Problem, THETA, solve};

/// A hierarchy with a weight on each node.
pub struct WeightedTree {
    weighted: WeightedHierarchy,
    notices: Vec<String>,
}

/// The k nodes that stand for a tree.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The selected nodes, in preorder. There are fewer than k if the tree has fewer weighted nodes.
    pub nodes: Vec<Node>,
    /// The sum of every weight divided by 1 + the levels up to its nearest selected ancestor.
    pub score: f64,
    /// The weight of the whole tree, which no score can pass.
    pub total_weight: f64,
}

/// Why a tree could not be read or summarised. Its text names the place and the cure.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

fn error(cause: impl fmt::Display) -> Error {
    Error(cause.to_string())
}

impl WeightedTree {
    /// Builds a tree from each node's id, its parent's id and its own weight, in any order.
    ///
    /// A parent that is never listed becomes a node of weight 0, and several roots make a forest. An id listed
    /// twice, a cycle, and a weight that is negative or not finite are errors.
    pub fn from_nodes<Id: AsRef<str>>(nodes: impl IntoIterator<Item = (Id, Option<Id>, f64)>) -> Result<Self, Error> {
        let mut builder = Builder::new();
        let mut total = 0.0;
        for (id, parent, weight) in nodes {
            let (id, parent) = (id.as_ref(), parent.as_ref().map(AsRef::as_ref));
            let node = builder.node(id).map_err(error)?;
            total += weight;
            if weight < 0.0 || !total.is_finite() {
                return Err(error(format!(
                    "\"{id}\" has the weight {weight}. Weights must be finite and not negative."
                )));
            } else if builder.weight(node).is_some() {
                return Err(error(format!("\"{id}\" is listed twice. List each node once, with one parent.")));
            }
            builder.add_weight(node, weight);
            if let Some(parent) = parent {
                let parent = builder.node(parent).map_err(error)?;
                builder.edge(node, parent);
            }
        }
        let built = builder.finish().map_err(error)?;
        if let Some(&(node, _)) = built.cycles.first() {
            return Err(error(format!(
                "\"{}\" is its own ancestor. Remove an edge of that cycle.",
                built.hierarchy.id(node)
            )));
        }
        Ok(WeightedTree {
            weighted: WeightedHierarchy::new(Arc::new(built.hierarchy), &built.weights, NodeId::ROOT),
            notices: Vec::new(),
        })
    }

    /// Reads a hierarchy and, if it has no weights of its own, a weight file. They may come in any order, and in any
    /// format that the command line reads.
    pub fn open(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self, Error> {
        let open = |path: &Path| Input::from_path(path).map_err(|cause| error(format!("{}: {cause}", path.display())));
        let inputs = paths.into_iter().map(|path| open(path.as_ref())).collect::<Result<Vec<_>, _>>()?;
        let dataset = import::open(&inputs, &ReadOptions::default(), &[], None, &mut |_| {}).map_err(error)?;
        let notices = dataset.report.notices.into_iter().map(|notice| notice.message).collect();
        Ok(WeightedTree {
            weighted: WeightedHierarchy::new(dataset.hierarchy, &dataset.weights, NodeId::ROOT),
            notices,
        })
    }

    /// What was guessed, mended or left out in reading, one message each.
    pub fn notices(&self) -> impl Iterator<Item = &str> {
        self.notices.iter().map(String::as_str)
    }

    /// Picks `k` nodes, from 1 to 1,000.
    pub fn summarize(&self, k: usize, method: Method) -> Result<Summary, Error> {
        let k = parse_k(&k.to_string()).map_err(error)?;
        let problem = Problem::new(&self.weighted.tree, &self.weighted.weights, Decay::Harmonic);
        let series = solve(&problem, method, THETA, k..=k, &mut |_| {}).map_err(error)?;
        let solution = Solution::of_set(&self.weighted, &problem, &series.picks(k));
        Ok(Summary {
            nodes: Node::list(&solution),
            score: solution.trace.score(k),
            total_weight: solution.trace.total_weight,
        })
    }
}

impl fmt::Debug for WeightedTree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("WeightedTree").field("nodes", &self.weighted.tree.node_count()).finish_non_exhaustive()
    }
}
