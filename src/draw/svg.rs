//! Shapes as SVG text, with plain attributes that any renderer reads. The page's style sheet overrides the inks by
//! class for its dark theme.

use super::change_columns::change_legend;
use super::decoration::SvgTag;
use super::heat_cells::heat_legend;
use super::items::{GAP, HALO, MARGIN, TURN};
use super::palette::{HOLLOW, INK, MUTED, PALE};
use super::scene::Route;
use super::text::{BASELINE, FONT, LINE};
use super::{Pose, Scene, Shape};
use crate::model::SummaryTree;

/// The type faces whose widths the layout allows for.
pub const FONTS: &str = "Inter, Helvetica, Arial, 'Liberation Sans', sans-serif";

/// How to read a picture whose edges take this route. `skips` is whether to explain those that skip levels.
pub fn legend(summary: &SummaryTree, route: Route, skips: bool) -> String {
    let (marks, skip) = match route {
        Route::Elbow => ("bars", " Dashed line: levels skipped."),
        _ => ("circles", " +2 on a line: two levels skipped."),
    };
    let skip = if skips { skip } else { "" };
    let solid = if summary.overlaps { "what has no nearer node drawn" } else { "what no node drawn under it covers" };
    let heat = heat_legend(summary);
    match summary.sampling.is_change {
        true => format!("{}{skip}{heat}", change_legend(summary, route == Route::Elbow)),
        false => format!("Numbers and {marks}: the whole branch. Solid part: {solid}.{skip}{heat}"),
    }
}

/// Text as XML or HTML content, or as an attribute's value. Characters that XML forbids become U+FFFD.
pub fn escape(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            '\t' | '\n' | '\r' => safe.push_str(&format!("&#{};", letter as u32)),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => safe.push('\u{fffd}'),
            _ => safe.push(letter),
        }
    }
    safe
}

/// The `transform` that puts a node's group in its place.
pub fn translation([x, y]: [f64; 2]) -> String {
    format!("translate({x:.1} {y:.1})")
}

