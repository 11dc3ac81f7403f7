//! What some files hold, told without reading them into a dataset.

use serde::{Deserialize, Serialize};

use super::detect::DetectedFile;
use super::error::Result;
use super::evidence::{TableShape, choose, is_list_of_terms};
use super::input::Input;
use super::known_codes::{CodeColumn, code_columns};
use super::opening::open;
use super::options::ReadOptions;
use super::report::Role;
use super::roles::HierarchyRank;
use super::weights::Tally;
use super::weights::terms::{possible_terms, share_matched};
use crate::matching::Matcher;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Contents {
    Hierarchy,
    /// Weights, and perhaps a mapping.
    Weights,
    Mapping,
    /// A table that states no structure, or just has codes. It is weights if one of these columns names the nodes of a hierarchy.
    Unclear(Vec<Vec<String>>),
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Identity {
    pub contents: Contents,
    pub codes: Vec<CodeColumn>,
}

pub fn identify(inputs: &[Input]) -> Result<Identity> {
    let files = DetectedFile::all(inputs, &ReadOptions::default(), &|_, _| {}, |_| true)?;
    Ok(Identity { contents: contents(&files)?, codes: code_columns(&files) })
}

/// Whether `inputs` are a hierarchy with no weights of its own, in which a good part of the codes of `weights` are.
/// One that can't be read is not.
pub fn is_hierarchy_of(inputs: &[Input], weights: &[Input], progress: &mut dyn FnMut(f64)) -> bool {
    /// An older release, or a slim one, lacks many.
    const SOME_CODES: f64 = 0.1;
    let Ok(import) = open(inputs, &ReadOptions::default(), &[], None, progress) else { return false };
    let hierarchy = &import.dataset.hierarchy;
    let matcher = Matcher::new(hierarchy, &import.names, &[]);
    let fits = |column: &CodeColumn| share_matched(&column.codes, &Tally::new(hierarchy, &matcher)) > SOME_CODES;
    import.report.notices.iter().any(|notice| notice.kind == "no-weights")
        && identify(weights).is_ok_and(|identity| identity.codes.iter().any(fits))
}

fn contents(files: &[DetectedFile]) -> Result<Contents> {
    let options = ReadOptions::default();
    let ranked = files.iter().filter_map(|file| Some((HierarchyRank::of(file, &options)?, file)));
    let Some((_, best)) = ranked.max_by_key(|entry| entry.0) else {
        return Ok(if files.iter().all(DetectedFile::is_mapping) { Contents::Mapping } else { Contents::Weights });
    };
    let Ok(Some(table)) = best.table(Role::Hierarchy, &options) else { return Ok(Contents::Hierarchy) };
    Ok(match choose(&table, &options) {
        Ok(None) if table.dialect.is_some() || is_list_of_terms(&table) => Contents::Weights,
        Ok(None) => Contents::Unclear(possible_terms(&table)),
        Ok(Some(reading))
            if matches!(reading.shape, TableShape::Codes(_))
                && (reading.label.is_none() || reading.certainty() < 2) =>
        {
            Contents::Unclear(possible_terms(&table))
        }
        _ => Contents::Hierarchy,
    })
}
