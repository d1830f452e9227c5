//! From the page to the worker.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::Place;

/// Something that the user did. Each is answered by one [`Reply::Frame`](crate::Reply::Frame).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Message {
    /// Used a widget.
    Act {
        /// The widget's id in the frame.
        id: String,
        /// What was done to it.
        input: Input,
    },
    /// Typed in a field that offers suggestions.
    Suggest {
        /// The field's id in the frame.
        id: String,
        /// The text so far.
        query: String,
    },
    /// Typed in a field that acts only on Enter or on leaving, and is still in it.
    Type {
        /// The field's id in the frame.
        id: String,
        /// The text so far.
        text: String,
    },
    /// Gave up the text that the field with this id has refused.
    Revert(String),
    /// Came back to a document, of which the page has this from [`Effect::Keep`](crate::Effect::Keep).
    Resume(String),
    /// Went back or forward in the browser's history.
    Go(Place),
    /// Pressed a keyboard shortcut.
    Shortcut(Shortcut),
    /// Dropped files that belong to the open document, such as schemas and tables.
    Attach(Vec<Upload>),
}

/// Posted as a plain string, it asks for a `Blob` of the file that the worker read. No frame answers it.
pub const COPY_REQUEST: &str = "copy";

/// What can be done to a widget.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Input {
    /// Pressed a button or followed a link.
    Click,
    /// Entered text, or chose the item with this value.
    Text(String),
    /// Ticked or cleared a check box.
    Flag(bool),
    /// Changed which items are picked.
    Picked(Vec<String>),
    /// Chose files.
    Files(Vec<Upload>),
    /// Scrolled or resized a grid, which now needs these rows, and this many cells of each.
    Scroll(Range<usize>, usize),
    /// Selected a grid's row.
    Row(usize, Extend),
    /// Unfolded (`true`) or folded a tree's row.
    Fold(usize, bool),
    /// Clicked a column's heading.
    Sort(usize),
    /// Selected what has this key in a picture.
    Select(String),
    /// Double-clicked what has this key in a picture.
    Open(String),
    /// Dragged a box so that its top left corner is here.
    Move(String, f64, f64),
    /// Dragged from one port to another.
    Connect(String, String),
}

impl Input {
    /// Whether it gives a field a value.
    pub fn is_value(&self) -> bool {
        matches!(self, Input::Text(_) | Input::Flag(_) | Input::Picked(_))
    }
}

/// How a click changes the selection.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Extend {
    /// Selects only this.
    No,
    /// Adds or removes this.
    Toggle,
    /// Selects all from the current row to this.
    Range,
}

/// The commands that have a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shortcut {
    /// Ctrl+S.
    Save,
    /// Ctrl+Z.
    Undo,
    /// Ctrl+Shift+Z or Ctrl+Y.
    Redo,
    /// Ctrl+K.
    Search,
    /// Delete.
    Delete,
    /// Ctrl+D.
    Duplicate,
    /// Escape: closes the dialog.
    Dismiss,
}

/// A file from the user's machine.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Upload {
    /// Its name, without a folder.
    pub name: String,
    /// Its content.
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

impl Upload {
    /// Whether a file of this name is added to the open document, rather than opened in its place.
    pub fn is_attachment(name: &str) -> bool {
        let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
        ["exp", "express", "csv", "tsv", "xlsx", "xlsm", "xls", "ods"]
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known))
    }
}

/// The first thing that a worker is told: which document it is to hold.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Start {
    /// A new, empty one.
    Empty,
    /// The worked example with this name.
    Example(String),
    /// The file that is posted with this message.
    File {
        /// Its name, without a folder.
        name: String,
        /// Whether to open what can be read of a file that is cut short.
        is_truncation_accepted: bool,
    },
    /// The document that the page kept, whose bytes are posted with this message.
    Stored {
        /// Its file name.
        name: String,
        /// From [`Effect::Rebase`](crate::Effect::Rebase).
        encoding: Option<String>,
        /// From [`Effect::Record`](crate::Effect::Record), in order.
        patches: Vec<String>,
        /// Whether it has changes that are in no file.
        is_modified: bool,
    },
}
