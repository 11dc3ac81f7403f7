//! From a set of files to a hierarchy with its weights.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use encoding_rs::Encoding;

use super::account::Account;
use super::amounts::{Amounts, InnerValues};
use super::bytes::worker_only;
use super::detect::DetectedFile;
use super::error::Result;
use super::hierarchy_source::{HierarchySource, OtherFiles, gave};
use super::known_codes::name_the_hierarchy;
use super::mapping::Mapping;
use super::notices::{NO_WEIGHTS, NONE_MATCHED, NoticeKind, REPLACED, TWO_FILES};
use super::options::OptionKey;
use super::receipt::{flags, receipt};
use super::sample_files::{FileProgress, join, sample_names};
use super::sample_sheet;
use super::structure::Structure;
use super::weights::{MatchedWeights, Tally, Unmatched, read_weight_file, to_own_weights};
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
    let (meter, is_by_file) = (RefCell::new((progress, vec![0; inputs.len()], 0)), Cell::new(false));
    let files_read = |share: f64| {
        is_by_file.set(true);
        (meter.borrow_mut().0)(share);
    };
    let tick = |index: usize, read: u64| {
        let (progress, furthest, told) = &mut *meter.borrow_mut();
        furthest[index] = read.max(furthest[index]);
        if read.abs_diff(*told) >= PROGRESS_STEP && !is_by_file.get() {
            *told = read;
            progress((furthest.iter().sum::<u64>() as f64 / total).min(1.0));
        }
    };
    let known = previous.and_then(|import| import.source.as_ref());
    let (source, others) = match known.map(|source| source.reuse(inputs, options, &tick)).transpose()?.flatten() {
        Some(reused) => reused,
        None => HierarchySource::read(inputs, options, known, &tick, &files_read)
            .map_err(|error| name_the_hierarchy(error, inputs))?,
    };
    let mapping = Mapping::read(&others.rest, mapping, options)?;
    let same = previous.filter(|import| Arc::ptr_eq(&import.dataset.hierarchy, &source.structure.hierarchy));
    let names = same.map(|import| import.names.clone()).unwrap_or_default();
    let options = &ReadOptions { as_samples: options.as_samples || others.sheet.is_some(), ..options.clone() };
    let import = weigh(source, names, &others, inputs, options, mapping, &files_read)?;
    (meter.borrow_mut().0)(1.0);
    Ok(import)
}

/// The page leaves this check to the worker, since the tables of all encodings would come with it.
pub fn check_encoding(options: &ReadOptions) -> Result<()> {
    let Some(value) = options.encoding.clone() else { return Ok(()) };
    worker_only!();
    if Encoding::for_label_no_replacement(value.as_bytes()).is_some() {
        return Ok(());
    }
    let wanted = "Give a name such as windows-1252 or shift_jis".into();
    Err(Cause::Option { key: OptionKey::Encoding, value, wanted }.into())
}

/// The weights by position, as the files state them, with the account of their reading.
struct StatedWeights<'a> {
    amounts: Amounts,
    matched: MatchedWeights,
    account: Account<'a>,
    /// The first terms of the weight file.
    terms: Option<String>,
}

fn read_weights<'a>(
    structure: &Structure,
    files: &[&DetectedFile],
    matcher: &Matcher,
    options: &'a ReadOptions,
    files_read: FileProgress,
) -> Result<StatedWeights<'a>> {
    let hierarchy = &structure.hierarchy;
    let Some(first) = files.first() else {
        let mut account = Account::new(structure.files.first().map_or("", |file| &file.1.name), Role::Weights, options);
        account.notices = structure.notices.clone();
        let amounts = structure.amounts.clone().unwrap_or_else(|| count_leaves(hierarchy, NO_WEIGHTS, &mut account));
        return Ok(StatedWeights { amounts, matched: MatchedWeights::default(), account, terms: None });
    };
    worker_only!();
    let (mut account, mut tally, mut all) =
        (Account::new(&first.source.name, Role::Weights, options), Tally::new(hierarchy, matcher), None);
    account.notices = structure.notices.about_structure();
    account.notices.add(REPLACED, usize::from(structure.has_weights), None);
    for (done, (file, name)) in files.iter().zip(sample_names(files)).enumerate() {
        account.file = Account::new(&file.source.name, Role::Weights, options).file;
        let amounts =
            read_weight_file(file, &mut tally, &mut account).map_err(|error| error.with_report(&account.file))?;
        file.source.describe(&mut account);
        if files.len() > 1 {
            join(&mut all, amounts, &name)?;
            files_read((done + 1) as f64 / files.len() as f64);
        } else {
            all = Some(amounts);
        }
    }
    let (mut amounts, terms) = (all.unwrap_or_default(), Some(list(tally.terms(), 5)));
    let matched = tally.place(&mut amounts, &mut account.notices)?;
    Ok(StatedWeights { amounts, matched, account, terms })
}

