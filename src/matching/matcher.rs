//! The matches that need no review.

use std::collections::HashMap;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::codes::Codes;
use super::fold::squash;
use super::names::{self, NameRef, NameTable};
use crate::model::AliasKind::{AltId, ExactSynonym, Replaced};
use crate::model::{Hierarchy, NodeId};

/// A match that the user accepted. It beats every automatic rule.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct AcceptedMatch {
    /// The term, as the weight table has it.
    pub term: String,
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
    /// It is an id but for its prefix or punctuation.
    RespelledId,
    /// It is a label or an exact synonym but for accents, punctuation or spacing.
    RespelledName,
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
            Rule::RespelledId => "by id, ignoring prefix and punctuation",
            Rule::RespelledName => "by name, ignoring accents, punctuation and spacing",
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

/// The tables in which one hierarchy's names are looked up. Each is built when a term first gets as far as its
/// rules, and serves every later [`Matcher`].
#[derive(Debug, Default)]
pub struct NameIndex {
    lower_case: OnceLock<NameTable>,
    codes: OnceLock<Codes>,
    squashed: OnceLock<NameTable>,
}

/// Finds terms in one hierarchy.
pub struct Matcher<'a> {
    hierarchy: &'a Hierarchy,
    index: &'a NameIndex,
    mapping: HashMap<&'a str, NodeId>,
}

impl<'a> Matcher<'a> {
    /// Entries of `mapping` whose id names no node are ignored. Of two entries for a term, the later wins.
    pub fn new(hierarchy: &'a Hierarchy, index: &'a NameIndex, mapping: &'a [AcceptedMatch]) -> Matcher<'a> {
        let mut matcher = Matcher { hierarchy, index, mapping: HashMap::new() };
        matcher.mapping =
            mapping.iter().filter_map(|entry| Some((entry.term.trim(), matcher.node_with_id(&entry.id)?))).collect();
        matcher
    }

    /// Outer spaces don't matter, nor does letter case unless it tells two nodes apart.
    pub fn find(&self, term: &str) -> Match {
        let term = term.trim();
        let mapped = self.mapping.get(term).map(|&node| Match::One(node, Rule::Mapping));
        mapped
            .or_else(|| self.hierarchy.find(term).map(|node| Match::One(node, Rule::Id)))
            .or_else(|| self.exactly(term))
            .or_else(|| self.respelled_id(term))
            .or_else(|| self.respelled_name(term))
            .unwrap_or(Match::Unknown)
    }

    /// The one node that has or had this id, however it is written.
    pub fn node_with_id(&self, id: &str) -> Option<NodeId> {
        self.hierarchy.find(id).or_else(|| match self.respelled_id(id)? {
            Match::One(node, _) => Some(node),
            _ => None,
        })
    }

    fn exactly(&self, term: &str) -> Option<Match> {
        let hierarchy = self.hierarchy;
        let table = self.index.lower_case.get_or_init(|| {
            let aliases = names::aliases(hierarchy, &[AltId, Replaced, ExactSynonym]);
            let names = names::ids(hierarchy).chain(names::labels(hierarchy)).chain(aliases);
            NameTable::new(names.map(|name| (name.text(hierarchy).to_lowercase(), name)))
        });
        let lower = term.to_lowercase();
        let fits = table.candidates(&lower).filter(|name| name.text(hierarchy).to_lowercase() == lower);
        let ranked = fits.map(|name| ((name.text(hierarchy) != term, self.rule_of(name)), name));
        self.best(ranked, |(_, rule)| rule)
    }

    fn respelled_id(&self, term: &str) -> Option<Match> {
        let codes = self.index.codes.get_or_init(|| Codes::new(self.hierarchy, &[AltId, Replaced]));
        let fits = codes.find(self.hierarchy, term).into_iter();
        self.best(fits.map(|name| (self.rule_of(name), name)), |_| Rule::RespelledId)
    }

    fn respelled_name(&self, term: &str) -> Option<Match> {
        // In a term without letters, the punctuation is too much of the meaning.
        if !term.contains(char::is_alphabetic) {
            return None;
        }
        let hierarchy = self.hierarchy;
        let table = self.index.squashed.get_or_init(|| {
            let names = names::labels(hierarchy).chain(names::aliases(hierarchy, &[ExactSynonym]));
            NameTable::new(names.map(|name| (squash(&name.text(hierarchy)), name)))
        });
        let key = squash(term);
        let fits = table.candidates(&key).filter(|name| squash(&name.text(hierarchy)) == key);
        // The spelling is a guess already, so here a label does not beat another node's synonym.
        self.best(fits.map(|name| ((), name)), |()| Rule::RespelledName)
    }

    fn rule_of(&self, name: NameRef) -> Rule {
        match name {
            NameRef::Id(_) => Rule::Id,
            NameRef::Label(_) => Rule::Label,
            NameRef::Alias(_) if name.alias_kind(self.hierarchy) == Some(ExactSynonym) => Rule::Synonym,
            NameRef::Alias(_) => Rule::OldId,
        }
    }

    /// The nodes of the names that have the lowest rank.
    fn best<R: Ord + Copy>(&self, fits: impl Iterator<Item = (R, NameRef)>, rule: fn(R) -> Rule) -> Option<Match> {
        let mut fits: Vec<_> = fits.map(|(rank, name)| (rank, name.node(self.hierarchy))).collect();
        fits.sort_unstable();
        fits.dedup();
        let &(best, node) = fits.first()?;
        let nodes: Vec<NodeId> = fits.iter().take_while(|fit| fit.0 == best).map(|fit| fit.1).collect();
        Some(if nodes.len() == 1 { Match::One(node, rule(best)) } else { Match::Several(nodes) })
    }
}
