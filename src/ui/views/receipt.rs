//! How the user's files were read, above the picture. Each part that she could change is a way to do so.

use leptos::prelude::*;

use super::State;
use super::widgets::button;
use crate::import::{ReceiptPart, Report};
use crate::link::Location;
use crate::text::{count, grouped};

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
        let reading = &loaded.report.reading;
        // How a bundled hierarchy was read is no news, so its release takes the place of all before the size.
        let start = loaded.bundled().and_then(|_| reading.iter().position(|part| part.text.starts_with("Size")));
        Some(view! {
            <p class="receipt">
                {loaded.bundled().map(|title| on_bundled(title, &loaded.report))}
                {reading[start.unwrap_or(0)..].iter().map(part).collect_view()}
            </p>
        })
    }
}

fn on_bundled(title: &str, report: &Report) -> String {
    let all = report.unmatched_terms + report.matches.iter().map(|way| way.1).sum::<usize>();
    let has = match report.unmatched_terms {
        0 => "has every one of your codes".into(),
        lacking => format!("lacks {} of your {}", grouped(lacking as f64), count(all, "code")),
    };
    format!("Drawn on the bundled {title}, which {has}. Drop your own copy to replace it. ")
}
