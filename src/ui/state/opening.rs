//! What to do with files that the user opens, drops or pastes.

use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;
use web_sys::Blob;

use super::navigation::Navigator;
use super::shown::{Loaded, Shown};
use crate::engine::{FileInfo, Identify, NamesNodes, Unpack};
use crate::export::saved::MARKER;
use crate::import::{Contents, OptionKey, Role};
use crate::link::{Controls, View};
use crate::model::Method;
use crate::ui::services::address::History;
use crate::ui::services::{Unanswered, files, workers};

/// Opens a saved page, or a hierarchy, or else weights or a mapping for the hierarchy that is open.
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
    if let Some(loaded) = shown.loaded.get_untracked() {
        let added = match workers::ask_apart(Identify {}, &new).await? {
            Contents::Hierarchy => None,
            Contents::Weights => Some(Role::Weights),
            Contents::Mapping => Some(Role::Mapping),
            Contents::Unclear(columns) => {
                workers::ask(&loaded.source, NamesNodes { columns }).await?.then_some(Role::Weights)
            }
        };
        if let Some(role) = added {
            return Ok(join(shown.view(), &loaded, new, role));
        }
    }
    let controls = Controls { k: None, method: Method::Gts, beside: None, ..shown.view().controls };
    Ok(View { controls, ..View::newly_opened(files::local(files::token(), new)) })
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

/// The open view with new weights, or a new mapping, in place of the old.
fn join(mut view: View, loaded: &Loaded, new: Vec<FileInfo>, replaced: Role) -> View {
    let old = loaded.source.files.iter().zip(&loaded.report.files).filter(|(_, read)| read.role != replaced);
    let files = old.map(|(file, _)| file.clone()).chain(new).collect();
    view.data.options = loaded.source.open.options.clone();
    if replaced == Role::Mapping {
        (view.data.title, view.data.about) = (Some(loaded.title()), loaded.about());
    } else {
        view.data.options.clear(OptionKey::is_about_weights);
        (view.data.title, view.data.about) = (None, None);
    }
    view.data.location = files::local(files::token(), files);
    view
}
