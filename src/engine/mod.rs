//! Typed requests and answers: the one door through which the worker and the command line reach the core.
//! Requests name nodes by id, so one that outlives its dataset gets an error and never a wrong node.

mod browse;
mod compare;
mod details;
mod error;
mod output;
mod request;
mod review;
mod session;
#[cfg(feature = "worker")]
pub mod worker;

pub use browse::{ChildNode, Hit, Listing, NodeName, Overview};
pub use compare::{Measured, PickScore};
pub use details::{Details, Membership};
pub use error::EngineError;
pub use output::Format;
pub use request::{FileInfo, Request};
pub use review::TermToReview;
pub use session::Engine;
