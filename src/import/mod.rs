//! Bytes to a hierarchy and its weights: decoding, detection, and one file a format.

mod report;

pub use report::{Choice, FileReport, Notice, Preview, Refusal, Report, Role};
