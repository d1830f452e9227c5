//! A field for every attribute of any object, to change it or to make a new one.

use armim_core::Transaction;
use armim_core::arm::*;
use armim_core::words::{attribute_name, attribute_text, capitalized, count, type_name};
use armim_messages::{Choice, Field, Item, Tone};
use armim_tools::editing::builder::Builder;
use armim_tools::modules::handling;
use armim_tools::modules::measure::value::{self, Value, parse_number};

use crate::Session;
use crate::names::FieldId;
use crate::problem::{Handled, Problem};
use crate::ui::choices::{self, plain_choice};
use crate::ui::{Form, Name, Ui, commit, text};

/// A longer list of references is only counted; its own view is the place to change it.
const MAX_CHIPS: usize = 200;

/// The mandatory texts that a new object cannot leave empty.
const IDENTIFIERS: [Attr; 3] = [Attr::ID, IdentificationAssignment::identifier, PlibClassReference::code];

const VALUES_HINT: &str = "6; 8; 10 mm   or   5 to 40 mm   or   red; blue";

pub(super) fn fields(ui: &Ui<'_>, key: Key, object: &Object) -> Vec<Item> {
    let object_type = object.object_type();
    let item = |attribute: &'static Attribute| {
        let (label, length) =
            (attribute_name(object_type, attribute.attr()), object.get(attribute.name).keys().len());
        match object {
            Object::OtherInstance(_) => {
                Item::Line(label, vec![text(attribute_text(ui.model, key, attribute.attr()))])
            }
            _ if length > MAX_CHIPS => Item::Line(label, vec![text(count(length, "object"))]),
            _ => Item::Field(field(ui, key, attribute.attr(), &label)),
        }
    };
    object_type.attributes().iter().map(item).chain(kind_field(ui, key, object_type)).collect()
}

fn kind_field(ui: &Ui<'_>, key: Key, object_type: ObjectType) -> Option<Item> {
    let kinds = Some(handling(object_type).kinds).filter(|kinds| !kinds.is_empty())?;
    let choice =
        |&kind: &ObjectType| Choice { label: capitalized(&type_name(kind)), ..plain_choice(kind.name()) };
    Some(Item::Field(ui.field(FieldId::Kind).select(
        object_type.name(),
        kinds.iter().map(choice).collect(),
        move |session, name| {
            session.edit("Change kind", key, |object, _| {
                *object = object.converted(ObjectType::named(&name).unwrap_or(object_type));
                Ok(())
            })
        },
    )))
}

/// The field that changes one attribute of an object.
pub(crate) fn field(ui: &Ui<'_>, key: Key, name: Attr, label: &str) -> Field {
    let object = ui.model.object(key);
    let Some((object, attribute)) =
        object.and_then(|object| Some((object, object.object_type().attribute(name.name())?)))
    else {
        return Field::default();
    };
    let (object_type, datum, field) =
        (object.object_type(), object.read(name), ui.field(Name::keyed(attribute.name, label)));
    let set = move |session: &mut Session, datum: Datum| {
        let name = attribute_name(object_type, attribute.attr());
        session.edit(format!("Change {}", name.to_lowercase()), key, |object, _| {
            object.set(attribute.name, datum).map_err(|_| format!("{name} is needed.").into())
        })
    };
    let set_text = move |session: &mut Session, text: String| set(session, parse(attribute, &text)?);
    let shown = attribute_text(ui.model, key, name);
    match attribute.domain {
        Domain::Boolean => field
            .flag(datum == Datum::Boolean(true), move |session, value| set(session, Datum::Boolean(value))),
        Domain::Logical | Domain::Enumeration(_) => field.select(shown, options(attribute.domain), set_text),
        Domain::Unit => field.completed(shown, choices::units(), set_text),
        Domain::Reference(types) if types == Quantity::TYPES => field
            .placeholder("1")
            .text(shown, move |session, text| set_quantity(session, key, attribute, &text)),
        Domain::Reference(types) => {
            field.pick(datum.keys().first().copied(), choices::of_types(types), move |session, key| {
                set(session, key.map_or(Datum::Unset, Datum::Reference))
            })
        }
        Domain::References(types) if types == RepresentationItem::TYPES => {
            let items: Vec<_> = datum.keys().iter().map(|&item| Ref::new(item)).collect();
            let shown = value::texts_of(ui.model, &items, &value::unit_of(ui.model, &items));
            let field = if attribute.optional { field.placeholder("any value") } else { field };
            field.hint(VALUES_HINT, Tone::Normal).text(shown, move |session, text| {
                value::refuse_doubtful(&text)?;
                session.edit("Change values", key, |object, builder| {
                    let keys = builder.items(&text, &items).into_iter().map(Ref::key).collect();
                    object
                        .set(attribute.name, Datum::References(keys))
                        .map_err(|_| "At least one value is needed.".into())
                })
            })
        }
        Domain::References(types) => field.placeholder("Add…").pick_many(
            datum.keys(),
            choices::of_types(types),
            move |session, keys| set(session, Datum::References(keys)),
        ),
        _ if name == Attr::DESCRIPTION || shown.contains('\n') => field.lines(shown, set_text),
        _ => match usual_texts(object_type, name) {
            Some((types, usual)) => {
                field.completed(shown, choices::texts(types, attribute.attr(), usual), set_text)
            }
            None => field.text(shown, set_text),
        },
    }
}

