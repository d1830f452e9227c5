//! The JavaScript API, in a real browser.

#![cfg(target_arch = "wasm32")]

use armim_wasm::Model;
use js_sys::{Date, Error, JSON};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

const NAME: &str = "it's a \\ болт 🔩";

fn json(text: &str) -> JsValue {
    JSON::parse(text).unwrap()
}

fn text(value: &JsValue) -> String {
    JSON::stringify(value).unwrap().into()
}

fn message(thrown: impl Into<JsValue>) -> String {
    thrown.into().dyn_into::<Error>().unwrap().message().into()
}

/// The saved file, without the line that has the time of saving.
fn undated(model: &Model) -> Vec<String> {
    let file = String::from_utf8(model.save()).unwrap();
    file.lines().filter(|line| !line.starts_with("FILE_NAME")).map(String::from).collect()
}

fn with_part() -> Model {
    let mut model = Model::new();
    let name = text(&NAME.into());
    model
        .edit(&json(&format!(
            r#"{{"objects": [{{"key": "p", "type": "Part", "id": "B-1", "name": {name}}}]}}"#
        )))
        .unwrap();
    model
}

#[wasm_bindgen_test]
fn a_model_is_the_same_after_saving_and_opening() {
    let model = with_part();
    let reopened = Model::open(model.save()).unwrap();
    assert_eq!(text(&reopened.model().unwrap()), text(&model.model().unwrap()));
    assert!(text(&reopened.model().unwrap()).contains(&text(&NAME.into())));
}

#[wasm_bindgen_test]
fn a_saved_model_has_the_present_time() {
    let file = String::from_utf8(with_part().save()).unwrap();
    let time = file.split("FILE_NAME('','").nth(1).unwrap().split('\'').next().unwrap();
    assert!((Date::now() - Date::parse(time)).abs() < 600_000.0, "{time}");
}

#[wasm_bindgen_test]
fn undo_gives_the_bytes_back_and_redo_the_change() {
    let mut model = with_part();
    let edited = undated(&model);
    assert!(model.undo());
    assert_eq!(undated(&model), undated(&Model::new()));
    assert!(!model.undo());
    assert!(model.redo());
    assert_eq!(undated(&model), edited);
}

#[wasm_bindgen_test]
fn a_refused_change_throws_and_changes_nothing() {
    let mut model = with_part();
    let before = undated(&model);
    let thrown =
        model.edit(&json(r#"{"objects": [{"key": "v", "type": "Part_version", "id": "A"}]}"#)).unwrap_err();
    assert!(message(thrown).contains("v: of_product is missing"));
    assert_eq!(undated(&model), before);
}

#[wasm_bindgen_test]
fn what_is_not_step_throws() {
    assert!(message(Model::open(Vec::new()).err().unwrap()).contains("empty"));
    assert!(message(Model::open(b"%PDF-1.7".to_vec()).err().unwrap()).contains("PDF"));
}

#[wasm_bindgen_test]
fn a_view_is_drawn_as_svg() {
    let model = with_part();
    let svg = model.diagram(json(r#"{"view": "structure"}"#)).unwrap();
    assert!(svg.starts_with("<svg") && svg.contains("болт"), "{svg}");
    assert!(message(model.diagram(json(r#"{"view": "plan"}"#)).unwrap_err()).contains("structure"));
}
