//! The matches that need no review: by id, by alternative or replaced id, by label, and by exact synonym.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashMap;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use serde::{Deserialize, Serialize};

use crate::hierarchy::{AliasKind, Hierarchy, NodeId};

/// A match that the user accepted. It beats every automatic rule.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mapped {
    /// The term, as the weight table has it.
    pub term: String,
    /// The node's id.
    pub id: String,
    /// The node's label, for people who read the mapping.
    pub label: String,
}

/// How a term matched. Earlier rules win.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    /// The user said so.
    Mapping,
    /// It is the id of a live node.
    Id,
    /// It is an alternative id, or that of a term that was replaced.
    OldId,
    /// It is a label.
    Label,
    /// It is an exact synonym.
    Synonym,
}

impl Rule {
    /// The rule in words, such as "by id".
    pub fn words(self) -> &'static str {
        match self {
            Rule::Mapping => "by your mapping",
            Rule::Id => "by id",
            Rule::OldId => "by alternative or replaced id",
            Rule::Label => "by label",
            Rule::Synonym => "by exact synonym",
        }
    }
}

/// What a term names.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Match {
    /// Just this node.
    One(NodeId, Rule),
    /// Each of these nodes, equally well.
    Several(Vec<NodeId>),
    /// No node.
    Unknown,
}

/// Finds terms in one hierarchy. Its index is built when a term first fails to be an id.
pub struct Matcher<'a> {
    hierarchy: &'a Hierarchy,
    mapping: HashMap<&'a str, NodeId>,
    /// The hash of each name in lower case, its rule, and its node or alias; sorted.
    index: OnceCell<Vec<(u64, Rule, u32)>>,
}

impl<'a> Matcher<'a> {
    /// Entries of `mapping` whose id is not in the hierarchy are ignored.
    pub fn new(hierarchy: &'a Hierarchy, mapping: &'a [Mapped]) -> Matcher<'a> {
        let mapping = mapping.iter().filter_map(|entry| Some((entry.term.trim(), hierarchy.find(&entry.id)?)));
        Matcher { hierarchy, mapping: mapping.collect(), index: OnceCell::new() }
    }

    /// Outer spaces don't matter, nor does letter case unless it tells two nodes apart.
    pub fn find(&self, term: &str) -> Match {
        let term = term.trim();
        if let Some(&node) = self.mapping.get(term) {
            return Match::One(node, Rule::Mapping);
        }
        if let Some(node) = self.hierarchy.find(term) {
            return Match::One(node, Rule::Id);
        }
        let index = self.index.get_or_init(|| self.build_index());
        let lower = term.to_lowercase();
        let hash = hash(&lower);
        let alike = index[index.partition_point(|entry| entry.0 < hash)..].iter().take_while(|entry| entry.0 == hash);
        let mut fits: Vec<_> = alike
            .map(|&(_, rule, item)| (rule, self.name(rule, item)))
            .filter(|(_, (_, name))| name.to_lowercase() == lower)
            .map(|(rule, (node, name))| ((name != term, rule), node))
            .collect();
        fits.sort_unstable();
        fits.dedup();
        let Some(&(best, node)) = fits.first() else { return Match::Unknown };
        let nodes: Vec<NodeId> = fits.iter().take_while(|fit| fit.0 == best).map(|fit| fit.1).collect();
        if nodes.len() == 1 { Match::One(node, best.1) } else { Match::Several(nodes) }
    }

    fn name(&self, rule: Rule, item: u32) -> (NodeId, Cow<'a, str>) {
        match rule {
            Rule::Mapping | Rule::Id => (NodeId(item), self.hierarchy.id(NodeId(item))),
            Rule::Label => (NodeId(item), self.hierarchy.label(NodeId(item)).into()),
            Rule::OldId | Rule::Synonym => {
                let alias = self.hierarchy.alias(item as usize);
                (alias.node, alias.text.into())
            }
        }
    }

    fn build_index(&self) -> Vec<(u64, Rule, u32)> {
        // Spelling every path of a very deep tree would take quadratic time. Such ids match only as typed.
        const DEEPEST_PATH: u32 = 64;
        let (hierarchy, tree) = (self.hierarchy, self.hierarchy.tree());
        let ids = tree.nodes().filter(|&node| !hierarchy.has_path_id(node) || tree.depth(node) <= DEEPEST_PATH);
        let aliases = hierarchy.aliases().zip(0..).filter_map(|(alias, item)| match alias.kind {
            AliasKind::AltId | AliasKind::Replaced => Some((Rule::OldId, item)),
            AliasKind::ExactSynonym => Some((Rule::Synonym, item)),
            _ => None,
        });
        let labels = tree.nodes().map(|node| (Rule::Label, node.0));
        let names = ids.map(|node| (Rule::Id, node.0)).chain(labels).chain(aliases);
        let mut index: Vec<_> =
            names.map(|(rule, item)| (hash(&self.name(rule, item).1.to_lowercase()), rule, item)).collect();
        index.sort_unstable_by_key(|entry| entry.0);
        index
    }
}

fn hash(text: &str) -> u64 {
    FixedState::default().hash_one(text)
}
