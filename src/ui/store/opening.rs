//! What to do with files that the user opens, drops or pastes.

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;
use web_sys::Blob;

use super::client::OpenFiles;
use super::{History, Loaded, Shared, State, Unanswered, files};
use crate::engine::{FileInfo, Request};
use crate::export::saved::{MARKER, Saved};
use crate::import::{OPTIONS, ReadOptions, Role};
use crate::link::{Data, View};
use crate::matching::sssom;

impl State {
    /// Opens a saved page, or a hierarchy, or else weights or a mapping for the hierarchy that is open.
    pub fn open_files(self, blobs: Vec<(String, Blob)>, role: Option<Role>) {
        if blobs.is_empty() {
            return;
        }
        self.question.set(None);
        let ticket = self.begin_navigation(None);
        spawn_local(async move {
            let mut tried = None;
            if let Err(failure) = self.try_files(blobs, role, ticket, &mut tried).await {
                self.abandon_navigation(ticket, failure, tried);
            }
        });
    }

    async fn try_files(
        self,
        blobs: Vec<(String, Blob)>,
        role: Option<Role>,
        ticket: u32,
        tried: &mut Option<View>,
    ) -> Result<(), Unanswered> {
        let (mut new, mut only_mappings) = (Vec::new(), true);
        for (name, blob) in blobs {
            let head = head(&name, &blob).await?;
            let file = files::adopt(name, role, blob);
            if head.contains(MARKER) {
                let view = self.unpack(file, files::token()).await?;
                return self.load_view(tried.insert(view).clone(), History::Push, ticket).await;
            }
            only_mappings &= sssom::recognise(&head);
            new.push(file);
        }
        let now = self.view();
        let data = Data { location: files::local(files::token(), new.clone()), ..Data::default() };
        let alone = View { data, k: now.k, direction: now.direction, embed: now.embed, ..View::default() };
        let mut outcome = self.load_view(tried.insert(alone).clone(), History::Push, ticket).await;
        if matches!(&outcome, Err(Unanswered::Refused(refusal)) if refusal.question.is_some() && !refusal.no_hierarchy)
        {
            outcome = self.second_opinion(&new).await.map_or(outcome, Err);
        }
        match (outcome, self.loaded.get_untracked()) {
            (Err(Unanswered::Refused(refusal)), Some(loaded)) if refusal.no_hierarchy => {
                let joined = join(self.view(), &loaded, new, only_mappings);
                self.load_view(tried.insert(joined).clone(), History::Push, ticket).await
            }
            (outcome, _) => outcome,
        }
    }

    /// An unclear table may be weights for the open hierarchy, which only the worker that holds that can tell.
    async fn second_opinion(self, files: &[FileInfo]) -> Option<Unanswered> {
        self.loaded.get_untracked()?;
        self.reopen(&Shared::new(OpenFiles {
            files: files.to_vec(),
            options: ReadOptions::default(),
            mapping: Vec::new(),
        }))
        .await
        .err()
    }

    /// The view in a saved page, with its files known by `token`.
    pub(super) async fn unpack(self, page: FileInfo, token: String) -> Result<View, Unanswered> {
        let saved: Saved = self.ask_apart(&Request::Unpack, &[page]).await?;
        let mut files = Vec::new();
        for file in saved.files {
            let bytes = js_sys::Array::of1(&js_sys::Uint8Array::from(file.bytes.as_slice()));
            files.push(files::adopt(file.name, file.role, Blob::new_with_u8_array_sequence(&bytes)?));
        }
        let mut view = View::parse(&saved.view).0;
        view.data.location = files::local(token, files);
        Ok(view)
    }
}

async fn head(name: &str, blob: &Blob) -> Result<String, Unanswered> {
    let text = JsFuture::from(blob.slice_with_i32_and_i32(0, 4096)?.text()).await;
    let unreadable =
        || Unanswered::saying(format!("{name} could not be read. If it is a folder, open the files inside it."));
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
    view.data.location = files::local(files::token(), files);
    view
}
