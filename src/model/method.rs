//! The methods by name.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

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

    /// Brute force only repeats the optimum.
    pub(crate) fn all_but_brute() -> impl Iterator<Item = Method> {
        Method::ALL.into_iter().filter(|&method| method != Method::Brute)
    }

    /// The baselines rank or estimate amounts, and have no meaning for changes.
    pub(crate) fn suits_changes(self) -> bool {
        matches!(self, Method::Gts | Method::Ots | Method::Brute)
    }

    /// Whether it is defined only for a tree, and so picks by first parents in any hierarchy.
    pub(crate) fn needs_tree(self) -> bool {
        matches!(self, Method::Cagg | Method::Hds)
    }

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
