//! A panel's answer that follows its question. At most one request is out at a time, so a drag never builds a queue,
//! and an answer to a question that has since changed is dropped.

use leptos::{prelude::*, task::spawn_local};
use serde::de::DeserializeOwned;

use super::{Shared, State, Unanswered, client::OpenFiles};
use crate::engine::Request;

type Question = (Shared<OpenFiles>, Request);

fn is_quick(request: &Request) -> bool {
    matches!(request, Request::Details { .. } | Request::Icicle { .. } | Request::Children { .. })
}

/// The latest answer. It lives as long as the component that asked, so a hidden panel asks nothing.
pub struct LiveAnswer<T> {
    /// While `waiting`, this is the answer to an earlier question about the same data.
    pub answer: RwSignal<Option<Shared<T>>>,
    pub failure: RwSignal<Option<Unanswered>>,
    pub waiting: RwSignal<bool>,
    /// The question that `answer` or `failure` belongs to.
    settled: RwSignal<Option<Question>>,
}

impl<T> Clone for LiveAnswer<T> {
    fn clone(&self) -> LiveAnswer<T> {
        *self
    }
}

impl<T> Copy for LiveAnswer<T> {}

impl<T: DeserializeOwned + Send + Sync + 'static> LiveAnswer<T> {
    /// Asks `request` of the open data whenever either changes.
    pub fn new(state: State, request: impl Fn() -> Option<Request> + Send + Sync + 'static) -> LiveAnswer<T> {
        let (answer, failure, waiting) = (RwSignal::new(None), RwSignal::new(None), RwSignal::new(false));
        let live = LiveAnswer { answer, failure, waiting, settled: RwSignal::new(None) };
        let question = Memo::new(move |_| Some((state.loaded.get()?.reading.clone(), request()?)));
        let in_flight = RwSignal::new(false);
        Effect::new(move |before: Option<Option<Question>>| {
            let now = question.get();
            let files = |question: &Option<Question>| question.as_ref().map(|(reading, _)| reading.files.clone());
            if files(&before.flatten()) != files(&now) {
                answer.set(None);
                live.settled.set(None);
            }
            let open = now.clone().filter(|_| live.settled.get() != now);
            waiting.set(open.is_some());
            // During a move the worker may already hold the next data.
            if let Some(asked) = open.filter(|_| !in_flight.get() && !state.navigating.get()) {
                in_flight.set(true);
                failure.set(None);
                spawn_local(async move {
                    let mut outcome = state.ask::<T>(&asked.0, &asked.1).await;
                    let is_current = || question.try_get_untracked().flatten().as_ref() == Some(&asked);
                    // Cancelling long work also stops the quick questions that were queued behind it.
                    if matches!(outcome, Err(Unanswered::Stopped))
                        && is_quick(&asked.1)
                        && is_current()
                        && !state.navigating.get_untracked()
                    {
                        outcome = state.ask::<T>(&asked.0, &asked.1).await;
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
