//! From a file to its bytes or its text, through any packing and encoding, as a stream.

mod archive;
mod encoding;
mod magic;
mod source;
mod stream;
mod text;

pub use archive::{check_zip, unpack};
pub use source::Source;
pub use stream::{ReadProgress, damaged};
pub use text::Text;
