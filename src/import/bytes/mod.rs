//! From a file to its bytes or its text, through any packing and encoding, as a stream.

mod archive;
mod encoding;
mod magic;
mod text;

use std::cell::Cell;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

use encoding_rs::Encoding;
use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

pub use archive::{check_zip, damaged, unpack};
pub use text::Text;

use super::notices::ENCODING;
use super::reading::Reading;
use super::{Bytes, Cause, ImportError, Input, Result};

/// The most bytes that one file may hold, unpacked.
pub const MAX_BYTES: u64 = 1 << 30;
/// How much of a file is looked at to tell what it is, and read at a time.
const HEAD: usize = 1 << 16;

/// Is told an input's index, and how many of its bytes the present pass has read.
pub type ReadProgress<'a> = &'a dyn Fn(usize, u64);

#[derive(Debug, Clone, Copy, PartialEq)]
enum Packing {
    Gzip,
    /// A member, by its index. Only ever the outermost layer, as it needs to seek.
    Zip(usize),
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
    layers: Vec<Packing>,
    encoding: &'static Encoding,
    /// Whether bytes turned up, in what seemed to be UTF-8, that are not.
    mixed: Cell<bool>,
    tick: ReadProgress<'a>,
}

impl Source<'_> {
    /// Opens the unpacked bytes for one pass.
    pub fn with_bytes<T>(&self, read: impl FnOnce(&mut dyn Read) -> Result<T>) -> Result<T> {
        let mut archive;
        let mut bytes: Box<dyn Read> = match self.layers.first() {
            Some(&Packing::Zip(member)) => {
                archive = ZipArchive::new(self.raw()?).map_err(damaged)?;
                Box::new(Unpacked::new(archive.by_index(member).map_err(damaged)?))
            }
            _ => Box::new(self.raw()?),
        };
        for &layer in &self.layers {
            match layer {
                Packing::Zip(_) => {}
                Packing::Gzip => bytes = Box::new(Unpacked::new(MultiGzDecoder::new(bytes))),
                Packing::Tar(offset, length) => {
                    io::copy(&mut bytes.by_ref().take(offset), &mut io::sink())?;
                    bytes = Box::new(bytes.take(length));
                }
            }
        }
        read(&mut bytes)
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
    pub fn describe(&self, reading: &mut Reading) {
        let packing = self.layers.iter().rev().map(|layer| match layer {
            Packing::Gzip => "gzip",
            Packing::Zip(_) => "zip",
            Packing::Tar(..) => "tar",
        });
        let encoding = Some(self.encoding.name()).filter(|&name| name != "UTF-8");
        for word in encoding.into_iter().chain(packing) {
            reading.file.format = match reading.file.format.strip_suffix(')') {
                Some(start) => format!("{start}, {word})"),
                None => format!("{} ({word})", reading.file.format),
            };
        }
        if self.mixed.get() || encoding.is_some_and(|name| !name.starts_with("UTF")) {
            let name = encoding.unwrap_or("windows-1252");
            if reading.options.one("encoding").is_none() {
                reading.notices.row(ENCODING, || format!("{} was read as {name}", self.name));
            }
            reading.offer("encoding", "Encoding", name, &encoding::offered(name));
        }
    }

    fn raw(&self) -> Result<impl Bytes> {
        let metered = Metered { bytes: (self.input.open)()?, read: 0, index: self.index, tick: self.tick };
        Ok(BufReader::with_capacity(HEAD, metered))
    }
}

/// Tells how far a pass has come.
struct Metered<'a> {
    bytes: Box<dyn Bytes>,
    read: u64,
    index: usize,
    tick: ReadProgress<'a>,
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // Wrapped, so that a fault of the disk is not taken for damage to an archive.
        let count = self.bytes.read(buffer).map_err(ImportError::from)?;
        self.read += count as u64;
        (self.tick)(self.index, self.read);
        Ok(count)
    }
}

impl Seek for Metered<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.bytes.seek(to)
    }
}

/// Holds a decompressor to the size limit, whatever the archive claims, and names its faults.
struct Unpacked<R> {
    bytes: R,
    read: u64,
}

impl<R> Unpacked<R> {
    fn new(bytes: R) -> Unpacked<R> {
        Unpacked { bytes, read: 0 }
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.bytes.read(buffer).map_err(|error| error.downcast().unwrap_or_else(damaged))?;
        self.read += count as u64;
        if self.read > MAX_BYTES { Err(ImportError::from(Cause::TooLarge).into()) } else { Ok(count) }
    }
}
