//! Summarise a big weighted hierarchy as the k nodes that best stand for it.

// The page and the command line each use only part of the core, so dead code shows when both are built.
#![cfg_attr(not(all(feature = "cli", feature = "web")), allow(dead_code, unused_imports))]

mod hierarchy;
mod import;
mod matching;
mod summarize;

/// The modules, for this repository's tests and benchmarks. They change without notice.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    macro_rules! expose {
        ($($name:ident),*) => { $(pub mod $name { pub use crate::$name::*; })* };
    }
    expose!(hierarchy, matching, import, summarize);
}
