//! Mouse, touch and keys on the picture. Panning is the browser's own scrolling, which a drag also drives.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent, MouseEvent, PointerEvent, TouchEvent, WheelEvent};

use super::overlays::Pointed;
use super::painter::Painter;
use crate::draw::Shape;
use crate::ui::state::State;

/// A press that moves less than this many pixels is a click.
const SLACK: i32 = 4;
/// As in the style sheet.
const TOOLTIP_WIDTH: f64 = 320.0;

/// The size of the picture, as a multiple of the size that the layout chose.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Zoom {
    Times(f64),
    /// Whatever shows the whole tree. It holds that multiple as last drawn, for further zooming to start from.
    Fit(f64),
}

impl Zoom {
    pub fn by(&mut self, factor: f64) {
        let (Zoom::Times(times) | Zoom::Fit(times)) = *self;
        *self = Zoom::Times((times * factor).clamp(times.min(0.1), 6.0));
    }

    pub fn toggle_fit(&mut self) {
        *self = if matches!(self, Zoom::Fit(_)) { Zoom::Times(1.0) } else { Zoom::Fit(1.0) };
    }

    pub(super) fn fits_at(&mut self, fit: f64) {
        if let Zoom::Fit(times) = self {
            *times = fit.min(1.0);
        }
    }

    pub(super) fn times(self, fit: f64) -> f64 {
        if let Zoom::Times(times) = self { times } else { fit.min(1.0) }
    }
}

type PainterCell = StoredValue<Option<Rc<RefCell<Painter>>>, LocalStorage>;

#[derive(Clone, Copy)]
pub struct Gestures {
    state: State,
    zoom: RwSignal<Zoom>,
    painter: PainterCell,
    /// Where the pressed pointer was last, and whether the press has become a drag.
    press: StoredValue<([i32; 2], bool)>,
    /// The distance between two fingers.
    spread: StoredValue<Option<f64>>,
    pub pointed: RwSignal<Option<Pointed>>,
}

impl Gestures {
    pub fn new(state: State, zoom: RwSignal<Zoom>, painter: PainterCell) -> Gestures {
        Gestures {
            state,
            zoom,
            painter,
            press: StoredValue::default(),
            spread: StoredValue::new(None),
            pointed: RwSignal::new(None),
        }
    }

    /// Removing a focused node fires events in the middle of painting, and those are let go.
    fn with<T>(self, look: impl FnOnce(&Painter) -> Option<T>) -> Option<T> {
        look(&*self.painter.try_get_value()??.try_borrow().ok()?)
    }

    fn shape(self, event: &Event) -> Option<(usize, Shape)> {
        let target: Element = event.target()?.dyn_into().ok()?;
        self.with(|painter| painter.find(&target).and_then(|at| Some((at, painter.scene.as_ref()?.shapes[at].clone()))))
    }

    pub fn click(self, event: &MouseEvent) {
        if let (Some(id), false) = (self.shape(event).and_then(|(_, shape)| shape.id), self.press.get_value().1) {
            self.state.attention.select(id);
        }
    }

    pub fn double_click(self, event: &MouseEvent) {
        if let Some(id) = self.shape(event).and_then(|(_, shape)| shape.id) {
            self.state.focus(Some(id));
        }
    }

    /// Hover or focus has come to an event's target, or has left.
    pub fn point(self, event: Option<&Event>) {
        let id = event.and_then(|event| self.shape(event)?.1.id);
        let x = event.and_then(|event| Some(f64::from(event.dyn_ref::<MouseEvent>()?.client_x())));
        self.pointed.try_set(id.clone().and_then(|id| self.place(id, x)));
        self.state.attention.hover(id);
    }

    /// A finger leaves as it lifts, which is just when its tooltip can be read. That stays until the next touch.
    pub fn leave(self, event: &PointerEvent) {
        if event.pointer_type() != "touch" {
            self.point(None);
        }
    }

    pub fn follow_scroll(self) {
        if let Some(pointed) = self.pointed.get_untracked() {
            self.pointed.set(self.place(pointed.id, None));
        }
    }

