//! Containers that know nothing of hierarchies.

mod ids;
mod lists;
pub mod order;
mod strings;

pub use ids::Ids;
pub use lists::Lists;
pub use strings::Strings;
