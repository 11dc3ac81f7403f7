//! Samples in groups: those that a user can choose from, and those that a heat map or a plot of dots shows.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::dataset::{Dataset, Sample};
use super::sides::{ScaledSample, Sides};
use crate::collections::order::sort_by;
use crate::text::{cut, list};

/// The heat map that has a cell for every sample.
pub const EACH_SAMPLE: &str = "samples";
/// A column with more values than this labels its samples, and does not group them.
const MOST_GROUPS: usize = 40;

/// All that a query can name.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct SampleChoices {
    pub names: Vec<String>,
    /// The columns that divide the samples, each with its values and how many samples have them.
    pub columns: Vec<(String, Vec<(String, usize)>)>,
}

pub struct SampleGroup<'a> {
    pub name: String,
    /// The side of the comparison that it is on; empty if there is none, or if it spans both.
    pub side: String,
    pub members: Vec<ScaledSample<'a>>,
}

impl SampleChoices {
    pub fn of(dataset: &Dataset) -> SampleChoices {
        let column = |(at, name): (usize, &String)| {
            let groups = by_value(dataset.samples.iter(), |sample| value(sample, at));
            let divides = (2..=MOST_GROUPS).contains(&groups.len()) && groups.len() < dataset.samples.len();
            let counts = groups.into_iter().filter_map(|(value, members)| Some((value?.to_owned(), members.len())));
            divides.then(|| (name.clone(), counts.collect()))
        };
        SampleChoices {
            names: dataset.samples.iter().map(|sample| sample.name.clone()).collect(),
            columns: dataset.attributes.iter().enumerate().filter_map(column).collect(),
        }
    }
}

/// The samples of `sides` by a column's values, one by one for [`EACH_SAMPLE`], or by side for `None`.
pub fn sample_groups<'a>(
    dataset: &Dataset,
    sides: &Sides<'a>,
    by: Option<&str>,
) -> Result<Vec<SampleGroup<'a>>, String> {
    let sampling = &sides.sampling;
    let named = sampling.versus.iter().map(|name| (name, &sides.versus)).chain([(&sampling.samples, &sides.samples)]);
    let side = |name: &str| if sampling.versus.is_some() { name.to_owned() } else { String::new() };
    let mut groups = Vec::new();
    match by.map(|by| (by, dataset.attributes.iter().position(|column| column == by))) {
        None => {
            for (name, members) in named {
                groups.push(SampleGroup {
                    name: name.short.clone(),
                    side: side(&name.short),
                    members: members.clone(),
                });
            }
        }
        Some((EACH_SAMPLE, _)) => {
            for (name, &one) in named.flat_map(|(name, members)| members.iter().map(move |one| (name, one))) {
                groups.push(SampleGroup { name: one.sample.name.clone(), side: side(&name.short), members: vec![one] });
            }
        }
        Some((_, Some(column))) => {
            let all = sides.versus.iter().chain(&sides.samples).copied();
            for (value, members) in by_value(all, |one| value(one.sample, column)) {
                let name = value.map_or("not in the sheet", |value| if value.is_empty() { "blank" } else { value });
                groups.push(SampleGroup { name: name.into(), side: String::new(), members });
            }
        }
        Some((by, None)) => {
            let known = list([EACH_SAMPLE].into_iter().chain(dataset.attributes.iter().map(String::as_str)), 20);
            return Err(format!("The samples have no column “{}” for a heat map. Use one of {known}.", cut(by, 60)));
        }
    }
    Ok(groups)
}

fn value(sample: &Sample, column: usize) -> Option<&str> {
    sample.attributes.get(column).map(String::as_str)
}

/// Groups in the order of their first members, but for those named by numbers, which come first and rise.
fn by_value<'a, T>(
    items: impl Iterator<Item = T>,
    value: impl Fn(&T) -> Option<&'a str>,
) -> Vec<(Option<&'a str>, Vec<T>)> {
    let (mut places, mut groups) = (HashMap::new(), Vec::new());
    for item in items {
        let value = value(&item);
        let place = *places.entry(value).or_insert(groups.len());
        if place == groups.len() {
            groups.push((value, Vec::new()));
        }
        groups[place].1.push(item);
    }
    let number = |value: Option<&str>| value.and_then(|text| text.parse().ok()).unwrap_or(f64::INFINITY);
    sort_by(&mut groups, |one, other| number(one.0).total_cmp(&number(other.0)));
    groups
}
