//! From a set of files to a hierarchy with its weights.

use std::cell::RefCell;
use std::sync::Arc;

use super::detect::{Content, DetectedFile};
use super::mapping::Mapping;
use super::notices::{NO_WEIGHTS, NONE_MATCHED, NoticeKind, REPLACED, STALE_MAPPING, list};
use super::options::is_about_weights;
use super::origin::{HierarchySource, gave};
use super::reading::Reading;
use super::structure::Structure;
use super::weights::{InnerValues, MatchedWeights, StatedWeights, Tally, annotations, own_weights, terms};
use super::{Cause, FileReport, ImportError, Input, ReadOptions, Report, Result, Role, roles};
use crate::matching::{AcceptedMatch, Matcher};
use crate::model::{Hierarchy, NodeId};

/// Progress is told after about this many bytes.
const PROGRESS_STEP: u64 = 1 << 18;

/// A hierarchy and its weights, ready to be summarised.
#[derive(Debug, Clone)]
pub struct Dataset {
    /// The tree and its names.
    pub hierarchy: Arc<Hierarchy>,
    /// Each position's own weight; 0 for an added root.
    pub weights: Vec<f64>,
    /// The terms that fit no node or several, heaviest first.
    pub unmatched: Vec<Unmatched>,
    /// The mapping in force: what the user accepted, and what her SSSOM files say about other terms.
    pub mapping: Vec<AcceptedMatch>,
    /// What was read and how.
    pub report: Report,
    origin: HierarchySource,
}

/// A term whose weight reached no node.
#[derive(Debug, Clone, PartialEq)]
pub struct Unmatched {
    /// The term, as the weight file has it.
    pub term: String,
    /// The sum of its rows.
    pub weight: f64,
    /// The nodes that it fits equally well, if any.
    pub candidates: Vec<NodeId>,
}

/// Reads files, given in any order. `previous` lends its hierarchy if the same files and options would give it again.
/// `progress` is told the share that has been read.
pub fn open(
    inputs: &[Input],
    options: &ReadOptions,
    mapping: &[AcceptedMatch],
    previous: Option<&Dataset>,
    progress: &mut dyn FnMut(f64),
) -> Result<Dataset> {
    options.validate()?;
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
    let previous = previous.map(|dataset| &dataset.origin);
    let (origin, others) = match previous.map(|origin| origin.reuse(inputs, options, &tick)).transpose()?.flatten() {
        Some(reused) => reused,
        None => HierarchySource::read(inputs, options, previous, &tick)?,
    };
    let mapping = Mapping::read(&others, mapping, options)?;
    let dataset = weigh(origin, roles::weight_file(&others)?, inputs, options, mapping)?;
    (meter.borrow_mut().0)(1.0);
    Ok(dataset)
}

fn weigh(
    origin: HierarchySource,
    weight_file: Option<&DetectedFile>,
    inputs: &[Input],
    options: &ReadOptions,
    Mapping { entries: mapping, files: mapping_files }: Mapping,
) -> Result<Dataset> {
    let structure = &*origin.structure;
    let (hierarchy, tree) = (&structure.hierarchy, structure.hierarchy.tree());
    let main = structure.files.first().map_or("", |file| &file.1.name);
    let name = weight_file.map_or(main, |part| &part.source.name);
    let mut reading = Reading::new(name, Role::Weights, options);
    let mut files = structure.files.clone();
    let (matched, terms) = match weight_file {
        Some(part) => {
            files.iter_mut().for_each(|file| forget_weights(&mut file.1));
            reading.notices = structure.notices.about_structure();
            reading.notices.add(REPLACED, usize::from(structure.has_weights), None);
            let matcher = Matcher::new(hierarchy, &mapping);
            let stale = mapping.iter().filter(|entry| matcher.node_with_id(&entry.id).is_none());
            stale.for_each(|entry| reading.notices.row(STALE_MAPPING, || format!("{} → {}", entry.term, entry.id)));
            let tally =
                tally(part, hierarchy, &matcher, &mut reading).map_err(|error| error.in_reading(&reading.file))?;
            part.source.describe(&mut reading);
            (tally.place(hierarchy, &matcher, &mut reading.notices), list(tally.terms(), 5))
        }
        None => {
            reading.notices = structure.notices.clone();
            let weights =
                structure.weights.clone().unwrap_or_else(|| count_leaves(hierarchy, NO_WEIGHTS, &mut reading));
            (MatchedWeights { weights, unmatched: Vec::new(), matches: Vec::new() }, String::new())
        }
    };
    let MatchedWeights { weights, unmatched, matches } = matched;
    let mut weights = own_weights(tree, &weights, &mut reading);
    let (matched_weight, unmatched_weight) =
        (weights.iter().sum::<f64>(), unmatched.iter().fold(0.0, |sum, term| sum + term.weight));
    let culprit = files.first().filter(|_| weight_file.is_none()).map_or(&reading.file, |main| &main.1).clone();
    let refuse = |fault: Cause| Err(ImportError::from(fault).in_reading(&culprit));
    // Scores and distances multiply the weights by depths, and those must stay finite too.
    if !((matched_weight + unmatched_weight) * 1e6).is_finite() {
        return refuse(Cause::Overflow);
    }
    if matched_weight == 0.0 && unmatched_weight > 0.0 && options.is_on("allow-unmatched") {
        weights = count_leaves(hierarchy, NONE_MATCHED, &mut reading).values;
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
        (None, Some(main)) => main.1.choices.append(&mut reading.file.choices),
        _ => accounts.push((weight_file.map(|part| part.source.index), reading.file)),
    }
    accounts.extend(mapping_files);
    let report = Report {
        files: inputs.iter().enumerate().map(|(index, input)| account(input, index, &accounts, options)).collect(),
        nodes: tree.node_count(),
        weighted: weights.iter().filter(|&&weight| weight > 0.0).count(),
        height: tree.height(),
        matched_weight,
        unmatched_weight,
        unmatched_terms: unmatched.len(),
        matches,
        notices: reading.notices.finish(),
    };
    Ok(Dataset { hierarchy: hierarchy.clone(), weights, unmatched, mapping, report, origin })
}

