//! What was read and how, with the controls that correct it.

use leptos::prelude::*;

use super::choices::{file_section, set_option};
use super::review::ReviewPanel;
use crate::import::{Notice, OptionKey, ReadOptions, Report, Role};
use crate::text::{count, grouped, percent};
use crate::ui::services::address::History;
use crate::ui::state::State;
use crate::ui::views::file_input::FileInput;
use crate::ui::views::messages::cure_buttons;
use crate::ui::views::widgets::{button, figure, keep_focus, show_panel};

#[component]
pub fn DataPanel(state: State, file_input: FileInput) -> impl IntoView {
    let reviewing = RwSignal::new(false);
    move || {
        show_panel(false);
        match reviewing.get() {
            true => view! { <ReviewPanel state file_input reviewing /> }.into_any(),
            false => view! { <FilesRead state file_input reviewing /> }.into_any(),
        }
    }
}

#[component]
fn FilesRead(state: State, file_input: FileInput, reviewing: RwSignal<bool>) -> impl IntoView {
    let report = Memo::new(move |_| state.shown.loaded.get().map(|loaded| loaded.report.clone()));
    let choose = Callback::new(move |(key, values): (OptionKey, Vec<String>)| {
        state.navigator.change(History::Push, |view| set_option(view, key, &values));
    });
    let corrected =
        move || state.shown.loaded.get().is_some_and(|loaded| loaded.data.options != ReadOptions::default());
    // A choice that was refused must not stay showing, so the controls are redrawn when an alert comes or goes.
    let files = move || {
        state.messages.alert.get();
        keep_focus("panel");
        report.get().map(|report| report.files.iter().map(|file| file_section(file, choose)).collect_view())
    };
    let pasted = RwSignal::new(String::new());
    view! {
        {move || report.get().map(|report| counts(&report, reviewing))}
        {move || state.shown.loaded.get().map(|loaded| loaded.notices().map(|one| notice(state, one)).collect_view())}
        {files}
        <div class="actions">
            {button("", "Replace weights", move || file_input.choose(Some(Role::Weights)))}
            {move || {
                corrected()
                    .then(|| button(
                        "",
                        "Guess again",
                        move || state.navigator.change(History::Push, |view| view.data.options.clear(|_| true)),
                    ))
            }} {button("", "Forget my data", move || state.forget())}
        </div>
        <p class="aside">
            "Your files never leave this browser. It keeps the last ones, so that a reload brings them back."
        </p>
        <details>
            <summary>"Paste a table or an outline"</summary>
            <textarea
                rows="6"
                aria-label="Pasted text"
                on:input=move |event| pasted.set(event_target_value(&event))
            ></textarea>
            {button("", "Read this text", move || file_input.paste(&pasted.get_untracked()))}
        </details>
    }
}

fn counts(report: &Report, reviewing: RwSignal<bool>) -> impl IntoView + use<> {
    let ways: Vec<String> =
        report.matches.iter().map(|(way, terms)| format!("{} {way}", grouped(*terms as f64))).collect();
    let review = match report.unmatched_terms {
        0 => ("", "Review the matches".into()),
        terms => ("primary", format!("Review {}", count(terms, "unmatched term"))),
    };
    view! {
        <div class="figures">
            {figure(grouped(report.nodes as f64), "nodes")} {figure(grouped(report.weighted as f64), "weighted")}
            {figure(
                percent(report.matched_weight / (report.matched_weight + report.unmatched_weight)),
                "of the weight matched",
            )}
        </div>
        {(!ways.is_empty()).then(|| view! { <p class="aside">{format!("Terms matched: {}.", ways.join(", "))}</p> })}
        <div class="actions" hidden=ways.is_empty() && report.unmatched_terms == 0>
            {button(review.0, review.1, move || reviewing.set(true))}
        </div>
    }
}

fn notice(state: State, notice: &Notice) -> AnyView {
    let message = notice.message.text.clone();
    if notice.rows.is_empty() {
        return view! { <p class="notice">{message}</p> }.into_any();
    }
    let rest = notice.count.checked_sub(notice.rows.len()).filter(|&rest| rest > 0);
    // The cures of the other notices are among the controls below.
    let cures =
        (notice.kind == "several-parents").then(|| cure_buttons(state, &notice.message, move || state.shown.view()));
    view! {
        <details class="notice">
            <summary>{message}</summary>
            <ul tabindex="0" aria-label="The rows concerned">
                {notice.rows.iter().map(|row| view! { <li>{row.clone()}</li> }).collect_view()}
                {rest.map(|rest| view! { <li>{format!("and {} more", grouped(rest as f64))}</li> })}
            </ul>
        </details>
        {cures.map(|cures| view! { <div class="actions">{cures}</div> })}
    }
    .into_any()
}
