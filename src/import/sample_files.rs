//! Files that are each a sample, or a few: their hierarchies united, and their weights side by side.

use std::collections::HashSet;
use std::sync::Arc;

use super::account::Account;
use super::amounts::{Amounts, InnerValues, MAX_SAMPLES};
use super::detect::DetectedFile;
use super::error::{Cause, Result};
use super::notices::MOVED;
use super::structure::Structure;
use super::weights::to_own_weights;
use super::{ReadOptions, Role};
use crate::model::{Builder, DraftNode};
use crate::text::count;

/// Is told the share of the files that are done, where there are many. Their bytes say little, as each is read twice.
pub type FileProgress<'a> = &'a dyn Fn(f64);

/// A file's name without its folders and its extensions, which are those that all the files share.
pub fn sample_names(files: &[&DetectedFile]) -> Vec<String> {
    let whole: Vec<&str> = files.iter().map(|file| file.source.name.as_str()).collect();
    let bases: Vec<&str> = whole.iter().map(|name| name.rsplit(['/', '\\']).next().unwrap_or(name)).collect();
    let are_distinct = |names: &[&str]| names.iter().collect::<HashSet<_>>().len() == names.len();
    let mut names = if are_distinct(&bases) { bases } else { whole };
    while let Some((_, end)) = names[0].rsplit_once('.') {
        let stems: Option<Vec<&str>> = names
            .iter()
            .map(|name| name.strip_suffix(end)?.strip_suffix('.').filter(|stem| !stem.is_empty()))
            .collect();
        let Some(stems) = stems else { break };
        names = stems;
    }
    let is_clear = are_distinct(&names);
    names
        .iter()
        .zip(1..)
        .map(|(name, number)| if is_clear { (*name).into() } else { format!("{name} {number}") })
        .collect()
}

/// Adds one file's samples, which must be own weights under the same keys.
pub fn join(all: &mut Option<Amounts>, mut more: Amounts, name: &str) -> Result<()> {
    if let [only] = &mut more.samples[..] {
        only.name = name.into();
    }
    let all = match all {
        Some(all) => {
            all.samples.append(&mut more.samples);
            all
        }
        None => all.insert(more),
    };
    (all.default, all.source) = (None, count(all.samples.len(), "sample"));
    if all.samples.len() > MAX_SAMPLES { Err(Cause::TooMany(MAX_SAMPLES, "samples").into()) } else { Ok(()) }
}

/// Reads files that each hold a hierarchy with weights. Nodes with the same id are one.
pub fn unite(files: &[DetectedFile], options: &ReadOptions, progress: FileProgress) -> Result<Structure> {
    let (mut builder, mut all, mut united) = (Builder::default(), None, None::<Structure>);
    let (mut parents, mut moved) = (Vec::<Option<u32>>::new(), HashSet::new());
    for (done, (file, name)) in files.iter().zip(sample_names(&files.iter().collect::<Vec<_>>())).enumerate() {
        progress(done as f64 / files.len() as f64);
        let mut one = Structure::read(std::slice::from_ref(file), options, true, None)?;
        let mut amounts = one
            .amounts
            .take()
            .ok_or_else(|| Cause::Unsupported("a hierarchy with no weights").in_file(&file.source.name))?;
        let mut account = Account::new(&file.source.name, Role::Hierarchy, options);
        to_own_weights(&one.hierarchy, &mut amounts, &mut account)?;
        one.notices.append(account.notices);
        let (hierarchy, tree) = (&one.hierarchy, one.hierarchy.tree());
        let mut nodes: Vec<Option<DraftNode>> = vec![None; tree.size()];
        for node in tree.nodes() {
            let (known, parent) = (builder.count(), tree.parent(node).and_then(|parent| nodes[parent.index()]));
            let draft = builder.node_of(hierarchy, node, parent)?;
            // Each report repeats the same edges, and one that lacks a rank would give a second parent.
            if draft.index() >= known {
                builder.label(draft, hierarchy.label(node));
                parents.resize(builder.count(), None);
            }
            match (parents[draft.index()], parent) {
                (None, Some(parent)) => {
                    parents[draft.index()] = Some(parent.number());
                    builder.edge(draft, parent);
                }
                (Some(first), Some(parent)) if first != parent.number() && moved.insert(draft.number()) => {
                    one.notices.row(MOVED, || format!("{} (in {name})", hierarchy.label(node)));
                }
                _ => {}
            }
            nodes[node.index()] = Some(draft);
        }
        amounts
            .samples
            .iter_mut()
            .flat_map(|sample| &mut sample.values)
            .for_each(|entry| entry.0 = nodes[entry.0 as usize].map_or(0, |node| node.number()));
        amounts.inner = InnerValues::Own;
        join(&mut all, amounts, &name)?;
        match &mut united {
            None => united = Some(one),
            Some(first) => {
                first.notices.append(one.notices.about_rows());
                // One account for each input is enough, and an archive may hold thousands of files.
                first.files.extend(
                    one.files
                        .into_iter()
                        .filter(|file| first.files.iter().all(|known| known.0 != file.0))
                        .collect::<Vec<_>>(),
                );
            }
        }
    }
    let (mut united, built) = (united.ok_or(Cause::NoHierarchy("there are no files"))?, builder.finish()?);
    all.iter_mut().for_each(|amounts| amounts.rekey(built.hierarchy.tree().size(), |key| Some(built.position(key).0)));
    (united.amounts, united.hierarchy, united.is_united) = (all, Arc::new(built.hierarchy), true);
    Ok(united)
}
