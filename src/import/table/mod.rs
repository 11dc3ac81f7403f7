//! The one table reader. Text, workbooks and flat JSON all become a [`Table`]: its columns are judged on a sample of
//! rows, and then all of its rows are streamed.

mod choices;
mod column;
mod column_roles;
mod delimited;
mod delimiter;
mod guess;
mod header;
mod names;
mod reader;
mod row;
mod separator;
mod sheets;
pub mod workbook;

pub use column::Column;
pub use column_roles::ColumnRoles;
pub use delimiter::{Split, data_lines, detect as detect_delimiter};
pub use guess::{NAMED, TableShape, is_list_of_terms};
pub use names::NameMeaning;
pub use reader::Table;
pub use row::{Grid, LIST_MARK, Row};
