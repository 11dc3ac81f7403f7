//! A scene as an SVG file that stands alone: on white, with a caption and the legend.

use crate::draw::{
    Scene, lines,
    svg::{self, FONTS, INK, MUTED, escape},
};

const PAD: f64 = 16.0;
const ROW: f64 = 19.0;
const MIN_WIDTH: f64 = 480.0;

/// The words around a figure.
pub struct Caption<'a> {
    /// What the data is.
    pub title: &'a str,
    /// Further lines under the legend, such as constraints and credits.
    pub notes: &'a [String],
}

/// The SVG text of one scene, or of several side by side. Each comes with its method, k and score.
pub fn figure(scenes: &[(&Scene, String)], caption: &Caption<'_>) -> String {
    let column = |scene: &Scene| (scene.width.max(MIN_WIDTH) + 2.0 * PAD).ceil();
    let width: f64 = scenes.iter().map(|(scene, _)| column(scene)).sum();
    let aside = |size: u8| format!(r#"font-size="{size}" fill="{MUTED}""#);
    let mut body = String::new();
    // Bold and enlarged, the title is up to a third wider than it measures.
    let bold = format!(r#"font-size="16" font-weight="bold" fill="{INK}""#);
    let top = paragraph(&mut body, [PAD, PAD], caption.title, 0.75 * width, &bold);
    let (mut left, mut bottom) = (0.0, top);
    for (scene, headline) in scenes {
        let y = paragraph(&mut body, [left + PAD, top], headline, column(scene), &aside(13)) + 8.0;
        tree(&mut body, [left + ((column(scene) - scene.width) / 2.0).floor(), y], scene);
        (left, bottom) = (left + column(scene), bottom.max(y + scene.height));
    }
    for note in
        std::iter::once(svg::legend(scenes[0].0.route, true).as_str()).chain(caption.notes.iter().map(String::as_str))
    {
        bottom = paragraph(&mut body, [PAD, bottom], note, width, &aside(12));
    }
    let height = (bottom + PAD).ceil();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"{FONTS}\" role=\"img\">\n<title>{}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n{body}</svg>\n",
        escape(caption.title),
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

/// Sets text from a corner down, and returns where it ends.
fn paragraph(body: &mut String, [x, mut y]: [f64; 2], text: &str, width: f64, style: &str) -> f64 {
    for line in lines(text, width - 2.0 * PAD, 0.0, 6) {
        y += ROW;
        *body += &format!("<text x=\"{x}\" y=\"{:.1}\" {style}>{}</text>\n", y - 5.0, escape(&line));
    }
    y
}
