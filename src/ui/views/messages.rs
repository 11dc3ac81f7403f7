//! Errors, notes and progress, over the picture.

use leptos::prelude::*;

use super::{
    State,
    widgets::{button, keep_focus, without_flags},
};
use crate::ui::store::{History, Tab, client};

#[component]
pub fn Messages(state: State) -> impl IntoView {
    let alert = move || {
        keep_focus("picture");
        let alert = state.alert.get()?;
        let change = alert
            .refusal
            .account
            .zip(alert.view.clone())
            .filter(|_| !state.embed.get() && state.question.read().is_none());
        let change = change.map(|question| {
            button("", "Change how it is read", move || {
                state.question.set(Some(question.clone()));
                state.tab.set(Tab::Data);
            })
        });
        let fix = alert.refusal.fix.zip(alert.view).map(|((text, key, value), mut view)| {
            view.data.options.0.retain(|option| option.0 != key);
            view.data.options.0.push((key, value));
            button("primary", text, move || state.go(view.clone(), History::Push))
        });
        let message = without_flags(&alert.refusal.message);
        Some(view! {
            <div class="message error" role="alert">
                <p>{message}</p>
                {fix}
                {change}
                {button("", "Dismiss", move || state.alert.set(None))}
            </div>
        })
    };
    let note = move || {
        let note = state.note.get()?;
        Some(view! {
            <div class="message">
                <p>{note}</p>
                {button("", "Dismiss", move || state.note.set(None))}
            </div>
        })
    };
    let label = Memo::new(move |_| state.tasks.with(|tasks| tasks.first().map(|task| task.label)));
    let share = move || state.tasks.with(|tasks| tasks.first()?.share);
    let task = move || {
        let label = label.get()?;
        Some(view! {
            <div class="message task">
                <p>{label}"…"</p>
                <progress aria-label=label value=share></progress>
                {button("", "Cancel", client::cancel)}
            </div>
        })
    };
    view! { <div class="messages">{alert}<div role="status">{note}{task}</div></div> }
}
