//! The page's worker.

use wasm_bindgen::prelude::*;

thread_local!(static WORKER: std::cell::RefCell<treegist::Worker> = Default::default());

/// Answers one request of the page.
#[wasm_bindgen]
pub fn answer(message: JsValue, blobs: Vec<web_sys::Blob>, progress: &js_sys::Function) -> Result<JsValue, JsValue> {
    WORKER.with_borrow_mut(|worker| worker.answer(message, blobs, progress))
}

fn main() {}
