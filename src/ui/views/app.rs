//! The page's frame.

use leptos::prelude::*;

use super::{
    State,
    file_input::{DropZone, Intake},
    header::Header,
    messages::Messages,
    panels::{Panel, Study},
    present,
    slider::Slider,
    stage::Stage,
};
use crate::ui::host;

#[component]
pub fn App() -> impl IntoView {
    let state = State::new();
    let (intake, study) = (Intake::new(state), Study::new(state));
    state.start();
    present::listen(state);
    Effect::new(move |started: Option<bool>| {
        let Some(loaded) = state.loaded.get() else { return false };
        document().set_title(&format!("{} · treegist", loaded.title()));
        // Storing the app waits for the first picture, so that it never slows that down.
        if started != Some(true) {
            leptos::task::spawn_local(async { drop(host::keep_offline(Vec::new()).await) });
        }
        true
    });
    let whole = Memo::new(move |_| !state.embed.get() && !state.presenting.get());
    view! {
        <div class="app" class:bare=move || !whole.get() class:presenting=state.presenting>
            <Show when=move || whole.get()>
                <Header state intake />
            </Show>
            <main>
                <Stage state study whole />
                <Messages state />
            </main>
            <Slider state hushed=Signal::derive(move || whole.get() && study.hides_answers()) />
            <Show when=move || whole.get()>
                <Panel state intake study />
            </Show>
            <DropZone state intake />
        </div>
    }
}
