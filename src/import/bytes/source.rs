//! One file or archive member, to be opened as bytes, text or lines.

use std::cell::Cell;
use std::io::{BufReader, Read, Seek, SeekFrom};
use std::rc::Rc;

use encoding_rs::{Encoding, UTF_8};

use super::encoding;
use super::gzip::Gunzip;
use super::stream::{HEAD, Metered, ReadProgress, Unpacked, drain};
use super::text::Text;
use super::zip_entry::ZipEntry;
use crate::import::account::Account;
use crate::import::error::Result;
use crate::import::input::{Bytes, Input, MAX_BYTES};
use crate::import::notices::ENCODING;
use crate::import::options::OptionKey;

/// Only the members that are read count toward the limit for a file. This bounds the time spent on passing the others.
const MAX_TAR_BYTES: u64 = 8 * MAX_BYTES;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Packing {
    Gzip,
    /// A member. Only ever the outermost layer, as it needs to seek.
    Zip(ZipEntry),
    /// A member, by its offset and length.
    Tar(u64, u64),
}

/// One file, or one member of an archive.
#[derive(Clone)]
pub struct Source<'a> {
    pub name: String,
    pub input: &'a Input,
    /// The input's place among those given.
    pub index: usize,
    /// The start of its text. Empty for a workbook.
    pub head: String,
    pub is_workbook: bool,
    pub(super) is_qiime: bool,
    pub(super) layers: Vec<Packing>,
    /// A number of layers, and the bytes under them, if those are kept in memory.
    pub(super) held: Option<(usize, Rc<Vec<u8>>)>,
    pub(super) encoding: &'static Encoding,
    /// Whether bytes turned up, in what seemed to be UTF-8, that are not.
    pub(super) mixed: Cell<bool>,
    pub(super) tick: ReadProgress<'a>,
}

impl<'a> Source<'a> {
    pub(super) fn new(input: &'a Input, index: usize, tick: ReadProgress<'a>) -> Source<'a> {
        let (name, (head, layers, held, mixed)) = (input.name.clone(), Default::default());
        Source {
            name,
            input,
            index,
            head,
            is_workbook: false,
            is_qiime: false,
            layers,
            held,
            encoding: UTF_8,
            mixed,
            tick,
        }
    }

    /// Opens the unpacked bytes for one pass.
    pub fn with_bytes<T>(&self, read: impl FnOnce(&mut dyn Read) -> Result<T>) -> Result<T> {
        read(&mut self.open()?)
    }

    fn open(&self) -> Result<Box<dyn Read + '_>> {
        let (done, mut bytes): (usize, Box<dyn Read>) = match (&self.held, self.layers.first()) {
            (Some((done, bytes)), _) => (*done, Box::new(bytes.as_slice())),
            (_, Some(&Packing::Zip(entry))) => (1, Box::new(entry.open(self.part(entry.offset, entry.length)?)?)),
            (_, Some(&Packing::Tar(offset, length))) => (1, Box::new(self.part(offset, length)?)),
            _ => (0, Box::new(self.part(0, u64::MAX)?)),
        };
        for (at, &layer) in self.layers.iter().enumerate().skip(done) {
            match layer {
                Packing::Zip(_) => {}
                Packing::Gzip => {
                    let holds_tar = matches!(self.layers.get(at + 1), Some(Packing::Tar(..)));
                    let limit = if holds_tar { MAX_TAR_BYTES } else { MAX_BYTES };
                    bytes = Box::new(Unpacked { limit, ..Unpacked::new(Gunzip::new(bytes)) });
                }
                Packing::Tar(offset, length) => {
                    drain(&mut bytes.by_ref().take(offset))?;
                    bytes = Box::new(bytes.take(length));
                }
            }
        }
        Ok(bytes)
    }

    /// Opens the text for one pass.
    pub fn with_text<T>(&self, read: impl FnOnce(&mut Text) -> Result<T>) -> Result<T> {
        self.with_bytes(|bytes| read(&mut Text::new(bytes, self.encoding, &self.mixed)))
    }

    /// Visits each line with its number.
    pub fn lines(&self, mut visit: impl FnMut(u64, &str) -> Result<()>) -> Result<()> {
        self.with_text(|text| {
            while let Some((number, line)) = text.next_line()? {
                visit(number, line)?;
            }
            Ok(())
        })
    }

    pub fn is_member(&self) -> bool {
        self.layers.iter().any(|layer| *layer != Packing::Gzip)
    }

    /// The name without its folders, in lower case.
    pub fn base_name(&self) -> String {
        self.name.rsplit(['/', '\\']).next().unwrap_or_default().to_lowercase()
    }

    /// Adds the packing and the encoding to the account of a file that has been read.
    pub fn describe(&self, account: &mut Account) {
        let packing = self.layers.iter().rev().map(|layer| match layer {
            Packing::Gzip => "gzip",
            Packing::Zip(_) if self.is_qiime => "QIIME 2 artifact",
            Packing::Zip(_) => "zip",
            Packing::Tar(..) => "tar",
        });
        let encoding = Some(self.encoding.name()).filter(|&name| name != "UTF-8");
        for word in encoding.into_iter().chain(packing) {
            account.file.format = match account.file.format.strip_suffix(')') {
                Some(start) => format!("{start}, {word})"),
                None => format!("{} ({word})", account.file.format),
            };
        }
        if self.mixed.get() || encoding.is_some_and(|name| !name.starts_with("UTF")) {
            let name = encoding.unwrap_or("windows-1252");
            if account.options.encoding.as_deref().is_none() {
                account.notices.row(ENCODING, || format!("{} was read as {name}", self.name));
            }
            account.offer(OptionKey::Encoding, "Encoding", name, &encoding::offered(name));
        }
    }

    pub(super) fn raw(&self) -> Result<impl Bytes> {
        Ok(Metered { bytes: (self.input.open)()?, read: 0, index: self.index, tick: self.tick })
    }

    fn part(&self, offset: u64, length: u64) -> Result<impl Read> {
        let mut raw = self.raw()?;
        raw.seek(SeekFrom::Start(offset))?;
        Ok(BufReader::with_capacity(length.min(HEAD as u64) as usize, raw.take(length)))
    }
}
