//! From a set of files to a hierarchy with its weights.

use std::cell::RefCell;
use std::sync::Arc;

use encoding_rs::Encoding;

use super::account::Account;
use super::detect::{Content, DetectedFile};
use super::error::Result;
use super::hierarchy_source::{HierarchySource, gave};
use super::mapping::Mapping;
use super::notices::{NO_WEIGHTS, NONE_MATCHED, NoticeKind, REPLACED, STALE_MAPPING};
use super::options::OptionKey;
use super::structure::Structure;
use super::weights::{InnerValues, MatchedWeights, StatedWeights, Tally, Unmatched, annotations, own_weights, terms};
use super::{Cause, FileReport, ImportError, Input, ReadOptions, Report, Role, roles};
use crate::matching::{AcceptedMatch, Matcher, NameIndex};
use crate::model::{Dataset, Hierarchy, NodeId, Sample};
use crate::text::list;

/// Progress is told after about this many bytes.
const PROGRESS_STEP: u64 = 1 << 18;

/// A dataset, with the account of its reading.
#[derive(Debug, Clone)]
pub struct Import {
    pub dataset: Dataset,
    /// It depends on the hierarchy alone, so it outlives a change of weights or of the mapping.
    pub names: Arc<NameIndex>,
    /// The terms that fit no node or several, heaviest first.
    pub unmatched: Vec<Unmatched>,
    /// The mapping in force: what the user accepted, and what her SSSOM files say about other terms.
    pub mapping: Vec<AcceptedMatch>,
    pub report: Report,
    source: Option<HierarchySource>,
}

impl From<Dataset> for Import {
    fn from(dataset: Dataset) -> Import {
        let (names, unmatched, mapping, report, source) = Default::default();
        Import { dataset, names, unmatched, mapping, report, source }
    }
}

/// Reads files, given in any order. `previous` lends its hierarchy if the same files and options would give it again.
/// `progress` is told the share that has been read.
pub fn open(
    inputs: &[Input],
    options: &ReadOptions,
    mapping: &[AcceptedMatch],
    previous: Option<&Import>,
    progress: &mut dyn FnMut(f64),
) -> Result<Import> {
    check_encoding(options)?;
    let total = inputs.iter().map(|input| input.size as f64).sum::<f64>().max(1.0);
    let meter = RefCell::new((progress, vec![0; inputs.len()], 0));
    let tick = |index: usize, read: u64| {
        let (progress, furthest, told) = &mut *meter.borrow_mut();
        furthest[index] = read.max(furthest[index]);
        if read.abs_diff(*told) >= PROGRESS_STEP {
            *told = read;
            progress((furthest.iter().sum::<u64>() as f64 / total).min(1.0));
        }
    };
    let known = previous.and_then(|import| import.source.as_ref());
    let (source, others) = match known.map(|source| source.reuse(inputs, options, &tick)).transpose()?.flatten() {
        Some(reused) => reused,
        None => HierarchySource::read(inputs, options, known, &tick)?,
    };
    let mapping = Mapping::read(&others, mapping, options)?;
    let same = previous.filter(|import| Arc::ptr_eq(&import.dataset.hierarchy, &source.structure.hierarchy));
    let names = same.map(|import| import.names.clone()).unwrap_or_default();
    let import = weigh(source, names, roles::weight_file(&others)?, inputs, options, mapping)?;
    (meter.borrow_mut().0)(1.0);
    Ok(import)
}

/// The page leaves this check to the worker, since the tables of all encodings would come with it.
pub fn check_encoding(options: &ReadOptions) -> Result<()> {
    let Some(value) =
        options.encoding.clone().filter(|name| Encoding::for_label_no_replacement(name.as_bytes()).is_none())
    else {
        return Ok(());
    };
    let wanted = "Give a name such as windows-1252 or shift_jis".into();
    Err(Cause::Option { key: OptionKey::Encoding, value, wanted }.into())
}

