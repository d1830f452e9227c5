//! The lines of the edited file, without writing it.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::splice::splices;
use crate::index::lines::next_line;
use crate::read::Original;
use crate::syntax::Span;
use crate::{File, Id, Position};

/// The edited text as a row of pieces.
pub(crate) struct Layout {
    pieces: Vec<Piece>,
    added: FxHashMap<Id, Position>,
    pub(crate) end: Position,
}

struct Piece {
    /// The part of the original that it is, or replaces.
    span: Span,
    replacement: Option<Arc<str>>,
    start: Position,
}

impl Layout {
    pub(crate) fn new(file: &File) -> Self {
        let original = &*file.original;
        let mut layout = Self { pieces: Vec::new(), added: FxHashMap::default(), end: Position::START };
        let mut done = 0;
        for splice in splices(file) {
            if done < splice.span.start {
                layout.keep(original, done..splice.span.start);
            }
            done = done.max(splice.span.end);
            layout.added.extend(splice.added.map(|id| (id, layout.end)));
            let start = layout.end;
            layout.end = start.after(splice.text.as_bytes());
            layout.pieces.push(Piece { span: splice.span, replacement: Some(splice.text), start });
        }
        layout.keep(original, done..original.bytes.len());
        layout
    }

    fn keep(&mut self, original: &Original, span: Span) {
        let start = self.end;
        self.end = start.moved(original.position(span.start), original.position(span.end));
        self.pieces.push(Piece { span, replacement: None, start });
    }

    /// Where a new instance stands.
    pub(crate) fn position_of_added(&self, id: Id) -> Option<Position> {
        self.added.get(&id).copied()
    }

    /// Where a byte of the original stands now, or what replaced it.
    pub(crate) fn position(&self, original: &Original, offset: usize) -> Position {
        let piece = self.piece_at(offset);
        match piece.replacement {
            Some(_) => piece.start,
            None => piece.start.moved(original.position(piece.span.start), original.position(offset)),
        }
    }

    pub(crate) fn is_replaced(&self, offset: usize) -> bool {
        self.piece_at(offset).replacement.is_some()
    }

    fn piece_at(&self, offset: usize) -> &Piece {
        &self.pieces[self.pieces.partition_point(|piece| piece.span.start <= offset).saturating_sub(1)]
    }

    /// The text from the start of a line to the end of the file, in pieces.
    pub(crate) fn text_from<'a>(
        &'a self,
        original: &'a Original,
        line: u32,
    ) -> impl Iterator<Item = &'a [u8]> {
        let text = |piece: &'a Piece| {
            piece.replacement.as_ref().map_or(&original.bytes[piece.span.clone()], |text| text.as_bytes())
        };
        let index = self.pieces.partition_point(|piece| piece.start.line < line).saturating_sub(1);
        let first = &self.pieces[index];
        let skipped = line.saturating_sub(first.start.line);
        let offset = match first.replacement {
            Some(_) => (0..skipped).try_fold(0, |start, _| Some(start + next_line(&text(first)[start..])?)),
            None => {
                let line = original.position(first.span.start).line + skipped;
                original
                    .lines()
                    .start_of(&original.bytes, line)
                    .map(|start| start.saturating_sub(first.span.start))
            }
        };
        let rest = offset.and_then(|offset| text(first).get(offset..));
        rest.into_iter().chain(self.pieces[index + 1..].iter().map(text))
    }
}
