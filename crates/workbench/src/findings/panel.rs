//! The bar at the bottom, and the list that it opens.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use armim_core::arm::Key;
use armim_core::words::count;
use armim_messages::{Button, Findings, Grid, Input, Item, Row, Section, Tone};

use super::{Checking, Entry, Run, restart, tone};
use crate::Session;
use crate::names::{Command, GridId};
use crate::problem::Handled;
use crate::ui::{Named, Styled, Ui, cell, column, fixed_column, line, muted, section, text, toned};

/// A rule with more findings than this is one row until it is unfolded.
const MAX_UNGROUPED: usize = 3;
/// How many findings the details of an object show.
const MAX_ABOUT: usize = 4;

#[derive(Default)]
struct List {
    is_open: bool,
    unfolded: BTreeSet<String>,
    current: Option<usize>,
}

enum Line {
    Group(Range<usize>),
    Finding { position: usize, depth: u16 },
}

pub(crate) fn bar(ui: &Ui<'_>) -> Findings {
    let (no_checking, no_list) = (Checking::default(), List::default());
    let checking = ui.session.state().unwrap_or(&no_checking);
    let list = ui.session.state().unwrap_or(&no_list);
    let progress = match checking.run {
        _ if checking.edition != Some(ui.session.edition) => Some(0.0),
        Run::Running(_, done) => Some(done),
        _ if !checking.is_cancelled && crate::views::is_analysing(ui.session) => Some(1.0),
        _ => None,
    };
    let toggle = ui
        .command(Command::Findings, |session| session.state_mut::<List>().is_open ^= true)
        .pressed(list.is_open);
    let is_cancelled = checking.is_cancelled;
    let action = match (is_cancelled, progress) {
        (true, _) => Some(ui.command(Command::CheckAgain, restart)),
        (_, Some(_)) => Some(ui.command(Command::Cancel, |session| {
            let checking = session.state_mut::<Checking>();
            checking.stop();
            checking.is_cancelled = true;
        })),
        _ => None,
    };
    let (label, tone) = checking.verdict(progress.is_some());
    let mut findings = Findings {
        summary: Button { label, ..toggle },
        tone,
        coverage: checking.coverage_text().into(),
        progress,
        actions: action.into_iter().collect(),
        ..Findings::default()
    };
    if list.is_open && !checking.entries.is_empty() {
        let lines = ui.cached(format!("{} {:?}", checking.version, list.unfolded), || {
            lines(&checking.entries, &list.unfolded)
        });
        let current = list.current.and_then(|row| checking.entries.get(lines.get(row)?.first()));
        findings.details = current.map(|entry| explanation(ui, entry)).into_iter().collect();
        findings.list = Some(grid(ui, &checking.entries, list, lines));
    }
    findings
}

fn lines(entries: &[Rc<Entry>], unfolded: &BTreeSet<String>) -> Vec<Line> {
    let (mut lines, mut start) = (Vec::new(), 0);
    for group in entries.chunk_by(|a, b| a.group() == b.group()) {
        let positions = start..start + group.len();
        start = positions.end;
        let is_grouped = group.len() > MAX_UNGROUPED;
        if is_grouped {
            lines.push(Line::Group(positions.clone()));
        }
        if !is_grouped || unfolded.contains(group[0].group().1) {
            lines.extend(positions.map(|position| Line::Finding { position, depth: is_grouped.into() }));
        }
    }
    lines
}

impl Line {
    fn first(&self) -> usize {
        match self {
            Line::Group(positions) => positions.start,
            Line::Finding { position, .. } => *position,
        }
    }
}

