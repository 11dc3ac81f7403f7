//! The progress of work that takes a while.

use std::{cell::Cell, time::Duration};

use js_sys::Function;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

/// Work that ends sooner shows no progress.
pub const PATIENCE: Duration = Duration::from_millis(200);

thread_local!(static TASKS: ArcRwSignal<Vec<Task>> = ArcRwSignal::default());
thread_local!(static LAST_ID: Cell<u32> = const { Cell::new(0) });

/// Work in progress.
#[derive(Debug, Clone, PartialEq)]
pub struct Task {
    id: u32,
    pub label: &'static str,
    pub share: Option<f64>,
}

/// The work that has been going on for long enough to show.
fn tasks() -> ArcRwSignal<Vec<Task>> {
    TASKS.with(Clone::clone)
}

pub fn oldest_task() -> Option<Task> {
    tasks().with(|tasks| tasks.first().cloned())
}

/// Shows a task from when it has taken too long until this is dropped.
pub struct RunningTask {
    id: u32,
    timer: Option<TimeoutHandle>,
    /// Takes the share done.
    pub progress: Function,
}

impl RunningTask {
    pub fn start(label: &'static str) -> RunningTask {
        let id = LAST_ID.replace(LAST_ID.get() + 1);
        let show = move || tasks().update(|tasks| tasks.push(Task { id, label, share: None }));
        let progress = Closure::<dyn Fn(f64)>::new(move |share| {
            tasks().update(|tasks| {
                tasks.iter_mut().filter(|task| task.id == id).for_each(|task| task.share = Some(share))
            });
        });
        RunningTask {
            id,
            timer: set_timeout_with_handle(show, PATIENCE).ok(),
            progress: progress.into_js_value().into(),
        }
    }
}

impl Drop for RunningTask {
    fn drop(&mut self) {
        self.timer.iter().for_each(TimeoutHandle::clear);
        tasks().update(|tasks| tasks.retain(|task| task.id != self.id));
    }
}
