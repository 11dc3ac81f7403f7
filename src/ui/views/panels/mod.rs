//! The side panel. Only the open tab exists, so only it asks the worker anything.

mod choices;
mod compare;
mod data;
mod node;
mod outline;
mod queue;
mod review;
mod rounds;
mod table;
mod your_pick;

use leptos::prelude::*;

pub use self::your_pick::{YourPick, YourPickStage};
use super::{
    State,
    file_input::FileInput,
    widgets::{aria, focus_soon, keep_focus, reveal},
};
use crate::ui::store::Tab;

const TABS: [(Tab, &str); 5] = [
    (Tab::Node, "Node"),
    (Tab::Table, "Table"),
    (Tab::Compare, "Compare"),
    (Tab::YourPick, "Your pick"),
    (Tab::Data, "Data"),
];

/// New content starts at its top. With `urgent`, a panel that is off the screen, as on a phone, is scrolled to.
fn show_panel(urgent: bool) {
    keep_focus("panel");
    if let Some(panel) = document().get_element_by_id("panel") {
        panel.set_scroll_top(0);
        if urgent {
            request_animation_frame(move || reveal(&panel));
        }
    }
}

#[component]
pub fn Panel(state: State, file_input: FileInput, your_pick: YourPick) -> impl IntoView {
    let open = Memo::new(move |_| TABS.iter().position(|tab| tab.0 == state.tab.get()).unwrap_or(0));
    let keys = move |event: web_sys::KeyboardEvent| {
        let next = match event.key().as_str() {
            "ArrowRight" => (open.get_untracked() + 1) % TABS.len(),
            "ArrowLeft" => (open.get_untracked() + TABS.len() - 1) % TABS.len(),
            "Home" => 0,
            "End" => TABS.len() - 1,
            _ => return,
        };
        event.prevent_default();
        state.tab.set(TABS[next].0);
        focus_soon(format!("tab-{next}"));
    };
    let tab = move |(at, (tab, name)): (usize, (Tab, &'static str))| {
        let notices = move || {
            state.loaded.get().map(|loaded| loaded.report.notices.len()).filter(|&count| count > 0 && tab == Tab::Data)
        };
        view! {
            <button
                type="button"
                role="tab"
                id=format!("tab-{at}")
                aria-controls="panel"
                aria-selected=move || aria(open.get() == at)
                tabindex=move || if open.get() == at { "0" } else { "-1" }
                data-badge=notices
                on:click=move |_| state.tab.set(tab)
            >
                {name}
            </button>
        }
    };
    let content = move || {
        show_panel(false);
        match TABS[open.get()].0 {
            Tab::Node => view! { <node::NodePanel state /> }.into_any(),
            Tab::Table => view! { <table::TablePanel state /> }.into_any(),
            Tab::Compare => view! { <compare::ComparePanel state /> }.into_any(),
            Tab::YourPick => view! { <your_pick::YourPickPanel state your_pick /> }.into_any(),
            Tab::Data => view! { <data::DataPanel state file_input /> }.into_any(),
        }
    };
    view! {
        <aside aria-label="Details">
            <div role="tablist" on:keydown=keys>
                {TABS.into_iter().enumerate().map(tab).collect_view()}
            </div>
            <div role="tabpanel" id="panel" tabindex="0" aria-labelledby=move || format!("tab-{}", open.get())>
                <h2 class="unseen">{move || TABS[open.get()].1}</h2>
                {content}
                {move || state.loaded.get()?.about().map(|about| view! { <p class="about">{about}</p> })}
            </div>
        </aside>
    }
}
