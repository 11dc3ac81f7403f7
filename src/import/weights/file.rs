//! One file of weights: a table of terms, or another tree with values.

use super::tally::Tally;
use super::terms;
use super::totals::to_own_weights;
use crate::import::account::Account;
use crate::import::amounts::{Amounts, InnerValues};
use crate::import::detect::DetectedFile;
use crate::import::error::Result;
use crate::import::structure::Structure;
use crate::import::{Cause, FileReport, Role};
use crate::model::{AliasKind, NodeId};

/// The amounts are keyed by `tally`.
pub fn read_weight_file(file: &DetectedFile, tally: &mut Tally, account: &mut Account) -> Result<Amounts> {
    let is_tree = file.dialect().is_some_and(|dialect| dialect.terms.is_empty() && dialect.shape.is_some())
        && account.options.term.is_none();
    if !is_tree && let Some(table) = file.table(Role::Weights, account.options)? {
        return terms::read(&table, tally, account);
    }
    let Structure { hierarchy: other, amounts, files, .. } =
        Structure::read(std::slice::from_ref(file), account.options, true, None)?;
    let mut amounts = amounts.ok_or(Cause::Unsupported("a hierarchy with no weights"))?;
    for (_, mut file) in files {
        file.choices.retain(|choice| choice.key.is_about_weights());
        account.file = FileReport { role: Role::Weights, ..file };
    }
    // Its totals are taken apart in its own tree, which may have levels that the hierarchy lacks.
    to_own_weights(&other, &mut amounts, account)?;
    amounts.inner = InnerValues::Own;
    let mut ids: Vec<Option<&str>> = vec![None; other.tree().size()];
    other
        .aliases()
        .filter(|alias| alias.kind == AliasKind::AltId)
        .for_each(|alias| ids[alias.node.index()] = Some(alias.text));
    let mut keys = vec![None; ids.len()];
    for sample in &mut amounts.samples {
        sample.values.retain(|entry| entry.1 != 0.0);
        for (key, _) in &mut sample.values {
            let node = NodeId(*key);
            if keys[node.index()].is_none() {
                let (id, label) = (other.id(node), other.label(node));
                let plain = label.split_once("__").map_or(label, |halves| halves.1).replace('_', " ");
                let names = [Some(&*id), ids[node.index()], Some(label), Some(&plain)];
                let names = &names[..if other.has_path_id(node) || id == label { 4 } else { 1 }];
                let known = names.iter().flatten().copied().find(|name| tally.node(name).is_some());
                keys[node.index()] =
                    Some(tally.key(known.unwrap_or(if other.has_path_id(node) { label } else { &id }))?);
            }
            *key = keys[node.index()].unwrap_or_default();
        }
    }
    Ok(amounts)
}
