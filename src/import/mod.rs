//! Bytes to a dataset, and an account of how they were read.
//!
//! `bytes` unpacks and decodes a file, `detect` says what it holds, and `roles` decides which file is the hierarchy. A
//! file of `formats` reads it; or, if it is a `table`, `dialects` or `evidence` say how, and `shapes` makes nodes of
//! its rows. `weights` puts another file's numbers on the nodes.

mod account;
mod amounts;
mod bytes;
mod code_tree;
mod detect;
mod dialects;
mod empty_amounts;
mod error;
mod evidence;
mod formats;
mod hierarchy_source;
mod id_forms;
mod identify;
mod input;
mod json;
mod known_codes;
mod mapping;
mod notices;
mod number;
mod opening;
mod option_values;
mod options;
mod receipt;
mod report;
mod roles;
mod sample_files;
mod sample_sheet;
mod shapes;
mod structure;
mod table;
mod weigher;
mod weights;
mod words;

pub use error::{Cause, ImportError, Place};
pub use identify::{Contents, Identity, identify, is_hierarchy_of};
pub use input::{Bytes, Input};
pub use known_codes::CodeColumn;
pub use opening::{Import, check_encoding, open};
pub use option_values::{DecimalMark, Delimiter, HeaderLine, Values};
pub use options::{OPTIONS, OptionKey, ReadOptions};
pub use report::{Choice, FileReport, Notice, Offer, Preview, ReceiptPart, Report, Role};
pub use sample_sheet::is_sheet_for;
pub use weights::{Tally, Unmatched, terms::share_matched};
