//! The tree for narrow screens: one row a node, with children set in under their parent.

use super::items::{HALO, Item, MARGIN, TURN, into_scene, widest};
use super::scene::Route;
use super::{Frame, Scene};

const INDENT: f64 = 11.0;
const PAD: f64 = 6.0;

pub fn lay_out(mut items: Vec<Item>, frame: &Frame) -> Scene {
    let natural = items.iter().map(Item::natural_width).fold(0.0, f64::max) + 8.0 * MARGIN;
    let scale = frame.scale_for(natural, 36.0 * items.len() as f64).max(1.0);
    let room = frame.width / scale - MARGIN;
    let mut reach = vec![items[0].shape.pose.radius; items.len()];
    let mut xs = vec![MARGIN + reach[0]; items.len()];
    for at in 0..items.len() {
        let shared = widest(&items, &items[at].children);
        let item = &mut items[at];
        for &child in &item.children {
            (reach[child], xs[child]) = (shared, xs[at] + INDENT + shared);
        }
        // There is no run of edge to hold the count, so it follows the weight.
        if item.shape.skipped > 0 {
            item.shape.label.value = format!("{} · {}", item.shape.label.value, item.shape.skip_text());
        }
        item.shape.label.dx = reach[at] + PAD;
        item.wrap((room - xs[at] - item.shape.label.dx).max(150.0), 2);
    }
    let tight: f64 = items.iter().map(Item::row_height).sum();
    let slack = ((frame.height / scale - 2.0 * MARGIN - tight) / items.len() as f64).clamp(5.0, 14.0);
    let (mut top, mut width) = (MARGIN, 0.0f64);
    let mut outlets = vec![[0.0; 2]; items.len()];
    for (at, item) in items.iter_mut().enumerate() {
        let (row, height) = (item.row_height() + slack, item.label_height());
        let (shape, x, y) = (&mut item.shape, xs[at], top + row / 2.0);
        (shape.pose.centre, shape.label.dy) = ([x, y], -height / 2.0);
        outlets[at] = [x, y + shape.pose.radius + HALO];
        if let Some(parent) = shape.parent {
            (shape.route, shape.pose.from) = (Route::Elbow, outlets[parent]);
            shape.pose.bend = [outlets[parent][0] + TURN, y];
            // The next sibling takes the stem over, so that no stretch is drawn twice.
            outlets[parent][1] = y - TURN;
            shape.pose.to = [x - shape.pose.radius - HALO, y];
        }
        width = width.max(x + shape.label.dx + shape.label.width + MARGIN);
        top += row;
    }
    into_scene(items, Route::Elbow, (width, top + MARGIN), scale)
}
