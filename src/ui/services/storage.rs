//! What the browser keeps for the user: her last files, their view, and her rounds of "Your pick". Each record has
//! a version, and every later release must go on reading version 1.

use std::cell::RefCell;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use web_sys::Blob;

use super::{files, host};
use crate::engine::FileInfo;
use crate::import::Role;
use crate::link::{Location, View};
use crate::model::Method;

const VERSION: u32 = 1;
const FILES: &str = "files";
const VIEW: &str = "view";
pub const ROUNDS: &str = "rounds";
/// The token of the files inside a saved page, which need no storing.
pub const EMBEDDED: &str = "saved";

#[derive(Serialize, Deserialize)]
struct Record<T> {
    version: u32,
    value: T,
}

#[derive(Serialize, Deserialize)]
struct StoredFiles {
    token: String,
    files: Vec<StoredFile>,
}

#[derive(Serialize, Deserialize)]
struct StoredFile {
    name: String,
    role: Option<String>,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    blob: Blob,
}

/// One scored pick. It is stored in the browser, so its fields are for good.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Round {
    pub data: String,
    pub picks: Vec<String>,
    pub score: f64,
    pub optimum: f64,
    /// By method's key, how many of the picks it made too.
    pub overlaps: Vec<(String, usize)>,
}

impl Round {
    pub fn overlap(&self, method: Method) -> Option<usize> {
        self.overlaps.iter().find(|(key, _)| key == method.key()).map(|(_, shared)| *shared)
    }
}

thread_local! {
    /// The token of the files last stored, or tried.
    static STORED: RefCell<String> = RefCell::default();
}

/// A stored value. Storage that is blocked reads as empty; the user hears of it when something can't be kept.
pub async fn recall<T: DeserializeOwned>(key: &str) -> Option<T> {
    let record: Record<T> = host::from_js(host::recall(key).await.ok()?)?;
    (record.version == VERSION).then_some(record.value)
}

/// The stored files, made known to links again, and their last view.
pub async fn restore() -> Option<View> {
    let kept: StoredFiles = recall(FILES).await?;
    let adopt = |file: StoredFile| files::adopt(file.name, file.role.as_deref().and_then(Role::named), file.blob);
    STORED.set(kept.token.clone());
    let location = files::local(kept.token, kept.files.into_iter().map(adopt).collect());
    let view = recall::<String>(VIEW).await.map(|link| View::parse(&link).0);
    let mut view = view.filter(|view| view.data.location == location).unwrap_or_default();
    view.data.location = location;
    Some(view)
}

/// Starts to store a value. What it returns says whether that worked.
pub fn store(key: &str, value: &impl Serialize) -> JsFuture {
    host::remember(key, host::to_js(&Record { version: VERSION, value })).into()
}

/// Stores a view's files, if they are the user's own and not stored yet.
pub fn store_files(view: &View, files: &[FileInfo]) -> Option<JsFuture> {
    let Location::Local(token) = &view.data.location else { return None };
    (token != EMBEDDED && STORED.replace(token.clone()) != *token).then(|| {
        let files = files.iter().filter_map(|file| {
            let role = file.role.map(|role| role.name().to_owned());
            Some(StoredFile { name: file.name.clone(), role, blob: files::blob(file)? })
        });
        let written = store(FILES, &StoredFiles { token: token.clone(), files: files.collect() });
        store_view(view);
        written
    })
}

pub fn store_view(view: &View) {
    if matches!(&view.data.location, Location::Local(token) if token != EMBEDDED) {
        drop(store(VIEW, &view.link()));
    }
}

/// Clears all that is stored, and says whether it could.
pub async fn clear() -> bool {
    let mut cleared = true;
    for key in [FILES, VIEW, ROUNDS] {
        cleared &= JsFuture::from(host::remember(key, JsValue::UNDEFINED)).await.is_ok();
    }
    STORED.take();
    cleared
}
