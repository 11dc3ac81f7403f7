//! How one file was read: its first rows, and a control for each guess.

use leptos::prelude::*;

use crate::import::{Choice, FileReport, OptionKey};
use crate::link::View;

/// Replaces an option's values with some that the reader offered.
pub fn set_option(view: &mut View, key: OptionKey, values: &[String]) {
    view.data.options.clear(|other| other == key);
    values.iter().for_each(|value| drop(key.add(&mut view.data.options, value)));
    // Samples that were chosen earlier would overrule the new column, or be gone.
    if matches!(key, OptionKey::WeightColumn | OptionKey::SampleColumn) {
        view.reset_samples(view.is_change());
    }
}

/// `choose` takes an option's key and its new values.
pub fn file_section(file: &FileReport, choose: Callback<(OptionKey, Vec<String>)>) -> impl IntoView + use<> {
    // The other shapes' columns are a click away, in the receipt.
    let in_force = file
        .choices
        .iter()
        .filter(|choice| !choice.chosen.is_empty() || choice.key == OptionKey::WeightColumn || choice.many);
    view! {
        <h3>{file.name.clone()}</h3>
        <p class="aside">{format!("{} · {}", file.role.name(), file.format)}</p>
        {preview_table(file)}
        {in_force.map(|choice| control(choice, "choice", choose)).collect_view()}
    }
}

/// The first rows, under each column's name and role.
pub fn preview_table(file: &FileReport) -> Option<AnyView> {
    let heading = |(name, role): &(String, String)| {
        view! {
                <th scope="col" class:used=!role.is_empty()>
                    {name.clone()}" "<small>{if role.is_empty() { "unused".into() } else { role.clone() }}</small>
                </th>
        }
    };
    let row = |cells: &Vec<String>| view! { <tr>{cells.iter().map(|cell| view! { <td>{cell.clone()}</td> }).collect_view()}</tr> };
    (!file.preview.rows.is_empty()).then(|| {
        view! {
            <div class="preview" tabindex="0" role="group" aria-label=format!("The first rows of {}", file.name)>
                <table>
                    <thead><tr>{file.preview.columns.iter().map(heading).collect_view()}</tr></thead>
                    <tbody>{file.preview.rows.iter().map(row).collect_view()}</tbody>
                </table>
            </div>
        }
        .into_any()
    })
}

/// One list for each value in force, and one more if there may be several or is none yet.
pub fn control(choice: &Choice, place: &str, choose: Callback<(OptionKey, Vec<String>)>) -> AnyView {
    let lists = choice.chosen.len() + usize::from(choice.many || choice.chosen.is_empty());
    let list = |at: usize| {
        let (chosen, edited) = (choice.chosen.get(at), choice.clone());
        let change = move |event: web_sys::Event| {
            let list: web_sys::HtmlSelectElement = event_target(&event);
            let value = list
                .value()
                .parse::<usize>()
                .ok()
                .and_then(|offer| edited.offered.get(offer))
                .map(|offer| offer.0.clone());
            let (before, after) = (edited.chosen.iter().take(at), edited.chosen.iter().skip(at + 1));
            choose.run((edited.key, before.cloned().chain(value).chain(after.cloned()).collect()));
        };
        let offer = |(number, (value, name)): (usize, &(String, String))| {
            view! {
                <option value=number prop:selected=chosen == Some(value)>
                    {name.clone()}
                </option>
            }
        };
        let label = if choice.many { format!("{} {}", choice.label, at + 1) } else { choice.label.clone() };
        view! {
            <label class="field">
                {label} <select id=format!("{place}-{}-{at}", choice.key.name()) on:change=change>
                    <option value="" prop:selected=chosen.is_none()>
                        {if choice.many { "–" } else { "(automatic)" }}
                    </option>
                    {choice.offered.iter().enumerate().map(offer).collect_view()}
                </select>
            </label>
        }
    };
    (0..lists).map(list).collect_view().into_any()
}
