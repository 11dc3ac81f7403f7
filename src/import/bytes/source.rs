//! One file or archive member, to be opened as bytes, text or lines.

use std::cell::Cell;
use std::io::{self, BufReader, Read};

use encoding_rs::Encoding;
use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

use super::encoding;
use super::stream::{HEAD, Metered, ReadProgress, Unpacked, damaged};
use super::text::Text;
use crate::import::account::Account;
use crate::import::error::Result;
use crate::import::input::{Bytes, Input};
use crate::import::notices::ENCODING;
use crate::import::options::OptionKey;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Packing {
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
    pub(super) layers: Vec<Packing>,
    pub(super) encoding: &'static Encoding,
    /// Whether bytes turned up, in what seemed to be UTF-8, that are not.
    pub(super) mixed: Cell<bool>,
    pub(super) tick: ReadProgress<'a>,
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
    pub fn describe(&self, account: &mut Account) {
        let packing = self.layers.iter().rev().map(|layer| match layer {
            Packing::Gzip => "gzip",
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
        let metered = Metered { bytes: (self.input.open)()?, read: 0, index: self.index, tick: self.tick };
        Ok(BufReader::with_capacity(HEAD, metered))
    }
}
