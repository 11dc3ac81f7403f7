//! Work that gave no answer, and telling the user so.

use wasm_bindgen::JsValue;

use super::State;
use crate::import::Refusal;

/// Why there is no answer.
#[derive(Debug, Clone, PartialEq)]
pub enum Unanswered {
    Refused(Box<Refusal>),
    /// The user cancelled it, or asked for something else.
    Stopped,
}

impl Unanswered {
    pub fn saying(message: String) -> Unanswered {
        Unanswered::Refused(Box::new(Refusal { message, ..Refusal::default() }))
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

impl State {
    /// Shows a failure, unless the user caused it by cancelling.
    pub fn report(self, failure: Unanswered) {
        if let Unanswered::Refused(refusal) = failure {
            self.warn(refusal.message);
        }
    }

    /// Runs an spawn in the background, and shows its failure.
    pub fn spawn(self, work: impl Future<Output = Result<(), Unanswered>> + 'static) {
        leptos::task::spawn_local(async move { work.await.unwrap_or_else(|failure| self.report(failure)) });
    }
}
