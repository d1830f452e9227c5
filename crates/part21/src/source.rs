//! The text of the file as it would be saved, line by line.

use std::ops::Range;
use std::sync::Arc;

use memchr::memchr2;

use crate::edit::Layout;
use crate::{File, Id, Position};

/// The most bytes of one line that are given, since a whole file may be on one line.
const LONGEST_LINE: usize = 20_000;

/// How many lines back to look for the start of a string or comment.
const CONTEXT: u32 = 50;

/// A line of the file, without its line end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line {
    /// Its number, from 1.
    pub number: u32,
    /// Its text, with escapes as written.
    pub text: String,
    /// Whether it goes on past the 20,000 bytes that `text` holds.
    pub clipped: bool,
    /// The opening of the string or comment that it starts inside, if any.
    pub(crate) continues: &'static str,
}

impl File {
    /// Where an instance starts in the file as it would be saved.
    pub fn position(&self, id: Id) -> Option<Position> {
        self.type_of(id)?;
        match self.original.index.entry(id) {
            Some(entry) => Some(self.position_of_offset(self.original.start(entry))),
            None => self.layout().position_of_added(id),
        }
    }

    /// How many lines the file has.
    pub fn line_count(&self) -> u32 {
        let end = self.layout().end;
        end.line - u32::from(end.column == 1)
    }

    /// The lines with these numbers, counted from 1, as far as there are any. The cost is that of the lines given.
    pub fn lines(&self, numbers: Range<u32>) -> Vec<Line> {
        let (first, end) = (numbers.start.max(1), numbers.end.min(self.line_count() + 1));
        let (mut lines, mut open) = (Vec::new(), "");
        for number in first.saturating_sub(CONTEXT).max(1)..end {
            let mut line = self.line(number);
            // A string that runs into the next instance has lost its closing apostrophe.
            if open != "'" || !line.starts_instance() {
                line.continues = open;
            }
            open = line.leaves_open();
            lines.extend((number >= first).then_some(line));
        }
        lines
    }

    fn line(&self, number: u32) -> Line {
        let mut bytes = Vec::new();
        for piece in self.layout().text_from(&self.original, number) {
            let piece = &piece[..piece.len().min(LONGEST_LINE + 1 - bytes.len())];
            let end = memchr2(b'\n', b'\r', piece);
            bytes.extend(&piece[..end.unwrap_or(piece.len())]);
            if end.is_some() || bytes.len() > LONGEST_LINE {
                break;
            }
        }
        let text = self.encoding().decode(&bytes[..bytes.len().min(LONGEST_LINE)]);
        Line {
            number,
            text: text.trim_start_matches('\u{FEFF}').into(),
            clipped: bytes.len() > LONGEST_LINE,
            continues: "",
        }
    }

    pub(crate) fn position_of_offset(&self, offset: usize) -> Position {
        if self.is_edited() {
            self.layout().position(&self.original, offset)
        } else {
            self.original.position(offset)
        }
    }

    /// Whether an edit has replaced or removed this byte of the original.
    pub(crate) fn is_replaced(&self, offset: usize) -> bool {
        self.is_edited() && self.layout().is_replaced(offset)
    }

    fn layout(&self) -> &Layout {
        self.layout.get_or_init(|| Arc::new(Layout::new(self)))
    }
}
