//! Suggestions for a term that is a code, or starts with one.

use super::suggestion::Suggestion;
use crate::matching::codes::Codes;
use crate::matching::fold::squash;
use crate::matching::names::NameRef;
use crate::model::{AliasKind, Hierarchy, NodeId};

const LONGEST_CODE: usize = 128;
/// The whole term spells an id. It is unmatched only if it spells several.
const WHOLE_TERM: f64 = 1.0;
/// The term is a code and then words, as in "I21 Heart attack".
const LEADING_CODE: f64 = 0.9;
/// A bare number before words may be part of the name.
const LEADING_NUMBER: f64 = 0.5;
/// The ontology's editors would not call it a replacement, so it should not pass a strict threshold.
const CONSIDER: f64 = 0.8;
/// Less than a known prefix is worth. A prefix that lies above the range says less, and is dropped.
const RANGE: f64 = 0.45;

pub struct ByCode {
    codes: Codes,
    /// Nodes whose id is a range, such as `I80-I89`, with its two ends.
    ranges: Vec<(NodeId, String, String)>,
}

impl ByCode {
    pub fn new(hierarchy: &Hierarchy) -> ByCode {
        let range = |node| {
            let id = hierarchy.id(node);
            let (first, last) = id.split_once(['-', '–'])?;
            let is_range = first.len() == last.len() && first < last && first.contains(|c: char| c.is_ascii_digit());
            is_range.then(|| (node, first.to_lowercase(), last.to_lowercase()))
        };
        let ranges = hierarchy.tree().nodes().filter(|&node| !hierarchy.has_path_id(node)).filter_map(range).collect();
        ByCode { codes: Codes::new(hierarchy, &[AliasKind::AltId, AliasKind::Replaced, AliasKind::Consider]), ranges }
    }

    pub fn suggest(&self, hierarchy: &Hierarchy, term: &str) -> Vec<Suggestion> {
        let spelling = |code: &str, similarity: f64| -> Vec<Suggestion> {
            self.codes.find(hierarchy, code).into_iter().map(|name| spelled(hierarchy, name, similarity)).collect()
        };
        let term = term.trim();
        let whole = spelling(term, WHOLE_TERM);
        let code = term.split_whitespace().next().unwrap_or_default();
        if !whole.is_empty() || code.len() > LONGEST_CODE || !code.contains(|c: char| c.is_ascii_digit()) {
            return whole;
        }
        // A spreadsheet or a data frame turns the id 9606 into 9606.0.
        let number = code.strip_suffix(".0").filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()));
        let is_sure = code == term || code.contains(char::is_alphabetic);
        let worth = if is_sure { LEADING_CODE } else { LEADING_NUMBER };
        let leading = spelling(number.unwrap_or(code), worth);
        if !leading.is_empty() {
            return leading;
        }
        let mut near = nearest_prefix(&self.codes, hierarchy, code, worth);
        if let Some(range) = self.enclosing_range(hierarchy, code, worth) {
            near.retain(|prefix| !hierarchy.tree().range(prefix.node).contains(&range.node.index()));
            near.push(range);
        }
        near
    }

    /// The deepest range in which the start of `code` sorts.
    fn enclosing_range(&self, hierarchy: &Hierarchy, code: &str, worth: f64) -> Option<Suggestion> {
        let code = code.to_lowercase();
        let encloses = |first: &str, last: &str| {
            let has_its_shape =
                |start: &str| start.chars().zip(first.chars()).all(|(a, b)| a.is_numeric() == b.is_numeric());
            code.get(..first.len()).is_some_and(|start| has_its_shape(start) && (first..=last).contains(&start))
        };
        let nodes = self.ranges.iter().filter(|(_, first, last)| encloses(first, last)).map(|range| range.0);
        let node = nodes.max_by_key(|&node| hierarchy.tree().depth(node))?;
        Some(Suggestion {
            node,
            similarity: worth * RANGE,
            matched: format!("within the range {}", hierarchy.id(node)),
        })
    }
}

fn spelled(hierarchy: &Hierarchy, name: NameRef, similarity: f64) -> Suggestion {
    let (node, text) = (name.node(hierarchy), name.text(hierarchy));
    if name.alias_kind(hierarchy) == Some(AliasKind::Consider) {
        Suggestion { node, similarity: similarity * CONSIDER, matched: format!("proposed for the obsolete {text}") }
    } else {
        Suggestion { node, similarity, matched: text.into_owned() }
    }
}

/// The longest known code that `code` extends. The more of it is kept, the more it is worth.
fn nearest_prefix(codes: &Codes, hierarchy: &Hierarchy, code: &str, worth: f64) -> Vec<Suggestion> {
    let prefixes = code.char_indices().rev().map(|(end, _)| &code[..end]);
    let mut known = prefixes.filter(|prefix| prefix.ends_with(char::is_alphanumeric)).map(|prefix| {
        let nodes = codes.find(hierarchy, prefix).into_iter().filter_map(|name| match name {
            NameRef::Id(node) if has_nested_code(hierarchy, node) => Some(node),
            _ => None,
        });
        let similarity = worth * (1.0 + prefix.len() as f64 / code.len() as f64) / 2.0;
        let reason = |node| format!("nearest known prefix, {}", hierarchy.id(node));
        nodes.map(|node| Suggestion { node, similarity, matched: reason(node) }).collect::<Vec<_>>()
    });
    known.find(|suggestions| !suggestions.is_empty()).unwrap_or_default()
}

/// Whether codes grow with depth around a node. Where ids are serial numbers, a prefix means nothing.
fn has_nested_code(hierarchy: &Hierarchy, node: NodeId) -> bool {
    const RELATIVES: usize = 8;
    let tree = hierarchy.tree();
    let extends = |lower: NodeId| {
        let upper = tree.ancestors(lower).next().map(|upper| squash(&hierarchy.id(upper)));
        upper.is_some_and(|upper| upper.len() > 1 && squash(&hierarchy.id(lower)).starts_with(&upper))
    };
    // An undivided code under a range, as I10 under I10-I1A, has only its neighbours in preorder to go by.
    let neighbours = node.index().saturating_sub(RELATIVES)..tree.size().min(node.index() + RELATIVES);
    neighbours.map(NodeId::at).any(extends)
}
