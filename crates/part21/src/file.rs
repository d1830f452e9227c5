//! A file and the questions that it answers.

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::edit::{Layout, Overlay};
use crate::header::FILE_SCHEMA;
use crate::index::Entry;
use crate::read::Original;
use crate::{Container, Encoding, Finding, Header, Id, Instance, Kind, TypeId};

/// An exchange file: its original bytes, an index, and the edits made since.
///
/// Every query sees the edits, and every list of instances is in the order of their numbers. A clone shares the
/// bytes and the index, and copies the edits.
#[derive(Clone)]
pub struct File {
    pub(crate) original: Arc<Original>,
    pub(crate) overlay: Overlay,
    /// Worked out when lines are asked for, and dropped by an edit.
    pub(crate) layout: OnceLock<Arc<Layout>>,
}

impl File {
    pub(crate) fn unedited(original: Arc<Original>) -> Self {
        Self { overlay: Overlay::new(&original), original, layout: OnceLock::new() }
    }

    /// Decodes an instance. Gives `None` if there is none of that number, or it [is damaged](Self::is_damaged).
    pub fn get(&self, id: Id) -> Option<Instance> {
        match self.overlay.get(id) {
            Some(edit) => edit.as_ref().map(|edit| edit.instance.clone()),
            None => self.original.get(id),
        }
    }

    /// An instance's text, from its `#` to its `;`.
    pub fn source(&self, id: Id) -> Option<Cow<'_, str>> {
        self.source_bytes(id).map(|bytes| self.encoding().decode(bytes))
    }

    pub(crate) fn source_bytes(&self, id: Id) -> Option<&[u8]> {
        if let Some(edit) = self.overlay.get(id) {
            return edit.as_ref().map(|edit| edit.text.as_bytes());
        }
        let entry = self.original.index.entry(id)?;
        Some(&self.original.bytes[self.original.start(entry)..entry.span().end])
    }

    /// Whether an instance has this number, be it damaged.
    pub fn contains(&self, id: Id) -> bool {
        self.type_of(id).is_some()
    }

    /// Whether an instance's text cannot be decoded. It still has its number, type, source and references.
    pub fn is_damaged(&self, id: Id) -> bool {
        self.overlay.get(id).is_none()
            && self.original.index.entry(id).is_some_and(|entry| entry.is(Entry::DAMAGED))
    }

    /// How many instances there are, damaged ones included.
    pub fn len(&self) -> usize {
        self.overlay.len
    }

    /// Whether there are no instances.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The numbers of all instances.
    pub fn ids(&self) -> impl Iterator<Item = Id> {
        self.ids_from(Id(0))
    }

    /// The numbers of the instances from `first` on.
    pub fn ids_from(&self, first: Id) -> impl Iterator<Item = Id> {
        self.overlay.merge(self.original.index.ids_from(first), self.overlay.written_from(first))
    }

    /// A number for a new instance. Nothing has it or refers to it, and the same holds for the numbers after it.
    pub fn next_id(&self) -> Id {
        self.overlay.next_id(self.original.free_numbers.clone())
    }

    /// The types that have instances.
    pub fn types(&self) -> impl Iterator<Item = TypeId> {
        self.overlay.types.ids().filter(|&type_id| self.count_of(type_id) > 0)
    }

    /// The type of an instance.
    pub fn type_of(&self, id: Id) -> Option<TypeId> {
        match self.overlay.get(id) {
            Some(edit) => edit.as_ref().map(|edit| edit.type_id),
            None => self.original.index.entry(id).map(Entry::type_id),
        }
    }

    /// The entity names of a type, in upper case and sorted. A damaged instance that shows no name has `?`.
    pub fn type_names(&self, type_id: TypeId) -> &[String] {
        self.overlay.types.names(type_id)
    }

    /// The instances of exactly this type.
    pub fn instances_of(&self, type_id: TypeId) -> impl Iterator<Item = Id> {
        let index = &self.original.index;
        let original = index.of_type(type_id).iter().map(|&slot| index.table.id(slot));
        self.overlay.merge(original, self.overlay.written_of(type_id))
    }

    /// How many instances have exactly this type.
    pub fn count_of(&self, type_id: TypeId) -> usize {
        self.overlay.counts.get(type_id.index()).copied().unwrap_or(0)
    }

    /// The instances that refer to a number, each once, whether or not an instance has that number.
    pub fn used_by(&self, id: Id) -> impl Iterator<Item = Id> {
        self.overlay.merge(self.original.index.users(id), self.overlay.users(id))
    }

    /// The header.
    pub fn header(&self) -> &Header {
        &self.overlay.header
    }

    /// The names in FILE_SCHEMA as written, each with its object identifier if it has one.
    pub fn schemas(&self) -> Vec<String> {
        self.header().texts(FILE_SCHEMA, 0).into_iter().map(String::from).collect()
    }

    /// The text of the comment that [`Patch::set_comment`](crate::Patch::set_comment) gave this tag.
    pub fn comment(&self, tag: &str) -> Option<&str> {
        self.overlay.comments.get(tag).map_or_else(|| self.original.comment(tag), Option::as_deref)
    }

    /// The encoding in which raw text is read.
    pub fn encoding(&self) -> Encoding {
        self.original.encoding
    }

    /// Whether the encoding was guessed from raw text, so that a user may want to choose another.
    pub fn encoding_is_guessed(&self) -> bool {
        self.original.encoding_is_guessed
    }

    /// The zip or gzip file that the text was unpacked from.
    pub fn container(&self) -> Option<&Container> {
        self.original.container.as_ref()
    }

    /// Whether the text that was read ends before the exchange structure does.
    pub fn is_truncated(&self) -> bool {
        self.original.outline.truncated
    }

    /// Whether writing would give anything but the text that was read.
    pub fn is_edited(&self) -> bool {
        !self.overlay.is_empty()
    }

    /// What reading found, in file order, less what edits have replaced. Their number is bounded.
    pub fn findings(&self) -> Vec<Finding> {
        let mut findings = Vec::new();
        for (offset, finding) in &self.original.problems {
            match offset {
                Some(offset) if self.is_replaced(*offset) => {}
                Some(offset) => findings.push(self.placed(finding.clone(), *offset)),
                None => findings.push(finding.clone()),
            }
        }
        if let Some(signature) = self.original.outline.signatures.first() {
            let finding = if self.is_edited() {
                Finding::warning(
                    Kind::Syntax,
                    "The file has been edited, so its signature is no longer valid",
                )
            } else {
                Finding::note(
                    Kind::Syntax,
                    "The file is signed. The signature is not verified, and any edit voids it",
                )
            };
            findings.push(self.placed(finding, signature.start));
        }
        findings
    }

    /// What was read like the standard form, and a strict reader would refuse: one note for each kind.
    pub fn strictness_notes(&self) -> Vec<Finding> {
        let notes = self.original.liberties.notes().filter(|&(offset, _)| !self.is_replaced(offset));
        notes.map(|(offset, note)| self.placed(note, offset)).collect()
    }

    fn placed(&self, finding: Finding, offset: usize) -> Finding {
        let position = self.position_of_offset(offset);
        finding.at(position.line, position.column)
    }
}

impl fmt::Debug for File {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("File")
            .field("schemas", &self.schemas())
            .field("len", &self.len())
            .finish_non_exhaustive()
    }
}
