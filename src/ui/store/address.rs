//! Writing the view to the address and the browser's history.

use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::State;
use crate::link::Location;

/// A drag reaches the address once it pauses for this long.
const PAUSE: Duration = Duration::from_millis(120);

/// What a move does to the browser's history.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum History {
    Push,
    /// A change of k alone. A run of them shares one entry.
    Slide,
    Replace,
    /// The address stays as it is.
    Stay,
}

impl State {
    /// Writes the view to the address soon, so that a drag does it once and not at every step.
    pub(super) fn record_soon(self) {
        let timer = set_timeout_with_handle(move || self.record(History::Slide), PAUSE).ok();
        std::mem::replace(&mut self.navigation.write_value().timer, timer).iter().for_each(TimeoutHandle::clear);
    }

    /// Writes the view to the address, and to storage if it is of the user's own files.
    pub(super) fn record(self, entry: History) {
        let view = self.view();
        if entry == History::Stay
            || view.data.location == Location::Unstated
            || self.navigation.read_value().target.is_some()
        {
            return;
        }
        let sliding = std::mem::replace(&mut self.navigation.write_value().sliding, entry == History::Slide);
        let address = format!("#{}", view.link());
        if let (Ok(history), true) = (window().history(), window().location().hash().as_ref() != Ok(&address)) {
            // A sandboxed frame may refuse, and the page works without.
            let _ = match entry == History::Replace || (entry == History::Slide && sliding) || view.embed {
                true => history.replace_state_with_url(&JsValue::NULL, "", Some(&address)),
                false => history.push_state_with_url(&JsValue::NULL, "", Some(&address)),
            };
        }
        self.keep_view(&view);
    }
}
