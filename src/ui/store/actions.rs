//! What the controls do: k, the method, and the focus, pins and exclusions.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{History, Shared, State, Tab};
use crate::draw::Direction;
use crate::engine::Request;
use crate::model::Query;
use crate::summarize::{MAX_K, Method};
use crate::text::grouped;

impl State {
    /// Redraws at once, unless `k` is past the answers in hand.
    pub fn set_k(self, k: usize) {
        let Some(loaded) = self.loaded.get_untracked() else { return };
        let most = loaded.overview.max_k.min(MAX_K);
        let fitted = k.max(loaded.greedy.trace.series.first_k()).min(most);
        if fitted > loaded.last_k {
            self.change(History::Slide, |view| view.k = Some(fitted));
        } else {
            self.note.maybe_update(|note| note.take().is_some());
            self.k.set(fitted);
            self.record_soon();
        }
        if k > most {
            self.note_lowered(most);
        }
    }

    /// Moves k along the slider, and says whether there was room to.
    pub fn step_k(self, by: isize) -> bool {
        let k = untrack(|| self.slider_k()).saturating_add_signed(by);
        let room = self.loaded.get_untracked().is_some_and(|loaded| (1..=loaded.last_k).contains(&k));
        if room {
            self.set_k(k);
        }
        room
    }

    pub(super) fn note_lowered(self, k: usize) {
        let reason = if k == MAX_K { "the limit" } else { "the number of weighted nodes that can be picked" };
        self.tell(&format!("k is lowered to {}, {reason}.", grouped(k as f64)));
    }

    pub fn set_method(self, method: Method) {
        self.method.set(method);
        self.beside.update(|beside| *beside = beside.filter(|&other| other != method));
        self.solve(method);
        self.record(History::Push);
    }

    pub fn set_beside(self, method: Option<Method>) {
        self.beside.set(method);
        method.into_iter().for_each(|method| self.solve(method));
        self.record(History::Push);
    }

    pub fn set_direction(self, direction: Direction) {
        self.direction.set(direction);
        self.record(History::Replace);
    }

    /// Fetches a method's answers for every k on the slider, unless they are here or on their way.
    pub fn solve(self, method: Method) {
        let Some(loaded) = self.loaded.get_untracked() else { return };
        if untrack(|| self.solution(method)).is_some() || self.navigation.read_value().solving.contains(&method) {
            return;
        }
        self.navigation.write_value().solving.push(method);
        spawn_local(async move {
            let request = Request::Solve { query: loaded.view.query.clone(), method, k: loaded.last_k };
            let answer = self.ask(&loaded.reading, &request).await;
            if self.loaded.get_untracked() != Some(loaded) {
                return;
            }
            self.navigation.write_value().solving.retain(|&other| other != method);
            match answer {
                Ok(solution) => self.solutions.update(|solutions| solutions.push((method, Shared::new(solution)))),
                Err(failure) => {
                    self.method.update(|asked| *asked = if *asked == method { Method::Gts } else { *asked });
                    self.beside.update(|beside| *beside = beside.filter(|&other| other != method));
                    self.record(History::Replace);
                    self.report(failure);
                }
            }
        });
    }

    /// Shows a node in the Node panel.
    pub fn select(self, id: String) {
        self.highlighted.set(Some(id.clone()));
        self.selected.set(Some(id));
        self.tab.set(Tab::Node);
    }

    /// Changes the query in a way that can be undone.
    pub fn change_query(self, edit: impl FnOnce(&mut Query)) {
        self.change(History::Push, |view| {
            let before = view.query.clone();
            edit(&mut view.query);
            if before != view.query {
                self.undo.update(|queries| queries.push(before));
            }
        });
    }

    pub fn undo(self) {
        if let Some(query) = self.undo.try_update(Vec::pop).flatten() {
            self.change(History::Push, |view| view.query = query);
        }
    }

    pub fn focus(self, root: Option<String>) {
        self.change_query(|query| query.root = root);
    }

    /// Forces a node in (`true`) or out (`false`), or frees it.
    pub fn force(self, id: String, inside: Option<bool>) {
        self.change_query(|query| {
            query.pins.retain(|other| *other != id);
            query.excluded.retain(|other| *other != id);
            match inside {
                Some(true) => query.pins.push(id),
                Some(false) => query.excluded.push(id),
                None => {}
            }
        });
    }
}
