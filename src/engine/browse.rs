//! Finding one's way in the hierarchy: the overview, the outline and search.

use serde::{Deserialize, Serialize};

use super::{Engine, EngineError};
use crate::matching::Search;
use crate::model::{Hierarchy, NodeId, Query, Solution};
use crate::summarize::Method;

const MAX_HITS: usize = 12;
/// A path shows at most this many of its last steps.
const MAX_PATH: usize = 40;

/// A node, as the page refers to it and shows it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct NodeName {
    /// Its id.
    pub id: String,
    /// Its label.
    pub label: String,
}

impl NodeName {
    pub(super) fn of(hierarchy: &Hierarchy, node: NodeId) -> NodeName {
        NodeName { id: hierarchy.id(node).into_owned(), label: hierarchy.label(node).to_owned() }
    }

    /// The nodes above one, from the top down. A very long path keeps only its end.
    pub(super) fn above(hierarchy: &Hierarchy, node: NodeId) -> Vec<NodeName> {
        let mut path: Vec<NodeName> =
            hierarchy.tree().ancestors(node).take(MAX_PATH).map(|up| NodeName::of(hierarchy, up)).collect();
        path.reverse();
        path
    }
}

/// What the page needs before it can draw a query.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    /// The greedy answers.
    pub greedy: Solution,
    /// The largest k that means anything here.
    pub max_k: usize,
    /// The path down to the focus, itself included; empty with no focus.
    pub crumbs: Vec<NodeName>,
    /// The query's pins, in its order.
    pub pins: Vec<NodeName>,
    /// The query's exclusions, in its order.
    pub excluded: Vec<NodeName>,
}

/// A node that a search found.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Hit {
    /// The node.
    pub name: NodeName,
    /// The label, synonym or id that fitted.
    pub matched: String,
    /// Its parent's label.
    pub under: String,
    /// Its position in the focus, if it is inside.
    pub position: Option<NodeId>,
}

/// Some children of one node.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Listing {
    /// The heaviest first.
    pub rows: Vec<ChildNode>,
    /// How many more have weight at or under them.
    pub more: usize,
}

/// A line of the outline.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ChildNode {
    /// The node.
    pub name: NodeName,
    /// Its own weight.
    pub weight: f64,
    /// Its subtree's weight.
    pub total: f64,
    /// Whether there is weight below it.
    pub opens: bool,
}

impl Engine {
    /// The greedy answers up to `k`, and the names in a query.
    pub fn overview(&self, query: &Query, k: usize) -> Result<Overview, EngineError> {
        let (resolved, hierarchy) = (self.resolved(query)?, &self.dataset.hierarchy);
        let names = |ids: &[String]| -> Result<Vec<NodeName>, EngineError> {
            ids.iter().map(|id| Ok(NodeName::of(hierarchy, self.find(id)?))).collect()
        };
        Ok(Overview {
            greedy: resolved.solution(Method::Gts, k, &mut |_| {})?,
            max_k: resolved.problem().max_k(),
            crumbs: [NodeName::above(hierarchy, resolved.weighted.root), names(query.root.as_slice())?].concat(),
            pins: names(&query.pins)?,
            excluded: names(&query.excluded)?,
        })
    }

    /// The best hits in the whole hierarchy. The first call builds the index.
    pub fn search(&self, root: Option<&str>, text: &str) -> Result<Vec<Hit>, EngineError> {
        let (weighted, hierarchy) = (self.weighted(root)?, &self.dataset.hierarchy);
        let tree = hierarchy.tree();
        let sums = self.sums.get_or_init(|| tree.subtree_sums(&self.dataset.weights));
        let index = self.indexes.search.get_or_init(|| Search::new(hierarchy));
        let hits = index.find(hierarchy, text, 0..tree.size(), sums, MAX_HITS).into_iter().map(|found| Hit {
            name: NodeName::of(hierarchy, found.node),
            matched: found.matched,
            under: tree.ancestors(found.node).next().map_or("", |parent| hierarchy.label(parent)).to_owned(),
            position: weighted.inner(found.node),
        });
        Ok(hits.collect())
    }

    /// Up to `count` weighted children of `parent`; with none, the top of the focus.
    pub fn children(&self, root: Option<&str>, parent: Option<&str>, count: usize) -> Result<Listing, EngineError> {
        let weighted = self.weighted(root)?;
        let mut nodes = match parent {
            Some(parent) => weighted.children(self.inside(&weighted, &[parent.to_owned()])?[0]),
            None if weighted.tree.has_added_root() => weighted.children(NodeId::ROOT),
            None => vec![NodeId::ROOT],
        };
        nodes.retain(|node| weighted.sums[node.index()] > 0.0);
        let rows = nodes.iter().take(count).map(|&node| ChildNode {
            name: NodeName::of(&weighted.hierarchy, weighted.outer(node)),
            weight: weighted.weights[node.index()],
            total: weighted.sums[node.index()],
            opens: weighted.tree.children(node).any(|child| weighted.sums[child.index()] > 0.0),
        });
        Ok(Listing { rows: rows.collect(), more: nodes.len().saturating_sub(count) })
    }
}
