//! Asking the worker. Every request names the reading that it is about, and the client opens that first if the
//! worker holds another, or none. So a worker can be stopped, or die, at any moment: the next request revives it.

use std::cell::RefCell;

use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use super::{Shared, State, Unanswered, files, tasks::RunningTask};
use crate::{
    engine::{FileInfo, Request},
    import::{ReadOptions, Report},
    matching::AcceptedMatch,
    ui::host::{self, EngineWorker},
};

/// Files, and how to read them.
#[derive(Debug, Clone, PartialEq)]
pub struct OpenFiles {
    pub files: Vec<FileInfo>,
    pub options: ReadOptions,
    pub mapping: Vec<AcceptedMatch>,
}

#[derive(Default)]
struct Workers {
    /// The worker in use, and the reading that it holds once its queue is done.
    current: Option<(EngineWorker, Option<Shared<OpenFiles>>)>,
    /// One that reads new files, so that the current one stays whole if they are bad.
    fresh: Option<EngineWorker>,
    /// Those that are packing or unpacking a saved page.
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

/// The current worker, and whether it holds `reading`, as it is taken to from now on.
fn claim(reading: &Shared<OpenFiles>) -> (EngineWorker, bool) {
    WORKERS.with_borrow_mut(|workers| {
        workers.current.take_if(|(worker, _)| !worker.alive());
        let (worker, holds) = workers.current.get_or_insert_with(|| (host::start_worker(), None));
        (worker.clone(), holds.replace(reading.clone()).as_ref() == Some(reading))
    })
}

/// Queues a request at once, and returns its answer to come.
fn post(
    state: State,
    worker: &EngineWorker,
    request: &Request,
    files: &[FileInfo],
) -> impl Future<Output = Result<JsValue, Unanswered>> + use<> {
    let task = RunningTask::start(state, label(request));
    let blobs = files.iter().filter_map(files::blob).collect();
    let promise = JsFuture::from(worker.ask(host::to_js(&(request, files)), blobs, &task.progress));
    async move {
        let reply = promise.await.map_err(|reason| reason.as_string().map_or(Unanswered::Stopped, died));
        drop(task);
        let reply = reply?;
        let part = |name: &str| js_sys::Reflect::get(&reply, &name.into()).unwrap_or_default();
        host::from_js(part("Err")).map_or_else(|| Ok(part("Ok")), |refusal| Err(Unanswered::Refused(refusal)))
    }
}

fn died(reason: String) -> Unanswered {
    Unanswered::saying(format!(
        "The worker that does the computing stopped, perhaps for lack of memory ({reason}). The picture is kept, and \
         the next thing you do starts a new worker. If it happens again, try a smaller file or the command line."
    ))
}

fn label(request: &Request) -> &'static str {
    match request {
        Request::Open { .. } | Request::Unpack => "OpenFiles the files",
        Request::Solve { .. } | Request::Overview { .. } => "Solving",
        Request::Measure { .. } | Request::Judge { .. } => "Running the methods",
        Request::Search { .. } => "Searching",
        Request::Review { .. } | Request::Confident { .. } => "Finding suggestions",
        Request::Pack { .. } | Request::Write { .. } => "Writing the file",
        _ => "Working",
    }
}

fn typed<T: DeserializeOwned>(answer: JsValue) -> Result<T, Unanswered> {
    host::from_js(answer)
        .ok_or_else(|| Unanswered::saying("The worker's answer made no sense. Reload the page.".into()))
}

impl State {
    fn post_open(
        self,
        worker: &EngineWorker,
        reading: &OpenFiles,
    ) -> impl Future<Output = Result<JsValue, Unanswered>> + use<> {
        let request = Request::Open { options: reading.options.clone(), mapping: reading.mapping.clone() };
        post(self, worker, &request, &reading.files)
    }

    async fn opened(opening: impl Future<Output = Result<JsValue, Unanswered>>) -> Result<JsValue, Unanswered> {
        opening.await.inspect_err(|_| {
            WORKERS.with_borrow_mut(|workers| workers.current.iter_mut().for_each(|held| held.1 = None))
        })
    }

    /// Reads again in the current worker, which keeps a hierarchy that has not changed.
    pub(super) async fn reopen(self, reading: &Shared<OpenFiles>) -> Result<Report, Unanswered> {
        typed(State::opened(self.post_open(&claim(reading).0, reading)).await?)
    }

    /// Reads in a new worker. That takes the old one's place if all goes well, which also frees all its memory.
    pub(super) async fn open_fresh(self, reading: &Shared<OpenFiles>) -> Result<Report, Unanswered> {
        let worker = host::start_worker();
        WORKERS.with_borrow_mut(|workers| workers.fresh = Some(worker.clone()));
        let answer = self.post_open(&worker, reading).await;
        WORKERS.with_borrow_mut(|workers| {
            workers.fresh.take_if(|fresh| js_sys::Object::is(fresh, &worker));
            match answer {
                Ok(_) => workers.current.replace((worker, Some(reading.clone()))).iter().for_each(|old| old.0.stop()),
                Err(_) => worker.stop(),
            }
        });
        typed(answer?)
    }

    /// Asks about one reading. `T` is the type that [`Request`] names.
    pub async fn ask<T: DeserializeOwned>(
        self,
        reading: &Shared<OpenFiles>,
        request: &Request,
    ) -> Result<T, Unanswered> {
        typed(self.ask_untyped(reading, request).await?)
    }

    async fn ask_untyped(self, reading: &Shared<OpenFiles>, request: &Request) -> Result<JsValue, Unanswered> {
        let (worker, holds) = claim(reading);
        let opening = (!holds).then(|| self.post_open(&worker, reading));
        let answer = post(self, &worker, request, &[]);
        if let Some(opening) = opening {
            State::opened(opening).await?;
        }
        answer.await
    }

    /// Asks something that needs these files and no dataset, of a worker of its own.
    pub async fn ask_apart<T: DeserializeOwned>(self, request: &Request, files: &[FileInfo]) -> Result<T, Unanswered> {
        let worker = host::start_worker();
        WORKERS.with_borrow_mut(|workers| workers.apart.push(worker.clone()));
        let answer = post(self, &worker, request, files).await;
        worker.stop();
        typed(answer?)
    }
}
