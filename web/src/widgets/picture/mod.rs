//! A diagram that can be panned, zoomed, clicked, rearranged and wired.

mod camera;
mod export;
mod gesture;

use std::sync::Arc;

use armim_messages::{Input, Picture};
use camera::Camera;
use gesture::Gesture;
use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent, WheelEvent};

use super::select_all;
use crate::editor::Editor;
use crate::reactive::part;

const ZOOM_STEP: f64 = 1.25;
/// How far an arrow key pans the picture, or with Shift moves the focused box.
const KEY_STEP: f64 = 24.0;

/// In the context: false until the rest of a document's first frame is made.
#[derive(Clone, Copy)]
pub(crate) struct MayDraw(pub(crate) ReadSignal<bool>);

#[derive(Clone, Copy)]
struct PictureView {
    editor: Editor,
    picture: Memo<Picture>,
    stage: NodeRef<html::Div>,
    sheet: NodeRef<html::Div>,
    camera: RwSignal<Camera>,
    /// Until the user moves the camera, every new drawing is fitted.
    is_steered: StoredValue<bool>,
    gesture: StoredValue<Option<Gesture>, LocalStorage>,
    /// The line that follows the pointer from a port, in the stage's coordinates.
    wire: RwSignal<Option<[f64; 4]>>,
}

pub(super) fn picture(picture: Memo<Picture>) -> AnyView {
    let editor = Editor::get();
    let this = PictureView {
        editor,
        picture,
        stage: NodeRef::new(),
        sheet: NodeRef::new(),
        camera: RwSignal::default(),
        is_steered: StoredValue::new(false),
        gesture: StoredValue::new_local(None),
        wire: RwSignal::new(None),
    };
    let (id, selected) = (part(picture, |picture| &picture.id), part(picture, |picture| &picture.selected));
    let svg = Memo::new(move |last: Option<&Arc<str>>| {
        editor.drawing.with(|(drawn, svg)| {
            id.with(|id| drawn == id).then_some(svg).or(last).cloned().unwrap_or_default()
        })
    });
    let MayDraw(may_draw) = expect_context();
    Effect::new(move |drawn: Option<Arc<str>>| {
        let (svg, selected) = (svg.get(), selected.get());
        if !may_draw.get() || this.sheet.get().is_none() {
            return Arc::default();
        }
        if drawn.as_ref() != Some(&svg) {
            this.draw(&svg);
        }
        this.highlight(&selected);
        svg
    });
    let name = move || picture.with_untracked(|picture| picture.title.clone());
    let wire = move |index: usize| move || this.wire.get().map(|ends| ends[index].to_string());
    view! {
        <div class="picture">
            <div node_ref=this.stage class="stage" tabindex="0" role="group" aria-label=part(picture, |picture| &picture.title)
                on:pointerdown=move |event| this.press(&event) on:pointermove=move |event| this.drag(&event)
                on:pointerup=move |event| this.release(&event) on:pointercancel=move |_| this.abandon()
                on:dblclick=move |event| this.open_at(&event) on:wheel=move |event| this.wheel(&event)
                on:keydown=move |event| this.key(&event) on:focusin=move |event| this.follow_focus(&event_target(&event))>
                <div node_ref=this.sheet class="sheet" style:transform=move || this.camera.get().transform()></div>
                <svg class="wire" aria-hidden="true"><line x1=wire(0) y1=wire(1) x2=wire(2) y2=wire(3) /></svg>
            </div>
            <div class="controls">
                <button aria-label="Zoom out" on:click=move |_| this.zoom(1.0 / ZOOM_STEP, None)>"−"</button>
                <button aria-label="Zoom in" on:click=move |_| this.zoom(ZOOM_STEP, None)>"+"</button>
                <button on:click=move |_| this.fit(0.0)>"Fit"</button>
                <button title="Save as SVG" on:click=move |_| export::svg(editor, &name(), &svg.get_untracked())>"SVG"</button>
                <button title="Save as PNG" on:click=move |_| export::png(editor, name(), &svg.get_untracked())>"PNG"</button>
            </div>
        </div>
    }
    .into_any()
}

/// The box, port or line that an element belongs to, with its key.
fn keyed(element: &Element) -> Option<(Element, String)> {
    let group = element.closest("[data-key]").ok()??;
    let key = group.get_attribute("data-key")?;
    Some((group, key))
}

fn number(element: &Element, attribute: &str) -> Option<f64> {
    element.get_attribute(attribute)?.parse().ok()
}

impl PictureView {
    fn act(self, input: Input) {
        self.editor.act(self.picture.with_untracked(|picture| picture.id.clone()), input);
    }

    fn svg_element(self) -> Option<Element> {
        self.sheet.get_untracked()?.first_element_child()
    }

    /// The top left corner of the drawing in its own coordinates.
    fn origin(self) -> Option<(f64, f64)> {
        let view_box = self.svg_element()?.get_attribute("viewBox")?;
        let mut numbers = view_box.split(' ').filter_map(|number| number.parse().ok());
        numbers.next().zip(numbers.next())
    }

