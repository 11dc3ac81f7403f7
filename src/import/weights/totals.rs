//! Whether an inner node's value is its own weight, or the total of its subtree.

use crate::import::account::Account;
use crate::import::notices::{OWN_VALUES, TOTALS};
use crate::import::option_values::Values;
use crate::import::options::OptionKey;
use crate::model::Tree;

/// Rounded totals may fall this far short of their parts.
const TOLERANCE: f64 = 1e-6;

/// Each node's own weight.
pub fn own_weights(tree: &Tree, weights: &StatedWeights, account: &mut Account) -> Vec<f64> {
    let StatedWeights { values, stated, inner } = weights;
    // Read as totals: the sum of each node's children, and how many of them weigh anything.
    let (mut below, mut weighted) = (vec![0.0; tree.size()], vec![0u32; tree.size()]);
    for node in tree.nodes().rev() {
        let total = if stated[node.index()] { values[node.index()] } else { below[node.index()] };
        if let Some(parent) = tree.parent(node).filter(|_| total > 0.0) {
            below[parent.index()] += total;
            weighted[parent.index()] += 1;
        }
    }
    let valued = (0..tree.size()).filter(|&at| stated[at] && weighted[at] > 0);
    if !valued.clone().any(|at| values[at] > 0.0) {
        return values.clone();
    }
    let is_equal = |at: usize| (values[at] - below[at]).abs() <= TOLERANCE * below[at];
    let could_be = valued.clone().all(|at| values[at] >= below[at] || is_equal(at));
    let mut forks = valued.clone().filter(|&at| weighted[at] > 1);
    let mostly_equal = forks.clone().filter(|&at| is_equal(at)).count() * 2 > forks.clone().count();
    let is_no_chance = forks.clone().count() >= 3 || forks.any(is_equal);

    let chosen = account.options.values;
    let are_totals = chosen.map_or(
        *inner == InnerValues::Totals || (*inner == InnerValues::Unknown && could_be && is_no_chance),
        |name| name == Values::Totals,
    );
    let offered = [("own", "each node's own weight"), ("totals", "totals of the subtree")];
    account.offer(OptionKey::Values, "Inner values", offered[usize::from(are_totals)].0, &offered);
    if !are_totals {
        if chosen.is_none() && *inner == InnerValues::Unknown && (could_be || mostly_equal) {
            account.notices.add(OWN_VALUES, valued.count(), None);
        }
        return values.clone();
    }
    account.notices.add(TOTALS, valued.count(), None);
    let own = |at: usize| {
        // Whole numbers are exact. Among others, a tiny rest is rounding and would make a weighted node of nothing.
        let is_rounding = is_equal(at) && (values[at].fract() != 0.0 || below[at].fract() != 0.0);
        if is_rounding { 0.0 } else { (values[at] - below[at]).max(0.0) }
    };
    (0..tree.size()).map(own).collect()
}

/// What a format says about the values of inner nodes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum InnerValues {
    Own,
    Totals,
    #[default]
    Unknown,
}

/// Values by position, as the file gave them.
#[derive(Debug, Clone)]
pub struct StatedWeights {
    pub values: Vec<f64>,
    /// Whether each node was given a value. One that was not is no evidence for totals, or against.
    pub stated: Vec<bool>,
    pub inner: InnerValues,
}
