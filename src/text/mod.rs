//! Numbers, messages and cells as people read them.

mod cell;
mod excerpt;
mod message;
mod number;

pub use cell::{guarded, needs_guard};
pub use excerpt::{cut, list};
pub use message::{Cure, Message};
pub use number::{brief, compact, count, grouped, percent, percent_at_most, probability, signed};
