//! What was read and how, with the controls that correct it.

use leptos::prelude::*;

use super::{
    choices::{file_card, set_option},
    review::Review,
};
use crate::{
    export::link::View,
    hierarchy::{grouped, percent},
    import::{FileReport, Notice, Report, Role},
    ui::{
        store::{Entry, State},
        views::{
            intake::Intake,
            widgets::{button, count, figure, keep_focus},
        },
    },
};

#[component]
pub fn DataPanel(state: State, intake: Intake) -> impl IntoView {
    let reviewing = RwSignal::new(false);
    let question = Memo::new(move |_| state.alert.get().and_then(|alert| alert.refusal.question.zip(alert.view)));
    move || match question.get() {
        Some((file, view)) => ask(state, file, view).into_any(),
        None if reviewing.get() => view! { <Review state intake reviewing /> }.into_any(),
        None => view! { <Account state intake reviewing /> }.into_any(),
    }
}

/// A table that could not be guessed. The choices add up, and apply together.
fn ask(state: State, file: FileReport, view: View) -> impl IntoView {
    let (file, view) = (RwSignal::new(file), StoredValue::new(view));
    let choose = Callback::new(move |(key, values): (String, Vec<String>)| {
        set_option(&mut view.write_value().data.options, &key, values.clone());
        file.update(|file| {
            file.choices
                .iter_mut()
                .filter(|choice| choice.key == key)
                .for_each(|choice| choice.chosen.clone_from(&values))
        });
    });
    let open = move || state.go(view.get_value(), Entry::Push);
    view! {
        <h2>"Which columns make the tree?"</h2>
        <p>"Choose one column for each level, from the top down; or an id and a parent; or a column of paths."</p>
        {move || { keep_focus("panel"); file.with(|file| file_card(file, choose)) }}
        <div class="actions sticky">{button("primary", "Open", open)}{button("", "Never mind", move || state.alert.set(None))}</div>
    }
}

#[component]
fn Account(state: State, intake: Intake, reviewing: RwSignal<bool>) -> impl IntoView {
    let report = Memo::new(move |_| state.loaded.get().map(|loaded| loaded.report.clone()));
    let choose = Callback::new(move |(key, values): (String, Vec<String>)| {
        state.change(Entry::Push, |view| set_option(&mut view.data.options, &key, values));
    });
    let corrected = move || state.loaded.get().is_some_and(|loaded| !loaded.view.data.options.0.is_empty());
    // A choice that was refused must not stay showing, so the controls are redrawn when an alert comes or goes.
    let files = move || {
        state.alert.track();
        keep_focus("panel");
        report.get().map(|report| report.files.iter().map(|file| file_card(file, choose)).collect_view())
    };
    let pasted = RwSignal::new(String::new());
    view! {
        {move || report.get().map(|report| counts(&report, reviewing))}
        {move || report.get().map(|report| report.notices.iter().map(notice).collect_view())}
        {files}
        <div class="actions">
            {button("", "Replace weights", move || intake.choose(Some(Role::Weights)))}
            {move || corrected().then(|| button("", "Guess again", move || state.change(Entry::Push, |view| view.data.options.0.clear())))}
            {button("", "Forget my data", move || state.forget())}
        </div>
        <p class="aside">"Your files never leave this browser. It keeps the last ones, so that a reload brings them back."</p>
        <details>
            <summary>"Paste a table or an outline"</summary>
            <textarea rows="6" aria-label="Pasted text" on:input=move |event| pasted.set(event_target_value(&event))></textarea>
            {button("", "Read this text", move || intake.paste(&pasted.get_untracked()))}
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
            {figure(grouped(report.nodes as f64), "nodes")}
            {figure(grouped(report.weighted as f64), "weighted")}
            {figure(percent(report.matched_weight / (report.matched_weight + report.unmatched_weight)), "of the weight matched")}
        </div>
        {(!ways.is_empty()).then(|| view! {
            <p class="aside">{format!("Terms matched: {}.", ways.join(", "))}</p>
            <div class="actions">{button(review.0, review.1, move || reviewing.set(true))}</div>
        })}
    }
}

fn notice(notice: &Notice) -> AnyView {
    let message = notice.message.clone();
    if notice.rows.is_empty() {
        return view! { <p class="notice">{message}</p> }.into_any();
    }
    let rest = notice.count.checked_sub(notice.rows.len()).filter(|&rest| rest > 0);
    view! {
        <details class="notice">
            <summary>{message}</summary>
            <ul tabindex="0" aria-label="The rows concerned">
                {notice.rows.iter().map(|row| view! { <li>{row.clone()}</li> }).collect_view()}
                {rest.map(|rest| view! { <li>{format!("and {} more", grouped(rest as f64))}</li> })}
            </ul>
        </details>
    }
    .into_any()
}
