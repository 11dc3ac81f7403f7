//! The page. The same program serves as its worker until the whole engine is needed.

use wasm_bindgen::prelude::*;

thread_local!(static WORKER: std::cell::RefCell<treegist::Worker> = Default::default());

/// Answers one request of the page, or declines it with `undefined`.
#[wasm_bindgen]
pub fn answer(message: JsValue, blobs: Vec<web_sys::Blob>, progress: &js_sys::Function) -> JsValue {
    WORKER.with_borrow_mut(|worker| worker.answer_if_common(message, blobs, progress)).unwrap_or_default()
}

fn main() {
    if web_sys::window().is_some() {
        treegist::page_main();
    }
}
