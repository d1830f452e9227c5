//! Where the user has put boxes. The places are kept in a comment, so they are no part of the model.
//!
//! The comment is JSON: `{"version": 1, "pictures": {name: {key: [x, y]}}}`.

use std::collections::BTreeMap;

use armim_core::Transaction;
use armim_diagram::Pins;
use armim_part21::File;
use serde_json::{Value, json};

const TAG: &str = "armim-places";
const VERSION: u64 = 1;

/// The places in the picture of this name.
pub fn read(file: &File, picture: &str) -> Pins {
    read_all(file).remove(picture).unwrap_or_default()
}

/// The change that replaces the places in the picture of this name.
pub fn write(file: &File, picture: &str, pins: Pins, label: &str) -> Transaction {
    let mut pictures = read_all(file);
    pictures.insert(picture.into(), pins);
    pictures.retain(|_, pins| !pins.is_empty());
    let mut transaction = Transaction::new(label);
    transaction.set_comment(
        TAG,
        (!pictures.is_empty()).then(|| json!({ "version": VERSION, "pictures": pictures }).to_string()),
    );
    transaction
}

/// Places that cannot be read are only places: that picture is laid out afresh, and the others keep theirs.
fn read_all(file: &File) -> BTreeMap<String, Pins> {
    let comment = file.comment(TAG).and_then(|text| serde_json::from_str::<Value>(text).ok());
    let comment = comment.filter(|comment| comment["version"] == VERSION);
    let pictures = comment.iter().filter_map(|comment| comment["pictures"].as_object()).flatten();
    pictures
        .filter_map(|(name, pins)| Some((name.clone(), serde_json::from_value(pins.clone()).ok()?)))
        .collect()
}

#[cfg(test)]
mod tests {
    use armim_core::Document;

    use super::*;

    #[test]
    fn a_damaged_picture_does_not_cost_the_others_their_places() {
        let pictures = json!({ "classes": { "#1": [10, 20] }, "options": { "#2": [null] } });
        let mut change = Transaction::new("");
        change.set_comment(TAG, Some(json!({ "version": VERSION, "pictures": pictures }).to_string()));
        let mut document = Document::new();
        document.apply(&change).unwrap();
        assert_eq!(json!(read(document.file(), "classes")), pictures["classes"]);
        assert!(read(document.file(), "options").is_empty());
    }
}
