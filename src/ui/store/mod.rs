//! The page's state, and every way in which it changes.

mod address;
pub mod client;
mod failure;
pub mod files;
pub mod kept;
mod live;
mod navigate;
mod opening;
mod shared;
mod start;
mod state;
mod steer;
mod tasks;

pub use address::Entry;
pub use failure::Failure;
pub use live::Live;
pub use shared::Shared;
pub use state::{Drawn, Loaded, State, Tab};
