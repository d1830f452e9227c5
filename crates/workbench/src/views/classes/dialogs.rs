//! Making classes and attributes, and classifying.

use armim_core::Model;
use armim_core::arm::*;
use armim_tools::editing::builder::{Builder, optional};
use armim_tools::modules::classification::catalogue;
use armim_tools::modules::measure::value::{Value, refuse_doubtful};
use armim_tools::modules::types_that;

use super::names::{FieldId, Tab};
use crate::Session;
use crate::ui::choices;
use crate::ui::{Form, commit};

/// A new class, by default under the one in focus.
pub(super) fn add_class(session: &mut Session) {
    let focus = session.focus();
    session.ask("Add class", "Add", move |form| {
        let (class, superclass) = ask_for_class(form, focus);
        let builder = Builder::new(form.ui.model, format!("Add {}", class.name));
        Ok(add_under(builder, class.into(), superclass))
    });
}

pub(super) fn add_external_class(session: &mut Session) {
    let focus = session.focus();
    session.ask("Add external class", "Add", move |form| {
        let model = form.ui.model;
        let (class, superclass) = ask_for_class(form, focus);
        let mut builder = Builder::new(model, format!("Add {}", class.name));
        let is_plib = form
            .optional(FieldId::DefinedIn)
            .choose(&[(false, "A class library"), (true, "A PLIB library (ISO 13584)")]);
        let source = if is_plib {
            let (supplier_bsu, version) = (
                form.required(FieldId::Supplier).text(""),
                form.optional(FieldId::PlibVersion).text_or("001"),
            );
            builder
                .transaction
                .add(PlibClassReference { code: class.id.clone(), supplier_bsu, version })
                .into()
        } else {
            let libraries = choices::texts(&[ObjectType::ExternalClassLibrary], Attr::ID, &[]);
            let id = form.required(FieldId::Library).placeholder("urn:plcs:rdl:std").completed("", libraries);
            let known = model
                .all::<ExternalClassLibrary>()
                .find(|(_, library)| library.id == id)
                .map(|(library, _)| library);
            let external_source = known
                .unwrap_or_else(|| builder.transaction.add(ExternalClassLibrary { id, description: None }));
            let (id, name) = (class.id.clone(), class.name.clone());
            builder.transaction.add(ExternalClass { id, name, description: None, external_source }).into()
        };
        let ClassWithAttributes { id, name, description, version_id, used_classification_system } = class;
        let class = ExternalClassWithAttributes {
            id,
            name,
            description,
            version_id,
            used_classification_system,
            source,
        };
        Ok(add_under(builder, class.into(), superclass))
    });
}

fn ask_for_class(form: &Form<'_, '_>, focus: Option<Key>) -> (ClassWithAttributes, Option<Key>) {
    let model = form.ui.model;
    let name = form.required(FieldId::Name).text("");
    let id = form.optional(FieldId::Id).text_or(&name);
    let above = focus.filter(|&focus| model.cast::<AnyClassWithAttributes>(focus).is_some());
    let superclass = form
        .optional(FieldId::SubclassOf)
        .placeholder("None")
        .pick(above, choices::of_types(AnyClassWithAttributes::TYPES));
    let system = superclass.or(focus).and_then(|near| system_near(model, near));
    let system = form
        .optional(FieldId::System)
        .placeholder("None")
        .pick(system, choices::of_types(ClassificationSystem::TYPES));
    (
        ClassWithAttributes {
            id,
            name,
            used_classification_system: system.map(Ref::new),
            ..Default::default()
        },
        superclass,
    )
}

fn system_near(model: &Model, key: Key) -> Option<Key> {
    model.cast::<ClassificationSystem>(catalogue::system_of(model, key).unwrap_or(key)).map(Key::from)
}

fn add_under(mut builder: Builder<'_>, class: Object, superclass: Option<Key>) -> crate::ui::Action {
    let class = builder.transaction.add_object(class);
    if let Some(superclass) = superclass {
        builder
            .transaction
            .add(ClassHierarchy { super_class: Ref::new(superclass), sub_class: Ref::new(class) });
    }
    commit(builder.transaction, Some(class))
}

pub(super) fn add_attribute(session: &mut Session, class: Key) {
    session.ask(format!("Add attribute to {}", session.model().label(class)), "Add", move |form| {
        let properties =
            choices::texts(&[ObjectType::IndependentProperty], IndependentProperty::property_type, &[]);
        let name = form.required(FieldId::Name).completed("", properties);
        let id = form.optional(FieldId::Id).text_or(&name);
        let unit =
            Unit::new(&form.optional(FieldId::Unit).placeholder("None").completed("", choices::units()));
        let examples = "Such as  6; 8; 10  or  M6 = 6; M8 = 8  or  5 to 40  or  steel; brass";
        let typed = form.optional(FieldId::AllowedValues).placeholder("Any").hint(examples).text("");
        refuse_doubtful(&typed)?;
        let mut allowed = Value::parse_all(&typed, &unit);
        // The standard keeps an attribute's unit only in its allowed values.
        if allowed.is_empty() && optional(unit.symbol()).is_some() {
            allowed.push(Value::any_number(&unit));
        }
        let mut builder = Builder::new(form.ui.model, format!("Add {name}"));
        builder.attribute(class, &id, &name, &allowed);
        let add = commit(builder.transaction, None);
        Ok(Box::new(move |session| {
            // A class without members has no table that would show the new attribute.
            if session.place.view == armim_messages::View::Classes
                && session.model().members_of(class).is_empty()
            {
                session.open_tab(Tab::Attributes);
            }
            add(session)
        }))
    });
}

pub(super) fn classify(session: &mut Session, items: Vec<Key>, class: Option<Key>) {
    session.ask("Classify", "Classify", move |form| {
        let classifiable = choices::objects(|model| {
            types_that(|entity| entity.can_be_classified).flat_map(|of_type| model.keys(of_type)).collect()
        });
        let ask_for_class = || {
            form.required(FieldId::Class).pick(class, choices::of_types(AnyClass::TYPES)).unwrap_or_default()
        };
        // The field that is still to be filled in comes first, where the focus is.
        let chosen = class.is_none().then(ask_for_class);
        let items = form.required(FieldId::Parts).placeholder("Add a part…").pick_many(&items, classifiable);
        let class = chosen.unwrap_or_else(ask_for_class);
        let definitional = form.optional(FieldId::DefinesThem).choose(&[
            (Logical::False, "No, it only describes them"),
            (Logical::True, "Yes, with their values it is all that they are"),
            (Logical::Unknown, "Not known"),
        ]);
        let mut builder = Builder::new(form.ui.model, "Classify");
        builder.classify(class, &items, definitional);
        let apply = commit(builder.transaction, None);
        Ok(Box::new(move |session| {
            if session.place.view == armim_messages::View::Classes {
                session.open_tab(Tab::Members);
            }
            apply(session)
        }))
    });
}
