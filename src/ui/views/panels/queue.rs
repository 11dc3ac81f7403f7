//! What can be done with the terms under review, and the keys that do it.

use leptos::prelude::*;

use crate::engine::{NodeName, TermToReview};
use crate::matching::AcceptedMatch;
use crate::ui::services::address::History;
use crate::ui::state::State;
use crate::ui::views::widgets::{focus_soon, is_typing};

/// The queue, less what has been settled here but has not yet come back from the worker.
#[derive(Clone, Copy)]
pub struct Queue {
    pub state: State,
    pub terms: Memo<Vec<TermToReview>>,
    pub skipped: RwSignal<Vec<String>>,
    pub accepted: RwSignal<Vec<String>>,
    pub place: RwSignal<usize>,
}

impl Queue {
    pub fn current(self) -> Option<TermToReview> {
        self.terms.with(|terms| terms.get(self.place.get().min(terms.len().checked_sub(1)?)).cloned())
    }

    pub fn accept(self, name: NodeName) {
        if let Some(term) = untrack(|| self.current()) {
            self.accept_all(vec![AcceptedMatch { term: term.term, id: name.id, label: name.label }]);
        }
    }

    pub fn accept_all(self, matches: Vec<AcceptedMatch>) {
        self.accepted.update(|terms| terms.extend(matches.iter().map(|mapped| mapped.term.clone())));
        self.state.navigator.change(History::Push, |view| view.data.mapping.extend(matches));
        focus_soon("queue");
    }

    pub fn skip(self) {
        self.skipped.update(|terms| terms.extend(untrack(|| self.current()).map(|term| term.term)));
        focus_soon("queue");
    }

    pub fn take_back(self, term: &str) {
        self.accepted.update(|terms| terms.retain(|other| other != term));
        self.state.navigator.change(History::Push, |view| view.data.mapping.retain(|mapped| mapped.term != term));
    }

    pub fn key(self, event: &web_sys::KeyboardEvent) {
        let (key, last) = (event.key(), self.terms.read_untracked().len().saturating_sub(1));
        let on_button = document().active_element().is_some_and(|element| element.tag_name() == "BUTTON");
        let offer = |at: usize| untrack(|| self.current()).and_then(|term| term.candidates.into_iter().nth(at));
        match key.as_str() {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            "Escape" => focus_soon("queue"),
            _ if is_typing(event) => return,
            "Enter" if !on_button => offer(0).into_iter().for_each(|offer| self.accept(offer.name)),
            "1" | "2" | "3" | "4" | "5" => key
                .parse()
                .ok()
                .and_then(|at: usize| offer(at - 1))
                .into_iter()
                .for_each(|offer| self.accept(offer.name)),
            "s" => self.skip(),
            "/" => focus_soon("match-search"),
            "ArrowDown" => self.place.update(|at| *at = (*at + 1).min(last)),
            "ArrowUp" => self.place.update(|at| *at = (*at).min(last).saturating_sub(1)),
            _ => return,
        }
        event.prevent_default();
    }
}
