//! A schema's EXPRESS: to read, and for the user's own to type in.

use armim_express::Schemas;
use armim_messages::{Body, Effect, Grid, Item, Panel, Row, Span, Tone};
use armim_part21::Finding;

use super::library::{self, Library};
use super::names::{Command, FieldId, GridId, Tab};
use super::{Focus, Subject, go_to};
use crate::Session;
use crate::ui::{Ui, cell, column, fixed_column, muted, toned};

/// A longer file would be slow to send and compile at each keystroke, so it is only shown.
const MAX_EDITABLE: usize = 120_000;

const TEMPLATE: &str = "\
SCHEMA my_schema;

ENTITY item;
  name : STRING;
END_ENTITY;

ENTITY assembly SUBTYPE OF (item);
  parts : SET [1:?] OF item;
END_ENTITY;

END_SCHEMA;
";

pub(super) fn text(ui: &Ui<'_>, panel: &mut Panel, focus: &Focus, subject: Option<&Subject<'_>>) {
    let library = ui.session.state::<Library>();
    let own =
        library.and_then(|library| library.files.get(&focus.origin).zip(library.compiled(&focus.origin)));
    if let Some((file, compiled)) = own.filter(|(file, _)| file.source.text().len() <= MAX_EDITABLE) {
        let (name, saved) = (focus.origin.clone(), focus.origin.clone());
        let field = ui.field(FieldId::ExpressText).live();
        let field = ui.scope(&focus.origin, || {
            field.lines(file.source.text(), move |session, text| {
                library::set_file(session, &name, Some(text.into_bytes()));
                Ok(())
            })
        });
        panel.bodies.push(Body::Code(field));
        panel.actions.push(ui.command(Command::SaveExp, move |session| save(session, &saved)));
        panel.caption = match compiled.findings().iter().find(|finding| finding.is_error()) {
            Some(error) if file.last_good.is_some() => {
                format!("{} The diagram is of the last text without errors.", describe(error))
            }
            Some(error) => describe(error),
            None => "No errors. The diagram follows as you type.".into(),
        };
    } else if let Some(subject) = subject {
        listing(ui, panel, subject);
    }
}

fn listing(ui: &Ui<'_>, panel: &mut Panel, subject: &Subject<'_>) {
    let (schemas, schema) = (subject.schemas, &subject.schemas[subject.schema]);
    let (text, first_line) = (schemas.text(schema.span), schemas.position(schema.span).0 as usize);
    let lines: Vec<&str> = text.lines().collect();
    let own = subject.selected.filter(|&selected| schemas.schema_of(selected) == subject.schema);
    let cursor = own.map(|selected| schemas.position(schemas.span(selected)).0 as usize - first_line);
    let row = |index: usize| Row {
        is_selected: cursor == Some(index),
        cells: vec![cell([muted((first_line + index).to_string())]), cell(highlighted(lines[index]))],
        ..Row::default()
    };
    let columns = vec![fixed_column("", 8), column("", 130)];
    let grid =
        ui.scope(&schema.name, || ui.grid(GridId::ExpressText, columns, lines.len(), row, |_, _| Ok(())));
    panel.bodies.push(Body::Grid(Grid { is_source: true, cursor, ..grid }));
    if text.len() <= MAX_EDITABLE {
        let (stem, copy) =
            (schema.name.to_lowercase(), text.replacen(&schema.name, &format!("my_{}", schema.name), 1));
        panel.actions.push(
            ui.command(Command::EditCopy, move |session| create(session, &format!("my_{stem}"), &copy)),
        );
    }
}

pub(super) fn new_file(session: &mut Session) {
    create(session, "my_schema", TEMPLATE);
}

fn create(session: &mut Session, stem: &str, text: &str) {
    let is_free =
        |name: &String| session.state::<Library>().is_none_or(|library| !library.files.contains_key(name));
    let mut names =
        (1..).map(|number| if number == 1 { format!("{stem}.exp") } else { format!("{stem}_{number}.exp") });
    let name = names.find(is_free).unwrap_or_default();
    library::set_file(session, &name, Some(text.into()));
    go_to(session, Focus::file(&name));
    session.open_tab(Tab::Express);
}

fn save(session: &mut Session, name: &str) {
    let text = session
        .state::<Library>()
        .and_then(|library| library.files.get(name))
        .map(|file| file.source.text().to_string());
    session.effects.push(Effect::Download { name: name.into(), bytes: text.unwrap_or_default().into() });
}

pub(super) fn ask_to_forget(session: &mut Session, name: String) {
    session.ask(format!("Forget {name}?"), "Forget", move |form| {
        form.note("It is removed from this browser, with any changes typed here. This cannot be undone.");
        let name = name.clone();
        Ok(Box::new(move |session| {
            library::set_file(session, &name, None);
            Ok(())
        }))
    });
}

/// What is wrong in some schemas.
pub(super) fn fault_items(ui: &Ui<'_>, schemas: &Schemas) -> Vec<Item> {
    ui.lines(schemas.findings(), |finding| {
        let file = finding
            .file
            .as_ref()
            .filter(|_| schemas.sources().len() > 1)
            .map(|file| format!("{file}: "))
            .unwrap_or_default();
        Item::Text(file + &describe(finding), if finding.is_error() { Tone::Error } else { Tone::Warning })
    })
}

fn describe(finding: &Finding) -> String {
    format!("{}.", crate::problem::Problem::from(finding).0.text.trim_end_matches('.'))
}

/// Colours comments, strings, and the words in capitals, which by custom are the keywords.
pub(super) fn highlighted(text: &str) -> Vec<Span> {
    let (mut spans, mut rest) = (Vec::<Span>::new(), text);
    while let Some(first) = rest.chars().next() {
        let through =
            |end: &str, skip: usize| rest[skip..].find(end).map_or(rest.len(), |at| skip + at + end.len());
        let word = rest
            .find(|character: char| !character.is_alphanumeric() && character != '_')
            .unwrap_or(rest.len());
        let (length, tone) = match first {
            '-' if rest.starts_with("--") => (through("\n", 2), Tone::Muted),
            '(' if rest.starts_with("(*") => (through("*)", 2), Tone::Muted),
            '\'' => (through("'", 1), Tone::Literal),
            'A'..='Z'
                if word > 1
                    && !rest[..word]
                        .contains(|character: char| character.is_lowercase() || character.is_numeric()) =>
            {
                (word, Tone::Keyword)
            }
            _ => (word.max(first.len_utf8()), Tone::Normal),
        };
        match spans.last_mut().filter(|last| last.tone == tone) {
            Some(last) => last.text += &rest[..length],
            None => spans.push(toned(&rest[..length], tone)),
        }
        rest = &rest[length..];
    }
    spans
}
