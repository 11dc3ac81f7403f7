//! The page: `services` reach the browser and the worker, `state` holds what the page knows and changes it, and `views`
//! show it.

mod services;
mod state;
mod views;

/// Mounts the page.
pub fn main() {
    leptos::mount::mount_to_body(views::App);
}
