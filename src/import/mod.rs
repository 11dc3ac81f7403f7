//! Bytes to a hierarchy and its weights.
//!
//! `bytes` unpacks and decodes a file, and `detect` says what it holds. `roles` decides which file is the hierarchy.
//! One file of `formats` reads it, through `table` if it is one, and `weights` puts numbers on its nodes.

mod account;
mod bytes;
mod detect;
mod error;
mod formats;
mod hierarchy_source;
mod id_forms;
mod identify;
mod input;
mod json;
mod mapping;
mod notices;
mod number;
mod opening;
mod option_values;
mod options;
mod report;
mod roles;
mod structure;
mod table;
mod weights;

pub use error::{Cause, ImportError, Place};
pub use input::{Bytes, Input};
pub use options::{OPTIONS, ReadOptions};
pub use report::{Choice, FileReport, Notice, Preview, Report, Role};

pub use identify::{Contents, identify};
pub use opening::{Import, check_encoding, open};
pub use option_values::{DecimalMark, Delimiter, HeaderLine, Values};
pub use options::OptionKey;
pub use weights::{Unmatched, terms::share_matched};
