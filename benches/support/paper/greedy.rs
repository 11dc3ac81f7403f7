//! The paper's two greedy methods. Both compute every node's gain in every round, and differ in how.

use treegist::internals::model::NodeId;

use super::Levelled;
use crate::support::timing;

/// How a marginal gain is computed.
#[derive(Clone, Copy)]
pub enum Gain {
    /// Baseline: score the larger set from scratch.
    Rescored,
    /// GTS: walk the part of the node's subtree that it would stand for.
    Local,
}

/// A growing set.
struct Selection<'a> {
    input: &'a Levelled,
    selected: Vec<bool>,
    score: f64,
}

impl Selection<'_> {
    fn empty(input: &Levelled) -> Selection<'_> {
        Selection { input, selected: vec![false; input.tree.size()], score: 0.0 }
    }

    fn gain(&self, how: Gain, node: NodeId) -> f64 {
        let (input, tree) = (self.input, &self.input.tree);
        match how {
            Gain::Rescored => {
                let chosen = |above: &NodeId| *above == node || self.selected[above.index()];
                let anchor = |below| std::iter::once(below).chain(tree.ancestors(below)).find(chosen);
                let weighted = tree.nodes().filter(|below| input.weights[below.index()] > 0.0);
                weighted.map(|below| input.impact(anchor(below), below)).sum::<f64>() - self.score
            }
            Gain::Local => {
                let anchor = tree.ancestors(node).find(|above| self.selected[above.index()]);
                let (mut gain, mut below) = (0.0, node);
                while below.index() < tree.range(node).end {
                    if self.selected[below.index()] {
                        below = NodeId::at(tree.range(below).end);
                    } else {
                        gain += input.impact(Some(node), below) - input.impact(anchor, below);
                        below.0 += 1;
                    }
                }
                gain
            }
        }
    }
}

/// The score of `k` greedy picks. Of nodes that tie, the first in preorder wins.
pub fn greedy(input: &Levelled, k: usize, how: Gain) -> f64 {
    let mut set = Selection::empty(input);
    for _ in 0..k {
        let open = input.tree.nodes().filter(|node| !set.selected[node.index()]);
        let gains = open.map(|node| (node, set.gain(how, node)));
        let best = gains.reduce(|best, next| if next.1 > best.1 * (1.0 + 1e-11) { next } else { best });
        let (node, gain) = best.expect("k is at most the number of nodes");
        set.selected[node.index()] = true;
        set.score += gain;
    }
    set.score
}

/// The mean time of one gain in the first round. Baseline's is taken from ten nodes, as all would take hours.
pub fn time_per_gain(input: &Levelled, how: Gain) -> f64 {
    let step = if matches!(how, Gain::Rescored) { input.tree.size().div_ceil(10) } else { 1 };
    let (set, nodes) = (Selection::empty(input), input.tree.nodes().skip(step / 2).step_by(step));
    timing::best(|| nodes.clone().map(|node| set.gain(how, node)).sum::<f64>()) / nodes.count() as f64
}
