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
        let library = self.state_mut::<Library>();
        for (key, bytes) in entries {
            if let Some(name) = key.strip_prefix(FILE).filter(|&name| !library.files.contains_key(name)) {
                library.set_file(name, Some(bytes));
            } else if let (Some(picture), Ok(pins)) =
                (key.strip_prefix(PLACES), serde_json::from_slice(&bytes))
            {
                library.places.entry(picture.into()).or_insert(pins);
            }
        }
    }

    /// The entries to store since the last call; `None` removes one.
    pub fn take_entries(&mut self) -> impl Iterator<Item = (String, Option<Vec<u8>>)> + use<> {
        std::mem::take(&mut self.state_mut::<Library>().unstored).into_iter()
    }

    /// Tells the user that an entry could not be stored.
    pub fn storing_failed(&mut self) {
        let hint = "Its storage is full or forbidden. The schemas work until another document is opened.";
        self.notify(Tone::Warning, "This browser cannot remember your schemas.", Some(hint.into()));
    }
}
