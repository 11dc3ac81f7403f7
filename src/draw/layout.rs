//! Which layout a summary gets.

use super::change_columns::change_columns;
use super::columns::{Cells, RowsColumn};
use super::heat_cells::HeatCells;
use super::items::items;
use super::scene::{Frame, Layout, Marks, Scene};
use super::{downward, rows, sideways};
use crate::model::SummaryTree;

/// Below this width, columns of labels do not fit side by side.
const NARROW: f64 = 560.0;

/// Places a summary's nodes so that no label touches another, a circle or an edge.
pub fn lay_out(summary: &SummaryTree, marks: &Marks<'_>, frame: &Frame) -> Scene {
    let heat = HeatCells::of(summary);
    match if heat.is_some() { Layout::Rows } else { frame.layout } {
        Layout::Down => downward::lay_out(items(summary, marks), frame),
        Layout::Right if frame.width >= NARROW => sideways::lay_out(items(summary, marks), frame),
        Layout::Right | Layout::Rows => {
            let mut columns = match summary.sampling.is_change {
                true => change_columns(summary),
                false => RowsColumn::of_branches(summary, marks),
            };
            columns.extend(heat.map(|cells| RowsColumn {
                heading: String::new(),
                cells: Cells::Heat(cells),
                optional: false,
            }));
            rows::lay_out(items(summary, marks), columns, frame)
        }
    }
}
