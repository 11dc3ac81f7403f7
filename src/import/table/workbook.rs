//! The sheets of an xlsx or ods workbook.

use std::io::Cursor;

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::Grid;
use crate::import::bytes::{Source, check_zip};
use crate::import::{Fault, ImportError, Result};

/// The sheets, hidden ones last, and the format's name.
pub fn read(source: &Source) -> Result<(Vec<Grid>, &'static str)> {
    let mut bytes = Vec::new();
    source.with_bytes(|unpacked| Ok(unpacked.read_to_end(&mut bytes)?))?;
    check_zip(&bytes)?;
    let holds = |name: &str| memchr::memmem::find(&bytes, name.as_bytes()).is_some();
    if holds("workbook.xml") {
        Ok((xlsx(&bytes)?, "xlsx"))
    } else if holds("content.xml") {
        Ok((ods(&bytes)?, "ods"))
    } else {
        Err(Fault::Unsupported("an Office document or nested archive, but not an xlsx or ods workbook").into())
    }
}

fn sheet_names<'a>(workbook: &impl Reader<Cursor<&'a [u8]>>) -> Vec<String> {
    let mut sheets: Vec<_> =
        workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).collect();
    sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
    sheets.into_iter().map(|sheet| sheet.name.clone()).collect()
}

/// Cell by cell, since a range would take room for every empty cell between two far corners.
fn xlsx(bytes: &[u8]) -> Result<Vec<Grid>> {
    let fault = |error: XlsxError| ImportError::from(Fault::syntax("xlsx", error));
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(fault)?;
    let mut sheets = Vec::new();
    for name in sheet_names(&workbook) {
        let mut grid = Grid::named(&name);
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(fault)?;
        while let Some(cell) = cells.next_cell().map_err(fault)? {
            let (row, column) = cell.get_position();
            grid.set(row.saturating_add(1), column, &text(&cell.get_value().clone().into()))?;
        }
        sheets.push(grid.finish()?);
    }
    Ok(sheets)
}

fn ods(bytes: &[u8]) -> Result<Vec<Grid>> {
    let fault = |error| ImportError::from(Fault::syntax("ods", error));
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(fault)?;
    let mut sheets = Vec::new();
    for name in sheet_names(&workbook) {
        let mut grid = Grid::named(&name);
        let range = workbook.worksheet_range(&name).map_err(fault)?;
        let top = range.start().map_or(0, |start| start.0);
        for (row, column, value) in range.used_cells() {
            grid.set(top + row as u32 + 1, column as u32, &text(value))?;
        }
        sheets.push(grid.finish()?);
    }
    Ok(sheets)
}

fn text(value: &Data) -> String {
    match value {
        // A date is stored as a number of days, which must not pass for a weight.
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        other => other.to_string(),
    }
}
