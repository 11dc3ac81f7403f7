//! The one table reader. Text, workbooks and flat JSON all become a [`Table`]: its columns are judged on a sample of
//! rows, and then all of its rows are streamed.

mod choices;
mod column;
mod delimited;
mod delimiter;
mod header;
mod reader;
mod row;
pub mod workbook;

pub use column::{Column, ColumnKind, is_bare_date, spread};
pub use delimiter::{Split, data_lines, detect as detect_delimiter, tabbed_dialect};
pub use reader::{Body, Table, TableKeys};
pub use row::{Grid, LIST_MARK, Row};
