//! What some files hold, told without reading them into a dataset.

use serde::{Deserialize, Serialize};

use super::detect::DetectedFile;
use super::error::Result;
use super::evidence::{TableShape, choose, is_list_of_terms};
use super::input::Input;
use super::options::ReadOptions;
use super::report::Role;
use super::roles::HierarchyRank;
use super::weights::terms::possible_terms;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Contents {
    Hierarchy,
    /// Weights, and perhaps a mapping.
    Weights,
    Mapping,
    /// A table that states no structure, or just has codes. It is weights if one of these columns names the nodes of a hierarchy.
    Unclear(Vec<Vec<String>>),
}

pub fn identify(inputs: &[Input]) -> Result<Contents> {
    let options = ReadOptions::default();
    let files = DetectedFile::all(inputs, &options, &|_, _| {}, |_| true)?;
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
