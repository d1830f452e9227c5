//! Catalogues in and out of a document. `armim-formats` reads and writes their files.

mod export;
mod import;

use armim_core::{Document, Model, Transaction};
use armim_formats::Catalogue;
pub use export::export;
pub(crate) use export::{Labels, cell_of, classes, id_of, unit_to_state};

/// What importing a catalogue does.
#[derive(Clone, Debug)]
pub struct Import {
    /// The change, as one step. It is empty if the model has all that the catalogue says.
    pub transaction: Transaction,
    /// What changes, in one line.
    pub summary: String,
    /// What of the file is not kept, and what was guessed.
    pub notes: Vec<String>,
}

/// Works out what a catalogue changes in a model. What the model has is matched by id, in any letter case.
///
/// # Errors
///
/// If a parent is unknown, something would be below itself, or a part gets two values for one attribute.
pub fn plan(model: &Model, catalogue: &Catalogue) -> Result<Import, String> {
    import::plan(model, catalogue)
}

/// Imports a catalogue into a document as one step, and removes the values that it replaces.
///
/// # Errors
///
/// As [`plan`].
pub fn import_into(document: &mut Document, catalogue: &Catalogue) -> Result<Import, String> {
    let mut import = plan(document.model(), catalogue)?;
    if !import.transaction.is_empty() {
        crate::editing::tidy::tidy(document, &mut import.transaction)
            .and_then(|()| document.apply(&import.transaction))
            .map_err(|error| error.to_string())?;
    }
    Ok(import)
}
