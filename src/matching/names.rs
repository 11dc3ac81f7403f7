//! The names of a hierarchy, and a compact table that finds them by a key.

use std::borrow::Cow;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;

use crate::collections::Lists;
use crate::model::{AliasKind, Hierarchy, NodeId};

/// Spelling every path of a very deep tree would take quadratic time. Deeper ids match only as typed.
const DEEPEST_PATH: u32 = 64;

/// One name of one node, as a reference into its hierarchy.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NameRef {
    Id(NodeId),
    Label(NodeId),
    Alias(u32),
}

impl NameRef {
    pub fn node(self, hierarchy: &Hierarchy) -> NodeId {
        match self {
            NameRef::Id(node) | NameRef::Label(node) => node,
            NameRef::Alias(index) => hierarchy.alias(index as usize).node,
        }
    }

    pub fn text(self, hierarchy: &Hierarchy) -> Cow<'_, str> {
        match self {
            NameRef::Id(node) => hierarchy.id(node),
            NameRef::Label(node) => hierarchy.label(node).into(),
            NameRef::Alias(index) => hierarchy.alias(index as usize).text.into(),
        }
    }

    /// `None` for an id or a label.
    pub fn alias_kind(self, hierarchy: &Hierarchy) -> Option<AliasKind> {
        match self {
            NameRef::Id(_) | NameRef::Label(_) => None,
            NameRef::Alias(index) => Some(hierarchy.alias(index as usize).kind),
        }
    }
}

pub fn ids(hierarchy: &Hierarchy) -> impl Iterator<Item = NameRef> {
    let tree = hierarchy.tree();
    tree.nodes().filter(|&node| !hierarchy.has_path_id(node) || tree.depth(node) <= DEEPEST_PATH).map(NameRef::Id)
}

pub fn labels(hierarchy: &Hierarchy) -> impl Iterator<Item = NameRef> {
    hierarchy.tree().nodes().map(NameRef::Label)
}

pub fn aliases(hierarchy: &Hierarchy, kinds: &[AliasKind]) -> impl Iterator<Item = NameRef> {
    hierarchy
        .aliases()
        .zip(0..)
        .filter(|(alias, _)| kinds.contains(&alias.kind))
        .map(|(_, index)| NameRef::Alias(index))
}

/// Aliases of some kinds, grouped by node.
#[derive(Debug)]
pub struct AliasesByNode(Lists);

impl AliasesByNode {
    pub fn new(hierarchy: &Hierarchy, kinds: &[AliasKind]) -> AliasesByNode {
        let wanted = hierarchy.aliases().zip(0..).filter(|(alias, _)| kinds.contains(&alias.kind));
        AliasesByNode(Lists::grouped(hierarchy.tree().size(), wanted.map(|(alias, index)| (alias.node.0, index))))
    }

    /// A node's label, then its aliases in input order.
    pub fn names(&self, node: NodeId) -> impl Iterator<Item = NameRef> {
        std::iter::once(NameRef::Label(node)).chain(self.0.get(node.index()).iter().map(|&index| NameRef::Alias(index)))
    }
}

/// Names by the hash of a key. It holds no text, so a caller checks each name that it gets.
#[derive(Debug)]
pub struct NameTable {
    entries: Vec<(u32, NameRef)>,
}

impl NameTable {
    pub fn new(keyed: impl Iterator<Item = (String, NameRef)>) -> NameTable {
        let mut entries: Vec<_> = keyed.map(|(key, name)| (hash(&key) as u32, name)).collect();
        entries.sort_unstable_by_key(|&(hash, _)| hash);
        NameTable { entries }
    }

    /// Every name filed under `key`, and rarely another, in no order.
    pub fn candidates(&self, key: &str) -> impl Iterator<Item = NameRef> + use<'_> {
        let hash = hash(key) as u32;
        let from_here = &self.entries[self.entries.partition_point(|entry| entry.0 < hash)..];
        from_here.iter().take_while(move |entry| entry.0 == hash).map(|entry| entry.1)
    }
}

pub fn hash(text: &str) -> u64 {
    FixedState::default().hash_one(text)
}
