//! The figure as it will be downloaded, with its title to edit.

use leptos::{html, prelude::*};

use super::picture::ScenesOnScreen;
use super::widgets::button;
use super::{State, saving};
use crate::export::figure::{Caption, figure};
use crate::ui::services::files;

/// The dialog shows while `open` is true.
#[component]
pub fn FigureDialog(state: State, open: RwSignal<bool>) -> impl IntoView {
    let (scenes, dialog) = (expect_context::<ScenesOnScreen>(), NodeRef::<html::Dialog>::new());
    let given = Memo::new(move |_| {
        let loaded = state.shown.loaded.get()?;
        let title = loaded.data.title.clone().or_else(|| Some(files::example_of(&loaded.data)?.title));
        Some((title.unwrap_or_else(|| loaded.overview.subject.title.clone()), loaded.data.location.clone()))
    });
    // What the user typed outlasts a change of k or of layout, but not of data.
    let title = RwSignal::new(String::new());
    Effect::new(move |_| title.set(given.get().unwrap_or_default().0));
    let svg = Memo::new(move |_| if open.get() { on_screen(scenes, &title.get()) } else { None });
    Effect::new(move |_| {
        dialog.get().map(|dialog| if open.get() { drop(dialog.show_modal()) } else { dialog.close() })
    });
    let download = move |times: Option<u8>| {
        if let Some(svg) = svg.get_untracked() {
            open.set(false);
            state.messages.spawn(saving::figure(state, svg, times));
        }
    };
    let source = move || Some(format!("data:image/svg+xml,{}", js_sys::encode_uri_component(&svg.get()?)));
    view! {
        <dialog class="figure-dialog" aria-label="Figure" node_ref=dialog on:close=move |_| open.set(false)>
            <label>"Title" <input type="text" prop:value=title on:input=move |event| title.set(event_target_value(&event)) /></label>
            <div class="preview" tabindex="0" role="group" aria-label="Preview">
                <img alt="The figure" src=source />
            </div>
            <div class="actions">
                {button("primary", "Download SVG", move || download(None))}
                {[1, 2, 4].map(|times| button("", format!("PNG {times}×"), move || download(Some(times))))}
                {button("close", "Close", move || open.set(false))}
            </div>
        </dialog>
    }
}

/// What is on screen, as a file.
fn on_screen(scenes: ScenesOnScreen, title: &str) -> Option<String> {
    let scenes = scenes.0.get_value();
    let pictures: Vec<_> = scenes.iter().flatten().map(|(scene, drawn)| (&**scene, &drawn.summary)).collect();
    let (_, drawn) = scenes[0].as_ref()?;
    let (loaded, about) = (&drawn.loaded, drawn.loaded.about());
    let notes = loaded.query.notes(drawn.summary.method);
    Some(figure(
        &pictures,
        &Caption { title, subject: &loaded.overview.subject, notes: &notes, about: about.as_deref() },
    ))
}
