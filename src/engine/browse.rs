//! Finding one's way in the hierarchy: the overview, the outline and search.

use serde::{Deserialize, Serialize};

use super::{EngineError, Session};
use crate::matching::Search;
use crate::model::{Deck, Hierarchy, NodeId, Scope};
use crate::summarize::Method;

const MAX_HITS: usize = 12;
/// A path shows at most this many of its last steps.
const MAX_PATH: usize = 40;

/// A node, as the page refers to it and shows it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Name {
    /// Its id.
    pub id: String,
    /// Its label.
    pub label: String,
}

impl Name {
    pub(super) fn of(hierarchy: &Hierarchy, node: NodeId) -> Name {
        Name { id: hierarchy.id(node).into_owned(), label: hierarchy.label(node).to_owned() }
    }

    /// The nodes above one, from the top down. A very long path keeps only its end.
    pub(super) fn above(hierarchy: &Hierarchy, node: NodeId) -> Vec<Name> {
        let mut path: Vec<Name> =
            hierarchy.tree().ancestors(node).take(MAX_PATH).map(|up| Name::of(hierarchy, up)).collect();
        path.reverse();
        path
    }
}

/// What the page needs before it can draw a scope.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    /// The greedy answers.
    pub greedy: Deck,
    /// The largest k that means anything here.
    pub max_k: usize,
    /// The path down to the focus, itself included; empty with no focus.
    pub crumbs: Vec<Name>,
    /// The scope's pins, in its order.
    pub pins: Vec<Name>,
    /// The scope's exclusions, in its order.
    pub excluded: Vec<Name>,
}

/// A node that a search found.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Hit {
    /// The node.
    pub name: Name,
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
    pub rows: Vec<Row>,
    /// How many more have weight at or under them.
    pub more: usize,
}

/// A line of the outline.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// The node.
    pub name: Name,
    /// Its own weight.
    pub weight: f64,
    /// Its subtree's weight.
    pub total: f64,
    /// Whether there is weight below it.
    pub opens: bool,
}

impl Session {
    /// The greedy answers up to `k`, and the names in a scope.
    pub fn overview(&self, scope: &Scope, k: usize) -> Result<Overview, EngineError> {
        let (setting, hierarchy) = (self.setting(scope)?, &self.dataset.hierarchy);
        let names = |ids: &[String]| -> Result<Vec<Name>, EngineError> {
            ids.iter().map(|id| Ok(Name::of(hierarchy, self.find(id)?))).collect()
        };
        Ok(Overview {
            greedy: setting.deck(Method::Gts, k, &mut |_| {})?,
            max_k: setting.problem().max_k(),
            crumbs: [Name::above(hierarchy, setting.atlas.root), names(scope.root.as_slice())?].concat(),
            pins: names(&scope.pins)?,
            excluded: names(&scope.excluded)?,
        })
    }

    /// The best hits in the whole hierarchy. The first call builds the index.
    pub fn search(&self, root: Option<&str>, query: &str) -> Result<Vec<Hit>, EngineError> {
        let (atlas, hierarchy) = (self.atlas(root)?, &self.dataset.hierarchy);
        let tree = hierarchy.tree();
        let sums = self.sums.get_or_init(|| tree.subtree_sums(&self.dataset.weights));
        let index = self.indexes.search.get_or_init(|| Search::new(hierarchy));
        let hits = index.find(hierarchy, query, 0..tree.size(), sums, MAX_HITS).into_iter().map(|found| Hit {
            name: Name::of(hierarchy, found.node),
            matched: found.matched,
            under: tree.ancestors(found.node).next().map_or("", |parent| hierarchy.label(parent)).to_owned(),
            position: atlas.inner(found.node),
        });
        Ok(hits.collect())
    }

    /// Up to `count` weighted children of `parent`; with none, the top of the focus.
    pub fn children(&self, root: Option<&str>, parent: Option<&str>, count: usize) -> Result<Listing, EngineError> {
        let atlas = self.atlas(root)?;
        let mut nodes = match parent {
            Some(parent) => atlas.children(self.inside(&atlas, &[parent.to_owned()])?[0]),
            None if atlas.tree.has_added_root() => atlas.children(NodeId::ROOT),
            None => vec![NodeId::ROOT],
        };
        nodes.retain(|node| atlas.sums[node.index()] > 0.0);
        let rows = nodes.iter().take(count).map(|&node| Row {
            name: Name::of(&atlas.hierarchy, atlas.outer(node)),
            weight: atlas.weights[node.index()],
            total: atlas.sums[node.index()],
            opens: atlas.tree.children(node).any(|child| atlas.sums[child.index()] > 0.0),
        });
        Ok(Listing { rows: rows.collect(), more: nodes.len().saturating_sub(count) })
    }
}
