//! Nested JSON: objects with a name, a value and an array of children, or objects whose keys are the names.

use std::collections::HashSet;

use super::parsed::{Parsed, separate_child};
use crate::import::account::Account;
use crate::import::amounts::{Amounts, InnerValues};
use crate::import::error::Result;
use crate::import::json::{JsonKind, Value};
use crate::import::number::{Numbers, is_number};
use crate::import::options::OptionKey;
use crate::import::words::NameMeaning;
use crate::import::{Cause, Choice, Place};
use crate::model::{AliasKind, Builder, DraftNode};
use crate::text::{cut, list};

const CHILDREN: [&str; 7] = ["children", "_children", "kids", "nodes", "items", "subtree", "branchset"];
const NAMES: [&str; 5] = ["name", "label", "title", "text", "key"];
const WEIGHTS: [&str; 4] = ["value", "size", "weight", "count"];
const MOST_KEYS: usize = 100;

/// Whether an object could be a node.
pub fn is_named(node: Value) -> bool {
    NAMES.iter().chain(&["id"]).any(|key| node.text_of(key).is_some())
}

/// The array that holds an object's children: one with a usual key, or else one of objects like itself.
pub fn children(node: Value) -> Option<Value> {
    let arrays = || node.items().filter(|item| item.kind() == JsonKind::Array);
    let is_usual = |array: &Value| CHILDREN.iter().any(|key| array.key().eq_ignore_ascii_case(key));
    let has_name = is_named(node);
    let is_alike = |array: &Value| has_name && array.items().next().is_some_and(is_named);
    (node.kind() == JsonKind::Object).then(|| arrays().find(is_usual).or_else(|| arrays().find(is_alike)))?
}

/// Every node in preorder, with the index of its parent.
fn preorder<'a>(
    tops: Vec<Value<'a>>,
    below: impl Fn(Value<'a>) -> Option<Value<'a>>,
) -> Vec<(Value<'a>, Option<usize>)> {
    let mut stack: Vec<_> = tops.into_iter().rev().map(|top| (top, None)).collect();
    let mut nodes = Vec::new();
    while let Some((node, parent)) = stack.pop() {
        let first = stack.len();
        let items = below(node)
            .into_iter()
            .flat_map(Value::items)
            .filter(|item| item.kind() != JsonKind::Null || !item.key().is_empty());
        stack.extend(items.map(|child| (child, Some(nodes.len()))));
        stack[first..].reverse();
        nodes.push((node, parent));
    }
    nodes
}

pub fn read(top: Value, account: &mut Account) -> Result<Parsed> {
    account.file.format = "nested JSON".into();
    if top.kind() == JsonKind::Object && children(top).is_none() {
        return read_keyed(top, account);
    }
    let nodes = preorder(if top.kind() == JsonKind::Array { top.items().collect() } else { vec![top] }, children);
    let mut ids = HashSet::new();
    let has_ids = nodes.iter().all(|(node, _)| node.text_of("id").is_some_and(|id| !id.is_empty() && ids.insert(id)));
    let weight_key = weight_key(&nodes, account)?;
    let label_key = account.options.label.as_deref();
    let mut numbers =
        Numbers::new(account.options, nodes.iter().filter_map(|(node, _)| node.text_of(weight_key.as_ref()?)));
    let (mut builder, mut drafts) = (Builder::default(), Vec::<DraftNode>::new());
    let mut amounts =
        weight_key.as_ref().map(|key| Amounts::single(key, format!("the sum of “{key}”"), InnerValues::Unknown));
    for (&(value, parent), number) in nodes.iter().zip(1..) {
        let (parent, id) = (parent.map(|at| drafts[at]), value.text_of("id"));
        let mut names =
            label_key.into_iter().chain(NAMES).filter_map(|key| value.text_of(key)).chain(value.text()).chain(id);
        let name = names
            .find(|name| !name.trim().is_empty())
            .map_or_else(|| format!("#{}", number - 1), |name| name.trim().into());
        let node = match id.filter(|_| has_ids) {
            Some(id) => builder.node(id)?,
            None => separate_child(&mut builder, parent, &name)?,
        };
        if has_ids {
            builder.label(node, &name);
            parent.into_iter().for_each(|parent| builder.edge(node, parent));
        } else {
            builder.alias(node, AliasKind::AltId, id.unwrap_or_default());
        }
        drafts.push(node);
        if let Some((key, amounts)) = weight_key.as_ref().zip(amounts.as_mut()).filter(|_| account.wants_weights) {
            // Inner nodes usually have no value, and that is worth no notice.
            let cell = value.get(key).and_then(figure).or(children(value).is_none().then_some(""));
            let weight =
                cell.map(|cell| numbers.read(cell.trim(), Place::Node(number), &mut account.notices)).transpose()?;
            if let Some(weight) = weight.flatten() {
                amounts.add(node.number(), weight);
            }
        }
    }
    numbers.finish(account)?;
    Parsed::new(builder, amounts)
}