/// The content of a node's group, around the origin: its circle, its core, its ring, the rest of its row, and its label.
pub fn node(shape: &Shape) -> String {
    let (Pose { radius, core, .. }, label, colour) = (shape.pose, &shape.label, shape.colour);
    let (dot, fill, ink) = match shape.id {
        Some(_) => (
            format!(r#"fill="{colour}" fill-opacity="{PALE}" stroke="{colour}" stroke-width="0.8""#),
            colour,
            format!(r#"class="label" fill="{INK}""#),
        ),
        None => (
            format!(r#"fill="none" stroke="{HOLLOW}" stroke-width="1.4" stroke-dasharray="2.6 2.1""#),
            "none",
            format!(r#"class="label aside" fill="{MUTED}""#),
        ),
    };
    let ring = if shape.ringed { format!(r#"class="ring on" stroke="{INK}""#) } else { r#"class="ring""#.into() };
    let anchor = if label.centred { r#" text-anchor="middle""# } else { "" };
    let slant = if label.italic || shape.id.is_none() { r#" font-style="italic""# } else { "" };
    let mut markup = format!(
        r#"<circle class="dot" r="{radius:.2}" {dot}/><circle class="core" r="{core:.2}" fill="{fill}"/><circle {ring} r="{:.2}" fill="none" stroke-width="1.5"/>"#,
        ring_radius(radius)
    );
    markup.extend(shape.decorations.iter().map(|part| markup_of(&part.tag())));
    markup += &format!(r#"<text {ink} font-size="{FONT}"{anchor}{slant}>"#);
    let figures = [
        (&label.value, r#"class="share" font-weight="bold""#.to_owned()),
        (&label.aside, format!(r#"class="aside" fill="{MUTED}" font-size="12""#)),
    ];
    for (row, line) in label.lines.iter().enumerate() {
        let y = label.dy + (row as f64 + 0.5) * LINE + BASELINE;
        markup += &format!(r#"<tspan x="{:.1}" y="{y:.1}">{}"#, label.dx, escape(line));
        let is_last = row + 1 == label.lines.len();
        let mut follows_text = !line.is_empty();
        for (text, style) in figures.iter().filter(|(text, _)| is_last && !text.is_empty()) {
            // The space is for those who copy or search the text, and takes up half of the gap.
            let (space, dx) =
                if std::mem::replace(&mut follows_text, true) { (" ", GAP / 2.0 - 0.5) } else { ("", 0.0) };
            markup += &format!(r#"{space}<tspan {style} font-style="normal" dx="{dx}">{}</tspan>"#, escape(text));
        }
        if !is_last {
            markup.push(' ');
        }
        markup += "</tspan>";
    }
    markup + "</text>"
}

fn markup_of(SvgTag { name, attributes, text }: &SvgTag<'_>) -> String {
    let attributes: String = attributes.iter().map(|(name, value)| format!(r#" {name}="{value}""#)).collect();
    if *name == "text" {
        format!("<text{attributes}>{}</text>", escape(text))
    } else {
        format!("<{name}{attributes}/>")
    }
}

/// What stands over the columns of rows; nothing for a branching tree.
pub fn headings(scene: &Scene) -> String {
    if scene.headings.is_empty() {
        return String::new();
    }
    let texts: String = scene.headings.iter().map(|part| markup_of(&part.tag())).collect();
    format!(r#"<g transform="{}">{texts}</g>"#, translation([0.0, MARGIN + scene.headings_rise + LINE / 2.0]))
}

/// The radius of the ring around a circle.
pub fn ring_radius(radius: f64) -> f64 {
    radius + HALO - 1.0
}

/// The `d` of an edge.
pub fn path(route: Route, pose: &Pose) -> String {
    let ([x0, y0], [x1, y1], [x2, y2]) = (pose.from, pose.bend, pose.to);
    let (x, y) = ((x0 + x1) / 2.0, (y0 + y1) / 2.0);
    let curve = match route {
        Route::Across => format!("C{x:.1} {y0:.1} {x:.1} {y1:.1}"),
        Route::Down => format!("C{x0:.1} {y:.1} {x1:.1} {y:.1}"),
        Route::Corner | Route::Elbow => format!("V{:.1}Q{x0:.1} {y1:.1}", (y1 - TURN).max(y0)),
    };
    format!("M{x0:.1} {y0:.1}{curve} {x1:.1} {y1:.1}L{x2:.1} {y2:.1}")
}

/// The content of an edge's group: its path, then the count of levels skipped, if it shows one.
pub fn edge(shape: &Shape) -> String {
    let style = match shape.route {
        Route::Elbow if shape.skipped > 0 => format!(r#"stroke="{HOLLOW}" stroke-dasharray="2.5 2.5""#),
        Route::Elbow => format!(r#"stroke="{HOLLOW}""#),
        _ => format!(r#"stroke="{}""#, shape.colour),
    };
    let line = format!(
        r#"<path d="{}" fill="none" {style} stroke-opacity="0.55" stroke-width="{:.1}"/>"#,
        path(shape.route, &shape.pose),
        shape.pose.thickness
    );
    let place = match shape.route {
        Route::Across | Route::Corner if shape.skipped > 0 => format!(r#"x="3" y="{}""#, BASELINE - 0.3),
        Route::Down if shape.skipped > 0 => r#"y="13" text-anchor="middle""#.into(),
        _ => return line,
    };
    let (at, count) = (translation(shape.pose.to), shape.skip_text());
    // A browser moves a group more cheaply than it moves text.
    format!(r#"{line}<g transform="{at}"><text class="aside" {place} fill="{MUTED}" font-size="12">{count}</text></g>"#)
}

/// The attributes by which programs find a node.
pub fn identity<'a>(scene: &'a Scene, shape: &'a Shape) -> [(&'static str, Option<&'a str>); 3] {
    [
        ("data-node-id", shape.id.as_deref()),
        ("data-parent-id", shape.parent.and_then(|parent| scene.shapes[parent].id.as_deref())),
        ("data-virtual-root", shape.id.is_none().then_some("")),
    ]
}
