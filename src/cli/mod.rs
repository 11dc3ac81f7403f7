//! The command line: flags in, the engine's answer out.

mod flags;
mod output_file;
mod run;
mod terminal;

pub use run::main;
