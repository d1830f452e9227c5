//! From bytes to a [`File`].

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::date::{UNDATED, WRITER};
use crate::header::{REQUIRED, schema_record};
use crate::index::lines::Lines;
use crate::index::{Entry, Index, Position};
use crate::input::{self, Container, sniff, utf16};
use crate::scan::outline::{Outline, Scope};
use crate::scan::problems::{Problem, Problems, Topic};
use crate::scan::spelling::{Liberties, Liberty};
use crate::scan::{self, Scan, entries};
use crate::section::Sections;
use crate::syntax::{parse_instance, starts_with_ignoring_case, string};
use crate::{Encoding, File, Finding, Header, Id, Instance, Kind};

/// The size of the largest file that is read, after unpacking: 1 GiB.
pub const MAX_BYTES: usize = 1 << 30;

/// How deeply lists and typed values may nest in an attribute, and scopes in each other.
pub const MAX_DEPTH: usize = 256;

/// How to read a file.
#[derive(Default)]
pub struct ReadOptions<'a> {
    encoding: Option<Encoding>,
    progress: Option<Box<dyn FnMut(Progress) + 'a>>,
}

impl<'a> ReadOptions<'a> {
    /// Reads raw text in this encoding. `None` detects it.
    #[must_use]
    pub fn encoding(self, encoding: impl Into<Option<Encoding>>) -> Self {
        Self { encoding: encoding.into(), ..self }
    }

    /// Calls `report` on the reading thread, about once for each megabyte.
    #[must_use]
    pub fn progress(self, report: impl FnMut(Progress) + 'a) -> Self {
        Self { progress: Some(Box::new(report)), ..self }
    }

    fn report(&mut self, done: usize, total: usize) {
        if let Some(report) = &mut self.progress {
            report(Progress { done, total });
        }
    }
}

/// How far reading has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The bytes read so far.
    pub done: usize,
    /// The bytes of text in all.
    pub total: usize,
}

impl File {
    /// Reads a file, checks every token, and indexes references both ways.
    ///
    /// # Errors
    ///
    /// Only when the bytes hold no exchange structure, or pass [`MAX_BYTES`] or [`MAX_DEPTH`]. Any other fault
    /// becomes one of the file's [`findings`](Self::findings).
    pub fn read(bytes: Vec<u8>, options: ReadOptions) -> Result<Self, Finding> {
        Original::read(bytes, options).map(|original| Self::unedited(Arc::new(original)))
    }

    /// A file with a header and no instances. Its time stamp is the start of 1970 until it is [dated](Self::dated).
    pub fn new(schema_name: &str) -> Self {
        let text = format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
             FILE_NAME('','{UNDATED}',(''),(''),'{WRITER}','{WRITER}','');\n\
             {};\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n",
            schema_record([schema_name])
        );
        Self::read(text.into_bytes(), ReadOptions::default()).expect("the template is an exchange structure")
    }
}

/// A file as it was read. It never changes, so clones of a [`File`] share it.
pub(crate) struct Original {
    pub(crate) bytes: Vec<u8>,
    pub(crate) encoding: Encoding,
    pub(crate) encoding_is_guessed: bool,
    pub(crate) container: Option<Container>,
    pub(crate) index: Index,
    pub(crate) outline: Outline,
    pub(crate) header: Header,
    pub(crate) sections: Sections,
    pub(crate) problems: Vec<Problem>,
    pub(crate) liberties: Liberties,
    pub(crate) free_numbers: Range<u64>,
    lines: OnceLock<Lines>,
}

impl Original {
    fn read(bytes: Vec<u8>, mut options: ReadOptions) -> Result<Self, Finding> {
        let (mut bytes, container) = input::unpack(bytes)?;
        let wide = utf16::detect(&bytes);
        if let Some(encoding) = wide {
            bytes = utf16::narrow(&bytes, encoding).ok_or_else(input::too_large)?;
        }
        let (start, has_preamble) = sniff::start(&bytes).ok_or_else(|| sniff::refusal(&bytes))?;
        let Scan { table, outline, mut problems, mut liberties, raw_strings, mut reserved } =
            scan::scan(&bytes, start, &mut |done| options.report(done, bytes.len()))?;
        if wide.is_some() {
            liberties.add(Liberty::Utf16, 0);
        } else if bytes.starts_with("\u{FEFF}".as_bytes()) {
            liberties.add(Liberty::ByteOrderMark, 0);
        }
        let raw_text = raw_strings.iter().map(|&(start, end)| &bytes[start as usize..end as usize]);
        let encoding = wide.or(options.encoding.filter(|chosen| !chosen.is_utf16()));
        let encoding_is_guessed = encoding.is_none() && !raw_strings.is_empty();
        let encoding = encoding.unwrap_or_else(|| input::detect(raw_text));
        let (header, sections) = entries::decode(&bytes, &outline, encoding);
        reserved.extend(&sections.external);
        sections.anchors.iter().for_each(|anchor| anchor.value.collect_references(&mut reserved));
        let index = Index::new(table);
        let free_numbers = index.free_numbers(&reserved);
        let (lines, none) = Default::default();
        let mut original = Self {
            bytes,
            encoding,
            encoding_is_guessed,
            container,
            index,
            outline,
            header,
            sections,
            problems: none,
            liberties,
            free_numbers,
            lines,
        };
        original.check_start(start, has_preamble, &mut problems);
        original.check_header(&mut problems);
        original.check_repeats(&mut problems);
        original.check_raw_strings(&raw_strings, &mut problems);
        original.problems = problems.finish();
        options.report(original.bytes.len(), original.bytes.len());
        Ok(original)
    }

