//! Every way in which a request can fail.

use crate::{
    export::saved::SavedError,
    import::{ImportError, Refusal},
    summarize::SolveError,
};

/// Why there is no answer. Each message names the cure.
#[derive(Debug, thiserror::Error)]
pub enum EngineError {
    /// The files can't be read.
    #[error(transparent)]
    Import(#[from] ImportError),
    /// The method can't answer.
    #[error(transparent)]
    Solve(#[from] SolveError),
    /// A saved page can't be opened.
    #[error(transparent)]
    Saved(#[from] SavedError),
    /// A file can't be read any more.
    #[error("A file could not be read ({0}). If it has changed or moved, open it again.")]
    Io(#[from] std::io::Error),
    /// Nothing is open.
    #[error("No hierarchy is open. Open its files again.")]
    NothingOpen,
    /// A name fits no node.
    #[error("No node has the id or label \"{0}\". Use an id from the hierarchy's file.")]
    UnknownNode(String),
    /// A label fits several.
    #[error("Several nodes have the label \"{0}\". Use one of their ids, such as {1}.")]
    AmbiguousNode(String, String),
    /// A node is not under the focus.
    #[error("\"{0}\" is outside the subtree being summarised. Leave it out, or summarise a subtree that holds it.")]
    Outside(String),
    /// A node is forced both in and out.
    #[error("\"{0}\" is both pinned and excluded. Keep one of the two.")]
    PinnedAndExcluded(String),
}

impl EngineError {
    /// The error as the page takes it.
    pub fn refusal(&self) -> Refusal {
        match self {
            EngineError::Import(error) => error.refusal(),
            other => Refusal { message: other.to_string(), ..Refusal::default() },
        }
    }
}
