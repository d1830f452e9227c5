//! The user's schemas and their box places, as entries that outlast the session.
//!
//! `file/NAME` holds a file's bytes, and `places/PICTURE` the JSON `{key: [x, y]}`.

use armim_messages::Tone;

use super::library::Library;
use crate::Session;

pub(super) const FILE: &str = "file/";
pub(super) const PLACES: &str = "places/";

impl Session {
    /// Takes the entries that earlier sessions left. What this one already has is newer, and stays.
    pub fn recall(&mut self, entries: impl IntoIterator<Item = (String, Vec<u8>)>) {
        for (key, bytes) in entries {
            let library = self.state_mut::<Library>();
            if let Some(name) = key.strip_prefix(FILE).filter(|&name| !library.files.contains_key(name)) {
                library.set_file(name, Some(bytes));
            } else if let Some(picture) = key.strip_prefix(PLACES) {
                match serde_json::from_slice(&bytes) {
                    Ok(pins) => _ = library.places.entry(picture.into()).or_insert(pins),
                    Err(error) => {
                        library.unstored.entry(key.clone()).or_default();
                        let text = format!(
                            "The stored places of the boxes in {picture} are damaged, and were dropped."
                        );
                        self.notify(Tone::Warning, text, Some(error.to_string()));
                    }
                }
            }
        }
    }

    /// The entries to store since the last call; `None` removes one.
    pub fn take_entries(&mut self) -> impl Iterator<Item = (String, Option<Vec<u8>>)> + use<> {
        std::mem::take(&mut self.state_mut::<Library>().unstored).into_iter()
    }

    /// Tells the user that the entries of earlier sessions could not be read.
    pub fn recall_failed(&mut self) {
        let hint = "The document is not checked against them. Reload to try again.";
        self.notify(Tone::Error, "Your stored schemas could not be read.", Some(hint.into()));
    }
}
