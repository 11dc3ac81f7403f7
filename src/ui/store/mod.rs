//! The page's state, and every way in which it changes.

pub mod client;
pub mod files;
pub mod kept;
mod live;
mod navigate;
mod opening;
mod shared;
mod start;
mod state;
mod steer;

pub use client::Failure;
pub use live::Live;
pub use navigate::Entry;
pub use shared::Shared;
pub use state::{Drawn, Loaded, State, Tab};
