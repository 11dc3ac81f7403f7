//! Under the picture: the colours by name, and how to read the rest.

use leptos::prelude::*;

use super::State;
use crate::draw::svg::legend;
use crate::draw::{Route, key};
use crate::export::caption::overlap_note;
use crate::ui::services::Shared;
use crate::ui::state::Drawn;

/// `route` is that of the picture's edges, which tells rows from a branching tree.
#[component]
pub fn Key(state: State, route: ReadSignal<Route>, beside: Memo<Option<Shared<Drawn>>>) -> impl IntoView {
    // With the slider's last summary in it, the key stays still during a drag, and so the picture's room does.
    let fullest = Memo::new(move |_| state.shown.loaded.get().map(|loaded| loaded.greedy.summary(loaded.last_k)));
    let entries = Memo::new(move |_| {
        let drawn = state.shown.drawn.get();
        key(fullest.read().iter().chain(drawn.as_ref().map(|drawn| &drawn.summary)))
    });
    // An entry that the picture lacks keeps its room, unseen.
    let in_use = Memo::new(move |_| {
        let drawn = [state.shown.drawn.get(), beside.get()];
        key(drawn.iter().flatten().map(|drawn| &drawn.summary)).into_iter().map(|entry| entry.0).collect::<Vec<_>>()
    });
    let overlap = move || state.shown.drawn.get().map(|drawn| overlap_note(&drawn.summary, true));
    let entry = move |(colour, name): (&'static str, String)| {
        view! {
            <li title=name.clone() class:absent=move || !in_use.read().contains(&colour)>
                <span class="swatch" style:background=colour></span>
                {name.clone()}
            </li>
        }
    };
    view! {
        <div class="colour-key">
            <ul aria-label="Colours" tabindex="0" hidden=move || entries.read().is_empty()>
                {move || entries.get().into_iter().map(entry).collect_view()}
            </ul>
            <p>{move || fullest.read().as_ref().map(|summary| legend(summary, route.get(), true))}{overlap}</p>
        </div>
    }
}