fn weigh(
    source: HierarchySource,
    names: Arc<NameIndex>,
    others: &OtherFiles,
    inputs: &[Input],
    options: &ReadOptions,
    mapping: Mapping,
    files_read: FileProgress,
) -> Result<Import> {
    let structure = &*source.structure;
    let (hierarchy, tree) = (&structure.hierarchy, structure.hierarchy.tree());
    let weight_files = roles::weight_files(&others.rest, options)?;
    let matcher = Matcher::new(hierarchy, &names, &mapping.entries);
    let StatedWeights { mut amounts, matched: MatchedWeights { unmatched, matches }, mut account, terms } =
        read_weights(structure, &weight_files, &matcher, options, files_read)?;
    let mut accounts: Vec<(Option<usize>, FileReport)> = structure
        .files
        .iter()
        .map(|(key, file)| (inputs.iter().position(|input| gave(input, key)), file.clone()))
        .collect();
    if terms.is_some() {
        accounts.iter_mut().for_each(|file| forget_weights(&mut file.1));
        mapping.check(&matcher, &unmatched, &mut account.notices)?;
    } else if let Some(main) = accounts.first() {
        account.file = main.1.clone();
    }
    account.notices.add(TWO_FILES, usize::from(source.could_be_samples), None);
    to_own_weights(hierarchy, &mut amounts, &mut account)?;
    let unmatched_weight = unmatched.iter().fold(0.0, |sum, term| sum + term.weight);
    let size = amounts.in_use().fold(0.0, |sum, entry| sum + entry.1.abs());
    let refuse = |cause: Cause| Err(ImportError::from(cause).with_report(&account.file));
    // Scores and distances multiply the weights by depths, and those must stay finite too.
    if !((size + unmatched_weight) * 1e6).is_finite() {
        return refuse(Cause::Overflow);
    }
    if size == 0.0 && unmatched_weight > 0.0 && options.allow_unmatched {
        amounts = count_leaves(hierarchy, NONE_MATCHED, &mut account);
    } else if size == 0.0 {
        let terms = terms
            .filter(|terms| !terms.is_empty())
            .map_or(String::new(), |terms| format!("Its terms include {terms}. "));
        let sides = format!(
            "{terms}The hierarchy's nodes include {}.",
            list(tree.nodes().map(|node| both_names(hierarchy, node)), 5)
        );
        return refuse(if unmatched_weight > 0.0 { Cause::NoneMatched(sides) } else { Cause::AllZero(sides) });
    }
    match weight_files.as_slice() {
        [] => accounts.iter_mut().take(1).for_each(|main| main.1 = account.file.clone()),
        files => accounts.extend(
            files
                .chunk_by(|one, other| one.source.index == other.source.index)
                .map(|same| (Some(same[0].source.index), account.file.clone())),
        ),
    }
    if let Some(sheet) = &others.sheet {
        account.file = Account::new(&sheet.source.name, Role::Metadata, options).file;
        sample_sheet::apply(sheet, &mut amounts, &mut account).map_err(|error| error.in_file(&sheet.source.name))?;
        accounts.push((Some(sheet.source.index), account.file));
    }
    accounts.extend(mapping.files);
    let files: Vec<FileReport> =
        inputs.iter().enumerate().map(|(index, input)| merged_report(input, index, &accounts, options)).collect();
    let (weights, each_file): (_, Vec<FileReport>) =
        (amounts.dense(tree.size()), accounts.into_iter().map(|account| account.1).collect());
    let matched_weight = weights.iter().flatten().fold(0.0, |sum, weight| sum + weight);
    let report = Report {
        reading: receipt(&each_file, &amounts, matched_weight),
        flags: flags(&each_file),
        measure: amounts.measure,
        files,
        nodes: tree.node_count(),
        weighted: weights.iter().flatten().filter(|&&weight| weight != 0.0).count(),
        height: tree.height(),
        matched_weight,
        unmatched_weight,
        unmatched_terms: unmatched.len(),
        matches,
        notices: account.notices.finish(),
    };
    let dataset = Dataset {
        hierarchy: hierarchy.clone(),
        prefers_shares: amounts.samples.len() > 1
            && (others.sheet.is_some()
                || amounts.is_sequencing
                    && (options.as_samples
                        || amounts.default.is_some()
                        || structure.is_united
                        || !amounts.attributes.is_empty())),
        samples: amounts.samples.into_iter().map(Sample::from).collect(),
        attributes: amounts.attributes,
        default_sample: amounts.default,
        is_signed: options.signed,
    };
    Ok(Import { dataset, names, unmatched, mapping: mapping.entries, report, source: Some(source) })
}

fn count_leaves(hierarchy: &Hierarchy, why: NoticeKind, account: &mut Account) -> Amounts {
    let (tree, mut amounts) =
        (hierarchy.tree(), Amounts::single("leaves", "the number of leaves".into(), InnerValues::Own));
    tree.nodes().filter(|&node| tree.range(node).len() == 1).for_each(|leaf| amounts.add(leaf.0, 1.0));
    account.notices.add(why, amounts.in_use().count(), None);
    amounts
}

fn forget_weights(file: &mut FileReport) {
    file.choices.retain(|choice| !choice.key.is_about_weights());
    file.preview
        .columns
        .iter_mut()
        .filter(|column| column.1 == "weight" || column.1 == "sample")
        .for_each(|column| column.1.clear());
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
