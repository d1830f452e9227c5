//! Between byte offsets and lines. LF, CR LF and a lone CR each end a line.

use memchr::{memchr2, memrchr2};
use serde::{Deserialize, Serialize};

use crate::input::utf16::is_continuation;

/// A place in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Position {
    /// The line, from 1.
    pub line: u32,
    /// The character in the line, from 1.
    pub column: u32,
}

impl Position {
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// The position after `text`, which starts here.
    pub(crate) fn after(self, text: &[u8]) -> Self {
        match memrchr2(b'\n', b'\r', text) {
            Some(last) => {
                Self { line: self.line + line_ends(text), column: 1 + characters(&text[last + 1..]) }
            }
            None => Self { line: self.line, column: self.column + characters(text) },
        }
    }

    /// Where `to` lands when the text that runs from `from` to it is moved here.
    pub(crate) fn moved(self, from: Self, to: Self) -> Self {
        if from.line == to.line {
            Self { line: self.line, column: self.column + to.column.saturating_sub(from.column) }
        } else {
            Self { line: self.line + (to.line - from.line), column: to.column }
        }
    }
}

/// Counts line ends in byte-sized sums, a form that compilers turn into vector instructions.
fn line_ends(text: &[u8]) -> u32 {
    let Some((&first, rest)) = text.split_first() else { return 0 };
    let ends_line =
        |previous: u8, byte: u8| u8::from((byte == b'\r') | ((byte == b'\n') & (previous != b'\r')));
    let count = |(previous, bytes): (&[u8], &[u8])| {
        u32::from(previous.iter().zip(bytes).map(|(&previous, &byte)| ends_line(previous, byte)).sum::<u8>())
    };
    u32::from(ends_line(0, first)) + text.chunks(128).zip(rest.chunks(128)).map(count).sum::<u32>()
}

/// Counts characters if the text is UTF-8, and bytes if it is not.
fn characters(text: &[u8]) -> u32 {
    let text = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text);
    text.utf8_chunks().map(|chunk| chunk.valid().chars().count() + chunk.invalid().len()).sum::<usize>()
        as u32
}

/// The offset just past the first line end in `text`.
pub(crate) fn next_line(text: &[u8]) -> Option<usize> {
    let end = memchr2(b'\n', b'\r', text)?;
    Some(end + if text[end..].starts_with(b"\r\n") { 2 } else { 1 })
}

/// The position at every thousandth byte or so, from which any other is a short count away.
pub(crate) struct Lines {
    marks: Vec<(u32, Position)>,
}

const STRIDE: usize = 1024;

impl Lines {
    pub(crate) fn new(text: &[u8]) -> Self {
        let mut marks = vec![(0, Position::START)];
        let (mut start, mut position) = (0, Position::START);
        while start + STRIDE + 4 < text.len() {
            // A mark splits neither a character nor a CR LF.
            let is_clean = |&end: &usize| !is_continuation(text[end]) && text[end - 1..=end] != *b"\r\n";
            let end = (start + STRIDE..start + STRIDE + 4).find(is_clean).unwrap_or(start + STRIDE);
            (start, position) = (end, position.after(&text[start..end]));
            marks.push((start as u32, position));
        }
        Self { marks }
    }

    pub(crate) fn position(&self, text: &[u8], offset: usize) -> Position {
        let (start, position) = self.marks[self.marks.partition_point(|mark| mark.0 as usize <= offset) - 1];
        position.after(&text[start as usize..offset])
    }

    /// The offset at which a line starts.
    pub(crate) fn start_of(&self, text: &[u8], line: u32) -> Option<usize> {
        let (start, position) =
            self.marks[self.marks.partition_point(|mark| mark.1.line < line).saturating_sub(1)];
        (position.line..line).try_fold(start as usize, |start, _| Some(start + next_line(&text[start..])?))
    }
}
