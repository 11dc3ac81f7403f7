//! The hierarchy as an outline to pick from. A level is fetched when it is opened.

use leptos::prelude::*;

use crate::engine::{ChildNode, ListChildren};
use crate::text::compact;
use crate::ui::state::{LiveAnswer, State, YourPick};
use crate::ui::views::widgets::{aria, button, retry_line};

const PAGE: usize = 30;

#[component]
pub fn Outline(state: State, your_pick: YourPick) -> impl IntoView {
    let subject = Memo::new(move |_| state.shown.subject());
    view! {
        <div class="outline">
            <p class="line" aria-hidden="true">
                <span></span>
                <span>"own"</span>
                <span>"with all below"</span>
            </p>
            {move || subject.get().map(|_| level(state, your_pick, None))}
        </div>
    }
}

/// The nesting is as deep as the user has opened it, one click a level.
fn level(state: State, your_pick: YourPick, parent: Option<String>) -> AnyView {
    let (count, top) = (RwSignal::new(PAGE), parent.is_none());
    let listing = LiveAnswer::new(state, move || {
        Some(ListChildren { query: state.shown.query()?, parent: parent.clone(), count: count.get() })
    });
    let rows = move || listing.answer.get().map(|listing| listing.rows.clone()).unwrap_or_default();
    let more = move || {
        let more = listing.answer.get().map(|listing| listing.more).filter(|&more| more > 0)?;
        Some(
            view! { <li>{button("link more", format!("Show more ({more} left)"), move || count.update(|count| *count *= 3))}</li> },
        )
    };
    let line = move |row: ChildNode| line(state, your_pick, row, top && untrack(rows).len() == 1);
    view! {
        <ul>{move || rows().into_iter().map(line).collect_view()}{more}</ul>
        {retry_line(listing)}
    }
    .into_any()
}

fn line(state: State, your_pick: YourPick, row: ChildNode, open: bool) -> impl IntoView {
    let (open, name) = (RwSignal::new(open && row.opens), StoredValue::new(row.name.clone()));
    let picked = move || your_pick.picks.get().iter().any(|pick| pick.id == name.read_value().id);

    view! {
        <li>
            <div class="line">
                <button
                    type="button"
                    class="twisty"
                    disabled=!row.opens
                    aria-label=format!("Under {}", row.name.label)
                    aria-expanded=move || aria(open.get())
                    on:click=move |_| open.update(|open| *open = !*open)
                ></button>
                <label>
                    <input
                        type="checkbox"
                        prop:checked=picked
                        disabled=move || your_pick.is_full() && !picked()
                        on:change=move |_| your_pick.toggle(name.get_value())
                    />
                    {row.name.label.clone()}
                </label>
                <span>{compact(row.weight)}</span>
                <span>{compact(row.total)}</span>
            </div>
            {move || open.get().then(|| level(state, your_pick, Some(name.get_value().id)))}
        </li>
    }
}
