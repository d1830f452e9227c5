//! Turns the overlay into changes to the original text.

use std::sync::Arc;

use memchr::memmem;

use super::overlay::{Written, header_place};
use crate::index::Entry;
use crate::index::lines::next_line;
use crate::read::Original;
use crate::syntax::{Span, comment, is_line_break};
use crate::{File, Id};

/// New text, which may be empty, in place of a span of the original, which may be empty.
pub(super) struct Splice {
    pub(super) span: Span,
    pub(super) text: Arc<str>,
    /// The new instance whose text this is.
    pub(super) added: Option<Id>,
}

/// The splices that make the edited file, in order.
pub(super) fn splices(file: &File) -> Vec<Splice> {
    if !file.is_edited() {
        return Vec::new();
    }
    let original = &*file.original;
    let line_end = line_end(&original.bytes).into();
    let mut splicer = Splicer { file, original, line_end, splices: Vec::new(), last_insertion: None };
    splicer.header();
    splicer.instances();
    splicer.ending();
    // The sort is stable, so insertions at one place stay in the order in which they were made.
    splicer.splices.sort_by_key(|splice| (splice.span.start, splice.span.end));
    splicer.splices
}

fn line_end(bytes: &[u8]) -> &'static str {
    match next_line(bytes).map(|end| &bytes[..end]) {
        Some([.., b'\r', b'\n']) => "\r\n",
        Some([.., b'\r']) => "\r",
        _ => "\n",
    }
}

struct Splicer<'a> {
    file: &'a File,
    original: &'a Original,
    line_end: Arc<str>,
    splices: Vec<Splice>,
    last_insertion: Option<usize>,
}

impl Splicer<'_> {
    fn header(&mut self) {
        let (overlay, original) = (&self.file.overlay, self.original);
        let (records, outline) = (&original.header.records, &original.outline);
        let mut additions = Vec::new();
        for record in overlay
            .header
            .records
            .iter()
            .filter(|record| overlay.header_entities.get(&record.name) == Some(record))
        {
            match records.iter().position(|old| old.name == record.name) {
                Some(index) => self.replace(outline.header_entities[index].clone(), format!("{record};")),
                None => {
                    let next = outline.header_entities.get(header_place(records, &record.name));
                    additions
                        .push((next.map_or(outline.header_end, |span| span.start), format!("{record};")));
                }
            }
        }
        for (tag, text) in &overlay.comments {
            let mut text = text.as_ref().map(|text| comment::encode(tag, text, &self.line_end));
            for old in outline.comments.iter().filter(|old| old.tag == *tag) {
                match text.take() {
                    Some(text) => self.replace(old.span.clone(), text),
                    None => self.delete(old.span.clone()),
                }
            }
            additions.extend(text.map(|text| (outline.header_end, text)));
        }
        if let Some(place) = outline.missing_header.filter(|_| !additions.is_empty()) {
            additions.insert(0, (place, "HEADER;".into()));
            additions.push((place, "ENDSEC;".into()));
        }
        for (place, text) in additions {
            self.insert_line(place, text, None);
        }
    }

    fn instances(&mut self) {
        let (index, outline) = (&self.original.index, &self.original.outline);
        let mut added = Vec::new();
        for (&id, edit) in &self.file.overlay.instances {
            match (index.entry(id), edit) {
                (Some(entry), Some(written)) => self.rewrite(entry, written),
                (Some(entry), None) => {
                    // A repeat that stayed would become the instance when the file is next read.
                    self.remove(entry);
                    index.repeats_of(id).for_each(|slot| self.remove(index.table.entry(slot)));
                }
                (None, written) => added.extend(written.as_deref().map(|written| (id, written))),
            }
        }
        let needs_section = outline.data.is_empty() && (outline.truncated || !added.is_empty());
        if needs_section {
            if outline.ends_in_section {
                self.insert_line(outline.end, "ENDSEC;", None);
            }
            self.insert_line(outline.end, "DATA;", None);
        }
        added.sort_by_key(|(_, written)| written.section);
        for (id, written) in added {
            let place = outline.data.get(written.section).map_or(outline.end, |data| data.end);
            self.insert_line(place, written.text.clone(), Some(id));
        }
        if needs_section || outline.ends_in_section {
            self.insert_line(outline.end, "ENDSEC;", None);
        }
    }

    fn rewrite(&mut self, entry: &Entry, written: &Written) {
        if entry.is(Entry::SCOPED) {
            self.replace(entry.span(), format!("{};", written.instance));
        } else {
            self.replace(entry.span(), written.text.clone());
        }
    }

    /// Removes an instance. Those in its scope stay, as ordinary instances.
    fn remove(&mut self, entry: &Entry) {
        match self.original.scope_of(entry) {
            Some(scope) => {
                self.delete(scope.opening.clone());
                self.delete(scope.closing.start..entry.span().end);
            }
            None => self.delete(entry.span()),
        }
    }

    /// Completes a truncated file. Its unreadable last piece is kept in a comment.
    fn ending(&mut self) {
        let (bytes, outline) = (&self.original.bytes, &self.original.outline);
        if !outline.truncated {
            return;
        }
        if outline.end < bytes.len() {
            self.insert_line(outline.end, "/* The file was cut short here:", None);
            for star in memmem::find_iter(&bytes[outline.end..], b"*/") {
                let between = outline.end + star + 1;
                self.replace(between..between, " ");
            }
            self.insert_line(bytes.len(), "*/", None);
        }
        self.insert_line(bytes.len(), "END-ISO-10303-21;", None);
    }

    /// Puts a line of its own before what stands at `place`.
    fn insert_line(&mut self, place: usize, text: impl Into<Arc<str>>, added: Option<Id>) {
        let line_start = self.line_start(place);
        let place = line_start.unwrap_or(place);
        if line_start.is_none() && self.last_insertion != Some(place) {
            self.replace(place..place, self.line_end.clone());
        }
        self.last_insertion = Some(place);
        self.splices.push(Splice { span: place..place, text: text.into(), added });
        self.replace(place..place, self.line_end.clone());
    }

    /// Deletes a span, with its line if nothing else is on it.
    fn delete(&mut self, span: Span) {
        let after = &self.original.bytes[span.end..];
        let spaces = after.iter().take_while(|byte| is_space(byte)).count();
        let line_end =
            next_line(&after[spaces..after.len().min(spaces + 2)]).filter(|_| is_line_break(after[spaces]));
        match self.line_start(span.start).zip(line_end) {
            Some((start, line_end)) => self.replace(start..span.end + spaces + line_end, ""),
            None => self.replace(span, ""),
        }
    }

    /// The start of the line, if only spaces stand between it and `place`.
    fn line_start(&self, place: usize) -> Option<usize> {
        let before = &self.original.bytes[..place];
        let last = before.iter().rposition(|byte| !is_space(byte))?;
        is_line_break(before[last]).then_some(last + 1)
    }

    fn replace(&mut self, span: Span, text: impl Into<Arc<str>>) {
        self.splices.push(Splice { span, text: text.into(), added: None });
    }
}

fn is_space(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}
