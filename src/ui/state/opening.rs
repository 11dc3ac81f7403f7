//! What to do with files that the user opens, drops or pastes.

use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;
use web_sys::Blob;

use super::navigation::Navigator;
use super::shown::{Loaded, Shown};
use crate::engine::{FileInfo, HoldsCodes, Identify, NamesNodes, NamesSamples, Unpack};
use crate::export::saved::MARKER;
use crate::import::{CodeColumn, Contents, Identity, OptionKey, Role};
use crate::link::{Controls, Location, View};
use crate::model::{Method, Parents};
use crate::ui::services::address::History;
use crate::ui::services::bundled::{self, BundledHierarchy};
use crate::ui::services::{Unanswered, files, workers};

/// Opens a saved page, a hierarchy, or codes on a bundled one; or else weights or a mapping for what is open.
pub fn open_files(navigator: Navigator, blobs: Vec<(String, Blob)>, role: Option<Role>) {
    if blobs.is_empty() {
        return;
    }
    navigator.messages.ask(None);
    let number = navigator.begin(None);
    spawn_local(async move {
        match view_of(navigator.shown, blobs, role).await {
            Ok(view) => navigator.finish(number, view, History::Push).await,
            Err(reason) => navigator.abandon(number, reason, None),
        }
    });
}

async fn view_of(shown: Shown, blobs: Vec<(String, Blob)>, role: Option<Role>) -> Result<View, Unanswered> {
    let mut new = Vec::new();
    for (name, blob) in blobs {
        let is_saved_page = head(&name, &blob).await?.contains(MARKER);
        let file = files::adopt(name, role, files::snapshot(blob).await);
        if is_saved_page {
            return unpack(file, files::token()).await;
        }
        new.push(file);
    }
    if let Some(loaded) = shown.loaded.get_untracked().filter(|loaded| loaded.overview.choices.names.len() > 1)
        && new.len() == 1
        && workers::ask_apart(NamesSamples { samples: loaded.overview.choices.names.clone() }, &new).await?
    {
        new[0].role = Some(Role::Metadata);
        return Ok(join(shown.view(), &loaded, new, Role::Metadata));
    }
    let Identity { contents, codes } = workers::ask_apart(Identify {}, &new).await?;
    let ready = BundledHierarchy::of(&codes).await?;
    if let Some(loaded) = shown.loaded.get_untracked() {
        let names_nodes = |columns| workers::ask(&loaded.source, NamesNodes { columns });
        let is_example = matches!(loaded.data.location, Location::Example(_));
        let replaced = match (&ready, contents) {
            // An example is not the user's choice of hierarchy, and its receipt would not name the release.
            (Some(_), _) if is_example => None,
            (Some((_, column)), _) => names_nodes(vec![column.codes.clone()]).await?.then_some(Role::Weights),
            (None, Contents::Hierarchy) => is_own_copy(&loaded, &new).await?.then_some(Role::Hierarchy),
            (None, Contents::Mapping) => Some(Role::Mapping),
            // Codes that fit nothing here are opened alone, for the message that names their hierarchy.
            (None, _) if codes.iter().any(CodeColumn::is_known) && (is_example || loaded.bundled().is_some()) => {
                names_nodes(codes.iter().map(|column| column.codes.clone()).collect()).await?.then_some(Role::Weights)
            }
            (None, Contents::Weights) => Some(Role::Weights),
            (None, Contents::Unclear(columns)) => names_nodes(columns).await?.then_some(Role::Weights),
        };
        if let Some(role) = replaced {
            return Ok(join(shown.view(), &loaded, new, role));
        }
    }
    if let Some((hierarchy, _)) = ready {
        new.push(hierarchy.fetch().await?);
    }
    let controls = Controls { k: None, method: Method::Gts, beside: None, ..shown.view().controls };
    let mut view = View { controls, ..View::newly_opened(files::local(files::token(), new)) };
    view.data.options.as_samples = true;
    view.follow_kind(shown.view().is_change());
    Ok(view)
}

/// Whether new files are the user's own copy of the bundled hierarchy that her codes are drawn on.
async fn is_own_copy(loaded: &Loaded, new: &[FileInfo]) -> Result<bool, Unanswered> {
    if loaded.bundled().is_none() {
        return Ok(false);
    }
    let codes = loaded.source.files.iter().filter(|file| bundled::title(file).is_none());
    let all: Vec<FileInfo> = new.iter().chain(codes).cloned().collect();
    workers::ask_apart(HoldsCodes { count: new.len() }, &all).await
}

/// The view in a saved page, with its files known by `token`.
pub async fn unpack(page: FileInfo, token: String) -> Result<View, Unanswered> {
    let saved = workers::ask_apart(Unpack {}, &[page]).await?;
    let mut files = Vec::new();
    for file in saved.files {
        let bytes = js_sys::Array::of1(&js_sys::Uint8Array::from(file.bytes.as_slice()));
        files.push(files::adopt(file.name, file.role, Blob::new_with_u8_array_sequence(&bytes)?));
    }
    let mut view = View::parse(&saved.view).0;
    view.data.location = files::local(token, files);
    Ok(view)
}

async fn head(name: &str, blob: &Blob) -> Result<String, Unanswered> {
    let text = JsFuture::from(blob.slice_with_i32_and_i32(0, 4096)?.text()).await;
    let unreadable =
        || Unanswered::saying(format!("{name} could not be read. If it is a folder, open the files inside it."));
    text.ok().and_then(|text| text.as_string()).ok_or_else(unreadable)
}

/// The open view with new weights, a new mapping, a new sheet or another copy of its hierarchy, in place of the old.
fn join(mut view: View, loaded: &Loaded, new: Vec<FileInfo>, replaced: Role) -> View {
    // A sheet goes with the samples that it describes.
    let stays = |role: Role| role != replaced && (role, replaced) != (Role::Metadata, Role::Weights);
    let old = loaded.source.files.iter().zip(&loaded.report.files).filter(|(_, read)| stays(read.role));
    let files = old.map(|(file, _)| file.clone()).chain(new).collect();
    view.data.options = loaded.source.open.options.clone();
    let was_change = view.is_change();
    match replaced {
        Role::Mapping | Role::Metadata => (view.data.title, view.data.about) = (Some(loaded.title()), loaded.about()),
        // The bundled one may have been a tree, and the nodes that steered it may be gone.
        Role::Hierarchy => {
            let query = &mut view.query;
            (query.parents, query.root) = (Parents::All, None);
            [&mut query.pins, &mut query.excluded, &mut query.dropped].into_iter().for_each(Vec::clear);
        }
        _ => {
            view.data.options.clear(OptionKey::is_about_weights);
            (view.data.title, view.data.about) = (None, None);
        }
    }
    if matches!(replaced, Role::Weights | Role::Metadata) {
        view.data.options.as_samples = true;
        view.reset_samples(was_change);
    }
    view.data.location = files::local(files::token(), files);
    view
}