/// A value, or the first of an array of them, which is the size in ECharts and its like.
fn figure(field: Value<'_>) -> Option<&str> {
    field.text().or_else(|| field.items().next().filter(|_| field.kind() == JsonKind::Array)?.text())
}

/// The key of the weights: the user's, a usual one, or the first that holds numbers.
fn weight_key(nodes: &[(Value, Option<usize>)], account: &mut Account) -> Result<Option<String>> {
    let mut keys: Vec<String> = Vec::new();
    for field in nodes.iter().flat_map(|(node, _)| node.items()) {
        let key = field.key();
        if keys.len() < MOST_KEYS
            && !keys.iter().any(|known| *known == key)
            && figure(field).is_some_and(|text| is_number(text) || WEIGHTS.contains(&&*key))
        {
            keys.push(key.into());
        }
    }
    keys.retain(|key| {
        matches!(NameMeaning::of(key), NameMeaning::Weight | NameMeaning::Unknown) && !NAMES.contains(&key.as_str())
    });
    let find = |name: &str| keys.iter().find(|key| key.eq_ignore_ascii_case(name));
    let key = match account.options.weight_column.as_deref().filter(|_| account.wants_weights) {
        None => WEIGHTS.into_iter().find_map(find).or(keys.first()),
        Some("none") => None,
        Some(name) => Some(find(name).ok_or_else(|| {
            let wanted = format!("The keys that hold numbers are: {}", list(&keys, 40));
            Cause::Option { key: OptionKey::WeightColumn, value: name.into(), wanted }
        })?),
    };
    let offered = keys.iter().map(String::as_str).chain(["none"]).map(|key| (key.into(), cut(key, 80)));
    account.file.choices.push(Choice::new(
        OptionKey::WeightColumn,
        "Weights",
        [key.map_or("none".into(), String::clone)],
        offered,
    ));
    Ok(key.cloned())
}

/// `{"fruit": {"apple": 6, "pear": 6}, "veg": ["leek"]}`.
fn read_keyed(top: Value, account: &mut Account) -> Result<Parsed> {
    let nodes = preorder(top.items().collect(), Some);
    let is_weight = |value: Value| !value.key().is_empty() && value.text().is_some();
    let mut numbers = Numbers::new(account.options, nodes.iter().filter_map(|(node, _)| node.text()));
    let (mut builder, mut drafts, mut weights) = (Builder::default(), Vec::<Option<DraftNode>>::new(), None);
    for (&(value, parent), number) in nodes.iter().zip(1..) {
        let (parent, key) = (parent.and_then(|at| drafts[at]), value.key());
        let Some(name) = Some(&*key).filter(|key| !key.is_empty()).or(value.text()) else {
            // An object in an array has no name, so its entries belong to the array's owner.
            drafts.push(parent);
            continue;
        };
        let node = separate_child(&mut builder, parent, name)?;
        drafts.push(Some(node));
        if let Some(cell) = value.text().filter(|_| is_weight(value)) {
            if !is_number(cell) {
                return Err(Cause::Unsupported(
                    "JSON with no hierarchy: it has neither “children” nor a list of records",
                )
                .into());
            }
            let amounts = weights
                .get_or_insert_with(|| Amounts::single("weight", "the sum of the numbers".into(), InnerValues::Own));
            if account.wants_weights {
                amounts
                    .add(node.number(), numbers.read(cell, Place::Node(number), &mut account.notices)?.unwrap_or(0.0));
            }
        }
    }
    numbers.finish(account)?;
    Parsed::new(builder, weights)
}
