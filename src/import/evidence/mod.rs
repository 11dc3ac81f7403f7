//! How a table is to be read: as the user says, or its dialect, or else as its rows bear out. Each kind of shape lists
//! the readings that it can see, and `choice` takes one only if it clearly wins.

mod choice;
mod codes;
mod edges;
mod indents;
mod levels;
mod nesting;
mod paths;
mod reading;
mod sheets;
mod summable;
mod weighing;

pub use choice::{choose, question};
pub use levels::is_list_of_terms;
pub use reading::{Evidence, NAMED, TableReading, TableShape};
pub use sheets::best_sheet;
pub use weighing::Weighing;
