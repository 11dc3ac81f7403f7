//! A summary as positioned shapes and SVG text. No DOM: the page and the exported figure draw the same [`Scene`].

mod downward;
mod icicle;
mod indented;
mod items;
mod layout;
mod motion;
mod scene;
mod sideways;
pub mod svg;
mod text;

pub use icicle::{IcicleCell, icicle};
pub use layout::lay_out;
pub use motion::Pose;
pub use scene::{Frame, Layout, MIN_SCALE, Marks, Route, Scene, Shape};
pub use text::lines;
