//! Work that gave no answer, and telling the user so.

use wasm_bindgen::JsValue;

use super::State;
use crate::import::Refusal;

/// Why there is no answer.
#[derive(Debug, Clone, PartialEq)]
pub enum Failure {
    Refused(Box<Refusal>),
    /// The user cancelled it, or asked for something else.
    Stopped,
}

impl Failure {
    pub fn saying(message: String) -> Failure {
        Failure::Refused(Box::new(Refusal { message, ..Refusal::default() }))
    }
}

/// The host rejects with a sentence, or with null for work that was stopped.
impl From<JsValue> for Failure {
    fn from(reason: JsValue) -> Failure {
        match reason.as_string() {
            Some(sentence) => Failure::saying(sentence),
            None if reason.is_null() => Failure::Stopped,
            None => {
                Failure::saying(format!("That did not work ({}). Try again.", js_sys::Error::from(reason).message()))
            }
        }
    }
}

impl State {
    /// Shows a failure, unless the user caused it by cancelling.
    pub fn report(self, failure: Failure) {
        if let Failure::Refused(refusal) = failure {
            self.warn(refusal.message);
        }
    }

    /// Runs an errand in the background, and shows its failure.
    pub fn errand(self, work: impl Future<Output = Result<(), Failure>> + 'static) {
        leptos::task::spawn_local(async move { work.await.unwrap_or_else(|failure| self.report(failure)) });
    }
}
