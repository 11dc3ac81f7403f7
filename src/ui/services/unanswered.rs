//! Work that gave no answer.

use wasm_bindgen::JsValue;

use crate::engine::{Error, ErrorKind};

#[derive(Debug, Clone, PartialEq)]
pub enum Unanswered {
    Failed(Error),
    /// The user cancelled it, or asked for something else.
    Stopped,
}

impl Unanswered {
    pub fn saying(text: impl ToString) -> Unanswered {
        Unanswered::Failed(Error::new(ErrorKind::Io, text))
    }
}

/// The host rejects with a sentence, or with null for work that was stopped.
impl From<JsValue> for Unanswered {
    fn from(reason: JsValue) -> Unanswered {
        match reason.as_string() {
            Some(sentence) => Unanswered::saying(sentence),
            None if reason.is_null() => Unanswered::Stopped,
            None => {
                Unanswered::saying(format!("That did not work ({}). Try again.", js_sys::Error::from(reason).message()))
            }
        }
    }
}
