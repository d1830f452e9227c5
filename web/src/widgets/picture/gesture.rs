//! What a press of the pointer becomes: a click, a pan, a moved box or a new connection.

use armim_messages::Input;
use leptos::prelude::*;
use web_sys::{Element, MouseEvent, PointerEvent};

use super::{PictureView, keyed};

/// A pointer that moves less than this many pixels is clicking.
const CLICK_SLACK: f64 = 4.0;

#[derive(Clone)]
pub(super) struct Gesture {
    start: (f64, f64),
    last: (f64, f64),
    /// What was pressed, with its key.
    target: Option<(Element, String)>,
    is_dragging: bool,
}

impl Gesture {
    fn pressed(&self, selector: &str) -> Option<&(Element, String)> {
        self.target.as_ref().filter(|(element, _)| element.matches(selector).unwrap_or(false))
    }
}

fn position(event: &MouseEvent) -> (f64, f64) {
    (event.client_x().into(), event.client_y().into())
}

/// A captured pointer's events all go to the stage, so what lies under it must be looked up.
fn under(event: &MouseEvent) -> Option<(Element, String)> {
    keyed(&document().element_from_point(event.client_x() as f32, event.client_y() as f32)?)
}

impl PictureView {
    pub(super) fn press(self, event: &PointerEvent) {
        if event.button() != 0 {
            return;
        }
        let _ = self.stage.get_untracked().map(|stage| stage.set_pointer_capture(event.pointer_id()));
        let start = position(event);
        self.gesture.set_value(Some(Gesture {
            start,
            last: start,
            target: under(event),
            is_dragging: false,
        }));
    }

    pub(super) fn drag(self, event: &PointerEvent) {
        let (Some(gesture), now) = (self.gesture.get_value(), position(event)) else { return };
        if !gesture.is_dragging && (now.0 - gesture.start.0).hypot(now.1 - gesture.start.1) < CLICK_SLACK {
            return;
        }
        if gesture.pressed(".ag-port").is_some() {
            let (from, to) = (self.on_stage(gesture.start.0, gesture.start.1), self.on_stage(now.0, now.1));
            self.wire.set(Some([from.0, from.1, to.0, to.1]));
        } else if let Some((element, _)) = gesture.pressed(".ag-box") {
            let (right, down) = self.travel(&gesture, now);
            let _ = element.set_attribute("transform", &format!("translate({right} {down})"));
        } else {
            self.steer(|camera| camera.pan(now.0 - gesture.last.0, now.1 - gesture.last.1));
        }
        self.gesture.set_value(Some(Gesture { last: now, is_dragging: true, ..gesture }));
    }

    pub(super) fn release(self, event: &PointerEvent) {
        let Some(gesture) = self.gesture.get_value() else { return };
        self.abandon();
        if !gesture.is_dragging {
            gesture.target.into_iter().for_each(|(_, key)| self.act(Input::Select(key)));
        } else if let Some((_, from)) = gesture.pressed(".ag-port") {
            under(event)
                .filter(|(_, to)| to != from)
                .into_iter()
                .for_each(|(_, to)| self.act(Input::Connect(from.clone(), to)));
        } else if let Some((element, key)) = gesture.pressed(".ag-box") {
            let (right, down) = self.travel(&gesture, position(event));
            self.move_box(element, key.clone(), right, down);
        }
    }

    pub(super) fn abandon(self) {
        if let Some((element, _)) = self.gesture.get_value().and_then(|gesture| gesture.target) {
            let _ = element.remove_attribute("transform");
        }
        self.gesture.set_value(None);
        self.wire.set(None);
    }

    pub(super) fn open_at(self, event: &MouseEvent) {
        under(event).into_iter().for_each(|(_, key)| self.act(Input::Open(key)));
    }

    /// How far the pointer has come, in the drawing's coordinates.
    fn travel(self, gesture: &Gesture, now: (f64, f64)) -> (f64, f64) {
        let scale = self.camera.get_untracked().scale;
        ((now.0 - gesture.start.0) / scale, (now.1 - gesture.start.1) / scale)
    }
}
