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
    /// The method, k and score.
    pub headline: &'a str,
    /// Further lines under the legend, such as constraints and credits.
    pub notes: &'a [String],
}

/// The SVG text.
pub fn figure(scene: &Scene, caption: &Caption<'_>) -> String {
    let width = (scene.width.max(MIN_WIDTH) + 2.0 * PAD).ceil();
    let mut body = String::new();
    let mut y = PAD;
    // Bold and enlarged, the title is up to a third wider than it measures.
    paragraph(
        &mut body,
        &mut y,
        caption.title,
        0.75 * width,
        &format!(r#"font-size="16" font-weight="bold" fill="{INK}""#),
    );
    let aside = |size: u8| format!(r#"font-size="{size}" fill="{MUTED}""#);
    paragraph(&mut body, &mut y, caption.headline, width, &aside(13));

    body += &format!("<g transform=\"{}\">\n", svg::translation([((width - scene.width) / 2.0).floor(), y + 8.0]));
    for shape in scene.shapes.iter().filter(|shape| shape.parent.is_some()) {
        body += &format!("<g>{}</g>\n", svg::edge(scene.route, shape));
    }
    for shape in &scene.shapes {
        let attribute = |(name, value): (&str, Option<&str>)| Some(format!(r#" {name}="{}""#, escape(value?)));
        let identity: String = svg::identity(scene, shape).into_iter().filter_map(attribute).collect();
        let (at, name) = (svg::translation(shape.pose.centre), escape(&shape.name));
        body += &format!("<g transform=\"{at}\"{identity}><title>{name}</title>{}</g>\n", svg::node(shape));
    }
    body += "</g>\n";
    y += scene.height + 8.0;
    for note in std::iter::once(svg::LEGEND).chain(caption.notes.iter().map(String::as_str)) {
        paragraph(&mut body, &mut y, note, width, &aside(12));
    }

    let height = (y + PAD).ceil();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"{FONTS}\" role=\"img\">\n<title>{}: {}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n{body}</svg>\n",
        escape(caption.title),
        escape(caption.headline),
    )
}

fn paragraph(body: &mut String, y: &mut f64, text: &str, width: f64, style: &str) {
    for line in lines(text, width - 2.0 * PAD, 0.0, 6) {
        *y += ROW;
        *body += &format!("<text x=\"{PAD}\" y=\"{:.1}\" {style}>{}</text>\n", *y - 5.0, escape(&line));
    }
}
