//! From a table's rows to nodes, one file a shape.

mod codes;
mod edges;
mod indents;
mod levels;
mod nodes;
mod paths;
mod subtotals;
mod tabular;

pub use tabular::read;
