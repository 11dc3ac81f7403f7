//! The page: `store` holds the state and changes it, `views` shows it, and `host` reaches the browser's services.

mod host;
mod store;
mod views;

/// Mounts the page.
pub fn main() {
    leptos::mount::mount_to_body(views::App);
}
