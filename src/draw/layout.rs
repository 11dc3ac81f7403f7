//! Which layout a summary gets.

use super::items::{FULL_RADIUS, items};
use super::scene::{Frame, Layout, Marks, Scene};
use super::{downward, indented, sideways};
use crate::model::SummaryTree;

/// Below this width, columns of labels do not fit side by side.
const NARROW: f64 = 560.0;

/// Places a summary's nodes so that no label touches another, a circle or an edge.
pub fn lay_out(summary: &SummaryTree, marks: &Marks<'_>, frame: &Frame) -> Scene {
    let items = |radius: f64| items(summary, marks, radius);
    match frame.layout {
        Layout::Down => downward::lay_out(items(FULL_RADIUS), frame),
        Layout::Right if frame.width < NARROW => indented::lay_out(items(0.7 * FULL_RADIUS), frame),
        Layout::Right => sideways::lay_out(items(FULL_RADIUS), frame),
    }
}
