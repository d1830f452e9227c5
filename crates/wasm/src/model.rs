//! The JavaScript API.

use std::sync::Arc;

use armim_core::{Document, Error, Transaction, validate};
use armim_diagram::SvgOptions;
use armim_express::{Schemas, Source};
use armim_part21::{File, ReadOptions};
use armim_tools::formats::{exports, verdict};
use armim_tools::pictures;
use js_sys::{Date, JSON, Reflect, Uint8Array};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

/// A STEP file and the objects in it.
#[wasm_bindgen]
#[derive(Default)]
pub struct Model {
    pub(crate) document: Document,
}

#[derive(Deserialize)]
struct DiagramOptions {
    view: String,
}

#[derive(Deserialize)]
struct SchemaFile {
    name: String,
    text: String,
}

#[wasm_bindgen]
impl Model {
    /// An empty model.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Model {
        Model::default()
    }

    /// Opens Part 21, model JSON or UVL.
    pub fn open(bytes: Vec<u8>) -> Result<Model, JsError> {
        Ok(Model {
            document: armim_tools::formats::open::open(bytes, ReadOptions::default()).map_err(thrown)?,
        })
    }

    /// The objects, as model JSON has them.
    pub fn model(&self) -> Result<JsValue, JsValue> {
        JSON::parse(&self.document.model().to_json())
    }

    /// Applies a change, given as a change file has it: whole, or not at all.
    pub fn edit(&mut self, change: &JsValue) -> Result<(), JsValue> {
        let json = JSON::stringify(change)?
            .as_string()
            .ok_or_else(|| JsError::new("A change must be an object, as a change file has it."))?;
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

    /// The file as Part 21. What was not edited is as it was, byte for byte, but for the time in a header of Armim's.
    pub fn save(&self) -> Vec<u8> {
        dated_bytes(self.document.file())
    }

    /// Validates against these `{name, text}` files of EXPRESS, or with none against the built-in schemas.
    pub fn check(&self, schemas: JsValue) -> Result<JsValue, JsValue> {
        let files: Vec<SchemaFile> = serde_wasm_bindgen::from_value(schemas)?;
        let sources = files.into_iter().map(|file| Source::new(file.name, file.text)).collect::<Vec<_>>();
        let schemas = (!sources.is_empty()).then(|| Arc::new(Schemas::compile(sources)));
        if let Some(fault) =
            schemas.iter().flat_map(|schemas| schemas.findings()).find(|finding| finding.is_error())
        {
            return Err(thrown(fault.clone().into()).into());
        }
        JSON::parse(&verdict::to_json(&validate::all(&self.document, schemas)).to_string())
    }

    /// Exports to a protocol. The result has `bytes`, `losses`, `lost_things` and `notes`.
    pub fn export(&self, protocol: &str) -> Result<JsValue, JsValue> {
        let export = protocol.parse().and_then(|protocol| self.document.export(protocol)).map_err(thrown)?;
        let result = JSON::parse(&exports::to_json(&export).to_string())?;
        Reflect::set(&result, &"bytes".into(), &Uint8Array::from(dated_bytes(&export.file).as_slice()))?;
        Ok(result)
    }

    /// Draws a view of the model as SVG.
    pub fn diagram(&self, options: JsValue) -> Result<String, JsError> {
        let options: DiagramOptions = serde_wasm_bindgen::from_value(options)?;
        let scene =
            pictures::overview(&self.document, &options.view).map_err(|message| JsError::new(&message))?;
        Ok(scene.svg(&SvgOptions::default()))
    }
}

/// The bytes to save of a file, which has the present time if Armim made it.
fn dated_bytes(file: &File) -> Vec<u8> {
    file.dated((Date::now() / 1000.0) as u64).to_bytes()
}

fn thrown(error: Error) -> JsError {
    let finding = error.finding();
    let file = finding.file.iter().map(|file| format!("{file}: "));
    let place: String = file.chain(finding.line.map(|line| format!("line {line}: "))).collect();
    JsError::new(
        format!("{place}{}\n{}", finding.message, finding.hint.as_deref().unwrap_or_default()).trim_end(),
    )
}
