//! Containers that know nothing of hierarchies.

mod ids;
mod lists;
pub mod order;
mod strings;

pub use ids::Ids;
pub use lists::Lists;
pub use strings::Strings;

/// For the sets that judging a table fills by the hundred, where the standard hash would take most of the time.
pub type FastSet<T> = std::collections::HashSet<T, foldhash::fast::FixedState>;
pub type FastMap<K, V> = std::collections::HashMap<K, V, foldhash::fast::FixedState>;
