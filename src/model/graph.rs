//! A weighted hierarchy with every parent edge. Whatever is summed or compared here goes in the order of the ids, so
//! that nothing depends on the order in which a file lists a node's parents.

use std::borrow::Cow;

use super::tree::{NodeId, Tree};
use crate::collections::Lists;
use crate::collections::order::sort_by_key;
use crate::text::grouped;

/// The most (weighted node, ancestor) pairs. Each takes 16 bytes while the graph is built.
pub const MAX_PAIRS: usize = 20_000_000;
/// Finding the pairs follows every edge above each weighted node, which in a dense graph far outnumber the pairs.
const MAX_EDGES_FOLLOWED: usize = 10 * MAX_PAIRS;

/// The graph is past [`MAX_PAIRS`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error(
    "Following every parent here passes the limit of {} pairs of a weighted term and its ancestor, or of {} edges \
     between them.",
    grouped(MAX_PAIRS as f64), grouped(MAX_EDGES_FOLLOWED as f64)
)]
pub struct TooManyPairs;

/// A weighted node below some node.
#[derive(Debug, Clone, Copy, Default)]
pub struct TermBelow {
    /// Its place in [`Graph::term_weights`].
    pub term: u32,
    /// The length of the shortest path up.
    pub levels: u32,
}

/// Nodes are numbered as in the tree that it was made from.
#[derive(Debug)]
pub struct Graph {
    parents: Lists,
    children: Lists,
    /// Each node's place in the order of the ids.
    ranks: Vec<u32>,
    term_weights: Vec<f64>,
    below: Lists<TermBelow>,
    longest: u32,
}

/// Breadth-first search that can be run many times at the cost of what it visits.
pub struct Walk {
    seen: Vec<bool>,
    found: Vec<(NodeId, u32)>,
}

impl Walk {
    pub fn new(size: usize) -> Walk {
        Walk { seen: vec![false; size], found: Vec::new() }
    }

    /// `starts` and all that `next` leads to from them, nearest first, with their distances.
    pub fn run<Next: IntoIterator<Item = u32>>(
        &mut self,
        starts: &[NodeId],
        mut next: impl FnMut(NodeId) -> Next,
    ) -> &[(NodeId, u32)] {
        for (node, _) in self.found.drain(..) {
            self.seen[node.index()] = false;
        }
        starts.iter().for_each(|&start| self.visit(start, 0));
        let mut done = 0;
        while let Some(&(node, distance)) = self.found.get(done) {
            next(node).into_iter().for_each(|other| self.visit(NodeId(other), distance + 1));
            done += 1;
        }
        &self.found
    }

    fn visit(&mut self, node: NodeId, distance: u32) {
        if !std::mem::replace(&mut self.seen[node.index()], true) {
            self.found.push((node, distance));
        }
    }
}

impl Graph {
    /// `others` are the edges that are not in the tree, as child and parent. `ids` has one for each position.
    pub fn new(
        tree: &Tree,
        others: &[(NodeId, NodeId)],
        weights: &[f64],
        ids: &[Cow<'_, str>],
    ) -> Result<Graph, TooManyPairs> {
        let size = tree.size();
        let first = (0..size).map(NodeId::at).filter_map(|node| Some((node, tree.parent(node)?)));
        let edges = first.chain(others.iter().copied()).map(|(child, parent)| (child.0, parent.0));
        let parents = Lists::grouped(size, edges);

        let (mut ranks, mut term_weights) = (vec![0; size], Vec::new());
        let (mut walk, mut followed, mut longest) = (Walk::new(size), 0, 0);
        let (mut above, mut ends) = (Vec::new(), vec![0]);
        for (node, rank) in in_order_of(ids).zip(0..) {
            ranks[node.index()] = rank;
            if weights[node.index()] > 0.0 {
                let found = walk.run(&[node], |node| {
                    followed += parents.get(node.index()).len();
                    parents.get(node.index()).iter().copied()
                });
                if above.len() + found.len() > MAX_PAIRS || followed > MAX_EDGES_FOLLOWED {
                    return Err(TooManyPairs);
                }
                longest = longest.max(found[found.len() - 1].1);
                above.extend_from_slice(found);
                ends.push(above.len());
                term_weights.push(weights[node.index()]);
            }
        }
        let pairs = ends.windows(2).zip(0..).flat_map(|(span, term)| {
            above[span[0]..span[1]].iter().map(move |&(node, levels)| (node.0, TermBelow { term, levels }))
        });
        let (below, children) = (Lists::grouped(size, pairs), parents.inverted(size));
        Ok(Graph { parents, children, ranks, term_weights, below, longest })
    }

    pub fn size(&self) -> usize {
        self.ranks.len()
    }

    pub fn parents(&self, node: NodeId) -> impl Iterator<Item = u32> + use<'_> {
        self.parents.get(node.index()).iter().copied()
    }

