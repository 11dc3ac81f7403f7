//! Scenes as an SVG file that stands alone: on white, with a title, the key and a caption.

use super::caption::{Subject, method_line, overlap_note};
use crate::draw::svg::{self, FONTS, escape};
use crate::draw::{INK, MUTED, Scene, key, lines, width};
use crate::model::SummaryTree;

const PAD: f64 = 18.0;
const ROW: f64 = 18.0;
const MIN_WIDTH: f64 = 560.0;
/// No caption that is meant to be read is longer.
const MOST_LINES: usize = 40;

/// The words around a figure.
pub struct Caption<'a> {
    /// Empty for the subject's own.
    pub title: &'a str,
    pub subject: &'a Subject,
    /// Further sentences, such as settings.
    pub notes: &'a [String],
    /// What the weights mean and whom to credit, which then takes the place of the files' names.
    pub about: Option<&'a str>,
}

/// The SVG text of one summary, or of several side by side.
pub fn figure(pictures: &[(&Scene, &SummaryTree)], caption: &Caption<'_>) -> String {
    let least = MIN_WIDTH / pictures.len().max(1) as f64;
    let column = |scene: &Scene| (scene.width.max(least) + 2.0 * PAD).ceil();
    let width: f64 = pictures.iter().map(|(scene, _)| column(scene)).sum();
    let aside = |size: u8| format!(r#"font-size="{size}" fill="{MUTED}""#);
    let subject = caption.subject;
    let title = if caption.title.trim().is_empty() { &subject.title } else { caption.title };
    let mut body = String::new();
    // Bold and enlarged, the title is up to two fifths wider than it measures.
    let bold = format!(r#"font-size="17" font-weight="bold" fill="{INK}""#);
    let top = paragraph(&mut body, [PAD, PAD], title, 0.7 * width, &bold) + 4.0;
    let with_samples = subject.sampling.samples_in_words().is_none_or(|samples| samples != title);
    let subtitle = |(_, summary): &(&Scene, &SummaryTree)| {
        format!("{} · {}", subject.heading(summary), subject.summed(with_samples))
    };
    let (mut left, mut bottom) = (0.0, top);
    for picture @ (scene, summary) in pictures {
        let mut y = paragraph(&mut body, [left + PAD, top], &subtitle(picture), column(scene), &aside(13));
        if pictures.len() > 1 {
            y = paragraph(&mut body, [left + PAD, y], &method_line(summary), column(scene), &aside(13));
        }
        tree(&mut body, [left + ((column(scene) - scene.width) / 2.0).floor(), y + 6.0], scene);
        (left, bottom) = (left + column(scene), bottom.max(y + 6.0 + scene.height));
    }
    bottom = colour_key(&mut body, bottom, width, &key(pictures.iter().map(|picture| picture.1)));

    let shapes = || pictures.iter().flat_map(|(scene, _)| &scene.shapes);
    let mut legend = pictures.first().map_or(String::new(), |(scene, summary)| {
        svg::legend(summary, scene.route, shapes().any(|shape| shape.skipped > 0))
    });
    let marked = pictures.iter().any(|(_, summary)| summary.has_other_places());
    let shown = pictures.iter().map(|picture| picture.1).max_by_key(|summary| summary.method.needs_tree());
    legend.extend(shown.map(|summary| overlap_note(summary, marked)));
    if shapes().any(|shape| shape.ringed) {
        legend += if pictures.len() > 1 {
            " Ringed: picked by one method only."
        } else {
            " Ringed: not in the greedy summary."
        };
    }
    let method = if let [(_, summary)] = pictures { format!("{}.", method_line(summary)) } else { String::new() };
    let settings = [&[method], caption.notes].concat().join(" ");
    for text in [&legend, &subject.steering.join(" "), caption.about.unwrap_or(&subject.source), &settings] {
        bottom = paragraph(&mut body, [PAD, bottom], text, width, &aside(12));
    }
    let height = (bottom + PAD).ceil();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"{FONTS}\" role=\"img\">\n<title>{}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n{body}</svg>\n",
        escape(title),
    )
}

fn tree(body: &mut String, corner: [f64; 2], scene: &Scene) {
    *body += &format!("<g transform=\"{}\">\n", svg::translation(corner));
    *body += &svg::headings(scene);
    for shape in scene.shapes.iter().filter(|shape| shape.parent.is_some()) {
        *body += &format!("<g>{}</g>\n", svg::edge(shape));
    }
    for shape in &scene.shapes {
        let attribute = |(name, value): (&str, Option<&str>)| Some(format!(r#" {name}="{}""#, escape(value?)));
        let identity: String = svg::identity(scene, shape).into_iter().filter_map(attribute).collect();
        let (at, name) = (svg::translation(shape.pose.centre), escape(&shape.name));
        *body += &format!("<g transform=\"{at}\"{identity}><title>{name}</title>{}</g>\n", svg::node(shape));
    }
    *body += "</g>\n";
}

/// Sets the key in as many rows as it needs, and returns where it ends.
fn colour_key(body: &mut String, mut y: f64, room: f64, entries: &[(&str, String)]) -> f64 {
    const SWATCH: f64 = 15.0;
    let mut x = f64::INFINITY;
    for (colour, name) in entries {
        let name = lines(name, room - 2.0 * PAD - SWATCH, 0.0, 1).concat();
        if x + SWATCH + width(&name) > room - PAD {
            (x, y) = (PAD, y + ROW + 1.0);
        }
        *body += &format!(
            "<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"5\" fill=\"{colour}\"/><text x=\"{:.1}\" y=\"{:.1}\" font-size=\"12\" fill=\"{INK}\">{}</text>\n",
            x + 5.0,
            y - 9.2,
            x + SWATCH,
            y - 5.0,
            escape(&name)
        );
        x += SWATCH + 0.93 * width(&name) + 14.0;
    }
    y + 6.0
}

/// Sets text from a corner down, and returns where it ends.
fn paragraph(body: &mut String, [x, mut y]: [f64; 2], text: &str, width: f64, style: &str) -> f64 {
    for line in lines(text, width - 2.0 * PAD, 0.0, MOST_LINES).iter().filter(|line| !line.is_empty()) {
        y += ROW;
        *body += &format!("<text x=\"{x}\" y=\"{:.1}\" {style}>{}</text>\n", y - 5.0, escape(line));
    }
    y
}
