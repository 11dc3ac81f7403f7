//! Which layout a summary gets.

use super::columns::RowsColumn;
use super::items::items;
use super::scene::{Frame, Layout, Marks, Scene};
use super::{downward, rows, sideways};
use crate::model::SummaryTree;

/// Below this width, columns of labels do not fit side by side.
const NARROW: f64 = 560.0;

/// Places a summary's nodes so that no label touches another, a circle or an edge.
pub fn lay_out(summary: &SummaryTree, marks: &Marks<'_>, frame: &Frame) -> Scene {
    match frame.layout {
        Layout::Down => downward::lay_out(items(summary, marks), frame),
        Layout::Right if frame.width >= NARROW => sideways::lay_out(items(summary, marks), frame),
        Layout::Right | Layout::Rows => {
            rows::lay_out(items(summary, marks), RowsColumn::of_branches(summary, marks), frame)
        }
    }
}
