//! The sections of a file other than its header.

use crate::{File, Id, Value};

/// A DATA section.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DataSection {
    /// Its name. A file's only section needs none.
    pub name: Option<String>,
    /// The schema that it names. Without one, the header's schemas govern it.
    pub schema: Option<String>,
}

/// An entry of the ANCHOR section: a name by which other files can refer to something in this one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Anchor {
    /// The name, without its angle brackets.
    pub name: String,
    /// What it stands for.
    pub value: Value,
    /// Its `{name:value}` tags.
    pub tags: Vec<(String, Value)>,
}

/// An entry of the REFERENCE section: something that lives in another file. It is never fetched.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ExternalReference {
    /// How this file refers to it: a [`Value::Reference`] or a [`Value::ValueReference`].
    pub name: Value,
    /// Its address, without the angle brackets.
    pub resource: String,
}

impl File {
    /// The DATA sections in order.
    pub fn data_sections(&self) -> &[DataSection] {
        &self.original.sections.data
    }

    /// Which of the [`data_sections`](Self::data_sections) holds an instance.
    pub fn section_of(&self, id: Id) -> Option<usize> {
        match self.overlay.get(id) {
            Some(edit) => edit.as_ref().map(|edit| edit.section),
            None => self.original.section_of(id),
        }
    }

    /// The entries of the ANCHOR section.
    pub fn anchors(&self) -> &[Anchor] {
        &self.original.sections.anchors
    }

    /// The entries of the REFERENCE section.
    pub fn external_references(&self) -> &[ExternalReference] {
        &self.original.sections.references
    }

    /// Whether the REFERENCE section locates this number in another file, so that a reference to it is sound.
    pub fn is_external(&self, id: Id) -> bool {
        self.original.sections.external.binary_search(&id).is_ok()
    }

    /// The Base64 text of each SIGNATURE section. Signatures are kept and not verified.
    pub fn signatures(&self) -> &[String] {
        &self.original.sections.signatures
    }
}

/// The decoded content of the sections.
#[derive(Default)]
pub(crate) struct Sections {
    pub(crate) data: Vec<DataSection>,
    pub(crate) anchors: Vec<Anchor>,
    pub(crate) references: Vec<ExternalReference>,
    /// The instance numbers among the references, sorted.
    pub(crate) external: Vec<Id>,
    pub(crate) signatures: Vec<String>,
}
