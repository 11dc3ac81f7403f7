//! Shapes as SVG text, with plain attributes that any renderer reads. The page's style sheet overrides the inks by
//! class for its dark theme.

use super::{
    Pose, Scene, Shape,
    items::{HALO, TURN},
    scene::Route,
    text::{FONT, LINE},
};

/// The one line that explains the picture.
pub const LEGEND: &str =
    "Circle area: the weight a node stands for. Colour: main branch. Dashed, +2: two levels skipped.";
/// The colour of labels.
pub const INK: &str = "#1b2230";
/// The colour of lesser text.
pub const MUTED: &str = "#5d6779";
/// The type faces whose widths the layout allows for.
pub const FONTS: &str = "Inter, Helvetica, Arial, 'Liberation Sans', sans-serif";
/// Six of Okabe and Ito's colour-blind-safe hues, a violet and an olive. All read on a light and a dark ground.
const PALETTE: [&str; 8] = ["#1f77b8", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7f63c9", "#999933"];
/// A brown, since grey means "left out" in the icicle.
const TRUNK: &str = "#a07c62";
const HOLLOW: &str = "#7d8798";
/// From the middle of a line to its baseline.
const BASELINE: f64 = 4.6;

/// The colour of a main branch, or of the trunk.
pub fn colour(branch: Option<usize>) -> &'static str {
    branch.map_or(TRUNK, |rank| PALETTE[rank % PALETTE.len()])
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

/// The content of a node's group, around the origin: its circle, its ring, then its label.
pub fn node(shape: &Shape) -> String {
    let (radius, label) = (shape.pose.radius, &shape.label);
    let (dot, ink) = match shape.id {
        Some(_) => (format!(r#"fill="{}""#, colour(shape.branch)), format!(r#"class="label" fill="{INK}""#)),
        None => (
            format!(r#"fill="none" stroke="{HOLLOW}" stroke-width="1.4" stroke-dasharray="2.6 2.1""#),
            format!(r#"class="label aside" fill="{MUTED}" font-style="italic""#),
        ),
    };
    let ring = if shape.ringed { format!(r#"class="ring on" stroke="{INK}""#) } else { r#"class="ring""#.into() };
    let anchor = if label.centred { r#" text-anchor="middle""# } else { "" };
    let mut markup = format!(
        r#"<circle class="dot" r="{radius:.2}" {dot}/><circle {ring} r="{:.2}" fill="none" stroke-width="1.5"/><text {ink} font-size="{FONT}"{anchor}>"#,
        ring_radius(radius)
    );
    for (row, line) in label.lines.iter().enumerate() {
        let y = label.dy + (row as f64 + 0.5) * LINE + BASELINE;
        let last = row + 1 == label.lines.len();
        markup += &format!(r#"<tspan x="{:.1}" y="{y:.1}">{}"#, label.dx, escape(line));
        if !(line.is_empty() || last && label.value.is_empty()) {
            markup.push(' ');
        }
        if last && !label.value.is_empty() {
            markup += &format!(r#"<tspan class="aside" fill="{MUTED}" font-size="12">{}</tspan>"#, label.value);
        }
        markup += "</tspan>";
    }
    markup + "</text>"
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
    let dashes = if shape.skipped > 0 { r#" stroke-dasharray="4 3""# } else { "" };
    let line = format!(
        r#"<path d="{}" fill="none" stroke="{}" stroke-opacity="0.75" stroke-width="1.3"{dashes}/>"#,
        path(shape.route, &shape.pose),
        colour(shape.branch)
    );
    let place = match shape.route {
        Route::Across | Route::Corner if shape.skipped > 0 => format!(r#"x="3" y="{}""#, BASELINE - 0.3),
        Route::Down if shape.skipped > 0 => r#"y="13" text-anchor="middle""#.into(),
        _ => return line,
    };
    let (at, count) = (translation(shape.pose.to), shape.skip_text());
    format!(r#"{line}<text class="aside" transform="{at}" {place} fill="{MUTED}" font-size="12">{count}</text>"#)
}

/// The attributes by which programs find a node.
pub fn identity<'a>(scene: &'a Scene, shape: &'a Shape) -> [(&'static str, Option<&'a str>); 3] {
    [
        ("data-node-id", shape.id.as_deref()),
        ("data-parent-id", shape.parent.and_then(|parent| scene.shapes[parent].id.as_deref())),
        ("data-virtual-root", shape.id.is_none().then_some("")),
    ]
}
