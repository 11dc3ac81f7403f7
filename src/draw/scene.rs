//! The picture of one summary, as plain geometry.

use serde::{Deserialize, Serialize};

use super::Pose;
use super::decoration::Decoration;
use super::text::width;

/// The smallest scale chosen unasked. It puts labels at 12 px and the smallest text at 11 px.
pub const MIN_SCALE: f64 = 12.0 / 13.0;

/// The form of the picture.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Layout {
    /// From left to right.
    #[default]
    Right,
    /// From the top down.
    Down,
    /// An indented tree, with aligned figures and bars.
    Rows,
}

impl Layout {
    /// Its name in flags and links.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Layout::Right => "right",
            Layout::Down => "down",
            Layout::Rows => "rows",
        }
    }

    /// Changes are read best from bars on one axis.
    pub(crate) fn default_for(is_change: bool) -> Layout {
        if is_change { Layout::Rows } else { Layout::Right }
    }

    pub(crate) fn named(key: &str) -> Option<Layout> {
        [Layout::Right, Layout::Down, Layout::Rows].into_iter().find(|layout| layout.key() == key)
    }
}

/// The room on offer, in pixels. A tree that does not fit overflows it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Frame {
    pub width: f64,
    pub height: f64,
    /// How far a large tree may be shrunk.
    pub min_scale: f64,
    /// How far a small tree may be enlarged.
    pub max_scale: f64,
    pub layout: Layout,
}

impl Frame {
    /// The scale at which a picture of this size fits, within the bounds.
    pub(super) fn scale_for(&self, width: f64, height: f64) -> f64 {
        (self.width / width).min(self.height / height).min(self.max_scale).max(self.min_scale)
    }
}

/// What to show besides the summary itself. Nodes go by id.
#[derive(Debug, Clone, Copy, Default)]
pub struct Marks<'a> {
    /// Those that the user forced in.
    pub pinned: &'a [String],
    /// Those that another summary lacks.
    pub ringed: &'a [String],
    /// Whether amounts may follow the shares. They don't when the weights are shares already.
    pub amounts: bool,
}

/// The course of an edge.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Route {
    /// An S-curve to the right, then level.
    #[default]
    Across,
    /// An S-curve down, then upright.
    Down,
    /// Straight down, then a corner to the right.
    Corner,
    /// As `Corner`, in rows. With no room for the count of skipped levels, it is dashed if it skips any.
    Elbow,
}

/// A laid-out summary.
#[derive(Debug, Clone, PartialEq)]
pub struct Scene {
    /// Parents come before their children, and siblings in the order drawn.
    pub shapes: Vec<Shape>,
    /// What stands over the columns of rows, measured from the left edge.
    pub headings: Vec<Decoration>,
    /// How far they are set down, to make room for upright ones.
    pub headings_rise: f64,
    /// The course of the edges, but for those that had to turn a corner.
    pub route: Route,
    /// The width, in the scene's units.
    pub width: f64,
    /// The height, in the scene's units.
    pub height: f64,
    /// Pixels to a unit.
    pub scale: f64,
}

/// A node with its label and the edge that leads to it.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Shape {
    /// `None` for the virtual root.
    pub id: Option<String>,
    /// The place of the shape that it hangs from.
    pub parent: Option<usize>,
    /// The whole label.
    pub name: String,
    /// The figures of its branch, in words.
    pub description: String,
    pub colour: &'static str,
    pub route: Route,
    /// The levels that its edge skips.
    pub skipped: u32,
    /// Whether it is marked as a difference.
    pub ringed: bool,
    pub pose: Pose,
    pub label: Label,
    /// The rest of its row, measured from the circle's centre.
    pub decorations: Vec<Decoration>,
}

impl Shape {
    /// What the edge says of the levels that it skips.
    pub(super) fn skip_text(&self) -> String {
        if self.skipped == 0 { String::new() } else { format!("+{}", self.skipped) }
    }

    /// The room which that takes, between the edge's end and the circle.
    pub(super) fn skip_width(&self) -> f64 {
        if self.skipped == 0 { 0.0 } else { width(&self.skip_text()) + 4.0 }
    }
}

/// A block of text beside a circle.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Label {
    /// The label as it fits.
    pub lines: Vec<String>,
    pub italic: bool,
    /// The branch's share, in bold, which follows the last line.
    pub value: String,
    /// What follows that, muted: the amount, and whether it is pinned.
    pub aside: String,
    /// From the circle's centre to the block's left edge, or to its middle if `centred`.
    pub dx: f64,
    /// From the circle's centre to the block's top.
    pub dy: f64,
    /// Whether the lines are centred.
    pub centred: bool,
    /// The width of the widest line.
    pub width: f64,
}
