//! What some files hold, told without reading them into a dataset.

use serde::{Deserialize, Serialize};

use super::detect::DetectedFile;
use super::error::Result;
use super::input::Input;
use super::options::ReadOptions;
use super::report::Role;
use super::roles::HierarchyRank;
use super::table::{ColumnRoles, is_list_of_terms};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Contents {
    Hierarchy,
    /// Weights, and perhaps a mapping.
    Weights,
    Mapping,
    /// A table that states no structure. It is weights if one of these columns names the nodes of a hierarchy.
    Unclear(Vec<Vec<String>>),
}

pub fn identify(inputs: &[Input]) -> Result<Contents> {
    let options = ReadOptions::default();
    let files = DetectedFile::all(inputs, &options, &|_, _| {}, |_| true)?;
    let ranked = files.iter().filter_map(|file| Some((HierarchyRank::of(file, &options)?, file)));
    let Some((_, best)) = ranked.max_by_key(|entry| entry.0) else {
        return Ok(if files.iter().all(DetectedFile::is_mapping) { Contents::Mapping } else { Contents::Weights });
    };
    Ok(match best.table(Role::Hierarchy, &options) {
        Ok(Some(table)) if matches!(ColumnRoles::of(&table, &options), Ok(None)) => match is_list_of_terms(&table) {
            true => Contents::Weights,
            false => Contents::Unclear(super::weights::terms::possible_terms(&table)),
        },
        _ => Contents::Hierarchy,
    })
}
