//! What the user asks of a dataset. Flags and link parameters are two spellings of it.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::decay::Decay;
use super::method::Method;
use super::scale::Scale;

/// The largest k that may be asked for.
pub const MAX_K: usize = 1000;
/// CAGG's share of the parent's weight, as the paper sets it.
pub const THETA: f64 = 0.4;

/// Which parents count, for a node that has several.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Parents {
    /// Only the first that its file lists, which makes a tree of any hierarchy.
    #[default]
    First,
    /// Every one. A node is in the branch of each, and earns by its shortest path up to a pick.
    All,
}

impl FromStr for Parents {
    type Err = String;

    fn from_str(text: &str) -> Result<Parents, String> {
        match text {
            "first" => Ok(Parents::First),
            "all" => Ok(Parents::All),
            _ => Err(format!("\"{text}\" is no choice of parents. Use first or all.")),
        }
    }
}

/// Everything but the data, the method and k that decides a summary. A node goes by its id, or by a label that no
/// other node has.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Query {
    /// The subtree to summarise; `None` for the whole.
    pub root: Option<String>,
    /// The nodes forced in. They count toward k.
    pub pins: Vec<String>,
    /// The nodes kept out. Their weight stays.
    pub excluded: Vec<String>,
    /// The branches that are removed with their weight, before shares are taken.
    #[serde(default)]
    pub dropped: Vec<String>,
    /// Which parents count.
    pub parents: Parents,
    /// The samples to summarise, each a sample's name, `COLUMN=VALUE` or `all`. With none, the files' default.
    #[serde(default)]
    pub samples: Vec<String>,
    /// The samples to compare them against, named in the same way or as `rest`. The summary is then of the changes.
    #[serde(default)]
    pub versus: Vec<String>,
    /// `None` takes shares of sequencing data and wherever there is a sample sheet, and otherwise sums.
    pub scale: Option<Scale>,
    /// What the figure's heat map has a cell for: `samples`, or each value of this column of the sample sheet.
    pub heat_map: Option<String>,
    /// How a node's claim fades with depth.
    pub decay: Decay,
    /// For [`Method::Cagg`], the share of its parent's weight that a node must hold.
    pub theta: f64,
}

impl Default for Query {
    fn default() -> Query {
        Query {
            root: None,
            pins: Vec::new(),
            excluded: Vec::new(),
            dropped: Vec::new(),
            parents: Parents::default(),
            samples: Vec::new(),
            versus: Vec::new(),
            scale: None,
            heat_map: None,
            decay: Decay::default(),
            theta: THETA,
        }
    }
}

pub fn parse_k(text: &str) -> Result<usize, String> {
    let k = text.parse().ok().filter(|k| (1..=MAX_K).contains(k));
    k.ok_or_else(|| format!("\"{text}\" is no value for k. Use a whole number from 1 to the limit of 1,000."))
}

pub fn parse_theta(text: &str) -> Result<f64, String> {
    let theta = text.parse().ok().filter(|theta| (0.0..=1.0).contains(theta));
    theta.ok_or_else(|| format!("\"{text}\" is no value for theta. Use a number from 0 to 1."))
}

impl Query {
    /// The same, but with what another says of samples.
    pub(crate) fn with_samples_of(self, other: &Query) -> Query {
        let Query { samples, versus, scale, heat_map, .. } = other.clone();
        Query { samples, versus, scale, heat_map, ..self }
    }

    /// Whether it needs the files to be read as samples.
    pub(crate) fn is_about_samples(&self) -> bool {
        !self.samples.is_empty() || !self.versus.is_empty() || self.scale.is_some() || self.heat_map.is_some()
    }

    /// What a figure's reader must know to reproduce it, beyond the method, k and the nodes that it names.
    pub(crate) fn notes(&self, method: Method) -> Vec<String> {
        let parts = [
            (self.decay != Decay::default()).then(|| format!("Decay: {}.", self.decay)),
            (method == Method::Cagg).then(|| format!("θ = {}.", self.theta)),
        ];
        parts.into_iter().flatten().collect()
    }
}
