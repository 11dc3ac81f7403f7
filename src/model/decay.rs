//! How well a node stands for a descendant d levels below it: the paper's cor(d).

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

/// How fast a node's claim on its descendants fades. Every solver relies on it never rising with depth.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Decay {
    /// 1 / (d + 1).
    #[default]
    Harmonic,
    /// R to the power d, for 0 < R < 1.
    Geometric(f64),
}

impl Decay {
    /// The strengths for d = 0 to `height`. Powers are made by multiplying, as `powi` may differ between machines.
    pub(crate) fn strengths(self, height: u32) -> Vec<f64> {
        match self {
            Decay::Harmonic => (0..=height).map(|levels| 1.0 / f64::from(levels + 1)).collect(),
            Decay::Geometric(ratio) => {
                // Subnormal powers may round to themselves for ever, and are slow to compute with.
                let next = |power: &f64| Some(if (power * ratio).is_normal() { power * ratio } else { 0.0 });
                std::iter::successors(Some(1.0), next).take(height as usize + 1).collect()
            }
        }
    }
}

impl FromStr for Decay {
    type Err = String;

    fn from_str(text: &str) -> Result<Decay, String> {
        match text.strip_prefix("geometric:").map(str::parse::<f64>) {
            None if text == "harmonic" => Ok(Decay::Harmonic),
            Some(Ok(ratio)) if ratio > 0.0 && ratio < 1.0 => Ok(Decay::Geometric(ratio)),
            _ => Err(format!("\"{text}\" is no decay. Use harmonic, or geometric:R with R between 0 and 1.")),
        }
    }
}

impl fmt::Display for Decay {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Decay::Harmonic => out.write_str("harmonic"),
            Decay::Geometric(ratio) => write!(out, "geometric:{ratio}"),
        }
    }
}