    pub fn children(&self, node: NodeId) -> impl Iterator<Item = u32> + use<'_> {
        self.children.get(node.index()).iter().copied()
    }

    /// A node's place in the order of the ids, which breaks every tie.
    pub fn rank(&self, node: NodeId) -> u32 {
        self.ranks[node.index()]
    }

    /// Some nodes in the order of their ids.
    pub fn by_id(&self, nodes: impl IntoIterator<Item = NodeId>) -> Vec<NodeId> {
        let mut keys: Vec<(u32, NodeId)> = nodes.into_iter().map(|node| (self.rank(node), node)).collect();
        keys.sort_unstable();
        keys.into_iter().map(|key| key.1).collect()
    }

    /// The weights of the weighted nodes.
    pub fn term_weights(&self) -> &[f64] {
        &self.term_weights
    }

    /// The weighted nodes at or below a node, each once.
    pub fn below(&self, node: NodeId) -> &[TermBelow] {
        self.below.get(node.index())
    }

    /// The most levels between a weighted node and an ancestor.
    pub fn longest(&self) -> u32 {
        self.longest
    }

    /// For each node, its weight and that of all its descendants, each once.
    pub fn branch_sums(&self) -> Vec<f64> {
        let sum =
            |node| self.below.get(node).iter().fold(0.0, |sum, below| sum + self.term_weights[below.term as usize]);
        (0..self.size()).map(sum).collect()
    }

    /// A node and its ancestors with the levels up to each, the nearest first and then by id.
    pub fn above(&self, node: NodeId, walk: &mut Walk) -> Vec<(NodeId, u32)> {
        let mut above = walk.run(&[node], |node| self.parents(node)).to_vec();
        sort_by_key(&mut above, |&(node, levels)| (levels, self.rank(node)));
        above
    }

    /// For each node, the nearest of `picks` at or above it and the levels between. Of equals, the first by id.
    pub fn representatives(&self, picks: &[NodeId]) -> Vec<Option<(NodeId, u32)>> {
        let (picks, mut nearest) = (self.by_id(picks.iter().copied()), vec![None; self.size()]);
        picks.iter().for_each(|&pick| nearest[pick.index()] = Some((pick, 0)));
        Walk::new(self.size()).run(&picks, |node| {
            let next = nearest[node.index()].map(|(pick, levels)| (pick, levels + 1));
            self.children(node).for_each(|child| nearest[child as usize] = nearest[child as usize].or(next));
            self.children(node)
        });
        nearest
    }
}

/// Positions in the order of their ids. The first 16 bytes, as one number, settle nearly every comparison.
fn in_order_of(ids: &[Cow<'_, str>]) -> impl Iterator<Item = NodeId> {
    let start = |id: &str| {
        let (mut bytes, length) = ([0; 16], id.len().min(16));
        bytes[..length].copy_from_slice(&id.as_bytes()[..length]);
        u128::from_be_bytes(bytes)
    };
    let mut keys: Vec<(u128, usize)> = ids.iter().map(|id| start(id)).zip(0..).collect();
    keys.sort_unstable_by(|one, other| one.0.cmp(&other.0).then_with(|| ids[one.1].cmp(&ids[other.1])));
    keys.into_iter().map(|key| NodeId::at(key.1))
}
