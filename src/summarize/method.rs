//! The methods by name, and the one way to run any of them.

use std::ops::RangeInclusive;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{HDS_CELLS, Problem, Shortcuts, Shortlist, SolveError, brute, greedy, hds, optimal, ranking};
use crate::model::Series;

/// CAGG's share of the parent's weight, as the paper sets it.
pub const THETA: f64 = 0.4;

/// A way to pick k nodes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// Greedy by marginal gain. Its answer for k is part of its answer for k + 1.
    #[default]
    Gts,
    /// The proven optimum.
    Ots,
    /// The nodes with the most own weight.
    Feq,
    /// The nodes with the most weight in their subtree.
    Agg,
    /// As `Agg`, among nodes that hold a large share of their parent's weight. It may find fewer than k.
    Cagg,
    /// The nodes from which all weights are best estimated, in the style of hierarchical data summaries.
    Hds,
    /// Every set of k nodes, for small trees only.
    Brute,
}

impl Method {
    pub(crate) const ALL: [Method; 7] =
        [Method::Gts, Method::Ots, Method::Feq, Method::Agg, Method::Cagg, Method::Hds, Method::Brute];

    /// Its name in flags and links, and in words.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Method::Gts => ("gts", "Greedy (GTS)"),
            Method::Ots => ("ots", "Optimal (OTS)"),
            Method::Feq => ("feq", "Heaviest terms (FEQ)"),
            Method::Agg => ("agg", "Heaviest branches (AGG)"),
            Method::Cagg => ("cagg", "Dominant branches (CAGG)"),
            Method::Hds => ("hds", "Best estimates (HDS-style)"),
            Method::Brute => ("brute", "Brute force"),
        }
    }

    pub(crate) fn key(self) -> &'static str {
        self.names().0
    }

    pub(crate) fn title(self) -> &'static str {
        self.names().1
    }
}

impl FromStr for Method {
    type Err = String;

    fn from_str(text: &str) -> Result<Method, String> {
        Method::ALL
            .into_iter()
            .find(|method| method.key().eq_ignore_ascii_case(text))
            .ok_or_else(|| format!("\"{text}\" is no method. Use one of {}.", Method::ALL.map(Method::key).join(", ")))
    }
}

/// Runs a method for at least the sizes in `ks`, less those that the problem rules out. `theta` is for CAGG.
pub fn solve(
    problem: &Problem<'_>,
    method: Method,
    theta: f64,
    ks: RangeInclusive<usize>,
    progress: &mut dyn FnMut(f64),
) -> Result<Series, SolveError> {
    let k = problem.fit(*ks.end())?;
    match method {
        Method::Gts => Ok(greedy(&Shortlist::new(problem, Shortcuts::ALL), k).series()),
        Method::Ots => {
            let shortlist = Shortlist::new(problem, Shortcuts::ALL);
            Ok(optimal(&shortlist, &greedy(&shortlist, k), progress)?.series)
        }
        Method::Feq => ranking::by_own_weight(problem, k),
        Method::Agg => ranking::by_subtree_weight(problem, k, 0.0),
        Method::Cagg => ranking::by_subtree_weight(problem, k, theta),
        Method::Hds => Ok(hds(problem, k, HDS_CELLS, progress)),
        Method::Brute => brute::brute_force(problem, (*ks.start()).clamp(problem.min_k(), k)..=k, progress),
    }
}
