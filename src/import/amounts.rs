//! The numbers of a file on their way to nodes: sparse, one list a sample, under keys that each stage maps to the next.

use crate::collections::Ids;
use crate::model::{NodeId, Sample};

/// The most samples, and the most files in an archive.
pub const MAX_SAMPLES: usize = 20_000;

/// What a format says about the values of inner nodes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum InnerValues {
    Own,
    /// Own, unless most of them equal their children's sum: so for records, and for the views of pages.
    LikelyOwn,
    /// The paths could be a site's or a disk's, and only equal sums would tell.
    Doubtful,
    Totals,
    #[default]
    Unknown,
}

#[derive(Debug, Clone, Default)]
pub struct Amounts {
    pub samples: Vec<KeyedSample>,
    /// The sample in use when none is named; `None` for all of them.
    pub default: Option<usize>,
    pub attributes: Vec<String>,
    pub inner: InnerValues,
    /// What the numbers are, such as "Sales" or "reads".
    pub measure: String,
    /// How they came about, as the receipt says it: "the sum of “Sales”".
    pub source: String,
    pub is_sequencing: bool,
    /// The samples' names, where rows give them.
    names: Ids,
}

#[derive(Debug, Clone, Default)]
pub struct KeyedSample {
    pub name: String,
    pub attributes: Vec<String>,
    pub unreadable: Option<String>,
    /// A key may repeat. A stated 0 is kept, since it is evidence against totals.
    pub values: Vec<(u32, f64)>,
}

impl Amounts {
    /// One sample, named for what it measures.
    pub fn single(measure: &str, source: String, inner: InnerValues) -> Amounts {
        let samples = vec![KeyedSample { name: measure.into(), ..KeyedSample::default() }];
        Amounts { samples, default: Some(0), inner, measure: measure.into(), source, ..Amounts::default() }
    }

    /// Adds to the only sample.
    pub fn add(&mut self, key: u32, value: f64) {
        self.samples[0].values.push((key, value));
    }

    /// The place of the sample with this name, which is added if it is new.
    pub fn sample_named(&mut self, name: &str) -> usize {
        let at = self.names.add(name) as usize;
        if at == self.samples.len() {
            self.samples.push(KeyedSample { name: name.into(), ..KeyedSample::default() });
        }
        at
    }

    /// The values of the default samples.
    pub fn in_use(&self) -> impl Iterator<Item = (u32, f64)> + Clone {
        let samples = self.default.map_or(&self.samples[..], |only| &self.samples[only..=only]);
        samples.iter().flat_map(|sample| sample.values.iter().copied())
    }

    pub fn total(&self) -> f64 {
        self.in_use().fold(0.0, |sum, entry| sum + entry.1)
    }

    /// The values in use, summed by key.
    pub fn dense(&self, keys: usize) -> Vec<Option<f64>> {
        let mut sums = vec![None; keys];
        self.in_use().for_each(|(key, value)| *sums[key as usize].get_or_insert(0.0) += value);
        sums
    }

    /// Maps each key to one below `keys`, or drops it. Each then occurs once, and they are in order.
    pub fn rekey(&mut self, keys: usize, map: impl Fn(u32) -> Option<u32>) {
        let (mut sums, mut touched) = (vec![None; keys], Vec::new());
        for sample in &mut self.samples {
            for (key, value) in sample.values.drain(..).filter_map(|(key, value)| Some((map(key)?, value))) {
                *sums[key as usize].get_or_insert_with(|| {
                    touched.push(key);
                    0.0
                }) += value;
            }
            touched.sort_unstable();
            sample.values.extend(touched.drain(..).filter_map(|key| Some((key, sums[key as usize].take()?))));
            sample.values.shrink_to_fit();
        }
    }
}

impl From<KeyedSample> for Sample {
    /// The keys are positions, in order.
    fn from(KeyedSample { name, attributes, unreadable, values }: KeyedSample) -> Sample {
        let mut sample = Sample::new(name, values.into_iter().map(|(key, value)| (NodeId(key), value)));
        (sample.attributes, sample.unreadable) = (attributes, unreadable);
        sample
    }
}

/// Weight is conserved: what was `read` is `accounted` for. `scale` is the size of the numbers that were added.
pub fn check_balance(read: f64, accounted: f64, scale: f64) -> Result<(), super::Cause> {
    if (read - accounted).abs() > 1e-6 * scale { Err(super::Cause::Unbalanced(read, accounted)) } else { Ok(()) }
}
