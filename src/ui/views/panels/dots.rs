//! A node's value in each sample.

use leptos::prelude::*;

use crate::draw::dot_plot;
use crate::engine::ListDots;
use crate::ui::state::{LiveAnswer, State};

#[component]
pub fn Dots(state: State, id: Signal<Option<String>>) -> impl IntoView {
    let groups = LiveAnswer::new(state, move || {
        let loaded = state.shown.loaded.get().filter(|loaded| loaded.greedy.sampling.available > 1)?;
        Some(ListDots { query: loaded.query.clone(), id: id.get()? })
    });
    move || {
        let (groups, loaded) = (groups.answer.get().filter(|_| !groups.waiting.get())?, state.shown.loaded.get()?);
        Some(view! {
            <h3>"Its branch in each sample"</h3>
            <div class="dots" inner_html=dot_plot(&groups, &loaded.greedy.sampling)></div>
        })
    }
}
