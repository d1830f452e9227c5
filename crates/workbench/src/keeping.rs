//! What lets the page keep the document without knowing STEP: its bytes once, and then a patch for each change.

use armim_core::Document;
use armim_messages::Effect;
use armim_part21::{File, Patch, ReadOptions};

use crate::Session;
use crate::problem::Problem;

impl Session {
    /// Tells the page that the document is no longer the file that it handed over, with patches.
    pub(crate) fn rebase(&mut self) {
        let file = self.document.file();
        let encoding = (!file.encoding_is_guessed()).then(|| file.encoding().name().into());
        self.effects.push(Effect::Rebase { bytes: file.to_bytes(), encoding });
    }

    pub(crate) fn record(&mut self, patch: &Patch) {
        self.effects.extend(serde_json::to_string(patch).map(Effect::Record));
    }
}

/// The document that the page kept.
pub(crate) fn restore(
    bytes: Vec<u8>,
    options: ReadOptions<'_>,
    patches: &[String],
) -> Result<Document, Problem> {
    let mut all = Patch::new();
    for patch in patches {
        all.merge(
            serde_json::from_str(patch).map_err(|error| format!("A stored change is damaged: {error}"))?,
        );
    }
    let mut file = File::read(bytes, options).map_err(|finding| Problem::from(&finding))?;
    file.apply(all);
    Ok(file.into())
}
