//! Making the files that the user takes away.

use leptos::prelude::*;

use super::State;
use crate::engine::{Export, Format, Pack};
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

/// Downloads a figure as it is, or as a PNG of `times` its size.
pub async fn figure(state: State, svg: String, times: Option<u8>) -> Result<(), Unanswered> {
    let drawn = drawn(state)?;
    match times {
        Some(times) => host::download(&file_name(&drawn, ".png"), &host::rasterise(&svg, times).await?),
        None => host::download(&file_name(&drawn, ".svg"), &svg.into()),
    }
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
