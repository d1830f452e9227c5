//! Saving a drawing as a file.

use js_sys::Promise;
use leptos::prelude::document;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement, Url};

use crate::editor::{Editor, failure};
use crate::files;

const SVG_TYPE: &str = "image/svg+xml";
/// Sharp in print and on dense screens.
const PNG_SCALE: f64 = 2.0;
/// Browsers refuse a larger canvas.
const MAX_SIDE: f64 = 16_000.0;

pub(super) fn svg(editor: Editor, name: &str, svg: &str) {
    files::download(editor, &format!("{name}.svg"), &files::blob(svg.as_bytes(), SVG_TYPE));
}

pub(super) fn png(editor: Editor, name: String, svg: &str) {
    let source = files::blob(svg.as_bytes(), SVG_TYPE);
    leptos::task::spawn_local(async move {
        match rasterize(&source).await {
            Ok(png) => files::download(editor, &format!("{name}.png"), &png),
            Err(_) => {
                editor.notify(failure("This browser could not make a PNG of the diagram. Save it as SVG."))
            }
        }
    });
}

async fn rasterize(svg: &Blob) -> Result<Blob, JsValue> {
    let (image, address) = (HtmlImageElement::new()?, Url::create_object_url_with_blob(svg)?);
    image.set_src(&address);
    let decoded = JsFuture::from(image.decode()).await;
    Url::revoke_object_url(&address)?;
    decoded?;

    let (width, height) = (f64::from(image.natural_width()), f64::from(image.natural_height()));
    let scale = PNG_SCALE.min(MAX_SIDE / width.max(height));
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width((width * scale) as u32);
    canvas.set_height((height * scale) as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(
        &image,
        0.0,
        0.0,
        width * scale,
        height * scale,
    )?;
    let encoded = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            let _ = reject.call1(&JsValue::NULL, &error);
        }
    });
    JsFuture::from(encoded).await?.dyn_into()
}
