//! The requests that come with files.

use std::io::Read;

use serde::{Deserialize, Serialize};

use super::Request;
use super::error::{Error, ErrorKind};
use super::requests::{Engine, Progress};
use crate::export::saved::{self, Saved};
use crate::import::{Identity, Input, ReadOptions, Report, Role, identify, is_hierarchy_of, is_sheet_for};
use crate::matching::AcceptedMatch;

/// A file that goes to the worker beside a request.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct FileInfo {
    pub name: String,
    /// The same key means the same content.
    pub key: String,
    /// Its role, where that is stated and not to be detected.
    pub role: Option<Role>,
}

pub trait FileRequest: Request {
    fn answer(self, open: &mut Option<Engine>, files: &[Input], progress: Progress) -> Result<Self::Answer, Error>;
}

fn unreadable(cause: std::io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("A file could not be read ({cause}). If it has changed or moved, open it again."))
}

request! {
    /// What the files hold.
    Identify {} -> Identity, "Reading the files"
}

impl FileRequest for Identify {
    fn answer(self, _: &mut Option<Engine>, files: &[Input], _: Progress) -> Result<Identity, Error> {
        Ok(identify(files)?)
    }
}

request! {
    /// Whether the first `count` files are a hierarchy for the codes in the others.
    HoldsCodes { count: usize } -> bool, "Reading the files"
}

impl FileRequest for HoldsCodes {
    fn answer(self, _: &mut Option<Engine>, files: &[Input], progress: Progress) -> Result<bool, Error> {
        let (hierarchy, weights) = files.split_at(self.count.min(files.len()));
        Ok(is_hierarchy_of(hierarchy, weights, progress))
    }
}

request! {
    /// Whether the file is a sample sheet for these samples.
    NamesSamples { samples: Vec<String> } -> bool, "Reading the files"
}

impl FileRequest for NamesSamples {
    fn answer(self, _: &mut Option<Engine>, files: &[Input], _: Progress) -> Result<bool, Error> {
        Ok(is_sheet_for(files, &self.samples))
    }
}

request! {
    /// Reads the files. On failure, what was open stays open.
    Open { options: ReadOptions, mapping: Vec<AcceptedMatch> } -> Report, "Reading the files"
}

impl FileRequest for Open {
    fn answer(self, open: &mut Option<Engine>, files: &[Input], progress: Progress) -> Result<Report, Error> {
        let engine = Engine::open(files, &self.options, &self.mapping, open.as_ref(), progress)?;
        Ok(open.insert(engine).import.report.clone())
    }
}

request! {
    /// The data element of a saved page.
    Pack { view: String } -> String, "Writing the file"
}

impl FileRequest for Pack {
    fn answer(self, _: &mut Option<Engine>, files: &[Input], _: Progress) -> Result<String, Error> {
        saved::pack(&self.view, files).map_err(unreadable)
    }
}

request! {
    /// The view and the files inside a saved page.
    Unpack {} -> Saved, "Reading the files"
}

impl FileRequest for Unpack {
    fn answer(self, _: &mut Option<Engine>, files: &[Input], _: Progress) -> Result<Saved, Error> {
        let (mut page, name) = (Vec::new(), files.first().map_or("", |file| &file.name));
        if let Some(file) = files.first() {
            (file.open)().and_then(|mut bytes| bytes.read_to_end(&mut page)).map_err(unreadable)?;
        }
        saved::unpack(name, &page).map_err(|error| Error::new(ErrorKind::InvalidData, error))
    }
}
