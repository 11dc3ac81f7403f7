//! Bytes to a hierarchy and its weights.
//!
//! `bytes` unpacks and decodes a file, and `detect` says what it holds. `roles` decides which file is the hierarchy.
//! One file of `formats` reads it, through `table` if it is one, and `weights` puts numbers on its nodes.

mod bytes;
mod dataset;
mod detect;
mod error;
mod formats;
mod input;
mod json;
mod mapping;
mod notices;
mod options;
mod origin;
mod reading;
mod report;
mod roles;
mod structure;
mod table;
mod weights;

pub use bytes::MAX_BYTES;
pub use dataset::{Dataset, Unmatched, open};
pub use error::{Cause, ImportError, Place};
pub use input::{Bytes, Input};
pub use options::{OPTIONS, ReadOptions};
pub use report::{Choice, FileReport, Notice, Preview, Refusal, Report, Role};

type Result<T> = std::result::Result<T, ImportError>;