    fn check_start(&self, start: usize, has_preamble: bool, problems: &mut Problems) {
        if let Some(container) = self.container.as_ref().filter(|container| container.damaged) {
            let message =
                format!("The {} file is damaged or cut short, so its text may be wrong", container.format);
            problems.add_single(start, Finding::syntax(message).with_hint("Get the file again."));
        }
        if has_preamble {
            let text = self.bytes.trim_ascii_start();
            let message = format!("The text before ISO-10303-21 is not read: `{}`", string::excerpt(text));
            problems.add_single(0, Finding::warning(Kind::Syntax, message).with_hint(scan::stray_hint(text)));
        } else if !starts_with_ignoring_case(&self.bytes[start..], "ISO") {
            problems.add_single(
                start,
                Finding::warning(Kind::Syntax, "The file does not start with `ISO-10303-21;`"),
            );
        }
    }

    fn check_header(&self, problems: &mut Problems) {
        for (name, count) in REQUIRED {
            let found = self
                .header
                .records
                .iter()
                .zip(&self.outline.header_entities)
                .find(|(record, _)| record.name == name);
            let (offset, message) = match found {
                Some((record, _)) if record.values.len() == count => continue,
                Some((record, span)) => (
                    span.start,
                    format!("{name} has {} values, and should have {count}", record.values.len()),
                ),
                None if self.outline.truncated && self.outline.data.is_empty() => continue,
                None => (self.outline.header_end, format!("The header has no {name}")),
            };
            problems.add_single(offset, Finding::warning(Kind::Syntax, message));
        }
    }

    fn check_repeats(&self, problems: &mut Problems) {
        for &slot in &self.index.repeats {
            let (id, start) = (self.index.table.id(slot), self.start(self.index.table.entry(slot)));
            problems.add(Topic::Repeat, start, || {
                let first = self.position(self.index.entry(id).map_or(start, |entry| self.start(entry)));
                let again = self.position(start);
                Finding::syntax(format!(
                    "{id} is defined twice: at line {}, column {} and again at line {}, column {}",
                    first.line, first.column, again.line, again.column
                ))
                .with_instance(id)
                .with_hint("The first is used. Both are kept when the file is saved.")
            });
        }
    }

    fn check_raw_strings(&self, strings: &[(u32, u32)], problems: &mut Problems) {
        for &(start, end) in strings {
            let (start, end) = (start as usize, end as usize);
            if let Some(flaw) = string::decode(&self.bytes[start + 1..end - 1], self.encoding).flaw {
                problems.add_flaw(flaw, start, self.instance_at(start));
            }
        }
    }

    #[inline]
    pub(crate) fn get(&self, id: Id) -> Option<Instance> {
        let entry = self.index.entry(id).filter(|entry| !entry.is(Entry::DAMAGED))?;
        parse_instance(&self.bytes[entry.span()], self.encoding).ok()
    }

    /// The instance whose text holds an offset.
    pub(crate) fn instance_at(&self, offset: usize) -> Option<Id> {
        let entries = &self.index.table.entries;
        let slot = entries.partition_point(|entry| entry.span().end <= offset);
        entries.get(slot)?.span().contains(&offset).then(|| self.index.table.id(slot as u32))
    }

    pub(crate) fn section_of(&self, id: Id) -> Option<usize> {
        let start = self.index.entry(id)?.span().start;
        Some(self.outline.data.partition_point(|data| data.end <= start))
    }

    pub(crate) fn scope_of(&self, entry: &Entry) -> Option<&Scope> {
        let scopes = &self.outline.scopes;
        let found = scopes.binary_search_by_key(&entry.span().start, |scope| scope.closing.end);
        found.ok().filter(|_| entry.is(Entry::SCOPED)).map(|index| &scopes[index])
    }

    /// Where an instance's number stands.
    pub(crate) fn start(&self, entry: &Entry) -> usize {
        self.scope_of(entry).map_or(entry.span().start, |scope| scope.opening.start)
    }

    pub(crate) fn comment(&self, tag: &str) -> Option<&str> {
        self.outline.comments.iter().find(|comment| comment.tag == tag).map(|comment| comment.text.as_str())
    }

    pub(crate) fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::new(&self.bytes))
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        // A finding in the header should not cost a count of all the lines.
        if offset < 4096 {
            Position::START.after(&self.bytes[..offset])
        } else {
            self.lines().position(&self.bytes, offset)
        }
    }
}
