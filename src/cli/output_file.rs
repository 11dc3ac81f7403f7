//! Writing a file without ever losing one.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Refuses an output that is one of the inputs, under any name or link.
pub fn check_not_input<'a>(output: &Path, mut inputs: impl Iterator<Item = &'a PathBuf>) -> Result<(), String> {
    // Only a regular file can be lost, and opening a pipe to look would block.
    match inputs
        .find(|input| output.is_file() && input.is_file() && same_file::is_same_file(input, output).unwrap_or(false))
    {
        Some(input) => Err(format!(
            "{} is the input {}, and writing would erase it. Name another file.",
            output.display(),
            input.display()
        )),
        None => Ok(()),
    }
}

/// Writes beside the file and then renames, so that a failure leaves what was there.
pub fn write_whole(path: &Path, text: &str) -> io::Result<()> {
    let before = fs::metadata(path).ok();
    if before.as_ref().is_some_and(|file| !file.is_file()) {
        return fs::write(path, text);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let temporary = path.with_added_extension(format!("{}.tmp", std::process::id()));
    let mut file = fs::File::create_new(&temporary)?;
    let written = file.write_all(text.as_bytes()).and_then(|()| {
        if let Some(before) = before {
            file.set_permissions(before.permissions())?;
        }
        file.sync_all()?;
        fs::rename(&temporary, &path)
    });
    written.inspect_err(|_| drop(fs::remove_file(&temporary)))
}
