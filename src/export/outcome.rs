//! One summary with its nodes named. The fields are the JSON output, and so a contract.

use serde::Serialize;

use crate::import::Report;
use crate::model::{Atlas, Deck, NodeId};
use crate::summarize::{Method, Metrics, representatives};

/// A summary, its measures and the account of its input.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Outcome {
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
    /// The last set of a deck.
    pub(crate) fn list(deck: &Deck) -> Vec<Node> {
        let summary = deck.trace.summary(deck.trace.series.last_k());
        let nodes = summary.nodes.iter().map(|node| Node {
            id: deck.cards[node.stop].id.clone(),
            label: deck.cards[node.stop].label.clone(),
            parent: node.parent.map(|parent| deck.cards[summary.nodes[parent].stop].id.clone()),
            levels: node.levels,
            weight: node.weight,
            represents: node.represents,
        });
        nodes.collect()
    }
}

impl Outcome {
    /// Describes the last set of a deck.
    pub fn new(method: Method, deck: &Deck, metrics: Metrics, report: &Report) -> Outcome {
        let nodes = Node::list(deck);
        let notices = report.notices.iter().map(|notice| BriefNotice {
            kind: notice.kind.clone(),
            count: notice.count,
            message: notice.message.clone(),
        });
        let Report { nodes: size, weighted, height, .. } = *report;
        Outcome {
            method,
            k: nodes.len(),
            score: deck.trace.score(nodes.len()),
            total_weight: deck.trace.total_weight,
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
pub fn terms<'a>(atlas: &'a Atlas, picks: &[NodeId]) -> impl Iterator<Item = Term<'a>> + use<'a> {
    let owners = representatives(&atlas.tree, picks);
    atlas.tree.nodes().filter(|node| atlas.weights[node.index()] > 0.0).map(move |node| {
        let owner = owners[node.index()];
        Term {
            id: atlas.id(node),
            label: atlas.label(node),
            weight: atlas.weights[node.index()],
            representative: owner.map(|owner| atlas.id(owner)),
            representative_label: owner.map(|owner| atlas.label(owner)),
            levels: owner.map(|owner| atlas.tree.depth(node) - atlas.tree.depth(owner)),
        }
    })
}
