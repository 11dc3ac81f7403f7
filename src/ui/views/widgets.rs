//! Small parts that several components share.

use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use crate::ui::services::Unanswered;
use crate::ui::state::{Followed, LiveAnswer};

/// A button with text.
pub fn button<F: FnMut() + 'static>(class: &'static str, text: impl Into<String>, mut act: F) -> AnyView {
    view! {
        <button type="button" class=class on:click=move |_| act()>
            {text.into()}
        </button>
    }
    .into_any()
}

/// A number over its name.
pub fn figure(value: String, name: impl Into<String>) -> impl IntoView {
    view! {
        <div class="figure">
            <b>{value}</b>
            " "
            <span>{name.into()}</span>
        </div>
    }
}

/// What became of a panel's question, if it failed.
pub fn retry_line<R: Followed>(live: LiveAnswer<R>) -> impl IntoView {
    move || live.failure.get().map(|failure| error_with_retry(failure, move || live.retry()))
}

fn error_with_retry(failure: Unanswered, retry: impl FnMut() + 'static) -> AnyView {
    let message = match failure {
        Unanswered::Failed(error) => error.message.text,
        Unanswered::Stopped => "Stopped.".into(),
    };
    view! { <p class="aside">{message}" "{button("link", "Try again", retry)}</p> }.into_any()
}

/// For `aria-` attributes, which take words and not presence.
pub fn aria(state: bool) -> &'static str {
    if state { "true" } else { "false" }
}

/// An element's size in pixels, kept current.
pub fn size_of(element: NodeRef<html::Div>) -> RwSignal<(f64, f64)> {
    let size = RwSignal::new((0.0, 0.0));
    element.on_load(move |element| {
        let measured = element.clone();
        let measure =
            Closure::<dyn Fn(JsValue, web_sys::ResizeObserver)>::new(move |_, observer: web_sys::ResizeObserver| {
                let now = (f64::from(measured.client_width()), f64::from(measured.client_height()));
                match size.try_get_untracked() {
                    None => observer.disconnect(),
                    Some(before) if before != now => size.set(now),
                    Some(_) => {}
                }
            });
        if let Ok(observer) = web_sys::ResizeObserver::new(measure.into_js_value().unchecked_ref()) {
            observer.observe(&element);
        }
    });
    size
}

/// Whether a media query holds.
pub fn media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

/// Whether an event is aimed at a field that takes typing.
pub fn is_typing(event: &web_sys::Event) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
    target.is_some_and(|target| target.matches("input:not([type=range]), textarea, select").unwrap_or(false))
}

fn focus(id: &str) -> Option<()> {
    document().get_element_by_id(id)?.unchecked_ref::<web_sys::HtmlElement>().focus().ok()
}

/// Gives the keyboard to the element with this id, once the page has caught up.
pub fn focus_soon(id: impl Into<String>) {
    let id = id.into();
    request_animation_frame(move || focus(&id).unwrap_or_default());
}

/// For a view that is about to be rebuilt: the control that has the keyboard gets it back, or else `fallback` does.
pub fn keep_focus(fallback: &'static str) {
    let Some(before) = document().active_element() else { return };
    request_animation_frame(move || {
        if !before.is_connected() && document().active_element().is_none_or(|now| now.tag_name() == "BODY") {
            let twin = Some(before.id()).filter(|id| !id.is_empty()).and_then(|id| focus(&id));
            twin.or_else(|| focus(fallback));
        }
    });
}

/// Scrolls just far enough to show an element.
pub fn reveal(element: &web_sys::Element) {
    let options = web_sys::ScrollIntoViewOptions::new();
    options.set_block(web_sys::ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

/// New content starts at its top. With `urgent`, a panel that is off the screen, as on a phone, is scrolled to.
pub fn show_panel(urgent: bool) {
    keep_focus("panel");
    if let Some(panel) = document().get_element_by_id("panel") {
        panel.set_scroll_top(0);
        if urgent {
            request_animation_frame(move || reveal(&panel));
        }
    }
}
