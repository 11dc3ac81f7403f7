//! The score and the methods where a node may have several parents. A weighted node earns by its shortest path up to
//! any pick (kDAG: Zhu, Huang, Choi and Xu, CIKM 2020).

mod contest;
mod coverage;
mod greedy;
mod measures;
mod methods;
mod optimum;
mod prices;
mod steps;

pub use coverage::score;
pub use greedy::greedy;
pub use measures::Measurer;
pub use methods::solve;
#[cfg(feature = "internals")]
pub use optimum::{MAX_WORK, optimum};
pub use steps::steps;
