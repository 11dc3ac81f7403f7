//! Cells that a spreadsheet must not run as formulas.

use std::borrow::Cow;

/// Whether a cell needs an apostrophe in front, so that a spreadsheet does not run it as a formula.
///
/// Cells that already look guarded get one more, so that the reader can always take exactly one off.
pub fn needs_guard(cell: &str) -> bool {
    let bare = cell.trim_start_matches('\'');
    bare.starts_with(['\t', '\r', '\n']) || bare.trim_start().starts_with(['=', '+', '-', '@'])
}

/// A cell as a spreadsheet can safely open it. Every table that treegist writes goes through this.
pub fn guarded(cell: &str) -> Cow<'_, str> {
    if needs_guard(cell) { format!("'{cell}").into() } else { cell.into() }
}
