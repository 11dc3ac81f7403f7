//! The summary tree on screen.

mod gestures;
mod node_elements;
mod overlays;
mod painter;

use std::cell::RefCell;
use std::rc::Rc;

use leptos::prelude::*;
use leptos::{html, svg};

use self::gestures::Gestures;
use self::overlays::{edge_signs, out_of_view, tooltip};
use self::painter::Painter;
use super::State;
use super::widgets::size_of;
use crate::draw::{Frame, MIN_SCALE, Marks, Route, Scene, lay_out};
use crate::text::count;
use crate::ui::services::Shared;
use crate::ui::state::Drawn;

pub use self::gestures::Zoom;

/// Kept free for a scroll bar, so that one appearing never calls for the other.
const SCROLL_BAR: f64 = 14.0;

/// A summary as it is on screen.
type LaidOut = (Shared<Scene>, Shared<Drawn>);

/// The main picture and the one beside it, for exporting.
#[derive(Clone, Copy, Default)]
pub struct ScenesOnScreen(pub StoredValue<[Option<LaidOut>; 2]>);

/// Nodes that `reference` lacks are ringed. `column` is its place in the exported figure, and only the first
/// carries the attributes that programs look for.
#[component]
pub fn Picture(
    state: State,
    drawn: Memo<Option<Shared<Drawn>>>,
    reference: Memo<Option<Shared<Drawn>>>,
    zoom: RwSignal<Zoom>,
    column: Option<usize>,
    /// Is told the route of its edges.
    #[prop(optional)]
    set_route: Option<WriteSignal<Route>>,
) -> impl IntoView {
    let (main, on_screen) = (column == Some(0), expect_context::<ScenesOnScreen>());
    on_cleanup(move || column.into_iter().for_each(|column| on_screen.0.write_value()[column] = None));
    let (outer, scroller, canvas) =
        (NodeRef::<html::Div>::new(), NodeRef::<html::Div>::new(), NodeRef::<svg::Svg>::new());
    let size = size_of(outer);
    let frame = Memo::new(move |before: Option<&Option<Frame>>| {
        let (width, height) = size.get();
        if width == 0.0 {
            return before.copied().flatten();
        }
        // Type grows with the screen, and more for a room.
        let screen = (width / 1100.0).min(height / 560.0).max(1.0);
        let (least, most) =
            if state.attention.presenting.get() && width > 700.0 { (1.15, 1.9) } else { (MIN_SCALE, 1.3) };
        let (min_scale, max_scale) = (least * screen.sqrt().max(screen / 1.8), most * screen);
        Some(Frame {
            width: width - SCROLL_BAR,
            height: height - 4.0,
            min_scale,
            max_scale,
            layout: state.shown.layout.get(),
        })
    });
    let scene = Memo::new(move |_| {
        let (drawn, frame) = (drawn.get()?, frame.get()?);
        let ringed = reference.get().map(|other| drawn.not_in(&other)).unwrap_or_default();
        let marks = Marks {
            pinned: &drawn.loaded.query.pins,
            ringed: &ringed,
            amounts: drawn.loaded.overview.subject.total.is_some(),
        };
        Some(Shared::new(lay_out(&drawn.summary, &marks, &frame)))
    });
    let painter = StoredValue::new_local(None::<Rc<RefCell<Painter>>>);
    Effect::new(move |before: Option<Option<Shared<Drawn>>>| {
        let (scene, drawn, frame, wanted) = (scene.get()?, drawn.get()?, frame.get()?, zoom.get());
        let (scroller, canvas) = (scroller.get()?, canvas.get()?);
        let painter = painter
            .write_value()
            .get_or_insert_with(|| Painter::new(scroller.into(), canvas.clone().into(), main))
            .clone();
        let place = |drawn: &Drawn| (drawn.loaded.source.files.first().cloned(), drawn.loaded.query.root.clone());
        let is_other_tree = before.flatten().is_none_or(|before| place(&before) != place(&drawn));
        let fit = (frame.width / scene.width).min(frame.height / scene.height) / scene.scale;
        zoom.update_untracked(|zoom| zoom.fits_at(fit));
        Painter::show(&painter, scene.clone(), &frame, wanted.times(fit), is_other_tree);
        if let Some(set_route) = set_route {
            set_route.maybe_update(|route| std::mem::replace(route, scene.route) != scene.route);
        }
        let score = drawn.summary.totals.score.to_string();
        let facts = [
            ("data-k", drawn.ids.len().to_string()),
            ("data-method", drawn.summary.method.key().into()),
            ("data-score", score),
        ];
        for (name, value) in facts.into_iter().chain(main.then(|| ("data-summary", String::new()))) {
            let _ = canvas.set_attribute(name, &value);
        }
        let _ = canvas.set_attribute("aria-label", &format!("Summary tree of {}", count(drawn.ids.len(), "node")));
        if let Some(column) = column {
            on_screen.0.write_value()[column] = Some((scene, drawn.clone()));
        }
        Some(drawn)
    });
    Effect::new(move |before: Option<Option<String>>| {
        let (highlighted, hovered, _) =
            (state.attention.highlighted.get(), state.attention.hovered.get(), scene.track());
        if let Some(painter) = painter.get_value() {
            painter.borrow_mut().mark(highlighted.as_deref(), hovered.as_deref(), before.flatten() != highlighted);
        }
        highlighted
    });

    let gestures = Gestures::new(state, zoom, painter);
    let scroll = RwSignal::new([0.0; 2]);
    let scrolled = move |event: web_sys::Event| {
        let scroller: web_sys::Element = event_target(&event);
        scroll.set([scroller.scroll_left(), scroller.scroll_top()].map(f64::from));
        gestures.follow_scroll();
    };
    let unseen = Memo::new(move |_| match (scene.get(), zoom.get()) {
        (Some(scene), Zoom::Times(times)) => out_of_view(&scene, scene.scale * times, scroll.get(), size.get()),
        _ => [0; 4],
    });
    view! {
        <div class="picture" node_ref=outer>
            <div
                class="scroller"
                id=main.then_some("picture")
                node_ref=scroller
                tabindex="0"
                role="group"
                aria-label="Picture. Arrows pan, plus and minus zoom, 0 fits. Tab reaches the nodes."
                on:click=move |event| gestures.click(&event)
                on:dblclick=move |event| gestures.double_click(&event)
                on:keydown=move |event| gestures.key(&event)
                on:pointerover=move |event| gestures.point(Some(&event))
                on:pointerleave=move |event| gestures.leave(&event)
                on:scroll=scrolled
                on:focusin=move |event| gestures.point(Some(&event))
                on:focusout=move |_| gestures.point(None)
                on:pointerdown=move |event| gestures.grab(&event)
                on:pointermove=move |event| gestures.drag(&event)
                on:wheel=move |event| gestures.wheel(&event)
                on:touchmove=move |event| gestures.pinch(&event)
                on:touchend=move |_| gestures.release()
            >
                <div class="sheet">
                    <svg node_ref=canvas role="group"></svg>
                </div>
            </div>
            {edge_signs(unseen)}
            {move || tooltip(&gestures.pointed.get()?, &*drawn.get()?)}
        </div>
    }
}
