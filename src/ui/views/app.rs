//! The page's frame.

use leptos::prelude::*;

use super::{
    State,
    file_input::{DropZone, FileInput},
    header::Header,
    messages::Messages,
    panels::{Panel, YourPick},
    present,
    slider::Slider,
    stage::Stage,
};
use crate::ui::host;

#[component]
pub fn App() -> impl IntoView {
    let state = State::new();
    let (file_input, your_pick) = (FileInput::new(state), YourPick::new(state));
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
                <Header state file_input />
            </Show>
            <main>
                <Stage state your_pick whole />
                <Messages state />
            </main>
            <Slider state hidden_results=Signal::derive(move || whole.get() && your_pick.hides_answers()) />
            <Show when=move || whole.get()>
                <Panel state file_input your_pick />
            </Show>
            <DropZone state file_input />
        </div>
    }
}
