//! How the user's files were read, above the picture. Each part that she could change is a way to do so.

use leptos::prelude::*;

use super::State;
use super::widgets::button;
use crate::import::ReceiptPart;
use crate::link::Location;

#[component]
pub fn Receipt(state: State) -> impl IntoView {
    move || {
        let loaded = state.shown.loaded.get().filter(|loaded| !matches!(loaded.data.location, Location::Example(_)))?;
        let part = |ReceiptPart { text, key }: &ReceiptPart| {
            let file = loaded
                .report
                .files
                .iter()
                .rfind(|file| file.choices.iter().any(|choice| Some(choice.key) == *key))
                .cloned();
            match file {
                Some(file) => {
                    button("link", text.clone(), move || state.messages.ask(Some((file.clone(), state.shown.view()))))
                }
                None => text.clone().into_any(),
            }
        };
        Some(view! { <p class="receipt">{loaded.report.reading.iter().map(part).collect_view()}</p> })
    }
}
