//! The JavaScript API.

use armim_core::{Document, Error, Transaction};
use armim_diagram::SvgOptions;
use armim_part21::ReadOptions;
use armim_tools::pictures;
use js_sys::JSON;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

/// A STEP file and the objects in it.
#[wasm_bindgen]
#[derive(Default)]
pub struct Model {
    document: Document,
}

#[derive(Deserialize)]
struct DiagramOptions {
    view: String,
}

#[wasm_bindgen]
impl Model {
    /// An empty model.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Model {
        Model::default()
    }

    /// Opens Part 21 or model JSON.
    pub fn open(bytes: Vec<u8>) -> Result<Model, JsError> {
        Ok(Model { document: armim_tools::open::open(bytes, ReadOptions::default()).map_err(thrown)? })
    }

    /// The objects, as model JSON has them.
    pub fn model(&self) -> Result<JsValue, JsValue> {
        JSON::parse(&self.document.model().to_json())
    }

    /// Applies a change, given as a change file has it: whole, or not at all.
    pub fn edit(&mut self, change: &JsValue) -> Result<(), JsValue> {
        let json = JSON::stringify(change)?.as_string().unwrap_or_default();
        Transaction::from_json(&json).and_then(|change| self.document.apply(&change)).map_err(thrown)?;
        Ok(())
    }

    /// Takes back the last change. Returns whether there was one.
    pub fn undo(&mut self) -> bool {
        self.document.undo().is_some()
    }

    /// Applies again the change that was last undone. Returns whether there was one.
    pub fn redo(&mut self) -> bool {
        self.document.redo().is_some()
    }

    /// The file as Part 21. What was not edited is as it was, byte for byte.
    pub fn save(&self) -> Vec<u8> {
        self.document.file().to_bytes()
    }

    /// Draws a view of the model as SVG.
    pub fn diagram(&self, options: JsValue) -> Result<String, JsError> {
        let options: DiagramOptions = serde_wasm_bindgen::from_value(options)?;
        let scene =
            pictures::overview(&self.document, &options.view).map_err(|message| JsError::new(&message))?;
        Ok(scene.svg(&SvgOptions::default()))
    }
}

fn thrown(error: Error) -> JsError {
    let finding = error.finding();
    let place = finding.line.map(|line| format!("line {line}: ")).unwrap_or_default();
    JsError::new(
        format!("{place}{}\n{}", finding.message, finding.hint.as_deref().unwrap_or_default()).trim_end(),
    )
}
