//! The engine as the web worker's script calls it: JavaScript values in and out, and errors as values.

use std::io::{self, BufReader, Read, Seek, SeekFrom};

use js_sys::{Function, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, FileReaderSync};

use super::Engine;
use super::files::FileInfo;
use super::wire::AnyRequest;
use crate::import::{Bytes, Input};

/// Each read of a blob is a round trip to the browser, so they are large.
const CHUNK: usize = 1 << 20;

/// The worker's state. It is exported from the worker's own program, so that the page's does not link it in.
#[derive(Default)]
pub struct Worker(Option<Engine>);

impl Worker {
    /// Takes a request with its files' descriptions, and the files. Returns `{Ok: answer}` or `{Err: error}`.
    pub fn answer(&mut self, message: JsValue, blobs: Vec<Blob>, progress: &Function) -> Result<JsValue, JsValue> {
        let (request, files): (AnyRequest, Vec<FileInfo>) = serde_wasm_bindgen::from_value(message)?;
        let inputs: Vec<Input> = files.into_iter().zip(blobs).map(|(file, blob)| input(file, blob)).collect();
        let mut progress = |share: f64| drop(progress.call1(&JsValue::NULL, &share.into()));
        let answer = request.answer(&mut self.0, &inputs, &mut progress);
        Ok(serde_wasm_bindgen::to_value(&answer)?)
    }
}

fn input(FileInfo { name, key, role }: FileInfo, blob: Blob) -> Input {
    let size = blob.size() as u64;
    let open = move || -> io::Result<Box<dyn Bytes>> {
        Ok(Box::new(BufReader::with_capacity(CHUNK, BlobReader { blob: blob.clone(), size, position: 0 })))
    };
    Input { name, size, key, role, open: Box::new(open) }
}

/// Reads a file slice by slice, so that it is never whole in memory.
struct BlobReader {
    blob: Blob,
    size: u64,
    position: u64,
}

impl Read for BlobReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let end = (self.position + buffer.len() as u64).min(self.size);
        if self.position >= end {
            return Ok(0);
        }
        let slice = self.blob.slice_with_f64_and_f64(self.position as f64, end as f64);
        let read = slice.and_then(|slice| FileReaderSync::new()?.read_as_array_buffer(&slice));
        let bytes = Uint8Array::new(&read.map_err(|_| io::Error::other("the browser no longer has it"))?.into());
        let count = bytes.length() as usize;
        bytes.copy_to(&mut buffer[..count]);
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for BlobReader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => self.size.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
