//! From the worker to the page.

use serde::{Deserialize, Serialize};

use crate::{Button, Choice, Grid, Panel, Place, Section, Tone};

/// Something that the worker says.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// It is loaded, and waits for a [`Start`](crate::Start).
    Ready {
        /// The worked examples that it can open.
        examples: Vec<Choice>,
    },
    /// It is opening the document, and has done this share of the work.
    Opening(f64),
    /// It could not open the document.
    Refused {
        /// Why not.
        notice: Notice,
        /// Whether the file is only cut short, so that the rest could be opened.
        is_truncated: bool,
    },
    /// What to show.
    Frame {
        /// The widgets.
        frame: Box<Frame>,
        /// What to do once.
        effects: Vec<Effect>,
        /// How many messages it has handled. The page skips a frame that is behind the user.
        handled: u32,
    },
}

/// Everything that the editor shows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    /// The document's file name.
    pub name: String,
    /// Whether it differs from what was last opened or saved.
    pub is_modified: bool,
    /// Whether it has no content.
    pub is_empty: bool,
    /// Where the user is.
    pub place: Place,
    /// Save, Export, Undo and so on.
    pub toolbar: Vec<Button>,
    /// One tab for each view.
    pub views: Vec<Button>,
    /// The tree or list at the left.
    pub side: Option<Panel>,
    /// The diagram, table or matrix in the middle.
    pub main: Panel,
    /// What is known of the selection, at the right.
    pub details: Vec<Section>,
    /// The bar at the bottom.
    pub findings: Findings,
    /// The open dialog.
    pub dialog: Option<Dialog>,
}

/// The state of validation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    /// Says how many there are, and opens or closes the list.
    pub summary: Button,
    /// How bad the worst one is.
    pub tone: Tone,
    /// What was and was not checked.
    pub coverage: String,
    /// The share of a running check that is done.
    pub progress: Option<f64>,
    /// Cancel, or Check again.
    pub actions: Vec<Button>,
    /// The list, while it is open.
    pub list: Option<Grid>,
    /// More about the current finding.
    pub details: Vec<Section>,
}

/// A form in front of the editor.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Dialog {
    /// What it is for.
    pub title: String,
    /// Its content.
    pub content: Section,
    /// Why it was not accepted.
    pub error: Option<String>,
    /// The button that accepts it, if it needs one.
    pub submit: Option<Button>,
}

/// Something for the page to do once.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Effect {
    /// Tell the user something.
    Notify(Notice),
    /// Offer a file for saving.
    Download {
        /// Its name.
        name: String,
        /// Its content.
        #[serde(with = "serde_bytes")]
        bytes: Vec<u8>,
    },
    /// Offer these under a field.
    Suggest {
        /// The field's id.
        id: String,
        /// The best matches.
        choices: Vec<Choice>,
    },
    /// Keep this drawing for the frame's one [`Picture`](crate::Picture). It is sent only when it changes.
    Draw {
        /// The picture's id.
        id: String,
        /// The SVG.
        svg: String,
    },
    /// Keep these bytes in place of the file that was opened and all patches so far.
    Rebase {
        /// The document.
        #[serde(with = "serde_bytes")]
        bytes: Vec<u8>,
        /// The name of their encoding, unless that is to be detected.
        encoding: Option<String>,
    },
    /// Keep this patch after the others.
    Record(String),
    /// Keep this with the document, in place of the last: what the user is in the middle of. Empty for nothing.
    Keep(String),
    /// Keep this for all documents: one of the user's schemas, or the places of its boxes.
    Remember {
        /// What to keep it under.
        key: String,
        /// `None` removes it.
        #[serde(with = "serde_bytes")]
        bytes: Option<Vec<u8>>,
    },
}

/// A message for the user.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Notice {
    /// How bad it is.
    pub tone: Tone,
    /// What happened.
    pub text: String,
    /// What to do about it.
    pub hint: Option<String>,
}