    fn draw(self, svg: &str) {
        let Some(sheet) = self.sheet.get_untracked() else { return };
        let focused = document()
            .active_element()
            .filter(|element| sheet.contains(Some(element)))
            .as_ref()
            .and_then(keyed);
        let old_origin = self.origin();
        // The worker's drawing, in which all text is escaped.
        sheet.set_inner_html(svg);
        match old_origin.zip(self.origin()).filter(|_| self.is_steered.get_value()) {
            // A drawing that grows to the left or upwards must not seem to move.
            Some((old, new)) => self
                .camera
                .update(|camera| camera.pan((new.0 - old.0) * camera.scale, (new.1 - old.1) * camera.scale)),
            None => self.fit(camera::READABLE),
        }
        if let Some(element) = focused.and_then(|(_, key)| self.groups().find(|(_, other)| *other == key)) {
            let _ = element.0.unchecked_into::<web_sys::SvgElement>().focus();
        }
    }

    fn groups(self) -> impl Iterator<Item = (Element, String)> {
        let sheet = self.sheet.get_untracked().into_iter();
        sheet.flat_map(|sheet| select_all::<Element>(&sheet, "[data-key]")).filter_map(|group| keyed(&group))
    }

    fn highlight(self, selected: &[String]) {
        for (element, key) in self.groups() {
            let _ = element.class_list().toggle_with_force("selected", selected.contains(&key));
            if selected.last() == Some(&key) && element.matches(".ag-box").unwrap_or(false) {
                // The camera's transform reaches the page after this effect.
                request_animation_frame(move || self.reveal(&element));
            }
        }
    }

    fn reveal(self, element: &Element) {
        if let Some(stage) = self.stage.try_get_untracked().flatten().filter(|_| element.is_connected()) {
            self.camera.update(|camera| {
                camera.reveal(&element.get_bounding_client_rect(), &stage.get_bounding_client_rect())
            });
        }
    }

    fn follow_focus(self, element: &Element) {
        if element.matches("[data-key]:focus-visible").unwrap_or(false) {
            self.reveal(element);
        }
    }

    fn fit(self, least_scale: f64) {
        let size = self.svg_element().and_then(|svg| number(&svg, "width").zip(number(&svg, "height")));
        if let Some((size, stage)) = size.zip(self.stage.get_untracked()) {
            self.camera.set(Camera::fitting(size, &stage.get_bounding_client_rect(), least_scale));
            self.is_steered.set_value(false);
        }
    }

    fn steer(self, change: impl FnOnce(&mut Camera)) {
        self.camera.update(change);
        self.is_steered.set_value(true);
    }

    /// A point of the window in the stage's coordinates.
    fn on_stage(self, x: f64, y: f64) -> (f64, f64) {
        let stage = self.stage.get_untracked().map(|stage| stage.get_bounding_client_rect());
        stage.map_or((x, y), |stage| (x - stage.left(), y - stage.top()))
    }

    fn zoom(self, factor: f64, around: Option<(f64, f64)>) {
        let centre = self
            .stage
            .get_untracked()
            .map(|stage| (f64::from(stage.client_width()) / 2.0, f64::from(stage.client_height()) / 2.0));
        self.steer(|camera| camera.zoom(factor, around.or(centre).unwrap_or_default()));
    }

    fn wheel(self, event: &WheelEvent) {
        event.prevent_default();
        let pixels =
            event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        let around = self.on_stage(event.client_x().into(), event.client_y().into());
        self.zoom(ZOOM_STEP.powf(-pixels.clamp(-200.0, 200.0) / 100.0), Some(around));
    }

    fn key(self, event: &KeyboardEvent) {
        let focused = keyed(&event_target(event));
        let (x, y) = match event.key().as_str() {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            "ArrowLeft" => (-KEY_STEP, 0.0),
            "ArrowRight" => (KEY_STEP, 0.0),
            "ArrowUp" => (0.0, -KEY_STEP),
            "ArrowDown" => (0.0, KEY_STEP),
            "+" | "=" => return self.zoom(ZOOM_STEP, None),
            "-" => return self.zoom(1.0 / ZOOM_STEP, None),
            "0" => return self.fit(0.0),
            " " => return focused.into_iter().for_each(|(_, key)| self.act(Input::Select(key))),
            "Enter" => return focused.into_iter().for_each(|(_, key)| self.act(Input::Open(key))),
            _ => return,
        };
        event.prevent_default();
        match focused.filter(|_| event.shift_key()) {
            Some((element, key)) => self.move_box(&element, key, x, y),
            None => self.steer(|camera| camera.pan(-x, -y)),
        }
    }

    fn move_box(self, element: &Element, key: String, right: f64, down: f64) {
        if let Some((x, y)) = number(element, "data-x").zip(number(element, "data-y")) {
            self.is_steered.set_value(true);
            self.act(Input::Move(key, x + right, y + down));
        }
    }
}
