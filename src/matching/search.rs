//! Search as one types, by label, synonym or id.
//!
//! Every name is folded into one text, in preorder. Each node has a signature of the bytes and byte pairs in its names,
//! which bounds how well it can fit a query. Only nodes whose bound could enter the results so far are read.

use std::ops::Range;

use memchr::memmem::Finder;

use super::fold::{fold, fold_into};
use super::names::{AliasesByNode, NameRef};
use crate::model::AliasKind::{AltId, ExactSynonym, ObsoleteLabel, OtherSynonym, Replaced};
use crate::model::{Hierarchy, NodeId};

/// Stands before and after each name. Folding never leaves one.
const EDGE: char = '\n';

/// A node that fits a query.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Found {
    /// The node.
    pub node: NodeId,
    /// The label, synonym or id that fitted.
    pub matched: String,
}

/// The names of one hierarchy, ready to be searched.
pub struct Search {
    text: String,
    /// By position: the edge before a node's first name. One more marks the end.
    starts: Vec<usize>,
    signatures: Vec<u128>,
    aliases: AliasesByNode,
}

impl Search {
    /// Folds every name.
    pub fn new(hierarchy: &Hierarchy) -> Search {
        let aliases = AliasesByNode::new(hierarchy, &[ExactSynonym, OtherSynonym, ObsoleteLabel, AltId, Replaced]);
        let mut text = String::from(EDGE);
        let mut starts = vec![0];
        for node in (0..hierarchy.tree().size()).map(NodeId::at) {
            for name in names(&aliases, hierarchy, node) {
                fold_into(&name.text(hierarchy), &mut text);
                text.push(EDGE);
            }
            starts.push(text.len() - 1);
        }
        text.shrink_to_fit();
        let signatures = starts.windows(2).map(|pair| signature(&text[pair[0]..=pair[1]])).collect();
        Search { text, starts, signatures, aliases }
    }

    /// The best `limit` nodes among the positions `within`: whole names, then their starts, then the starts of their
    /// words, then any part, then the query's words in any order. `importance`, by position, breaks ties.
    ///
    /// `hierarchy` must be the one that was indexed.
    pub fn find(
        &self,
        hierarchy: &Hierarchy,
        query: &str,
        within: Range<usize>,
        importance: &[f64],
        limit: usize,
    ) -> Vec<Found> {
        let by_id = hierarchy.find(query.trim()).filter(|node| within.contains(&node.index()));
        let hits = self.hits(&fold(query), within, importance, limit).into_iter().filter_map(|hit| {
            let node = NodeId::at(hit.position);
            let name = names(&self.aliases, hierarchy, node).nth(hit.name)?;
            (Some(node) != by_id).then_some((node, name))
        });
        let all = by_id.map(|node| (node, NameRef::Id(node))).into_iter().chain(hits).take(limit);
        all.map(|(node, name)| Found { node, matched: name.text(hierarchy).into_owned() }).collect()
    }

    /// Best first.
    fn hits(&self, query: &str, within: Range<usize>, importance: &[f64], limit: usize) -> Vec<RankedNode> {
        let mut best: Vec<RankedNode> = Vec::new();
        if query.is_empty() {
            return best;
        }
        let tiers = tiers(query);
        let words = Pattern::new(query.split(' '));
        // Once there are enough hits, a node needs a better tier than the worst of them, or the same tier and more
        // importance.
        let (mut for_lesser, mut for_greater, mut worst_importance) = (&tiers[..], &tiers[..], f64::INFINITY);
        for (position, &signature) in self.signatures.iter().enumerate().take(within.end).skip(within.start) {
            if !words.may_fit(signature) {
                continue;
            }
            let importance = importance.get(position).copied().unwrap_or(0.0);
            let hopeful = if importance > worst_importance { for_greater } else { for_lesser };
            let names = &self.text.as_bytes()[self.starts[position]..=self.starts[position + 1]];
            if !hopeful.iter().any(|pattern| pattern.may_fit(signature)) || !words.fits(names) {
                continue;
            }
            let mut possible = hopeful.iter().enumerate().filter(|(_, pattern)| pattern.may_fit(signature));
            if let Some((tier, name)) = possible.find_map(|(tier, pattern)| Some((tier, pattern.first_name(names)?))) {
                let place =
                    best.partition_point(|hit| hit.tier < tier || (hit.tier == tier && hit.importance >= importance));
                best.insert(place, RankedNode { tier, importance, position, name });
                best.truncate(limit);
                if let Some(worst) = best.last().filter(|_| best.len() == limit) {
                    (for_lesser, for_greater) = (&tiers[..worst.tier], &tiers[..=worst.tier]);
                    worst_importance = worst.importance;
                }
            }
        }
        best
    }
}

/// A path id would make every node below a hit another hit, so it is found only when typed in full.
fn names(aliases: &AliasesByNode, hierarchy: &Hierarchy, node: NodeId) -> impl Iterator<Item = NameRef> {
    let has_own_id = !hierarchy.has_path_id(node) && hierarchy.id(node) != hierarchy.label(node);
    aliases.names(node).chain(has_own_id.then_some(NameRef::Id(node)))
}

struct RankedNode {
    /// The place of the pattern that fitted.
    tier: usize,
    importance: f64,
    position: usize,
    /// Which of the node's names.
    name: usize,
}

/// Texts that must all occur in one name.
struct Pattern {
    parts: Vec<Finder<'static>>,
    signature: u128,
}

impl Pattern {
    fn new<'a>(parts: impl IntoIterator<Item = &'a str>) -> Pattern {
        let (parts, signatures): (_, Vec<u128>) =
            parts.into_iter().map(|part| (Finder::new(part).into_owned(), signature(part))).unzip();
        Pattern { parts, signature: signatures.into_iter().fold(0, |all, one| all | one) }
    }

    fn may_fit(&self, signature: u128) -> bool {
        signature & self.signature == self.signature
    }

    fn fits(&self, text: &[u8]) -> bool {
        self.parts.iter().all(|part| part.find(text).is_some())
    }

    /// The place of the first name that fits.
    fn first_name(&self, names: &[u8]) -> Option<usize> {
        let edges = memchr::memchr_iter(EDGE as u8, names);
        edges.clone().zip(edges.skip(1)).position(|(before, after)| self.fits(&names[before..=after]))
    }
}

/// The ways to fit a query, best first.
fn tiers(query: &str) -> Vec<Pattern> {
    let phrases = [format!("{EDGE}{query}{EDGE}"), format!("{EDGE}{query}"), format!(" {query}"), query.to_owned()];
    let any_order = query.contains(' ').then(|| Pattern::new(query.split(' ')));
    phrases.iter().map(|phrase| Pattern::new([phrase.as_str()])).chain(any_order).collect()
}

/// One of 96 bits for each pair of bytes, and one of 32 for each byte. A text has all the bits of each of its parts.
fn signature(text: &str) -> u128 {
    let bytes = text.bytes().fold(0u32, |bits, byte| bits | 1 << (byte % 32));
    let mut pairs = [0u32; 3];
    for pair in text.as_bytes().windows(2) {
        let hash = (u32::from(pair[0]) << 8 | u32::from(pair[1])).wrapping_mul(0x9e37_79b1) >> 16;
        let bit = (hash * 96) >> 16;
        pairs[bit as usize / 32] |= 1 << (bit % 32);
    }
    pairs.into_iter().fold(u128::from(bytes), |bits, more| bits << 32 | u128::from(more))
}
