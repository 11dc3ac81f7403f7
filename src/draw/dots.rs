//! One branch's value in each sample, as a row of dots for each group.

use serde::{Deserialize, Serialize};

use super::palette::{INK, MUTED};
use super::svg::escape;
use crate::model::Sampling;
use crate::text::{count, cut};

const WIDTH: f64 = 280.0;
const EDGE: f64 = 4.0;
/// A group's name, then its dots.
const NAME: f64 = 17.0;
const BAND: f64 = 26.0;
/// Successive multiples of the golden ratio spread evenly, so that equal values don't hide each other.
const SPREAD: f64 = 0.618_033_988_749_895;

/// Some samples, each with one branch's value in it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct DotGroup {
    pub name: String,
    pub dots: Vec<(String, f64)>,
}

/// The plot as SVG text. Each group's mean is a line, and all share one axis that includes 0.
pub fn dot_plot(groups: &[DotGroup], sampling: &Sampling) -> String {
    let values = groups.iter().flat_map(|group| &group.dots).map(|dot| dot.1);
    let (low, high) = values.fold((0.0, 0.0), |(low, high), value| (value.min(low), value.max(high)));
    let x = |value: f64| EDGE + if high > low { (value - low) / (high - low) * (WIDTH - 2.0 * EDGE) } else { 0.0 };
    let text = |x: f64, y: f64, anchor: &str, words: &str| {
        format!(
            r#"<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{MUTED}" font-size="12">{}</text>"#,
            escape(words)
        )
    };
    let (mut body, mut top, mut label) = (String::new(), 0.0, String::from("Its branch in each sample."));
    for DotGroup { name, dots } in groups {
        let mean = dots.iter().map(|dot| dot.1).sum::<f64>() / dots.len() as f64;
        let figure = format!("{}{}", if dots.len() > 1 { "mean " } else { "" }, sampling.amount(mean));
        label += &format!(" {name}: {}, {figure}.", count(dots.len(), "sample"));
        body += &text(0.0, top + 12.0, "start", &format!("{} ({})", cut(name, 22), dots.len()));
        body += &text(WIDTH, top + 12.0, "end", &figure);
        top += NAME;
        for (at, (sample, value)) in dots.iter().enumerate() {
            let y = top + 3.0 + (0.5 + at as f64 * SPREAD).fract() * (BAND - 6.0);
            let title = escape(&format!("{sample}: {}", sampling.amount(*value)));
            body += &format!(r#"<circle cx="{:.1}" cy="{y:.1}" r="2.8"><title>{title}</title></circle>"#, x(*value));
        }
        body += &format!(r#"<path class="mean" d="M{:.1} {top}v{BAND}" stroke="{INK}" stroke-width="2"/>"#, x(mean));
        top += BAND + 3.0;
    }
    body += &format!(r#"<path d="M{EDGE} {top}H{}" stroke="{MUTED}"/>"#, WIDTH - EDGE);
    body += &(text(0.0, top + 14.0, "start", &sampling.amount(low))
        + &text(WIDTH, top + 14.0, "end", &sampling.amount(high)));
    format!(r#"<svg viewBox="0 0 {WIDTH} {}" role="img" aria-label="{}">{body}</svg>"#, top + 18.0, escape(&label))
}
