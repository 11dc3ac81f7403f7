//! The score, and the methods that pick k nodes. Plain functions over a [`Problem`].

mod brute;
mod explain;
mod greedy;
mod hds;
mod kernel;
mod knapsack;
mod method;
mod metrics;
mod optimal;
mod problem;
mod ranking;
mod shortlist;
mod solo;
mod trace;

pub use explain::{representatives, why_picked};
pub use greedy::greedy;
pub use hds::{HDS_CELLS, hds};
pub use method::{Method, THETA, solve};
pub use metrics::{Evaluator, Metrics, score};
pub use optimal::optimal;
pub use problem::{MAX_K, Problem, SolveError};
pub use shortlist::{Shortcuts, Shortlist};
pub use trace::{SummaryTree, Trace};
