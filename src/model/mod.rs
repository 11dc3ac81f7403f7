//! What every other folder speaks of: a dataset, a query, and a solution.

mod builder;
mod dataset;
mod decay;
mod descendants;
mod graph;
mod hierarchy;
mod main_branches;
mod method;
mod named_node;
mod parents;
mod query;
mod readable_name;
mod selection;
mod series;
mod solution;
mod tree;
mod weighted;

pub use builder::{BuildError, Builder, Built, DraftNode, MAX_DEPTH, MAX_NODES};
pub use dataset::{Dataset, Sample};
pub use decay::Decay;
pub use graph::{Graph, TooManyPairs, Walk};
pub use hierarchy::{AliasKind, Hierarchy};
pub use main_branches::{COLOURED_BRANCHES, MainBranches};
pub use method::Method;
pub use named_node::NamedNode;
pub use query::{MAX_K, Parents, Query, THETA, parse_k, parse_theta};
pub use readable_name::ReadableName;
pub use selection::Selection;
pub use series::Series;
pub use solution::{Pick, Placement, Solution, Steps, SummaryTree, Totals};
pub use tree::{NodeId, Tree};
pub use weighted::WeightedHierarchy;
