//! Whether an inner node's value is its own weight, or the total of its subtree.

use crate::import::account::Account;
use crate::import::amounts::{Amounts, InnerValues};
use crate::import::error::Result;
use crate::import::notices::{EXCEEDED, OWN_VALUES, TOTALS};
use crate::import::option_values::Values;
use crate::import::options::OptionKey;
use crate::import::{ImportError, Offer};
use crate::model::{Hierarchy, NodeId, Tree};
use crate::text::{cut, grouped};

/// Totals that were computed may differ this much from their parts, and printed ones this much.
const COMPUTED: f64 = 1e-6;
const ROUNDED: f64 = 5e-3;

/// A node with a value, and what the nearest values under it add up to.
#[derive(Clone, Copy)]
struct InnerSum {
    key: u32,
    value: f64,
    below: f64,
    parts: u32,
}

impl InnerSum {
    fn is_within(self, share: f64) -> bool {
        (self.value - self.below).abs() <= share * self.below.abs()
    }

    fn is_short(self) -> bool {
        self.value < self.below && !self.is_within(ROUNDED)
    }

    fn own(self) -> f64 {
        // Whole numbers are exact. Among others, a tiny rest is rounding and would make a weighted node of nothing.
        let is_rounding = self.is_within(COMPUTED) && (self.value.fract() != 0.0 || self.below.fract() != 0.0);
        if is_rounding {
            0.0
        } else if self.parts == 0 || self.value < 0.0 {
            self.value - self.below
        } else {
            (self.value - self.below).max(0.0)
        }
    }
}

/// `values` are in preorder. A node with no value is no evidence for totals, or against.
fn inner_sums(tree: &Tree, values: impl Iterator<Item = (u32, f64)>) -> Vec<InnerSum> {
    let (mut sums, mut open) = (Vec::<InnerSum>::new(), Vec::<usize>::new());
    for (key, value) in values {
        while open.pop_if(|&mut at| tree.range(NodeId(sums[at].key)).end <= key as usize).is_some() {}
        if let Some(&above) = open.last().filter(|_| value != 0.0) {
            sums[above].below += value;
            sums[above].parts += 1;
        }
        open.push(sums.len());
        sums.push(InnerSum { key, value, below: 0.0, parts: 0 });
    }
    sums
}

/// `amounts` are keyed by position, in order.
pub fn to_own_weights(hierarchy: &Hierarchy, amounts: &mut Amounts, account: &mut Account) -> Result<()> {
    let tree = hierarchy.tree();
    let mut inner = match amounts.default {
        Some(_) => inner_sums(tree, amounts.in_use()),
        None => inner_sums(tree, (0..).zip(amounts.dense(tree.size())).filter_map(|(key, value)| Some((key, value?)))),
    };
    inner.retain(|sum| sum.parts > 0);
    if inner.iter().all(|sum| sum.value == 0.0) && amounts.inner != InnerValues::Totals {
        return Ok(());
    }
    let count = |test: &dyn Fn(InnerSum) -> bool| inner.iter().filter(|&&sum| test(sum)).count();
    let (forks, short) = (count(&|sum| sum.parts > 1), count(&InnerSum::is_short));
    let equal = count(&|sum| sum.parts > 1 && sum.is_within(COMPUTED));
    let mostly_equal = count(&|sum| sum.parts > 1 && sum.is_within(ROUNDED)) * 2 > forks && (equal > 0 || forks > 2);
    // The more of them add up, the more exceptions it takes to say otherwise.
    let could_be = short * if mostly_equal { 2 } else { 20 } < inner.len();
    let is_no_chance = could_be && (forks >= 3 || equal > 0);
    let chosen = account.options.values;
    let are_totals = match (chosen, amounts.inner) {
        (Some(chosen), _) => chosen == Values::Totals,
        (None, InnerValues::Own) => false,
        (None, InnerValues::Totals) => true,
        (None, InnerValues::LikelyOwn) => could_be && mostly_equal,
        (None, InnerValues::Doubtful) if is_no_chance && equal == 0 => {
            let offer = |value: &str, sentence: &str| Offer {
                options: vec![(OptionKey::Values, value.into())],
                sentence: sentence.into(),
            };
            let offers = vec![
                offer("own", "Each path's number is its own, as the views of a page are"),
                offer("totals", "Each path's number includes those under it, as a folder's size does"),
            ];
            return Err(ImportError::asking("its inner values could be their own, or totals.", offers, &account.file));
        }
        (None, _) => is_no_chance,
    };
    if !inner.is_empty() {
        let offered = [("own", "each node's own weight"), ("totals", "totals of the subtree")];
        account.offer(OptionKey::Values, "Inner values", offered[usize::from(are_totals)].0, &offered);
    }
    if !are_totals {
        if chosen.is_none() && amounts.inner != InnerValues::Own && (short == 0 || mostly_equal) {
            account.notices.add(OWN_VALUES, inner.len(), None);
        }
        return Ok(());
    }
    account.notices.add(TOTALS, inner.len(), None);
    for sum in inner.iter().filter(|sum| sum.is_short()) {
        account.notices.row(EXCEEDED, || {
            format!(
                "{} ({} against {})",
                cut(hierarchy.label(NodeId(sum.key)), 60),
                grouped(sum.value),
                grouped(sum.below)
            )
        });
    }
    for sample in &mut amounts.samples {
        sample.values =
            inner_sums(tree, sample.values.iter().copied()).into_iter().map(|sum| (sum.key, sum.own())).collect();
    }
    Ok(())
}
