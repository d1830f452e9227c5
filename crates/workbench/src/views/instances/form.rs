//! One instance: a form driven by its schema, and its references both ways.

use std::rc::Rc;

use armim_core::Transaction;
use armim_core::words::{count, kind_of};
use armim_express::{Declaration, EntityId, Schemas, SimpleType, Type, Underlying};
use armim_messages::{Choice, Field, Item, Section, Tone};
use armim_part21::{Id, Instance, Value};
use armim_tools::inspect::{Attribute, instance_label, literal, type_name};

use super::names::{Command, FieldId};
use super::{dictionary, source, table};
use crate::problem::{Handled, Problem};
use crate::ui::choices::{Suggester, matches, plain_choice};
use crate::ui::{Name, Ui, line, muted, section};
use crate::{Session, changes, findings};

/// A longer value, such as a mesh's coordinates, is shown in part and cannot be edited in a field.
const MAX_EDITABLE: usize = 20_000;
/// How many instances a picker looks through, and how many it offers.
const MAX_SCANNED: usize = 50_000;
const MAX_OFFERED: usize = 50;

/// What kind of control suits an attribute.
enum Editor {
    Text,
    Choice(Vec<String>),
    /// A reference to an instance of one of these entities; of any, if there are none.
    Reference(Vec<String>),
    /// Anything, in the notation of Part 21.
    Literal,
}

pub(super) fn details(ui: &Ui<'_>, id: Id) -> Vec<Section> {
    let file = ui.session.document.file();
    let name = file.type_of(id).map(|of_type| type_name(file, of_type).to_lowercase()).unwrap_or_default();
    let mut items = findings::about(ui, id.into());
    if ui.model.object(id).is_some() {
        items.push(line([
            muted(format!("In the model, the {} ", kind_of(ui.model, id.into()))),
            ui.link(id.into()),
        ]));
    }
    let instance = file.get(id);
    match &instance {
        Some(instance) => items.extend(
            dictionary(ui.session)
                .attributes(instance)
                .iter()
                .map(|attribute| item(ui, id, instance, attribute)),
        ),
        None => items.push(Item::Field(repair_field(ui, id))),
    }
    let delete = ui.button(Command::Delete, move |session| changes::ask_to_delete(session, vec![id.into()]));
    let links = |ids: &mut dyn Iterator<Item = Id>| {
        ui.lines(ids, |other| {
            line([source::link(ui, &table::shortened(&instance_label(file, other)), other)])
        })
    };
    let targets = links(&mut instance.map(|instance| instance.references()).unwrap_or_default().into_iter());
    let references = [("Refers to", targets), ("Used by", links(&mut file.used_by(id)))];
    let head = Section { subtitle: name.replace('+', " + "), ..section(id.to_string(), items, vec![delete]) };
    std::iter::once(head)
        .chain(
            references
                .into_iter()
                .filter(|(_, items)| !items.is_empty())
                .map(|(title, items)| section(title, items, Vec::new())),
        )
        .collect()
}

fn repair_field(ui: &Ui<'_>, id: Id) -> Field {
    let source = ui.session.document.file().source(id).unwrap_or_default();
    let text = source.split_once('=').map_or("", |(_, text)| text).trim().trim_end_matches(';');
    ui.field(FieldId::Text)
        .hint("This instance is damaged. Correct its text here.", Tone::Error)
        .lines(text, move |session, text| store(session, id, parse(&text)?))
}

fn item(ui: &Ui<'_>, id: Id, instance: &Instance, attribute: &Attribute<'_>) -> Item {
    let (label, value, position) =
        (attribute.label().replace('_', " "), attribute.value(instance), attribute.position);
    let written = literal(value);
    if attribute.slot.is_some_and(|slot| slot.derived) && *value == Value::Derived {
        return Item::Line(label, vec![muted("derived")]);
    }
    if written.len() > MAX_EDITABLE {
        let length = value
            .as_list()
            .map(|members| format!(" ({})", count(members.len(), "member")))
            .unwrap_or_default();
        return Item::Line(label, vec![muted(table::shortened(&written) + &length)]);
    }
    let is_optional = attribute.slot.is_none_or(|slot| slot.optional);
    let set = move |session: &mut Session, value: Value| {
        let mut instance = session.document.file().get(id).ok_or("That instance no longer exists.")?;
        let place = instance.records.get_mut(position.0).and_then(|record| record.values.get_mut(position.1));
        *place.ok_or("That attribute no longer exists.")? = value;
        store(session, id, instance)
    };
    let set_literal = move |session: &mut Session, text: String| set(session, parse_value(&text)?);
    let schemas =
        dictionary(ui.session).entity(&instance.records[position.0].name).map(|(schemas, _)| schemas);
    let declared = schemas.zip(attribute.slot).map(|(schemas, slot)| editor(schemas, slot.ty));
    let field = ui
        .field(Name::keyed(format_args!("{position:?}"), label))
        .placeholder(if *value == Value::Unset { "unset" } else { "" });
    Item::Field(match (declared, value) {
        (Some(Editor::Text), Value::String(_) | Value::Unset) | (None, Value::String(_)) => {
            let may_unset = is_optional && attribute.slot.is_some();
            let set_text = move |session: &mut Session, text: String| {
                set(session, if text.is_empty() && may_unset { Value::Unset } else { text.into() })
            };
            let text = value.as_str().unwrap_or_default();
            if text.contains('\n') { field.lines(text, set_text) } else { field.text(text, set_text) }
        }
        (Some(Editor::Choice(items)), Value::Enumeration(_) | Value::Unset) => {
            let mut options: Vec<String> = is_optional
                .then(|| "$".into())
                .into_iter()
                .chain(items.iter().map(|item| format!(".{item}.")))
                .collect();
            options.extend((!options.contains(&written)).then(|| written.clone()));
            field.select(
                written,
                options.iter().map(|option| enumeration_choice(option)).collect(),
                set_literal,
            )
        }
        (Some(Editor::Reference(entities)), Value::Reference(_) | Value::Unset) => {
            pick(ui, field, value, entities, is_optional, set)
        }
        (None, Value::Reference(_)) => pick(ui, field, value, Vec::new(), is_optional, set),
        _ if written.len() > 40 => field.lines(written, set_literal),
        _ => field.text(if *value == Value::Unset { "" } else { &written }, set_literal),
    })
}

