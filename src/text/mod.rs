//! Numbers, messages and cells as people read them.

mod number;

pub use number::{brief, compact, grouped, percent};
