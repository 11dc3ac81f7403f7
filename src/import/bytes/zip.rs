//! The directory of a zip archive.

use std::io::{self, BufReader};

use zip::{CompressionMethod, ZipArchive};

use super::members::ArchiveMember;
use super::source::{Packing, Source};
use super::stream::{Unpacked, damaged, drain};
use super::zip_entry::ZipEntry;
use crate::import::Cause;
use crate::import::error::Result;
use crate::import::input::MAX_BYTES;

/// `None` for a workbook.
pub fn list(source: &Source) -> Result<Option<Vec<ArchiveMember>>> {
    // Each member's header is a seek away, so a large buffer would be filled in vain.
    let mut archive = ZipArchive::new(BufReader::with_capacity(1 << 12, source.raw()?)).map_err(damaged)?;
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let file = archive.by_index_raw(index).map_err(damaged)?;
        let method = match file.compression() {
            _ if file.encrypted() => Err("an archive with a password"),
            CompressionMethod::STORE => Ok(false),
            CompressionMethod::DEFLATE => Ok(true),
            _ => Err("a zip archive with a rare kind of compression; unpack it first"),
        };
        let offset = file.data_start().ok_or_else(|| damaged("a member has no start"))?;
        let (length, size, checksum) = (file.compressed_size(), file.size(), file.crc32());
        let packing = Packing::Zip(ZipEntry { offset, length, size, checksum, method });
        members.push(ArchiveMember { path: file.name().map_err(damaged)?.into_owned(), size, packing, head: None });
    }
    let is_office = members.iter().any(|member| ["[Content_Types].xml", "content.xml"].contains(&&*member.path));
    Ok((!is_office).then_some(members))
}

/// Refuses a zip whose members together pass the size limit, for a reader that would take them all into memory.
pub fn check_zip(bytes: &[u8]) -> Result<()> {
    let mut archive = ZipArchive::new(io::Cursor::new(bytes)).map_err(damaged)?;
    if archive.decompressed_size().is_some_and(|size| size > u128::from(MAX_BYTES)) {
        return Err(Cause::TooLarge.into());
    }
    let mut read = 0;
    for index in 0..archive.len() {
        read += drain(&mut Unpacked { read, ..Unpacked::new(archive.by_index(index).map_err(damaged)?) })?;
    }
    Ok(())
}