/// Opens a dialog that makes an object from a field for each attribute. `template` has the first values.
pub(crate) fn ask_for_new(session: &mut Session, template: Object) {
    let title = format!("Add {}", type_name(template.object_type()));
    session.ask(title.clone(), "Add", move |form| {
        let mut builder = Builder::new(form.ui.model, &title);
        let attributes = template.object_type().attributes();
        let answers: Vec<_> =
            attributes.iter().map(|attribute| ask(form, &template, attribute, &mut builder)).collect();
        let mut object = template.clone();
        for (attribute, answer) in attributes.iter().zip(answers) {
            object.set(attribute.name, answer?)?;
        }
        let key = builder.transaction.add_object(object);
        Ok(commit(builder.transaction, Some(key)))
    });
}

fn ask(
    form: &Form<'_, '_>,
    template: &Object,
    attribute: &'static Attribute,
    builder: &mut Builder<'_>,
) -> Result<Datum, Problem> {
    let (label, datum) =
        (attribute_name(template.object_type(), attribute.attr()), template.get(attribute.name));
    let may_be_empty =
        attribute.optional || attribute.domain == Domain::Text && !IDENTIFIERS.contains(&attribute.attr());
    let name = Name::keyed(attribute.name, label);
    let question = if may_be_empty { form.optional(name) } else { form.required(name) };
    let initial = template.text(attribute.name).unwrap_or_default();
    match attribute.domain {
        Domain::Boolean => Ok(Datum::Boolean(question.flag(datum == Datum::Boolean(true)))),
        Domain::Logical | Domain::Enumeration(_) => {
            parse(attribute, &question.select(options(attribute.domain)))
        }
        Domain::Reference(types) if types == Quantity::TYPES => {
            quantity(&question.text(""), &mut builder.transaction)
        }
        Domain::Reference(types) => Ok(question
            .pick(datum.keys().first().copied(), choices::of_types(types))
            .map_or(Datum::Unset, Datum::Reference)),
        Domain::References(types) if types == RepresentationItem::TYPES => {
            let text = question.hint(VALUES_HINT).text("");
            value::refuse_doubtful(&text)?;
            Ok(Datum::References(builder.items(&text, &[]).into_iter().map(Ref::key).collect()))
        }
        Domain::References(types) => {
            Ok(Datum::References(question.pick_many(datum.keys(), choices::of_types(types))))
        }
        _ => match usual_texts(template.object_type(), attribute.attr()) {
            Some((types, usual)) => parse(
                attribute,
                &question.completed(&initial, choices::texts(types, attribute.attr(), usual)),
            ),
            None if attribute.attr() == Attr::DESCRIPTION => parse(attribute, &question.lines(&initial)),
            None => parse(attribute, &question.text(&initial)),
        },
    }
}

/// The texts to suggest for an attribute, after those that objects of the given types have.
pub(crate) fn usual_texts(
    object_type: ObjectType,
    attribute: Attr,
) -> Option<(&'static [ObjectType], &'static [&'static str])> {
    let said = handling(object_type).usual_texts.iter().find(|usual| usual.attribute == attribute);
    // A role is free text in every module, and the same few recur.
    let own = &ObjectType::ALL[object_type as usize..=object_type as usize];
    let role = (attribute == JustificationAssignment::role).then_some((own, &[][..]));
    said.map(|usual| (usual.used_by, usual.texts)).or(role)
}

fn options(domain: Domain) -> Vec<Choice> {
    let names = if let Domain::Enumeration(names) = domain { names } else { &["unknown", "yes", "no"] };
    names
        .iter()
        .map(|name| Choice { label: name.trim_end_matches("_operator").into(), ..plain_choice(name) })
        .collect()
}

fn parse(attribute: &Attribute, text: &str) -> Result<Datum, Problem> {
    Ok(match (attribute.domain, text) {
        (Domain::Number, _) => {
            value::refuse_doubtful(text)?;
            Datum::Number(parse_number(text).ok_or_else(|| format!("“{text}” is not a number."))?)
        }
        (Domain::Logical, "yes" | "no") => Datum::Boolean(text == "yes"),
        (Domain::Logical, _) => Datum::Unknown,
        _ => Datum::Text(text.into()),
    })
}

fn set_quantity(session: &mut Session, key: Key, attribute: &Attribute, text: &str) -> Handled {
    session.edit("Change quantity", key, |object, builder| {
        Ok(object.set(attribute.name, quantity(text, &mut builder.transaction)?)?)
    })
}

/// Adds the quantity that was typed.
pub(crate) fn quantity(text: &str, transaction: &mut Transaction) -> Result<Datum, Problem> {
    let amount = parse_quantity(text)?
        .map(|(value_component, unit)| transaction.add(ValueWithUnit { value_component, unit }));
    Ok(amount.map_or(Datum::Unset, |amount| Datum::Reference(amount.key())))
}

/// Reads a number with or without a unit; `None` for no text.
pub(crate) fn parse_quantity(text: &str) -> Result<Option<(f64, Unit)>, Problem> {
    value::refuse_doubtful(text)?;
    match Value::parse(text, &Unit::new("each")) {
        _ if text.trim().is_empty() => Ok(None),
        Value::Measure(_, value::Measure::Exactly(number), unit) => Ok(Some((number, unit))),
        _ => Err(format!(
            "“{text}” is not a quantity. Type a number, with a unit if it is not a count: 4, or 1.5 m."
        )
        .into()),
    }
}