fn grid(ui: &Ui<'_>, entries: &[Rc<Entry>], list: &List, lines: Rc<Vec<Line>>) -> Grid {
    let row = |index: usize| {
        let entry = &entries[lines[index].first()];
        let severity = toned(format!("{:?}", entry.finding.severity), tone(entry.finding.severity));
        let (message, place, depth, is_open) = match &lines[index] {
            Line::Group(all) => {
                let heading = text(format!("{} of {}", count(all.len(), "finding"), entry.group().1));
                (
                    vec![heading, muted(format!(", such as: {}", entry.finding.message))],
                    String::new(),
                    0,
                    Some(list.unfolded.contains(entry.group().1)),
                )
            }
            &Line::Finding { depth, .. } => {
                (vec![text(&entry.finding.message)], place(ui, entry), depth, None)
            }
        };
        let cells = vec![cell([severity]), cell(message), cell([muted(place)])];
        Row { depth, is_open, is_selected: list.current == Some(index), cells, ..Row::default() }
    };
    let columns = vec![fixed_column("", 14), column("", 40), column("", 12)];
    let shown = Rc::clone(&lines);
    let grid = ui.grid(GridId::FindingsList, columns, lines.len(), row, move |session, input| {
        let (Input::Row(index, _) | Input::Fold(index, _)) = input else { return Ok(()) };
        let entry =
            shown.get(index).and_then(|line| session.state::<Checking>()?.entries.get(line.first()).cloned());
        let (Some(entry), list) = (entry, session.state_mut::<List>()) else { return Ok(()) };
        list.current = Some(index);
        match (input, &shown[index]) {
            (Input::Fold(_, false), _) => drop(list.unfolded.remove(entry.group().1)),
            (_, Line::Group(_)) => drop(list.unfolded.insert(entry.group().1.into())),
            _ => go_to(session, &entry),
        }
        Ok(())
    });
    Grid { is_tree: true, cursor: list.current.filter(|&row| row < lines.len()), ..grid }
}

fn place(ui: &Ui<'_>, entry: &Entry) -> String {
    let what =
        entry.object.map(|object| ui.model.label(object)).or(entry.finding.instance.map(|id| id.to_string()));
    what.or(entry.finding.line.map(|line| format!("line {line}"))).unwrap_or_default()
}

fn go_to(session: &mut Session, entry: &Entry) {
    match (entry.object, entry.finding.instance, entry.finding.line) {
        (Some(object), ..) => session.show(object),
        (_, Some(id), _) if session.document.file().contains(id) => session.show(id.into()),
        (.., Some(line)) => crate::views::show_line(session, line),
        _ => {}
    }
}

fn explanation(ui: &Ui<'_>, entry: &Entry) -> Section {
    let finding = &entry.finding;
    let mut items = vec![Item::Text(finding.message.clone(), Tone::Normal)];
    items.extend(finding.hint.clone().map(|hint| Item::Text(hint, Tone::Muted)));
    items.extend(finding.rule.as_ref().map(|rule| Item::Line("Rule".into(), vec![text(rule)])));
    let place = [
        finding.instance.map(|id| id.to_string()),
        finding.line.map(|line| format!("line {line}")),
        finding.column.filter(|&column| column > 1).map(|column| format!("column {column}")),
    ];
    let place = place.into_iter().flatten().collect::<Vec<_>>().join(", ");
    items.extend((!place.is_empty()).then(|| Item::Line("In the file".into(), vec![text(place)])));
    items.extend(finding.rule_text.as_ref().map(|rule| Item::Source(vec![text(rule)])));
    let fix = fix(ui, entry).map(|(label, apply)| ui.button(Command::Fix.labelled(label), apply).main());
    section("", items, fix.into_iter().collect())
}

/// The label of an entry's fix and what applies it, unless the document has changed since.
fn fix<'e>(ui: &Ui<'_>, entry: &'e Entry) -> Option<(&'e str, impl Fn(&mut Session) -> Handled + use<>)> {
    let fix = entry.fix.as_ref().filter(|_| entry.edition == ui.session.edition)?;
    let transaction = fix.transaction.clone();
    Some((&fix.label, move |session: &mut Session| session.apply(transaction.clone()).map(drop)))
}

/// The findings on one object, with their fixes.
pub(crate) fn about(ui: &Ui<'_>, key: Key) -> Vec<Item> {
    let Some(checking) = ui.session.state::<Checking>() else { return Vec::new() };
    let item = |entry: &Entry| {
        let message = toned(format!("{} ", entry.finding.message), tone(entry.finding.severity));
        line(
            std::iter::once(message)
                .chain(fix(ui, entry).map(|(label, apply)| ui.action(Command::Fix.labelled(label), apply)))
                .collect::<Vec<_>>(),
        )
    };
    let rest = checking.about(key).skip(MAX_ABOUT).count();
    let more =
        (rest > 0).then(|| Item::Text(format!("and {} under Findings", count(rest, "other")), Tone::Muted));
    checking.about(key).take(MAX_ABOUT).map(item).chain(more).collect()
}
