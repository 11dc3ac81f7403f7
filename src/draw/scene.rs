//! The picture of one summary, as plain geometry.

use serde::{Deserialize, Serialize};

use super::Pose;
use super::text::width;

/// The smallest scale chosen unasked. It puts labels at 12 px and the smallest text at 11 px.
pub const MIN_SCALE: f64 = 12.0 / 13.0;

/// Which way the tree grows.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Layout {
    /// From left to right.
    #[default]
    Right,
    /// From the top down.
    Down,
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

/// Nodes to set apart, by id.
#[derive(Debug, Clone, Copy, Default)]
pub struct Marks<'a> {
    /// Those that the user forced in.
    pub pinned: &'a [String],
    /// Those that another summary lacks.
    pub ringed: &'a [String],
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
    /// As `Corner`, with no room on the edge for the count of skipped levels.
    Elbow,
}

/// A laid-out summary.
#[derive(Debug, Clone, PartialEq)]
pub struct Scene {
    /// Parents come before their children, and siblings in the order drawn.
    pub shapes: Vec<Shape>,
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
    /// The main branch, which gives the colour.
    pub branch: Option<usize>,
    pub route: Route,
    /// The levels that its edge skips.
    pub skipped: u32,
    /// Whether it is marked as a difference.
    pub ringed: bool,
    pub pose: Pose,
    pub label: Label,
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
    /// The weight, which ends the last line.
    pub value: String,
    /// From the circle's centre to the block's left edge, or to its middle if `centred`.
    pub dx: f64,
    /// From the circle's centre to the block's top.
    pub dy: f64,
    /// Whether the lines are centred.
    pub centred: bool,
    /// The width of the widest line.
    pub width: f64,
}
