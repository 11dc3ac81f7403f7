//! Mappings as SSSOM/TSV (<https://mapping-commons.github.io/sssom/>), with terms as literal subjects.

mod curie;
mod read;
mod write;

pub use read::{SssomError, read, recognise};
pub use write::{write, write_suggestions};
