//! A signal that views can read, and only this folder can write.

use leptos::prelude::*;

pub struct Readable<T>(pub(super) RwSignal<T>);

impl<T> Clone for Readable<T> {
    fn clone(&self) -> Readable<T> {
        *self
    }
}

impl<T> Copy for Readable<T> {}

impl<T: Default + Send + Sync + 'static> Default for Readable<T> {
    fn default() -> Readable<T> {
        Readable(RwSignal::default())
    }
}

impl<T: Clone + Send + Sync + 'static> Readable<T> {
    pub fn get(self) -> T {
        self.0.get()
    }

    pub fn get_untracked(self) -> T {
        self.0.get_untracked()
    }
}
