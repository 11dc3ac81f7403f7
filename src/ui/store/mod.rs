//! The page's state, and every way in which it changes.

mod actions;
mod address;
pub mod client;
pub mod files;
pub mod kept;
mod live_answer;
mod navigation;
mod opening;
mod shared;
mod startup;
mod state;
mod tasks;
mod unanswered;

pub use address::History;
pub use live_answer::LiveAnswer;
pub use shared::Shared;
pub use state::{Drawn, Loaded, State, Tab};
pub use unanswered::Unanswered;
