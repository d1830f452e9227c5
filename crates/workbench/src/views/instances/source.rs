//! The file's text, highlighted, with references as links.

use armim_messages::{Body, Grid, Input, Panel, Row, Span, Tone};
use armim_part21::{File, Id, TokenKind, highlight};

use super::names::GridId;
use super::{select, selected_instance};
use crate::Session;
use crate::ui::{Name, Ui, cell, column, fixed_column, muted, toned};

/// The widest that the text column gets, in characters. The details show a longer line's values.
const MAX_WIDTH: usize = 400;
/// How far above a clicked line its instance may start.
const MAX_INSTANCE_LINES: u32 = 200;

pub(super) fn source(ui: &Ui<'_>, panel: &mut Panel) {
    let file = ui.session.document.file();
    let selected = selected_instance(ui.session).and_then(|id| {
        let first = file.position(id)?.line;
        Some(first..first + file.source(id)?.lines().count() as u32)
    });
    let marked = line_in_focus(ui.session).map(|line| line..line + 1).or(selected).unwrap_or_default();
    let widest = std::cell::Cell::new(0);
    let row = |index: usize| {
        let number = index as u32 + 1;
        let Some(mut line) = file.lines(number..number + 1).pop() else { return Row::default() };
        if let Some((end, _)) = line.text.char_indices().nth(MAX_WIDTH) {
            line.text.truncate(line.text[..end].rfind(',').unwrap_or(end));
            line.clipped = true;
        }
        widest.set(widest.get().max(line.text.chars().count()));
        let mut spans = token_spans(ui, line.tokens());
        spans.extend(line.clipped.then(|| muted(" …")));
        Row {
            is_selected: marked.contains(&number),
            cells: vec![cell([muted(number.to_string())]), cell(spans)],
            ..Row::default()
        }
    };
    let numbers = fixed_column("", file.line_count().to_string().len() as u16 + 4);
    let mut grid =
        ui.grid(GridId::Source, vec![numbers], file.line_count() as usize, row, |session, input| {
            if let Input::Row(index, _) = input {
                let line = index as u32 + 1;
                instance_at(session.document.file(), line).into_iter().for_each(|id| select(session, id));
                session.place.focus = format!("line {line}");
            }
            Ok(())
        });
    grid.columns.push(column("", widest.get() as u16 + 6));
    let cursor = (!marked.is_empty()).then(|| marked.start as usize - 1);
    panel.bodies.push(Body::Grid(Grid { is_source: true, cursor, ..grid }));
}

/// The line that the user clicked, or that a finding led to.
pub(super) fn line_in_focus(session: &Session) -> Option<u32> {
    session.place.focus.strip_prefix("line ")?.parse().ok().filter(|&line| line > 0)
}

/// The instance that a line is part of.
fn instance_at(file: &File, line: u32) -> Option<Id> {
    let lines = file.lines(line.saturating_sub(MAX_INSTANCE_LINES).max(1)..line + 1);
    let starts_here = |above: &armim_part21::Line| {
        let mut references = above
            .tokens()
            .into_iter()
            .filter_map(|(kind, _)| if let TokenKind::Reference(id) = kind { Some(id) } else { None });
        references
            .find(|&id| file.position(id).is_some_and(|start| start.line == above.number))
            .map(|id| (id, above.number))
    };
    let (id, start) = lines.iter().rev().find_map(starts_here)?;
    (line < start + file.source(id)?.lines().count() as u32).then_some(id)
}

/// Part 21 text, highlighted.
pub(super) fn spans(ui: &Ui<'_>, text: &str) -> Vec<Span> {
    token_spans(ui, highlight(text))
}

fn token_spans(ui: &Ui<'_>, tokens: Vec<(TokenKind, &str)>) -> Vec<Span> {
    let file = ui.session.document.file();
    let mut spans: Vec<Span> = Vec::new();
    for (kind, text) in tokens {
        let tone = match kind {
            TokenKind::Reference(id) if file.contains(id) => {
                spans.push(link(ui, text, id));
                continue;
            }
            TokenKind::Reference(id) if !file.is_external(id) => Tone::Error,
            TokenKind::Keyword => Tone::Keyword,
            TokenKind::String => Tone::Literal,
            TokenKind::Comment => Tone::Muted,
            _ => Tone::Normal,
        };
        match spans.last_mut().filter(|last| last.tone == tone && last.link.is_none()) {
            Some(last) => last.text += text,
            None => spans.push(toned(text, tone)),
        }
    }
    spans
}

pub(super) fn link(ui: &Ui<'_>, text: &str, id: Id) -> Span {
    ui.action(Name::keyed(id, text), move |session| {
        select(session, id);
        Ok(())
    })
}
