//! How several samples become one weighting.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// How the chosen samples are put together.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Scale {
    /// The mean over the samples of each one's shares, in percent, so that every sample counts the same.
    Share,
    /// The plain sum.
    #[default]
    Sum,
}

impl Scale {
    pub(crate) fn key(self) -> &'static str {
        if self == Scale::Share { "share" } else { "sum" }
    }
}

impl FromStr for Scale {
    type Err = String;

    fn from_str(text: &str) -> Result<Scale, String> {
        let found = [Scale::Share, Scale::Sum].into_iter().find(|scale| scale.key() == text);
        found.ok_or_else(|| format!("\"{text}\" is no scale. Use share or sum."))
    }
}
