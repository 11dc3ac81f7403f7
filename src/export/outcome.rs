//! One summary with its nodes named. The fields are the JSON output, and so a contract.

use serde::Serialize;

use crate::import::Report;
use crate::model::{NodeId, Solution, WeightedHierarchy};
use crate::summarize::{Method, Metrics, representatives};

/// A summary, its measures and the account of its input.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct JsonSummary {
    /// The method that picked the nodes.
    pub method: Method,
    /// The number of nodes delivered.
    pub k: usize,
    /// Their score.
    pub score: f64,
    /// The weight that matched, within the subtree summarised.
    pub total_weight: f64,
    /// The selected nodes, in preorder.
    pub nodes: Vec<Node>,
    /// CD, ALD and WC.
    pub metrics: Metrics,
    /// What was read.
    pub input: InputFacts,
}

/// A selected node.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Node {
    /// Its id.
    pub id: String,
    /// Its label, or its id if it has none.
    pub label: String,
    /// The id of its lowest selected ancestor.
    pub parent: Option<String>,
    /// The levels up to that ancestor; with none, its own depth.
    pub levels: u32,
    /// Its own weight.
    pub weight: f64,
    /// The total weight whose nearest selected ancestor it is, its own included.
    pub represents: f64,
}

/// The size of the input, and what was guessed or left out.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct InputFacts {
    nodes: usize,
    weighted: usize,
    height: u32,
    notices: Vec<BriefNotice>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
struct BriefNotice {
    kind: String,
    count: usize,
    message: String,
}

impl Node {
    /// The last set of a solution.
    pub(crate) fn list(solution: &Solution) -> Vec<Node> {
        let summary = solution.trace.summary(solution.trace.series.last_k());
        let nodes = summary.nodes.iter().map(|node| Node {
            id: solution.cards[node.stop].id.clone(),
            label: solution.cards[node.stop].label.clone(),
            parent: node.parent.map(|parent| solution.cards[summary.nodes[parent].stop].id.clone()),
            levels: node.levels,
            weight: node.weight,
            represents: node.represents,
        });
        nodes.collect()
    }
}

impl JsonSummary {
    /// Describes the last set of a solution.
    pub fn new(method: Method, solution: &Solution, metrics: Metrics, report: &Report) -> JsonSummary {
        let nodes = Node::list(solution);
        let notices = report.notices.iter().map(|notice| BriefNotice {
            kind: notice.kind.clone(),
            count: notice.count,
            message: notice.message.clone(),
        });
        let Report { nodes: size, weighted, height, .. } = *report;
        JsonSummary {
            method,
            k: nodes.len(),
            score: solution.trace.score(nodes.len()),
            total_weight: solution.trace.total_weight,
            nodes,
            metrics,
            input: InputFacts { nodes: size, weighted, height, notices: notices.collect() },
        }
    }
}

/// A weighted node, and the selected node that stands for it.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Term<'a> {
    /// Its id.
    pub id: String,
    /// Its label.
    pub label: &'a str,
    /// Its own weight.
    pub weight: f64,
    /// The id of the nearest selected node at or above it.
    pub representative: Option<String>,
    /// That node's label.
    pub representative_label: Option<&'a str>,
    /// The levels between the two.
    pub levels: Option<u32>,
}

/// Every weighted node, in preorder. `picks` is in preorder too.
pub fn terms<'a>(weighted: &'a WeightedHierarchy, picks: &[NodeId]) -> impl Iterator<Item = Term<'a>> + use<'a> {
    let owners = representatives(&weighted.tree, picks);
    weighted.tree.nodes().filter(|node| weighted.weights[node.index()] > 0.0).map(move |node| {
        let owner = owners[node.index()];
        Term {
            id: weighted.id(node),
            label: weighted.label(node),
            weight: weighted.weights[node.index()],
            representative: owner.map(|owner| weighted.id(owner)),
            representative_label: owner.map(|owner| weighted.label(owner)),
            levels: owner.map(|owner| weighted.tree.depth(node) - weighted.tree.depth(owner)),
        }
    })
}
