//! The paper's three other measures on a graph, with every distance the shortest.

use crate::model::{Graph, NodeId, Walk};

pub struct Measurer<'a> {
    graph: &'a Graph,
    /// The weighted nodes by id.
    terms: Vec<NodeId>,
    depths: Vec<u32>,
}

/// What one weighted node adds to the measures of a set.
pub struct TermDistances {
    pub weight: f64,
    /// Steps up or down to the nearest pick.
    pub steps: u32,
    /// Levels up to the nearest selected ancestor.
    pub levels: Option<u32>,
    pub depth: u32,
}

impl<'a> Measurer<'a> {
    pub fn new(graph: &'a Graph, weights: &[f64]) -> Measurer<'a> {
        let terms = graph.by_id((0..graph.size()).map(NodeId::at).filter(|node| weights[node.index()] > 0.0));
        Measurer { graph, terms, depths: distances(graph, &[NodeId::ROOT], |node| graph.children(node)) }
    }

    pub fn distances(&self, picks: &[NodeId]) -> impl Iterator<Item = TermDistances> {
        let graph = self.graph;
        let steps = distances(graph, picks, |node| graph.parents(node).chain(graph.children(node)));
        let mut levels: Vec<Option<u32>> = vec![None; self.terms.len()];
        for below in picks.iter().flat_map(|&pick| graph.below(pick)) {
            let nearest = levels[below.term as usize].get_or_insert(below.levels);
            *nearest = below.levels.min(*nearest);
        }
        self.terms.iter().zip(graph.term_weights()).zip(levels).map(move |((node, &weight), levels)| TermDistances {
            weight,
            steps: steps[node.index()],
            levels,
            depth: self.depths[node.index()],
        })
    }
}

fn distances<Next: Iterator<Item = u32>>(graph: &Graph, starts: &[NodeId], next: impl Fn(NodeId) -> Next) -> Vec<u32> {
    let mut distances = vec![0; graph.size()];
    Walk::new(graph.size()).run(starts, next).iter().for_each(|&(node, distance)| distances[node.index()] = distance);
    distances
}
