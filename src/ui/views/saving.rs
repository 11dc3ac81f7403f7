//! Making the files that the user takes away.

use leptos::prelude::*;

use super::State;
use super::picture::ScenesOnScreen;
use crate::engine::{Export, Format, Pack};
use crate::export::figure::{Caption, figure};
use crate::export::text::headline;
use crate::link::Location;
use crate::ui::services::{Shared, Unanswered, host, workers};
use crate::ui::state::Drawn;

fn drawn(state: State) -> Result<Shared<Drawn>, Unanswered> {
    state
        .shown
        .drawn
        .get_untracked()
        .ok_or_else(|| Unanswered::saying("There is nothing to export yet. Open some files first."))
}

/// A name such as `diseases-in-pubmed-gts-k24`.
fn file_name(drawn: &Drawn, ending: &str) -> String {
    let title = drawn.loaded.title().to_lowercase();
    let words: Vec<&str> =
        title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).take(5).collect();
    format!("{}-{}-k{}{ending}", words.join("-"), drawn.summary.method.key(), drawn.ids.len())
}

/// What is on screen, as a file.
fn picture(scenes: ScenesOnScreen, drawn: &Drawn) -> String {
    let on_screen = scenes.0.get_value();
    let scenes: Vec<_> =
        on_screen.iter().flatten().map(|(scene, drawn)| (&**scene, headline(&drawn.summary))).collect();
    let mut notes = drawn.loaded.query.notes(drawn.summary.method);
    if scenes.iter().any(|(scene, _)| scene.shapes.iter().any(|shape| shape.ringed)) {
        notes.insert(
            0,
            if scenes.len() > 1 { "Ringed: picked by one method only." } else { "Ringed: not in the greedy summary." }
                .into(),
        );
    }
    notes.extend(drawn.loaded.about());
    figure(&scenes, &Caption { title: &drawn.loaded.title(), notes: &notes })
}

pub fn svg(state: State, scenes: ScenesOnScreen) {
    match drawn(state) {
        Ok(drawn) => host::download(&file_name(&drawn, ".svg"), &picture(scenes, &drawn).into()),
        Err(failure) => state.messages.report(failure, None),
    }
}

pub async fn png(state: State, scenes: ScenesOnScreen, times: u8) -> Result<(), Unanswered> {
    let drawn = drawn(state)?;
    let image = host::rasterise(&picture(scenes, &drawn), times).await?;
    host::download(&file_name(&drawn, ".png"), &image);
    Ok(())
}

pub async fn table(state: State, format: Format, ending: &str) -> Result<(), Unanswered> {
    let drawn = drawn(state)?;
    let request = Export {
        query: drawn.loaded.query.clone(),
        method: drawn.summary.method,
        picks: drawn.ids.clone(),
        notices: Vec::new(),
        format,
    };
    let text = workers::ask(&drawn.loaded.source, request).await?;
    host::download(&file_name(&drawn, ending), &text.into());
    Ok(())
}

pub async fn page(state: State) -> Result<(), Unanswered> {
    let drawn = drawn(state)?;
    let (loaded, mut view) = (&drawn.loaded, state.shown.view());
    view.controls.k = Some(untrack(|| state.shown.slider_k()));
    (view.data.title, view.data.about) = (Some(loaded.title()), loaded.about());
    (view.data.location, view.data.options) = (Location::Unstated, loaded.source.open.options.clone());
    let data = workers::ask_apart(Pack { view: view.link() }, &loaded.source.files).await?;
    host::download(&file_name(&drawn, ".html"), &host::whole_page(&data).await?);
    Ok(())
}