fn tally(part: &DetectedFile, hierarchy: &Hierarchy, matcher: &Matcher, reading: &mut Reading) -> Result<Tally> {
    if let Some(table) = part.table(Role::Weights, reading.options)? {
        return terms::read(&table, hierarchy, matcher, reading);
    }
    if let Content::Annotations(format) = part.content {
        return annotations::read(&part.source, format, reading);
    }
    // A Kraken report or another tree with values gives its weights by its ids.
    let Structure { hierarchy: other, weights, files, .. } =
        Structure::read(std::slice::from_ref(part), reading.options, true, None)?;
    let weights = weights.ok_or(Cause::Unsupported("a hierarchy with no weights"))?;
    files.into_iter().for_each(|(_, file)| reading.file = FileReport { role: Role::Weights, ..file });
    let mut tally = Tally::default();
    tally.inner = weights.inner;
    for node in other.tree().nodes().filter(|node| weights.values[node.index()] > 0.0) {
        let id = other.id(node);
        let term = if other.has_path_id(node) && hierarchy.find(&id).is_none() { other.label(node) } else { &id };
        tally.add(term, weights.values[node.index()])?;
    }
    Ok(tally)
}

fn count_leaves(hierarchy: &Hierarchy, why: NoticeKind, reading: &mut Reading) -> StatedWeights {
    let tree = hierarchy.tree();
    let stated: Vec<bool> = (0..tree.size()).map(|at| tree.range(NodeId::at(at)).len() == 1).collect();
    reading.notices.add(why, stated.iter().filter(|&&is_leaf| is_leaf).count(), None);
    StatedWeights {
        values: stated.iter().map(|&is_leaf| f64::from(u8::from(is_leaf))).collect(),
        stated,
        inner: InnerValues::Own,
    }
}

fn forget_weights(file: &mut FileReport) {
    file.choices.retain(|choice| !is_about_weights(&choice.key));
    file.preview.columns.iter_mut().filter(|column| column.1 == "weight").for_each(|column| column.1.clear());
}

fn both_names(hierarchy: &Hierarchy, node: NodeId) -> String {
    let (id, label) = (hierarchy.id(node), hierarchy.label(node));
    if id.ends_with(label) { id.into() } else { format!("{id} {label}") }
}

/// One account for an input, from those of its parts.
fn account(input: &Input, index: usize, accounts: &[(Option<usize>, FileReport)], options: &ReadOptions) -> FileReport {
    let mut own = accounts.iter().filter(|account| account.0 == Some(index)).map(|account| &account.1);
    let unused = || FileReport {
        format: "not used".into(),
        ..Reading::new("", input.role.unwrap_or(Role::Weights), options).file
    };
    let mut merged = FileReport { name: input.name.clone(), ..own.next().cloned().unwrap_or_else(unused) };
    for other in own {
        merged.format = format!("{} with {}", merged.format, other.format);
        merged.choices.extend(other.choices.iter().cloned());
    }
    merged
}
