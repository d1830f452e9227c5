//! Every attribute of every ARM entity can be changed in the details panel.

use armim_core::arm::{Attribute, Datum, Domain, Key, ObjectType};
use armim_core::{Document, Model};
use armim_messages::{Control, Field, Input, Item};

use crate::driver::Driver;
use crate::generator::ValidModel;

/// What an attribute must be after some input.
enum Expected {
    Datum(Datum),
    /// A value that is typed as text, and stored as objects.
    Label(&'static str),
}

/// Inputs that would each give the attribute another value.
fn changes(editor: &mut Driver, field: &Field, attribute: &Attribute, old: &Datum) -> Vec<(Input, Expected)> {
    let typed = |text: &str, datum| vec![(Input::Text(text.into()), Expected::Datum(datum))];
    match (&field.control, attribute.domain) {
        (&Control::Flag(flag), _) => vec![(Input::Flag(!flag), Expected::Datum(Datum::Boolean(!flag)))],
        (Control::Select(..), Domain::Logical) if *old == Datum::Unknown => {
            typed("yes", Datum::Boolean(true))
        }
        (Control::Select(..), Domain::Logical) => typed("unknown", Datum::Unknown),
        (Control::Select(present, choices), _) => {
            let others = choices.iter().filter(|choice| choice.value != *present);
            others.flat_map(|choice| typed(&choice.value, Datum::Text(choice.value.clone()))).collect()
        }
        (Control::PickOne(_) | Control::PickMany(_), domain) => {
            let offered =
                editor.suggestions(&field.label, "").into_iter().map(|choice| choice.value.parse().unwrap());
            let pick = |key: Key| {
                let is_list = matches!(domain, Domain::References(_));
                let datum = if is_list { Datum::References(vec![key]) } else { Datum::Reference(key) };
                (Input::Picked(vec![key.to_string()]), Expected::Datum(datum))
            };
            offered.filter(|key| !old.keys().contains(key)).map(pick).collect()
        }
        (_, Domain::Number) => typed("0.375", Datum::Number(0.375)),
        (_, Domain::Unit) => typed("bar", Datum::Text("bar".into())),
        (_, Domain::Text) => typed("anew", Datum::Text("anew".into())),
        _ => vec![(Input::Text("7 bar".into()), Expected::Label("7 bar"))],
    }
}

/// An object without its name. Some references are stored in the referring instance, and lead to a copy under its name.
fn content(model: &Model, key: Key) -> Vec<Datum> {
    let object = model.object(key).unwrap();
    let attributes = object.object_type().attributes().iter().filter(|attribute| attribute.name != "name");
    attributes.map(|attribute| object.get(attribute.name)).collect()
}

/// Whether the field at this position changes the attribute there. The model is left as it was.
fn can_change(editor: &mut Driver, model: &Model, key: Key, position: usize) -> bool {
    let object = model.object(key).unwrap();
    let attribute = &object.object_type().attributes()[position];
    let as_field = |item: &Item| if let Item::Field(field) = item { Some(field.clone()) } else { None };
    let field = editor.go_to(key).frame.details[0].items.iter().filter_map(as_field).nth(position).unwrap();
    changes(editor, &field, attribute, &object.get(attribute.name)).into_iter().any(|(input, expected)| {
        editor.go_to(key).act(field.id.clone(), input);
        // A change may store the object as another instance, which the selection follows.
        let moved: Key = editor.frame.place.selection[0].parse().unwrap();
        let changed = editor.model();
        editor.press("Undo");
        changed.object(moved).map(|object| object.get(attribute.name)).is_some_and(|found| match expected {
            Expected::Datum(Datum::Reference(picked)) if found != Datum::Reference(picked) => {
                matches!(found, Datum::Reference(copy) if copy.instance() == moved.instance() && content(&changed, copy) == content(model, picked))
            }
            Expected::Datum(datum) => found == datum,
            Expected::Label(label) => matches!(found.keys(), &[value] if changed.label(value) == label),
        })
    })
}

#[test]
fn every_attribute_of_every_entity_can_be_changed() {
    // With two models in it, every reference has something else to lead to.
    let mut document = Document::new();
    for seed in [1, 2] {
        document.apply(&ValidModel::new(seed).transaction).unwrap();
    }
    let mut editor = Driver::open("all.stp", document.file().to_bytes());
    editor.press("Structure").press("Parts");
    let model = editor.model();

    let mut unreached = Vec::new();
    for &of_type in ObjectType::ALL.iter().filter(|&&of_type| of_type != ObjectType::OtherInstance) {
        for (position, attribute) in of_type.attributes().iter().enumerate() {
            if !model.keys(of_type).any(|key| can_change(&mut editor, &model, key, position)) {
                unreached.push(format!("{}.{}", of_type.name(), attribute.name));
            }
        }
    }
    assert_eq!(unreached, [""; 0]);
    assert!(editor.model() == model, "undoing restores the model");
}
