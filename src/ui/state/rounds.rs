//! The rounds of "Your pick" that this browser has stored.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::messages::Messages;
use super::readable::Readable;
use crate::ui::services::storage::{self, Round};

#[derive(Clone, Copy)]
pub struct Rounds {
    pub list: Readable<Vec<Round>>,
    pub(super) messages: Messages,
}

impl Rounds {
    pub fn load(self) {
        spawn_local(async move {
            if let Some(stored) = storage::recall(storage::ROUNDS).await {
                self.list.0.set(stored);
            }
        });
    }

    pub fn edit(self, change: impl FnOnce(&mut Vec<Round>)) {
        self.list.0.update(change);
        self.messages.watch_storing(storage::store(storage::ROUNDS, &self.list.get_untracked()));
    }
}
