//! Asking the worker. Every request names the files that it is about, and those are opened first if the worker
//! holds others, or none. So a worker can be stopped, or die, at any moment: the next request revives it.

use std::cell::RefCell;

use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use super::files;
use super::host::{self, EngineWorker};
use super::shared::Shared;
use super::tasks::RunningTask;
use super::unanswered::Unanswered;
use crate::engine::{AnyRequest, DatasetRequest, FileInfo, FileRequest, Open, Request};
use crate::import::Report;

/// Files, and how to read them.
#[derive(PartialEq)]
pub struct OpenFiles {
    pub files: Vec<FileInfo>,
    pub open: Open,
}

#[derive(Default)]
struct Workers {
    /// The worker in use, and the files that it holds once its queue is done.
    current: Option<(EngineWorker, Option<Shared<OpenFiles>>)>,
    /// One that reads new files, so that the current one stays whole if they are bad.
    fresh: Option<EngineWorker>,
    /// Those that look at files without opening them.
    apart: Vec<EngineWorker>,
}

thread_local!(static WORKERS: RefCell<Workers> = RefCell::default());

/// Ends the reading of new files, if any is under way.
pub fn stop_fresh() {
    host::stop_downloads();
    WORKERS.with_borrow_mut(|workers| workers.fresh.take()).iter().for_each(EngineWorker::stop);
}

/// Ends the work that is showing. The current worker is spared if another is at work.
pub fn cancel() {
    WORKERS.with_borrow_mut(|workers| {
        workers.apart.retain(EngineWorker::alive);
        let others_idle = workers.fresh.is_none() && workers.apart.is_empty();
        workers.current.take_if(|_| others_idle).iter().for_each(|(worker, _)| worker.stop());
        workers.apart.drain(..).for_each(|worker| worker.stop());
    });
    stop_fresh();
}

/// The current worker, and whether it holds `source`, as it is taken to from now on.
fn claim(source: &Shared<OpenFiles>) -> (EngineWorker, bool) {
    WORKERS.with_borrow_mut(|workers| {
        workers.current.take_if(|(worker, _)| !worker.alive());
        let (worker, holds) = workers.current.get_or_insert_with(|| (host::start_worker(), None));
        (worker.clone(), holds.replace(source.clone()).as_ref() == Some(source))
    })
}

/// Queues a request at once, and returns its answer to come.
fn post(
    worker: &EngineWorker,
    request: AnyRequest,
    doing: &'static str,
    files: &[FileInfo],
) -> impl Future<Output = Result<JsValue, Unanswered>> + use<> {
    let task = RunningTask::start(doing);
    let blobs = files.iter().filter_map(files::blob).collect();
    let promise = JsFuture::from(worker.ask(host::to_js(&(request, files)), blobs, &task.progress));
    async move {
        let reply = promise.await.map_err(|reason| reason.as_string().map_or(Unanswered::Stopped, died));
        drop(task);
        let reply = reply?;
        let part = |name: &str| js_sys::Reflect::get(&reply, &name.into()).unwrap_or_default();
        if let Some(reason) = part("Unloaded").as_string() {
            return Err(Unanswered::saying(reason));
        }
        host::from_js(part("Err")).map_or_else(|| Ok(part("Ok")), |error| Err(Unanswered::Failed(error)))
    }
}

fn died(reason: String) -> Unanswered {
    Unanswered::saying(format!(
        "The worker that does the computing stopped, perhaps for lack of memory ({reason}). The picture is kept, and \
         the next thing you do starts a new worker. If it happens again, try a smaller file or the command line."
    ))
}

fn typed<T: DeserializeOwned>(answer: JsValue) -> Result<T, Unanswered> {
    host::from_js(answer).ok_or_else(|| Unanswered::saying("The worker's answer made no sense. Reload the page."))
}

fn post_open(worker: &EngineWorker, source: &OpenFiles) -> impl Future<Output = Result<JsValue, Unanswered>> + use<> {
    post(worker, source.open.clone().into(), Open::DOING, &source.files)
}

fn holds_nothing(_: &Unanswered) {
    WORKERS.with_borrow_mut(|workers| workers.current.iter_mut().for_each(|held| held.1 = None));
}

/// Reads again in the current worker, which keeps a hierarchy that has not changed.
pub async fn reopen(source: &Shared<OpenFiles>) -> Result<Report, Unanswered> {
    typed(post_open(&claim(source).0, source).await.inspect_err(holds_nothing)?)
}

/// Reads in a new worker. That takes the old one's place if all goes well, which also frees all its memory.
pub async fn open_fresh(source: &Shared<OpenFiles>) -> Result<Report, Unanswered> {
    let worker = host::start_worker();
    WORKERS.with_borrow_mut(|workers| workers.fresh = Some(worker.clone()));
    let answer = post_open(&worker, source).await;
    WORKERS.with_borrow_mut(|workers| {
        workers.fresh.take_if(|fresh| js_sys::Object::is(fresh, &worker));
        match answer {
            Ok(_) => workers.current.replace((worker, Some(source.clone()))).iter().for_each(|old| old.0.stop()),
            Err(_) => worker.stop(),
        }
    });
    typed(answer?)
}

/// A request that can cross to a worker, and whose answer can cross back.
pub trait Sendable: Request<Answer: DeserializeOwned> + Into<AnyRequest> {}

impl<R: Request<Answer: DeserializeOwned> + Into<AnyRequest>> Sendable for R {}

pub async fn ask<R: Sendable + DatasetRequest>(
    source: &Shared<OpenFiles>,
    request: R,
) -> Result<R::Answer, Unanswered> {
    typed(ask_untyped(source, request.into(), R::DOING).await?)
}

async fn ask_untyped(
    source: &Shared<OpenFiles>,
    request: AnyRequest,
    doing: &'static str,
) -> Result<JsValue, Unanswered> {
    let (worker, holds) = claim(source);
    let opening = (!holds).then(|| post_open(&worker, source));
    let answer = post(&worker, request, doing, &[]);
    if let Some(opening) = opening {
        opening.await.inspect_err(holds_nothing)?;
    }
    answer.await
}

/// Asks something that needs these files and no dataset, of a worker of its own.
pub async fn ask_apart<R: Sendable + FileRequest>(request: R, files: &[FileInfo]) -> Result<R::Answer, Unanswered> {
    let worker = host::start_worker();
    WORKERS.with_borrow_mut(|workers| workers.apart.push(worker.clone()));
    let answer = post(&worker, request.into(), R::DOING, files).await;
    worker.stop();
    typed(answer?)
}
