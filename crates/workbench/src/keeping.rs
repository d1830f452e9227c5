//! What lets the page keep the document without knowing STEP: its bytes once, and then a patch for each change.

use armim_core::Document;
use armim_messages::Effect;
use armim_part21::{File, Patch};

use crate::Session;
use crate::problem::Problem;

impl Session {
    /// The file that the page handed over, as it was read. It is given once, and not after [`Effect::Rebase`].
    pub fn take_opened_file(&mut self) -> Option<File> {
        self.opened.take()
    }

    /// Tells the page that the document is no longer the file that it handed over, with patches.
    pub(crate) fn rebase(&mut self) {
        self.opened = None;
        let file = self.document.file();
        let encoding = (!file.encoding_is_guessed()).then(|| file.encoding().name().into());
        self.effects.push(Effect::Rebase { bytes: file.to_bytes(), encoding });
    }

    pub(crate) fn record(&mut self, patch: &Patch) {
        match serde_json::to_string(patch) {
            Ok(json) => self.effects.push(Effect::Record(json)),
            // The whole document has the change too.
            Err(_) => self.rebase(),
        }
    }
}

/// The document that the page kept.
pub(crate) fn restore(mut file: File, patches: &[String]) -> Result<Document, Problem> {
    let mut all = Patch::new();
    for patch in patches {
        all.merge(
            serde_json::from_str(patch).map_err(|error| format!("A stored change is damaged: {error}"))?,
        );
    }
    file.apply(all);
    Ok(file.into())
}