    /// Puts a tooltip over or under a node that is in view, from the pointer's `x` if there is one.
    fn place(self, id: String, x: Option<f64>) -> Option<Pointed> {
        let (node, room) = self.with(|painter| {
            let shape = painter.scene.as_ref()?.shapes.iter().find(|shape| shape.id.as_ref() == Some(&id))?;
            Some((painter.element(shape)?.get_bounding_client_rect(), painter.scroller.get_bounding_client_rect()))
        })?;
        let above = node.top() > room.top() + room.height() / 2.0;
        let left = (x.unwrap_or(node.left()) - room.left()).min(room.width() - TOOLTIP_WIDTH).max(0.0);
        let at = [left, if above { node.top() } else { node.bottom() } - room.top()];
        (node.bottom() > room.top() && node.top() < room.bottom()).then_some(Pointed { id, at, above })
    }

    pub fn key(self, event: &KeyboardEvent) {
        if event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        match (event.key().as_str(), self.shape(event)) {
            ("+" | "=", _) => self.zoom.update(|zoom| zoom.by(1.25)),
            ("-", _) => self.zoom.update(|zoom| zoom.by(0.8)),
            ("Escape", _) => return self.pointed.set(None),
            ("0", _) => self.zoom.update(Zoom::toggle_fit),
            ("Enter", Some((_, Shape { id: Some(id), .. }))) if event.shift_key() => self.state.focus(Some(id)),
            ("Enter" | " ", Some((_, Shape { id: Some(id), .. }))) => self.state.attention.select(id),
            (key, Some((at, shape))) if !self.state.attention.presenting.get_untracked() => {
                let next = match key {
                    "ArrowDown" | "ArrowRight" => at + 1,
                    "ArrowUp" => at.saturating_sub(1),
                    "ArrowLeft" => shape.parent.unwrap_or(at),
                    "Home" => 0,
                    _ => return,
                };
                let element = self.with(|painter| painter.element(painter.scene.as_ref()?.shapes.get(next)?).cloned());
                element.iter().for_each(|element| drop(element.unchecked_ref::<web_sys::SvgElement>().focus()));
            }
            _ => return,
        }
        event.prevent_default();
    }

    pub fn grab(self, event: &PointerEvent) {
        self.press.set_value(([event.client_x(), event.client_y()], false));
    }

    pub fn drag(self, event: &PointerEvent) {
        let ([x, y], dragging) = self.press.get_value();
        let (dx, dy) = (x - event.client_x(), y - event.client_y());
        if event.pointer_type() == "mouse" && event.buttons() == 1 && (dragging || dx.abs() + dy.abs() > SLACK) {
            self.press.set_value(([event.client_x(), event.client_y()], true));
            self.with(|painter| {
                let _ = painter.scroller.set_pointer_capture(event.pointer_id());
                painter.scroller.scroll_by_with_x_and_y(dx.into(), dy.into());
                Some(())
            });
        }
    }

    /// A trackpad's pinch arrives as the wheel with Ctrl.
    pub fn wheel(self, event: &WheelEvent) {
        if event.ctrl_key() || event.meta_key() {
            event.prevent_default();
            self.zoom_at([event.client_x(), event.client_y()], 1.0 - event.delta_y().clamp(-25.0, 25.0) / 150.0);
        }
    }

    pub fn pinch(self, event: &TouchEvent) {
        let Some((one, other)) = event.touches().get(0).zip(event.touches().get(1)) else { return };
        if event.cancelable() {
            event.prevent_default();
        }
        let spread =
            f64::from(one.client_x() - other.client_x()).hypot(f64::from(one.client_y() - other.client_y())).max(1.0);
        if let Some(before) = self.spread.write_value().replace(spread) {
            self.zoom_at(
                [(one.client_x() + other.client_x()) / 2, (one.client_y() + other.client_y()) / 2],
                spread / before,
            );
        }
    }

    pub fn release(self) {
        self.spread.set_value(None);
    }

    fn zoom_at(self, [x, y]: [i32; 2], factor: f64) {
        if let Some(painter) = self.painter.get_value() {
            let room = painter.borrow().scroller.get_bounding_client_rect();
            painter.borrow_mut().pivot = Some([f64::from(x) - room.left(), f64::from(y) - room.top()]);
        }
        self.zoom.update(|zoom| zoom.by(factor));
    }
}
