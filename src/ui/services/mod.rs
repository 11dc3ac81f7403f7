//! The worker, files, storage and the address. They know nothing of what is on screen.

pub mod address;
pub mod bundled;
pub mod files;
pub mod host;
mod shared;
pub mod storage;
mod tasks;
mod unanswered;
pub mod workers;

pub use shared::Shared;
pub use tasks::{PATIENCE, oldest_task};
pub use unanswered::Unanswered;
