//! What to do with files that the user opens, drops or pastes.

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;
use web_sys::Blob;

use super::client::Reading;
use super::{Entry, Failure, Loaded, Shared, State, files};
use crate::engine::{FileInfo, Request};
use crate::export::saved::{MARKER, Saved};
use crate::import::{OPTIONS, Options, Role};
use crate::link::{Data, View};
use crate::matching::sssom;

impl State {
    /// Opens a saved page, or a hierarchy, or else weights or a mapping for the hierarchy that is open.
    pub fn open_files(self, blobs: Vec<(String, Blob)>, role: Option<Role>) {
        if blobs.is_empty() {
            return;
        }
        self.question.set(None);
        let ticket = self.depart(None);
        spawn_local(async move {
            let mut tried = None;
            if let Err(failure) = self.try_files(blobs, role, ticket, &mut tried).await {
                self.turn_back(ticket, failure, tried);
            }
        });
    }

    async fn try_files(
        self,
        blobs: Vec<(String, Blob)>,
        role: Option<Role>,
        ticket: u32,
        tried: &mut Option<View>,
    ) -> Result<(), Failure> {
        let (mut new, mut only_mappings) = (Vec::new(), true);
        for (name, blob) in blobs {
            let head = head(&name, &blob).await?;
            let file = files::adopt(name, role, blob);
            if head.contains(MARKER) {
                let view = self.unpack(file, files::token()).await?;
                return self.travel(tried.insert(view).clone(), Entry::Push, ticket).await;
            }
            only_mappings &= sssom::recognise(&head);
            new.push(file);
        }
        let now = self.view();
        let data = Data { origin: files::local(files::token(), new.clone()), ..Data::default() };
        let alone = View { data, k: now.k, direction: now.direction, embed: now.embed, ..View::default() };
        let mut outcome = self.travel(tried.insert(alone).clone(), Entry::Push, ticket).await;
        if matches!(&outcome, Err(Failure::Refused(refusal)) if refusal.question.is_some() && !refusal.no_hierarchy) {
            outcome = self.second_opinion(&new).await.map_or(outcome, Err);
        }
        match (outcome, self.loaded.get_untracked()) {
            (Err(Failure::Refused(refusal)), Some(loaded)) if refusal.no_hierarchy => {
                let joined = join(self.view(), &loaded, new, only_mappings);
                self.travel(tried.insert(joined).clone(), Entry::Push, ticket).await
            }
            (outcome, _) => outcome,
        }
    }

    /// An unclear table may be weights for the open hierarchy, which only the worker that holds that can tell.
    async fn second_opinion(self, files: &[FileInfo]) -> Option<Failure> {
        self.loaded.get_untracked()?;
        self.reopen(&Shared::new(Reading { files: files.to_vec(), options: Options::default(), mapping: Vec::new() }))
            .await
            .err()
    }

    /// The view in a saved page, with its files known by `token`.
    pub(super) async fn unpack(self, page: FileInfo, token: String) -> Result<View, Failure> {
        let saved: Saved = self.ask_apart(&Request::Unpack, &[page]).await?;
        let mut files = Vec::new();
        for file in saved.files {
            let bytes = js_sys::Array::of1(&js_sys::Uint8Array::from(file.bytes.as_slice()));
            files.push(files::adopt(file.name, file.role, Blob::new_with_u8_array_sequence(&bytes)?));
        }
        let mut view = View::parse(&saved.view).0;
        view.data.origin = files::local(token, files);
        Ok(view)
    }
}

async fn head(name: &str, blob: &Blob) -> Result<String, Failure> {
    let text = JsFuture::from(blob.slice_with_i32_and_i32(0, 4096)?.text()).await;
    let unreadable =
        || Failure::saying(format!("{name} could not be read. If it is a folder, open the files inside it."));
    text.ok().and_then(|text| text.as_string()).ok_or_else(unreadable)
}

/// The open view with new weights, or a new mapping, in place of the old.
fn join(mut view: View, loaded: &Loaded, new: Vec<FileInfo>, only_mappings: bool) -> View {
    let replaced = if only_mappings { Role::Mapping } else { Role::Weights };
    let old = loaded.reading.files.iter().zip(&loaded.report.files).filter(|(_, read)| read.role != replaced);
    let files = old.map(|(file, _)| file.clone()).chain(new).collect();
    view.data.options = loaded.reading.options.clone();
    if only_mappings {
        (view.title, view.about) = (Some(loaded.title()), loaded.about());
    } else {
        view.data.options.0.retain(|(key, _)| !OPTIONS.iter().any(|option| option.key == key && option.about_weights));
        (view.title, view.about) = (None, None);
    }
    view.data.origin = files::local(files::token(), files);
    view
}
