//! The parts of a row besides its name, and the SVG element that draws each.

use super::palette::{HOLLOW, INK, MUTED, PALE};
use super::text::{BASELINE, FONT};

/// An SVG element. Only `text` may hold a user's words.
pub struct SvgTag<'a> {
    pub name: &'static str,
    pub attributes: Vec<(&'static str, String)>,
    pub text: &'a str,
}

impl SvgTag<'_> {
    /// The attributes whose values differ from `old`'s; `None` if anything else differs.
    pub fn changes_from(self, old: &SvgTag<'_>) -> Option<Vec<(&'static str, String)>> {
        let has_same_names = self.attributes.iter().map(|own| own.0).eq(old.attributes.iter().map(|other| other.0));
        ((self.name, self.text) == (old.name, old.text) && has_same_names)
            .then(|| self.attributes.into_iter().filter(|own| !old.attributes.contains(own)).collect())
    }
}

/// A part of a row, centred on the row's middle line.
#[derive(Debug, Clone, PartialEq)]
pub enum Decoration {
    /// Text that ends at `right`.
    Figure { right: f64, text: String, strong: bool },
    /// A bar, solid or pale.
    Block { left: f64, size: [f64; 2], colour: &'static str, solid: bool },
    /// A bar that is only an outline.
    Outline { left: f64, size: [f64; 2], colour: &'static str },
    /// The cells of a heat map that have one shade. `lefts` are measured from `left`.
    Tiles { left: f64, lefts: Vec<f64>, size: [f64; 2], colour: &'static str, opacity: f64 },
    /// Text on such a cell.
    Inset { right: f64, text: String },
    /// A heading that reads upwards.
    Upright { x: f64, text: String },
    /// The row's ground, which leads the eye from a name to its figures.
    Stripe { left: f64, size: [f64; 2], shaded: bool },
}

impl Decoration {
    pub(super) fn shifted(mut self, by: f64) -> Decoration {
        let (Decoration::Figure { right: x, .. }
        | Decoration::Block { left: x, .. }
        | Decoration::Outline { left: x, .. }
        | Decoration::Tiles { left: x, .. }
        | Decoration::Inset { right: x, .. }
        | Decoration::Upright { x, .. }
        | Decoration::Stripe { left: x, .. }) = &mut self;
        *x += by;
        self
    }

    pub fn tag(&self) -> SvgTag<'_> {
        let tag = |name, text, place: Vec<(&'static str, String)>, style: &[(&'static str, &str)]| {
            let style = style.iter().map(|&(name, value)| (name, value.to_owned()));
            SvgTag { name, attributes: place.into_iter().chain(style).collect(), text }
        };
        let rect = |left: f64, [width, height]: [f64; 2], style: &[(&'static str, &str)]| {
            let place = [("x", left), ("y", -height / 2.0), ("width", width), ("height", height)];
            tag("rect", "", place.map(|(name, value)| (name, format!("{value:.1}"))).into(), style)
        };
        let ending_at =
            |right: f64| vec![("x", format!("{right:.1}")), ("y", BASELINE.to_string()), ("text-anchor", "end".into())];
        let lesser = [("class", "aside"), ("fill", MUTED), ("font-size", "12")];
        match *self {
            Decoration::Figure { right, ref text, strong: false } => tag("text", text, ending_at(right), &lesser),
            Decoration::Figure { right, ref text, strong: true } => {
                let size = FONT.to_string();
                let style = [("class", "label share"), ("fill", INK), ("font-size", &size), ("font-weight", "bold")];
                tag("text", text, ending_at(right), &style)
            }
            Decoration::Block { left, size, colour, solid } => {
                let opacity = if solid { 1.0 } else { PALE }.to_string();
                rect(left, size, &[("class", "bar"), ("fill", colour), ("fill-opacity", &opacity)])
            }
            Decoration::Outline { left, size, colour } => rect(
                left,
                size,
                &[("class", "bar hollow"), ("fill", "none"), ("stroke", colour), ("stroke-width", "1.2")],
            ),
            Decoration::Tiles { left, ref lefts, size: [width, height], colour, opacity } => {
                let tile =
                    |at: &f64| format!("M{:.2} {:.1}h{width:.2}v{height}h-{width:.2}z", left + at, -height / 2.0);
                let style = [("class", "heat"), ("fill", colour), ("fill-opacity", &format!("{opacity:.2}"))];
                tag("path", "", vec![("d", lefts.iter().map(tile).collect())], &style)
            }
            Decoration::Inset { right, ref text } => {
                tag("text", text, ending_at(right), &[("class", "label"), ("fill", INK), ("font-size", "12")])
            }
            Decoration::Upright { x, ref text } => {
                let turn = format!("translate({:.1} 7) rotate(-90)", x + BASELINE - 0.5);
                tag("text", text, vec![("transform", turn)], &lesser)
            }
            Decoration::Stripe { left, size, shaded } => {
                let opacity = if shaded { "0.07" } else { "0" };
                rect(left, size, &[("class", "stripe"), ("fill", HOLLOW), ("fill-opacity", opacity)])
            }
        }
    }
}
