//! Making the files that the user takes away.

use leptos::prelude::*;

use super::State;
use crate::engine::{Format, Request};
use crate::export::figure::{Caption, figure};
use crate::export::text::headline;
use crate::link::Location;
use crate::ui::host;
use crate::ui::store::{Drawn, Shared, Unanswered};

fn drawn(state: State) -> Result<Shared<Drawn>, Unanswered> {
    state
        .drawn
        .get_untracked()
        .ok_or_else(|| Unanswered::saying("There is nothing to export yet. Open some files first.".into()))
}

/// A name such as `diseases-in-pubmed-gts-k24`.
fn file_name(drawn: &Drawn, ending: &str) -> String {
    let title = drawn.loaded.title().to_lowercase();
    let words: Vec<&str> =
        title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).take(5).collect();
    format!("{}-{}-k{}{ending}", words.join("-"), drawn.method.key(), drawn.ids.len())
}

/// What is on screen, as a file.
fn picture(state: State, drawn: &Drawn) -> String {
    let on_screen = state.scenes.get_value();
    let scenes: Vec<_> =
        on_screen.iter().flatten().map(|(scene, drawn)| (&**scene, headline(drawn.method, &drawn.summary))).collect();
    let mut notes = drawn.loaded.view.query.notes(drawn.method);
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

pub fn svg(state: State) {
    match drawn(state) {
        Ok(drawn) => host::download(&file_name(&drawn, ".svg"), &picture(state, &drawn).into()),
        Err(failure) => state.report(failure),
    }
}

pub async fn png(state: State, times: u8) -> Result<(), Unanswered> {
    let drawn = drawn(state)?;
    let image = host::rasterise(&picture(state, &drawn), times).await?;
    host::download(&file_name(&drawn, ".png"), &image);
    Ok(())
}

pub async fn table(state: State, format: Format, ending: &str) -> Result<(), Unanswered> {
    let drawn = drawn(state)?;
    let request = Request::Write {
        query: drawn.loaded.view.query.clone(),
        method: drawn.method,
        picks: drawn.ids.clone(),
        format,
    };
    let text: String = state.ask(&drawn.loaded.reading, &request).await?;
    host::download(&file_name(&drawn, ending), &text.into());
    Ok(())
}

pub async fn page(state: State) -> Result<(), Unanswered> {
    let drawn = drawn(state)?;
    let (loaded, mut view) = (&drawn.loaded, state.view());
    view.k = Some(untrack(|| state.slider_k()));
    (view.title, view.about) = (Some(loaded.title()), loaded.about());
    (view.data.location, view.data.options) = (Location::Unstated, loaded.reading.options.clone());
    let data: String = state.ask_apart(&Request::Pack { view: view.link() }, &loaded.reading.files).await?;
    host::download(&file_name(&drawn, ".html"), &host::whole_page(&data).await?);
    Ok(())
}
