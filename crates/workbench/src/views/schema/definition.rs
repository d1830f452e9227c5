//! The selected definition: its text and rules, and for our modules the other side of the mapping.

use armim_core::arm::ObjectType;
use armim_core::builtin;
use armim_core::words::{capitalized, count};
use armim_express::{Declaration, Schemas};
use armim_messages::{Item, Section, Span, Tone};
use armim_tools::mapping::mim_entities;

use super::library::{Library, governing_file};
use super::text::{fault_items, highlighted};
use super::{ARM, Focus, MIM, Subject, go_to};
use crate::ui::{Name, Ui, line, section};

/// A longer definition, such as a protocol's largest select, is cut off.
const MAX_BYTES: usize = 12_000;

pub(super) fn kind(declaration: Declaration) -> &'static str {
    match declaration {
        Declaration::Entity(_) => "entity",
        Declaration::Type(_) => "type",
        Declaration::Function(_) => "function",
        Declaration::Procedure(_) => "procedure",
        Declaration::Rule(_) => "rule",
        Declaration::Constant(_) => "constant",
        Declaration::SubtypeConstraint(_) => "constraint",
    }
}

pub(super) fn details(ui: &Ui<'_>, subject: &Subject<'_>) -> Vec<Section> {
    let Some(declaration) = subject.selected else { return Vec::from_iter(of_schema(ui, subject)) };
    let schemas = subject.schemas;
    let text = schemas.text(schemas.span(declaration));
    let mut items =
        Vec::from_iter(comment(schemas, declaration).map(|comment| Item::Text(comment, Tone::Normal)));
    items.push(Item::Source(highlighted(&text[..text.floor_char_boundary(MAX_BYTES)])));
    let subtitle =
        format!("{} of {}", capitalized(kind(declaration)), schemas[schemas.schema_of(declaration)].name);
    let mut sections = vec![Section { subtitle, ..section(schemas.name(declaration), items, Vec::new()) }];

    let mut list = |title: &str, schemas: &Schemas, origin: &str, declarations: Vec<Declaration>| {
        let items = ui.lines(declarations, |other| {
            line([link(ui, schemas.name(other), Focus::file(origin).at(schemas, other))])
        });
        sections.extend((!items.is_empty()).then(|| section(title, items, Vec::new())));
    };
    let (name, origin) = (schemas.name(declaration), subject.focus.origin.as_str());
    let entities = |schemas: &Schemas, names: Vec<String>| {
        names.iter().filter_map(|name| schemas.entity(name)).map(Declaration::Entity).collect()
    };
    if origin == ARM {
        list(
            "Stored in the MIM as",
            builtin::mim(),
            MIM,
            entities(builtin::mim(), ObjectType::named(name).map(mim_entities).unwrap_or_default()),
        );
    } else if origin == MIM {
        let users = ObjectType::ALL
            .iter()
            .filter(|&&of_type| mim_entities(of_type).iter().any(|entity| entity == name));
        list(
            "Stores these of the ARM",
            builtin::arm(),
            ARM,
            entities(builtin::arm(), users.map(|of_type| of_type.name().into()).collect()),
        );
    }
    if let Some(entity) = declaration.entity().map(|entity| &schemas[entity]) {
        list(
            "Supertypes",
            schemas,
            origin,
            entity.supertypes.iter().filter_map(|above| above.target).map(Declaration::Entity).collect(),
        );
        list("Subtypes", schemas, origin, entity.subtypes.iter().copied().map(Declaration::Entity).collect());
        list(
            "Global rules",
            schemas,
            origin,
            entity.global_rules.iter().copied().map(Declaration::Rule).collect(),
        );
    }
    sections
}

/// A built-in schema has no faults to list, and its diagram needs the room.
fn of_schema(ui: &Ui<'_>, subject: &Subject<'_>) -> Option<Section> {
    let (schema, origin) = (&subject.schemas[subject.schema], &subject.focus.origin);
    let tally = |name: &'static str| {
        count(schema.declarations.iter().filter(|&&declaration| kind(declaration) == name).count(), name)
    };
    let meaning = match origin.as_str() {
        ARM | MIM => return None,
        _ if governing_file(ui.session).as_ref() == Some(origin) => {
            "The open document names this schema, and is checked against it."
        }
        _ => "A file whose FILE_SCHEMA names this schema is checked against it.",
    };
    let mut items = vec![
        Item::Text(meaning.into(), Tone::Normal),
        Item::Text(["entity", "type", "function", "rule"].map(tally).join(", "), Tone::Muted),
    ];
    items.extend(
        ui.session
            .state::<Library>()
            .and_then(|library| library.compiled(origin))
            .map(|own| fault_items(ui, own))
            .unwrap_or_default(),
    );
    Some(section(&schema.name, items, Vec::new()))
}

/// The `--` lines directly above a definition.
fn comment(schemas: &Schemas, declaration: Declaration) -> Option<String> {
    let span = schemas.span(declaration);
    let before = schemas[span.source].text().get(..span.start as usize)?.trim_end_matches([' ', '\t']);
    let mut lines: Vec<&str> =
        before.lines().rev().map_while(|line| line.trim().strip_prefix("--")).map(str::trim).collect();
    lines.reverse();
    (!lines.is_empty()).then(|| lines.join(" "))
}

fn link(ui: &Ui<'_>, name: &str, focus: Focus) -> Span {
    ui.action(Name::keyed(focus.text(), name), move |session| {
        go_to(session, focus.clone());
        Ok(())
    })
}
