//! How a table is to be read, asked on the stage: the likeliest readings as small pictures, and any other by its columns.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::State;
use super::panels::{control, preview_table, set_option};
use super::widgets::{button, focus_soon, keep_focus};
use crate::draw::colour;
use crate::engine::{ErrorKind, Sketch, SketchRow, TryReading};
use crate::import::{Choice, FileReport, Offer, OptionKey};
use crate::link::View;
use crate::text::{Message, percent};
use crate::ui::services::address::History;
use crate::ui::services::{Shared, Unanswered, files, workers};

const OFFER_K: usize = 6;
const PREVIEW_K: usize = 10;

/// `None` while it is on its way.
type Tried = RwSignal<Option<Result<Shared<Sketch>, Message>>>;

#[component]
pub fn ReadingQuestion(state: State) -> impl IntoView {
    move || state.messages.question.get().map(|(file, view)| ask(state, file, view))
}

fn ask(state: State, file: FileReport, view: View) -> impl IntoView {
    focus_soon("question");
    let offers = file.offers.iter().map(|offer| offer_card(state, offer, &view)).collect_view();
    let heading = format!("How should {} be read?", file.name);
    let hint =
        if file.offers.is_empty() { "Choose the columns." } else { "Choose a reading, or the columns yourself." };
    let (file, view, tried) = (RwSignal::new(file), RwSignal::new(view), Tried::default());
    Effect::new(move |_| {
        try_reading(view.get(), PREVIEW_K, tried, move |asked| {
            view.try_with_untracked(|now| now == asked) == Some(true)
        })
    });
    // The reader's own account shows what follows from a choice, and what it has set aside.
    Effect::new(move |_| {
        if let Some(Ok(sketch)) = tried.get() {
            file.update(|file| {
                if let Some(read) = sketch.report.files.iter().find(|read| read.name == file.name) {
                    file.clone_from(read)
                }
            });
        }
    });
    let choose = Callback::new(move |(key, values): (OptionKey, Vec<String>)| {
        file.update(|file| {
            file.choices
                .iter_mut()
                .filter(|choice| choice.key == key)
                .for_each(|choice| choice.chosen.clone_from(&values))
        });
        view.update(|view| set_option(view, key, &values));
    });
    let controls = move |are_main: bool| {
        keep_focus("question");
        let one = |choice: &Choice| match choice.key {
            OptionKey::Level => {
                are_main.then(|| control(&Choice { label: "Group by".into(), ..choice.clone() }, "ask", choose))
            }
            OptionKey::WeightColumn => {
                are_main.then(|| control(&Choice { label: "Size by".into(), ..choice.clone() }, "ask", choose))
            }
            OptionKey::Sheet | OptionKey::WeightSheet | OptionKey::Term | OptionKey::Values => {
                are_main.then(|| control(choice, "ask", choose))
            }
            _ => (!are_main).then(|| control(choice, "ask", choose)),
        };
        file.read().choices.iter().filter_map(one).collect_view()
    };
    let result = move || match tried.get()? {
        Ok(sketch) => Some(view! { {rows(&sketch)} <p class="aside">{sketch.report.receipt()}</p> }.into_any()),
        Err(message) => {
            let cures = message.cures.into_iter().filter_map(|cure| {
                let value = cure.value?;
                Some(button("", cure.action, move || {
                    view.update(|view| drop(view.set(&cure.parameter, value.clone())))
                }))
            });
            Some(
                view! { <p class="aside">{message.text}</p><div class="actions">{cures.collect_view()}</div> }
                    .into_any(),
            )
        }
    };
    let leave = move || {
        state.messages.ask(None);
        state.messages.dismiss_alert();
    };
    view! {
        <section class="question" id="question" tabindex="-1" aria-label=heading.clone()>
            <h2>{heading.clone()}</h2>
            <p class="aside">{hint}</p>
            <div class="readings">{offers}</div>
            <div class="own-reading">
                <div>
                    {move || controls(true)}
                    <details><summary>"Other ways to read it"</summary>{move || controls(false)}</details>
                    <div class="actions">
                        {button("primary", "Open", move || state.navigator.go(view.get_untracked(), History::Push))}
                        {button("", "Never mind", leave)}
                    </div>
                </div>
                <div role="status" aria-label="Preview">{result}</div>
            </div>
            {move || preview_table(&file.read())}
        </section>
    }
}

fn offer_card(state: State, offer: &Offer, view: &View) -> impl IntoView + use<> {
    let (mut view, tried) = (view.clone(), Tried::default());
    view.data.options.clear(|key| offer.options.iter().any(|option| option.0 == key));
    offer.options.iter().for_each(|(key, value)| drop(key.add(&mut view.data.options, value)));
    try_reading(view.clone(), OFFER_K, tried, |_| true);
    view! {
        <button type="button" class="reading" on:click=move |_| state.navigator.go(view.clone(), History::Push)>
            <b>{offer.sentence.clone()}</b>
            {move || tried.get().map(|tried| match tried {
                Ok(sketch) => rows(&sketch),
                Err(message) => view! { <span class="aside">{message.text}</span> }.into_any(),
            })}
        </button>
    }
}

fn try_reading(view: View, k: usize, tried: Tried, is_current: impl Fn(&View) -> bool + 'static) {
    spawn_local(async move {
        let sketch = async {
            let (files, options) = files::gather(&view).await?;
            workers::ask_apart(TryReading { options, k }, &files).await
        };
        let outcome = match sketch.await {
            Ok(sketch) => Ok(Shared::new(sketch)),
            Err(Unanswered::Failed(error)) if error.kind() == ErrorKind::UnclearTable => {
                Err(String::from("The picture shows here once you have chosen.").into())
            }
            Err(Unanswered::Failed(error)) => Err(error.message),
            Err(Unanswered::Stopped) => return,
        };
        if is_current(&view) {
            tried.try_set(Some(outcome));
        }
    });
}

fn rows(sketch: &Sketch) -> AnyView {
    let row = |SketchRow { depth, name, share, main_branch }: &SketchRow| {
        view! {
            <span class="name" style:padding-left=format!("{depth}em")>{name.clone()}</span>
            <span class="bar" style:width=format!("{:.1}%", 100.0 * share.min(1.0)) style:background=colour(*main_branch)></span>
            <span>{percent(*share)}</span>
        }
    };
    view! { <span class="sketch">{sketch.rows.iter().map(row).collect_view()}</span> }.into_any()
}