fn pick(
    ui: &Ui<'_>,
    field: crate::ui::FieldBuilder<'_, '_>,
    value: &Value,
    entities: Vec<String>,
    is_optional: bool,
    set: impl Fn(&mut Session, Value) -> Handled + 'static,
) -> Field {
    let chosen = value.as_reference().map(|target| instance_choice(ui.session, target));
    field.pick_choice(chosen, instances_of(entities), move |session, key| {
        match key.and_then(|key| key.instance()) {
            Some(target) => set(session, target.into()),
            None if is_optional => set(session, Value::Unset),
            None => Err("This attribute must refer to an instance.".into()),
        }
    })
}

fn enumeration_choice(written: &str) -> Choice {
    let label = match written {
        "$" => "unset",
        ".T." => "true",
        ".F." => "false",
        ".U." => "unknown",
        item => item.trim_matches('.'),
    };
    Choice { label: label.to_lowercase(), ..plain_choice(written) }
}

fn editor<'a>(schemas: &'a Schemas, mut of_type: &'a Type) -> Editor {
    let names = |entities: Vec<EntityId>| {
        Editor::Reference(entities.into_iter().map(|entity| schemas[entity].name.clone()).collect())
    };
    if let Some(Declaration::Type(defined)) = of_type.declaration() {
        let defined = schemas.fundamental(defined);
        match &schemas[defined].underlying {
            Underlying::Type(underlying) => of_type = underlying,
            Underlying::Enumeration { .. } => {
                return Editor::Choice(
                    schemas.enumeration_items(defined).iter().map(|item| item.to_uppercase()).collect(),
                );
            }
            Underlying::Select { .. } => {
                let entities: Option<Vec<_>> =
                    schemas.select_leaves(defined).into_iter().map(Declaration::entity).collect();
                return entities.map_or(Editor::Literal, names);
            }
        }
    }
    match (of_type, of_type.declaration()) {
        (Type::Simple { kind: SimpleType::String, .. }, _) => Editor::Text,
        (Type::Simple { kind: SimpleType::Boolean, .. }, _) => {
            Editor::Choice(["T", "F"].map(Into::into).into())
        }
        (Type::Simple { kind: SimpleType::Logical, .. }, _) => {
            Editor::Choice(["T", "F", "U"].map(Into::into).into())
        }
        (_, Some(Declaration::Entity(entity))) => names(vec![entity]),
        _ => Editor::Literal,
    }
}

fn instance_choice(session: &Session, id: Id) -> Choice {
    Choice {
        label: table::shortened(&instance_label(session.document.file(), id)),
        ..plain_choice(&id.to_string())
    }
}

/// Suggests the instances of some entities and their subtypes, by number, type or name.
fn instances_of(entities: Vec<String>) -> Suggester {
    Rc::new(move |session, query| {
        let (file, dictionary) = (session.document.file(), dictionary(session));
        let is_admitted = |name: &String| {
            let Some((schemas, entity)) = dictionary.entity(name) else { return entities.is_empty() };
            entities.is_empty()
                || schemas[entity].lineage.iter().any(|&above| entities.contains(&schemas[above].name))
        };
        let numbered =
            query.trim().trim_start_matches('#').parse().ok().map(Id).filter(|&id| file.contains(id));
        let types = file.types().filter(|&of_type| file.type_names(of_type).iter().any(is_admitted));
        let others = types
            .flat_map(|of_type| file.instances_of(of_type))
            .take(MAX_SCANNED)
            .filter(|&id| Some(id) != numbered);
        let choices = numbered.into_iter().chain(others).map(|id| instance_choice(session, id));
        choices.filter(|choice| matches(&choice.label, query)).take(MAX_OFFERED).collect()
    })
}

fn parse(text: &str) -> Result<Instance, Problem> {
    text.parse().map_err(|finding: armim_part21::Finding| {
        format!("This is not valid Part 21: {}", finding.message).into()
    })
}

fn parse_value(text: &str) -> Result<Value, Problem> {
    let mut values = parse(&format!("VALUE({text})"))?.records.into_iter().flat_map(|record| record.values);
    match (values.next(), values.next()) {
        (value, None) => Ok(value.unwrap_or(Value::Unset)),
        _ => {
            Err("Type one value. A list stands in brackets, and a number has a decimal point: (1.5, 2.)."
                .into())
        }
    }
}

fn store(session: &mut Session, id: Id, instance: Instance) -> Handled {
    let file = session.document.file();
    let present = file.get(id).map(|old| old.references()).unwrap_or_default();
    if let Some(missing) =
        instance.references().into_iter().find(|target| !file.contains(*target) && !present.contains(target))
    {
        return Err(format!("The file has no instance {missing}.").into());
    }
    let mut transaction = Transaction::new(format!("Edit {id}"));
    transaction.set_instance(id, instance);
    session.apply(transaction).map(drop)
}
