//! Gzip, zip and tar: from one input to the files inside it.

use std::cell::Cell;
use std::io::{self, Read, Seek, SeekFrom};

use encoding_rs::UTF_8;
use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

use super::source::{Packing, Source};
use super::stream::{HEAD, ReadProgress, Unpacked, damaged};
use super::{Text, encoding, magic};
use crate::import::error::Result;
use crate::import::input::MAX_BYTES;
use crate::import::{Cause, Input, ReadOptions};

const MOST_LAYERS: usize = 3;
const MOST_MEMBERS: usize = 32;

/// The files in an input: itself, or the members of an archive that could hold data.
pub fn unpack<'a>(
    input: &'a Input,
    index: usize,
    options: &ReadOptions,
    tick: ReadProgress<'a>,
) -> Result<Vec<Source<'a>>> {
    if input.size > MAX_BYTES {
        return Err(Cause::TooLarge.into());
    }
    let (name, head, layers, mixed) = (input.name.clone(), String::new(), Vec::new(), Cell::new(false));
    let whole = Source { name, input, index, head, is_workbook: false, layers, encoding: UTF_8, mixed, tick };
    let sources = peel(whole, options)?;
    if sources.is_empty() { Err(Cause::Unsupported("an archive with no data in it").into()) } else { Ok(sources) }
}

fn peel<'a>(mut source: Source<'a>, options: &ReadOptions) -> Result<Vec<Source<'a>>> {
    if source.layers.len() > MOST_LAYERS {
        return Err(Cause::Unsupported("an archive that is packed many times over").into());
    }
    let mut head = Vec::new();
    source.with_bytes(|bytes| Ok(bytes.take(HEAD as u64).read_to_end(&mut head)?))?;
    if head.starts_with(b"\x1f\x8b") {
        source.layers.push(Packing::Gzip);
        check_gzip(&source)?;
        return peel(source, options);
    }
    let members = if head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06") {
        // A zip inside another layer can't be listed as a stream. The only one that people have is a workbook.
        if source.layers.is_empty() { zip_members(&source)? } else { None }
    } else if head.get(257..262) == Some(b"ustar") && !source.is_member() {
        Some(tar_members(&source)?)
    } else {
        source.encoding = encoding::detect(&head, options.encoding.as_deref());
        Text::new(&mut head.as_slice(), source.encoding, &Cell::new(false)).read_to_string(&mut source.head)?;
        return match magic::foreign(&head, &source.head) {
            None => Ok(vec![source]),
            Some(_) if source.is_member() => Ok(Vec::new()),
            Some(what) => Err(Cause::Unsupported(what).into()),
        };
    };
    let Some(mut members) = members else { return Ok(vec![Source { is_workbook: true, ..source }]) };
    members.retain(|(name, _)| !is_clutter(name));
    if members.len() > MOST_MEMBERS {
        return Err(Cause::TooMany(MOST_MEMBERS, "files. Unpack it, and open those that you need").into());
    }
    let mut sources = Vec::new();
    for (name, layer) in members {
        let mut member = Source { name: format!("{}/{name}", source.name), ..source.clone() };
        member.layers.push(layer);
        sources.extend(peel(member, options)?);
    }
    Ok(sources)
}

/// Refuses a gzip file that unpacks past the limit, before any of it is kept in memory. Its last bytes state its size,
/// but they are noise if it is cut off, wrap at 4 GiB and cover only its last member. So they, and the rate at which
/// its start unpacks, only decide whether to unpack it all for a test.
fn check_gzip(source: &Source) -> Result<()> {
    const BEST_RATE: u64 = 1_100;
    if source.layers.len() > 1 {
        return source.with_bytes(drain).map(drop);
    }
    if source.input.size < MAX_BYTES / BEST_RATE {
        return Ok(());
    }
    let (mut raw, mut size) = (source.raw()?, [0; 4]);
    let mut start = Unpacked::new(MultiGzDecoder::new(raw.by_ref().take(HEAD as u64)));
    // This ends in an error, since the start alone is a cut-off file.
    _ = drain(&mut start);
    let projected = start.read * (source.input.size / HEAD as u64 + 1);
    raw.seek(SeekFrom::End(-4))?;
    raw.read_exact(&mut size)?;
    if projected.max(u32::from_le_bytes(size).into()) > MAX_BYTES {
        source.with_bytes(drain)?;
    }
    Ok(())
}

fn drain(bytes: &mut dyn Read) -> Result<u64> {
    Ok(io::copy(&mut io::BufReader::with_capacity(HEAD, bytes), &mut io::sink())?)
}

/// `None` for a workbook.
fn zip_members(source: &Source) -> Result<Option<Vec<(String, Packing)>>> {
    let mut archive = ZipArchive::new(source.raw()?).map_err(damaged)?;
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let member = archive.by_index_raw(index).map_err(damaged)?;
        if member.size() > MAX_BYTES {
            return Err(Cause::TooLarge.into());
        }
        if member.encrypted() {
            return Err(Cause::Unsupported("an archive with a password").into());
        }
        members.push((member.name().map_err(damaged)?.into_owned(), Packing::Zip(index)));
    }
    let is_office = members.iter().any(|(name, _)| name == "[Content_Types].xml" || name == "content.xml");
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
        read += drain(&mut Unpacked { bytes: archive.by_index(index).map_err(damaged)?, read })?;
    }
    Ok(())
}

fn tar_members(source: &Source) -> Result<Vec<(String, Packing)>> {
    let fault = |error: io::Error| error.downcast().unwrap_or_else(damaged);
    source.with_bytes(|bytes| {
        let mut members = Vec::new();
        for entry in tar::Archive::new(&mut *bytes).entries().map_err(fault)? {
            let entry = entry.map_err(fault)?;
            if entry.header().entry_type().is_file() {
                let name = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
                members.push((name, Packing::Tar(entry.raw_file_position(), entry.size())));
            }
        }
        // The checksum of a gzip around it comes last.
        drain(bytes)?;
        Ok(members)
    })
}

fn is_clutter(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or_default().to_lowercase();
    name.is_empty()
        || path.starts_with("__MACOSX")
        || [".", "readme", "license", "licence", "changelog"].iter().any(|start| name.starts_with(start))
}
