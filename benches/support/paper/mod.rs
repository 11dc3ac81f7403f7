//! The paper's algorithms as it prints them, with the harmonic decay. They share no solver code with the product, so
//! they check its scores as well as set the times to beat.

mod greedy;
mod optimal;
mod vtree;

pub use greedy::{Gain, greedy, time_per_gain};
pub use optimal::{Knapsacks, optimal};
pub use vtree::Levelled;
