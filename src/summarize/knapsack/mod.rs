//! The dynamic program behind OTS, for every budget at once. With `a` the nearest selected ancestor and ⊕ the
//! max-plus product of rows indexed by budget:
//!
//! ```text
//! taken(a)    = cover(a, a) + ⊕ row(c | a) over the children c of a
//! skip(v | a) = cover(v, a) + ⊕ row(c | a) over the children c of v
//! row(v | a)  = max( skip(v | a),  taken(v) shifted by one pick )
//! ```
//!
//! One sweep over the subtree of `a` gives `taken(a)`, so only the `taken` rows are stored: O(n·K) memory for at most
//! O(n·h·K) time. The sets are read back by sweeping again, with notes, under just the nodes that were selected.
//! Pins cost no budget. Each row ends where further picks gain no more than `bar`; `optimal` says why it may.
//!
//! With changes, `a` also has a direction, which multiplies every `cover`. It is swept once for each, and `taken(a)`
//! keeps the better at each budget.

mod cost;
mod read_back;
mod rows;
mod skip_limits;
mod sweep;
mod tables;

pub use tables::Knapsack;
