//! The instances of one type, with a column for each attribute.

use armim_core::arm::{Key, ObjectType};
use armim_messages::{Body, Cell, Panel};
use armim_part21::{File, Id, TypeId, Value};
use armim_tools::inspect::{Attribute, Dictionary, value_text};

use super::names::{Command, FieldId, GridId};
use super::{dictionary, source};
use crate::ui::{Ui, cell, column, fixed_column};

/// A cell shows no more than this many characters of a long list.
const MAX_CHARACTERS: usize = 240;

pub(super) fn table(ui: &Ui<'_>, panel: &mut Panel, name: &str, of_type: TypeId) {
    let file = ui.session.document.file();
    let attributes = attributes(file, dictionary(ui.session), of_type);
    let number = fixed_column("Number", file.next_id().to_string().len().max(7) as u16 + 3);
    let columns = std::iter::once(number)
        .chain(attributes.iter().map(|attribute| column(&attribute.label(), 16)))
        .collect();
    let texts = |key: Key| {
        let full = key.instance().map(|id| row(file, &attributes, id)).unwrap_or_default();
        full.into_iter().map(|content| shortened(&content)).collect()
    };
    let refine = |key: Key, cells: &mut [Cell]| {
        let Some(instance) = key.instance().and_then(|id| file.get(id)) else { return };
        for (target, attribute) in cells.iter_mut().skip(1).zip(&attributes) {
            let value = attribute.value(&instance);
            if !matches!(value, Value::String(_)) {
                *target = cell(source::spans(ui, &shortened(&value_text(value))));
            }
        }
    };
    let (field, filter) = ui.filter(FieldId::Filter);
    let ending = format!("-{}.csv", name.to_lowercase());
    panel.title = name.to_lowercase();
    panel.fields.push(field);
    panel.actions.push(ui.command(Command::ExportCsv, move |session| {
        let file = session.document.file();
        let attributes = self::attributes(file, dictionary(session), of_type);
        let headings: Vec<String> =
            std::iter::once("number".into()).chain(attributes.iter().map(Attribute::label)).collect();
        let bytes = armim_tools::formats::csv::write(
            &headings,
            file.instances_of(of_type).map(|id| row(file, &attributes, id)),
        );
        session.download(&ending, bytes);
    }));
    // Listing a million instances takes too long to do after each change to one of them.
    let state = format!("keys {} {}", file.next_id(), file.count_of(of_type));
    let keys =
        ui.outlined(ObjectType::ALL, state, || file.instances_of(of_type).map(Key::from).collect::<Vec<_>>());
    let keys = || keys;
    panel.bodies.push(Body::Grid(ui.table_with(GridId::Instances, columns, filter, keys, texts, refine)));
}

/// The attributes of the first instance that is not damaged.
fn attributes<'a>(file: &File, dictionary: Dictionary<'a>, of_type: TypeId) -> Vec<Attribute<'a>> {
    file.instances_of(of_type)
        .find_map(|id| file.get(id))
        .map(|first| dictionary.attributes(&first))
        .unwrap_or_default()
}

fn row(file: &File, attributes: &[Attribute<'_>], id: Id) -> Vec<String> {
    let instance = file.get(id);
    let value = |attribute: &Attribute<'_>| {
        instance.as_ref().map_or("(damaged)".into(), |instance| value_text(attribute.value(instance)))
    };
    std::iter::once(id.to_string()).chain(attributes.iter().map(value)).collect()
}

pub(super) fn shortened(content: &str) -> String {
    match content.char_indices().nth(MAX_CHARACTERS) {
        // Cutting at a comma never leaves half a number that would look like another.
        Some((end, _)) => format!("{}…", &content[..content[..end].rfind(',').unwrap_or(end)]),
        None => content.into(),
    }
}