fn weigh(
    source: HierarchySource,
    names: Arc<NameIndex>,
    weight_file: Option<&DetectedFile>,
    inputs: &[Input],
    options: &ReadOptions,
    Mapping { entries: mapping, files: mapping_files }: Mapping,
) -> Result<Import> {
    let structure = &*source.structure;
    let (hierarchy, tree) = (&structure.hierarchy, structure.hierarchy.tree());
    let main = structure.files.first().map_or("", |file| &file.1.name);
    let name = weight_file.map_or(main, |part| &part.source.name);
    let mut account = Account::new(name, Role::Weights, options);
    let mut files = structure.files.clone();
    let (matched, terms) = match weight_file {
        Some(part) => {
            files.iter_mut().for_each(|file| forget_weights(&mut file.1));
            account.notices = structure.notices.about_structure();
            account.notices.add(REPLACED, usize::from(structure.has_weights), None);
            let matcher = Matcher::new(hierarchy, &names, &mapping);
            let stale = mapping.iter().filter(|entry| matcher.node_with_id(&entry.id).is_none());
            stale.for_each(|entry| account.notices.row(STALE_MAPPING, || format!("{} → {}", entry.term, entry.id)));
            let tally =
                tally(part, hierarchy, &matcher, &mut account).map_err(|error| error.with_report(&account.file))?;
            part.source.describe(&mut account);
            (tally.place(hierarchy, &matcher, &mut account.notices), list(tally.terms(), 5))
        }
        None => {
            account.notices = structure.notices.clone();
            account.sample_name.clone_from(&structure.sample_name);
            let weights =
                structure.weights.clone().unwrap_or_else(|| count_leaves(hierarchy, NO_WEIGHTS, &mut account));
            (MatchedWeights { weights, unmatched: Vec::new(), matches: Vec::new() }, String::new())
        }
    };
    let MatchedWeights { weights, unmatched, matches } = matched;
    let mut weights = own_weights(tree, &weights, &mut account);
    let (matched_weight, unmatched_weight) =
        (weights.iter().sum::<f64>(), unmatched.iter().fold(0.0, |sum, term| sum + term.weight));
    let culprit = files.first().filter(|_| weight_file.is_none()).map_or(&account.file, |main| &main.1).clone();
    let refuse = |fault: Cause| Err(ImportError::from(fault).with_report(&culprit));
    // Scores and distances multiply the weights by depths, and those must stay finite too.
    if !((matched_weight + unmatched_weight) * 1e6).is_finite() {
        return refuse(Cause::Overflow);
    }
    if matched_weight == 0.0 && unmatched_weight > 0.0 && options.allow_unmatched {
        weights = count_leaves(hierarchy, NONE_MATCHED, &mut account).values;
    } else if matched_weight == 0.0 {
        let terms = if terms.is_empty() { terms } else { format!("Its terms include {terms}. ") };
        let sides = format!(
            "{terms}The hierarchy's nodes include {}.",
            list(tree.nodes().map(|node| both_names(hierarchy, node)), 5)
        );
        return refuse(if unmatched_weight > 0.0 { Cause::NoneMatched(sides) } else { Cause::AllZero(sides) });
    }

    let mut accounts: Vec<(Option<usize>, FileReport)> =
        files.into_iter().map(|(key, file)| (inputs.iter().position(|input| gave(input, &key)), file)).collect();
    match (weight_file, accounts.first_mut()) {
        (None, Some(main)) => main.1.choices.append(&mut account.file.choices),
        _ => accounts.push((weight_file.map(|part| part.source.index), account.file)),
    }
    accounts.extend(mapping_files);
    let report = Report {
        files: inputs
            .iter()
            .enumerate()
            .map(|(index, input)| merged_report(input, index, &accounts, options))
            .collect(),
        nodes: tree.node_count(),
        weighted: weights.iter().filter(|&&weight| weight > 0.0).count(),
        height: tree.height(),
        matched_weight,
        unmatched_weight,
        unmatched_terms: unmatched.len(),
        matches,
        notices: account.notices.finish(),
    };
    let samples = vec![Sample::new(account.sample_name.unwrap_or_else(|| name.into()), &weights)];
    let dataset = Dataset { hierarchy: hierarchy.clone(), samples };
    Ok(Import { dataset, names, unmatched, mapping, report, source: Some(source) })
}

fn tally(part: &DetectedFile, hierarchy: &Hierarchy, matcher: &Matcher, account: &mut Account) -> Result<Tally> {
    if let Some(table) = part.table(Role::Weights, account.options)? {
        return terms::read(&table, hierarchy, matcher, account);
    }
    if let Content::Annotations(format) = part.content {
        return annotations::read(&part.source, format, account);
    }
    // A Kraken report or another tree with values gives its weights by its ids.
    let Structure { hierarchy: other, weights, files, .. } =
        Structure::read(std::slice::from_ref(part), account.options, true, None)?;
    let weights = weights.ok_or(Cause::Unsupported("a hierarchy with no weights"))?;
    files.into_iter().for_each(|(_, file)| account.file = FileReport { role: Role::Weights, ..file });
    let mut tally = Tally::default();
    tally.inner = weights.inner;
    for node in other.tree().nodes().filter(|node| weights.values[node.index()] > 0.0) {
        let id = other.id(node);
        let term = if other.has_path_id(node) && hierarchy.find(&id).is_none() { other.label(node) } else { &id };
        tally.add(term, weights.values[node.index()])?;
    }
    Ok(tally)
}

fn count_leaves(hierarchy: &Hierarchy, why: NoticeKind, account: &mut Account) -> StatedWeights {
    let tree = hierarchy.tree();
    let stated: Vec<bool> = (0..tree.size()).map(|at| tree.range(NodeId::at(at)).len() == 1).collect();
    account.notices.add(why, stated.iter().filter(|&&is_leaf| is_leaf).count(), None);
    StatedWeights {
        values: stated.iter().map(|&is_leaf| f64::from(u8::from(is_leaf))).collect(),
        stated,
        inner: InnerValues::Own,
    }
}

fn forget_weights(file: &mut FileReport) {
    file.choices.retain(|choice| !choice.key.is_about_weights());
    file.preview.columns.iter_mut().filter(|column| column.1 == "weight").for_each(|column| column.1.clear());
}

fn both_names(hierarchy: &Hierarchy, node: NodeId) -> String {
    let (id, label) = (hierarchy.id(node), hierarchy.label(node));
    if id.ends_with(label) { id.into() } else { format!("{id} {label}") }
}

/// One account for an input, from those of its parts.
fn merged_report(
    input: &Input,
    index: usize,
    accounts: &[(Option<usize>, FileReport)],
    options: &ReadOptions,
) -> FileReport {
    let mut own = accounts.iter().filter(|account| account.0 == Some(index)).map(|account| &account.1);
    let unused = || FileReport {
        format: "not used".into(),
        ..Account::new("", input.role.unwrap_or(Role::Weights), options).file
    };
    let mut merged = FileReport { name: input.name.clone(), ..own.next().cloned().unwrap_or_else(unused) };
    for other in own {
        merged.format = format!("{} with {}", merged.format, other.format);
        merged.choices.extend(other.choices.iter().cloned());
    }
    merged
}
