//! Tables and dictionaries in the JavaScript API. `formats` is the function of the add-on that reads and writes them.

use armim_formats::Options;
use armim_formats::remote::Client;
use armim_tools::formats::{catalogue, class_table};
use js_sys::{Array, Function, Object, Reflect, Uint8Array};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use crate::Model;
use crate::add_ons::caller;

#[derive(Deserialize)]
struct ImportOptions {
    name: String,
    encoding: Option<String>,
    sheets: Vec<String>,
    columns: Vec<(String, String)>,
    assembly: Option<String>,
}

#[wasm_bindgen]
impl Model {
    /// Imports a catalogue as one change. The result has `summary`, `recognised` and `notes`.
    #[wasm_bindgen(js_name = importCatalogue)]
    pub fn import_catalogue(
        &mut self,
        formats: Function,
        bytes: &[u8],
        given: JsValue,
    ) -> Result<Object, JsValue> {
        let given: ImportOptions = serde_wasm_bindgen::from_value(given)?;
        let mut options = Options::default();
        options.name = given.name;
        options.encoding = given.encoding;
        options.sheets = given.sheets;
        options.assembly = given.assembly;
        for (heading, meaning) in given.columns {
            options.columns.push((heading, meaning.parse().map_err(JsError::from)?));
        }
        let read = Client(&caller(formats)).inspect(bytes, &options).catalogue.map_err(JsError::from)?;
        let import =
            catalogue::import_into(&mut self.document, &read).map_err(|message| JsError::new(&message))?;
        object([
            ("summary", import.summary.into()),
            ("recognised", list(read.recognised)),
            ("notes", list(import.notes)),
        ])
    }

    /// Writes the classes as `csv`, `xlsx` or `bsdd`. The result has `bytes` and `notes`.
    #[wasm_bindgen(js_name = exportCatalogue)]
    pub fn export_catalogue(&self, formats: Function, to: &str) -> Result<Object, JsValue> {
        let model = self.document.model();
        let call = caller(formats);
        let (bytes, notes) = match to {
            "csv" => (class_table::export(model), class_table::left_out(model)),
            "xlsx" => {
                let bytes = Client(&call).write_xlsx(&class_table::workbook(model)).map_err(JsError::from)?;
                (bytes, class_table::left_out(model))
            }
            "bsdd" => {
                let classes = catalogue::export(model, "Classes");
                let (bytes, notes) = Client(&call).write_bsdd(&classes).map_err(JsError::from)?;
                (bytes, [classes.notes, notes].concat())
            }
            _ => return Err(JsError::new(&format!("\"{to}\" is not one of csv, xlsx, bsdd")).into()),
        };
        object([("bytes", Uint8Array::from(bytes.as_slice()).into()), ("notes", list(notes))])
    }
}

fn list(lines: Vec<String>) -> JsValue {
    lines.into_iter().map(JsValue::from).collect::<Array>().into()
}

fn object(fields: impl IntoIterator<Item = (&'static str, JsValue)>) -> Result<Object, JsValue> {
    let object = Object::new();
    for (name, value) in fields {
        Reflect::set(&object, &name.into(), &value)?;
    }
    Ok(object)
}
