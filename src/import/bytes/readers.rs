//! The page's own program reads only the commonest files, so that it is small. What it refuses goes to the worker's.

use crate::import::Cause;
use crate::import::error::Result;

pub const ALL_READERS: bool = !cfg!(all(feature = "web", target_arch = "wasm32"));

/// Fails in the page's program, and so leaves out of it whatever follows the call.
#[inline(always)]
pub fn rare_reader() -> Result<()> {
    if ALL_READERS { Ok(()) } else { Err(Cause::Unsupported("a file for the whole engine").into()) }
}
