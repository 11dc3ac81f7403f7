//! What a summary is asked to honour, with nodes named as users name them.

use serde::{Deserialize, Serialize};

use super::decay::Decay;
use crate::summarize::{Method, THETA};

/// Everything but the data, the method and k that decides a summary.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Query {
    /// The id of the subtree to summarise; `None` for the whole.
    pub root: Option<String>,
    /// The ids forced in.
    pub pins: Vec<String>,
    /// The ids forced out.
    pub excluded: Vec<String>,
    /// How a node's claim fades with depth.
    pub decay: Decay,
    /// CAGG's share.
    pub theta: f64,
}

impl Default for Query {
    fn default() -> Query {
        Query { root: None, pins: Vec::new(), excluded: Vec::new(), decay: Decay::default(), theta: THETA }
    }
}

impl Query {
    /// Reads CAGG's share.
    pub fn parse_theta(text: &str) -> Result<f64, String> {
        let theta = text.parse().ok().filter(|theta| (0.0..=1.0).contains(theta));
        theta.ok_or_else(|| format!("\"{text}\" is no value for theta. Use a number from 0 to 1."))
    }

    /// What a figure's reader must know to reproduce it, beyond the method and k.
    pub fn notes(&self, method: Method) -> Vec<String> {
        let list = |name: &str, ids: &[String]| (!ids.is_empty()).then(|| format!("{name}: {}.", ids.join(", ")));
        let parts = [
            list("Subtree", self.root.as_slice()),
            list("Pinned", &self.pins),
            list("Excluded", &self.excluded),
            (self.decay != Decay::default()).then(|| format!("Decay: {}.", self.decay)),
            (method == Method::Cagg).then(|| format!("θ = {}.", self.theta)),
        ];
        parts.into_iter().flatten().collect()
    }
}
