//! A panel's answer that follows its question. At most one request is out at a time, so a drag never builds a queue,
//! and an answer to a question that has since changed is dropped.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::State;
use crate::engine::{DatasetRequest, QUICK};
use crate::ui::services::workers::{self, OpenFiles, Sendable};
use crate::ui::services::{Shared, Unanswered};

/// A request that a panel can follow.
pub trait Followed: Sendable + DatasetRequest<Answer: Send + Sync> + Clone + PartialEq + Send + Sync + 'static {}

impl<R: Sendable + DatasetRequest<Answer: Send + Sync> + Clone + PartialEq + Send + Sync + 'static> Followed for R {}

type Question<R> = (Shared<OpenFiles>, R);

/// The latest answer. It lives as long as the component that asked, so a hidden panel asks nothing.
pub struct LiveAnswer<R: Followed> {
    /// While `waiting`, this is the answer to an earlier question about the same data.
    pub answer: RwSignal<Option<Shared<R::Answer>>>,
    pub failure: RwSignal<Option<Unanswered>>,
    pub waiting: RwSignal<bool>,
    /// The question that `answer` or `failure` belongs to.
    settled: RwSignal<Option<Question<R>>>,
}

impl<R: Followed> Clone for LiveAnswer<R> {
    fn clone(&self) -> LiveAnswer<R> {
        *self
    }
}

impl<R: Followed> Copy for LiveAnswer<R> {}

impl<R: Followed> LiveAnswer<R> {
    /// Asks `request` of the open data whenever either changes.
    pub fn new(state: State, request: impl Fn() -> Option<R> + Send + Sync + 'static) -> LiveAnswer<R> {
        let (answer, failure, waiting) = (RwSignal::new(None), RwSignal::new(None), RwSignal::new(false));
        let live = LiveAnswer { answer, failure, waiting, settled: RwSignal::new(None) };
        let question = Memo::new(move |_| Some((state.shown.loaded.get()?.source.clone(), request()?)));
        let in_flight = RwSignal::new(false);
        Effect::new(move |before: Option<Option<Question<R>>>| {
            let now = question.get();
            let files = |question: &Option<Question<R>>| question.as_ref().map(|(source, _)| source.files.clone());
            if files(&before.flatten()) != files(&now) {
                answer.set(None);
                live.settled.set(None);
            }
            let open = now.clone().filter(|_| live.settled.get() != now);
            waiting.set(open.is_some());
            // During a move the worker may already hold the next data.
            if let Some(asked) = open.filter(|_| !in_flight.get() && !state.navigator.busy.get()) {
                in_flight.set(true);
                failure.set(None);
                spawn_local(async move {
                    let mut outcome = workers::ask(&asked.0, asked.1.clone()).await;
                    let is_current = || question.try_get_untracked().flatten().as_ref() == Some(&asked);
                    // Cancelling long work also stops the quick questions that were queued behind it.
                    if matches!(outcome, Err(Unanswered::Stopped))
                        && R::DOING == QUICK
                        && is_current()
                        && !state.navigator.busy.get_untracked()
                    {
                        outcome = workers::ask(&asked.0, asked.1.clone()).await;
                    }
                    if is_current() {
                        failure.set(outcome.as_ref().err().cloned());
                        answer.set(outcome.ok().map(Shared::new));
                        live.settled.set(Some(asked));
                    }
                    in_flight.try_set(false);
                });
            }
            now
        });
        live
    }

    /// Asks again after a failure.
    pub fn retry(self) {
        self.settled.set(None);
    }
}
