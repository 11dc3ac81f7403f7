//! Candidates for HDS-style on a large tree. With a price on each pick in place of a budget, the best set takes one
//! pass over the tree. With x the value handed down from above:
//!
//! ```text
//! skip(v, x) = |w(v) − x| + Σ cost(c, x) over the children c of v
//! cost(v, x) = min( skip(v, x),  price + min over y of skip(v, y) )
//! ```
//!
//! The price falls until the set is well over k nodes. The candidates are the nodes of all the sets on the way.

use std::collections::BTreeSet;

use super::values::DistinctWeights;
use crate::model::NodeId;
use crate::summarize::Problem;

/// One bit of [`NodeChoice::under`] each.
const VALUES: usize = 32;
const PRICE_DIVISOR: f64 = 2.5;
/// Below this share of the whole weight, a price is lost in rounding.
const LOWEST_PRICE: f64 = 1e-13;

type Costs = [f64; VALUES];

/// What is best at an inner node.
#[derive(Clone, Copy, Default)]
struct NodeChoice {
    /// The values handed down under which it is picked.
    under: u32,
    /// The value that it then takes.
    value: u8,
}

/// The nodes worth considering for up to `k` picks, in preorder, without the pins. There are at most 4.5 k.
pub fn candidates(
    problem: &Problem<'_>,
    weights: &DistinctWeights,
    k: usize,
    progress: &mut dyn FnMut(f64),
) -> Vec<NodeId> {
    let thinned = weights.thinned(VALUES);
    let values: Costs = std::array::from_fn(|at| thinned.get(at).copied().unwrap_or(0.0));
    let total: f64 = problem.weights.iter().sum();
    let (enough, mut found) = (k + k / 2, BTreeSet::new());
    let (mut price, mut to_do) = (total / PRICE_DIVISOR, 1.0);
    while price > total * LOWEST_PRICE && found.len() < 3 * k {
        let (mut picks, error) = read(problem, &values, price, &choose(problem, &values, price));
        picks.retain(|&(_, node)| !problem.is_pinned(node));
        if picks.len() > enough {
            picks.select_nth_unstable_by(enough, |one, other| other.0.total_cmp(&one.0).then(one.1.cmp(&other.1)));
        }
        found.extend(picks.iter().take(enough).map(|&(_, node)| node));
        if picks.len() >= enough {
            break;
        }
        // No further pick is worth more than the error that is left.
        price = price.min(error) / PRICE_DIVISOR;
        to_do *= 0.85;
        progress(1.0 - to_do);
    }
    found.into_iter().collect()
}

/// What picking a node costs: nothing for a pin, and too much for an excluded node.
fn price_of(problem: &Problem<'_>, node: NodeId, price: f64) -> f64 {
    match (problem.is_pinned(node), problem.allows(node)) {
        (true, _) => 0.0,
        (_, true) => price,
        _ => f64::INFINITY,
    }
}

/// The pass from the leaves up. A picked leaf takes its own weight as its value, listed or not.
fn choose(problem: &Problem<'_>, values: &Costs, price: f64) -> Vec<NodeChoice> {
    let mut choices = vec![NodeChoice::default(); problem.tree.size()];
    // In reverse preorder just one node is open at each depth. `sums[d + 1]` adds up that node's children.
    let mut sums = vec![[0.0; VALUES]; problem.strengths.len() + 1];
    for (at, (&depth, &weight)) in problem.tree.depths().iter().zip(problem.weights).enumerate().rev() {
        let mut skip = values.map(|value| (weight - value).abs());
        let mut taken = price_of(problem, NodeId::at(at), price);
        if problem.tree.range(NodeId::at(at)).len() > 1 {
            let below = std::mem::replace(&mut sums[depth as usize + 1], [0.0; VALUES]);
            skip.iter_mut().zip(below).for_each(|(skip, below)| *skip += below);
            let value = (1..VALUES).fold(0, |best, value| if skip[value] < skip[best] { value } else { best });
            taken += skip[value];
            let under = skip.iter().rev().fold(0, |bits, &skip| bits << 1 | u32::from(taken < skip));
            choices[at] = NodeChoice { under, value: value as u8 };
        }
        for (sum, skip) in sums[depth as usize].iter_mut().zip(skip) {
            *sum += if taken < skip { taken } else { skip };
        }
    }
    choices
}

/// The pass from the root down: each pick with the error that it saves, and the error that is left.
fn read(problem: &Problem<'_>, values: &Costs, price: f64, choices: &[NodeChoice]) -> (Vec<(f64, NodeId)>, f64) {
    /// The value in force, the one that it replaced, and the pick that did so.
    #[derive(Clone, Copy, Default)]
    struct Cover(usize, usize, Option<usize>);

    let (mut picks, mut error) = (Vec::new(), 0.0);
    let mut covers = vec![Cover::default(); problem.strengths.len() + 1];
    for (at, (&depth, &weight)) in problem.tree.depths().iter().zip(problem.weights).enumerate() {
        let (node, mut cover) = (NodeId::at(at), covers[depth as usize]);
        let miss = |value: usize| (weight - values[value]).abs();
        if choices[at].under >> cover.0 & 1 == 1 {
            cover = Cover(choices[at].value.into(), cover.0, Some(picks.len()));
            picks.push((0.0, node));
        } else if problem.tree.range(node).len() == 1 && miss(cover.0) > price_of(problem, node, price) {
            picks.push((miss(cover.0), node));
            continue;
        }
        error += miss(cover.0);
        if let Cover(value, replaced, Some(pick)) = cover {
            picks[pick].0 += miss(replaced) - miss(value);
        }
        covers[depth as usize + 1] = cover;
    }
    (picks, error)
}
