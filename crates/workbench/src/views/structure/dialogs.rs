//! Making parts, versions and components.

use armim_core::arm::{Key, ObjectType, Ref};
use armim_tools::editing::builder::{Builder, FIRST_VERSION};
use armim_tools::modules::part::versions::{all_nodes, shown_for};

use super::names::FieldId;
use crate::Session;
use crate::details::properties::parse_quantity;
use crate::ui::{choices, commit};

pub(super) fn add_part(session: &mut Session) {
    session.ask("Add part", "Add", |form| {
        let name = form.required(FieldId::Name).text("");
        let id = form.optional(FieldId::Id).hint("The part number.").text_or(&name);
        let version = form.optional(FieldId::Version).text_or(FIRST_VERSION);
        let has_parts = form.ui.model.count(ObjectType::Part) > 0;
        let assembly = has_parts
            .then(|| {
                form.optional(FieldId::InAssembly)
                    .placeholder("None")
                    .pick(None, choices::objects(|model| all_nodes(model).collect()))
            })
            .flatten();

        let mut builder = Builder::new(form.ui.model, format!("Add {name}"));
        let (part, view) = builder.part(&id, &name, &version);
        if let Some(assembly) = assembly {
            let assembly = builder.view_of(assembly).key();
            builder.usage(form.ui.ids(), assembly, view.key(), "", None);
        }
        Ok(commit(builder.transaction, Some(part.key())))
    });
}

pub(super) fn add_component(session: &mut Session, assembly: Key) {
    let assembly = shown_for(session.model(), assembly);
    session.ask(format!("Add component to {}", session.model().label(assembly)), "Add", move |form| {
        let others = choices::objects(move |model| {
            all_nodes(model).filter(|&part| model.product_of(part) != model.product_of(assembly)).collect()
        });
        let part = form.required(FieldId::Part).pick(None, others).unwrap_or_default();
        let position = form
            .optional(FieldId::Position)
            .hint("Tells two uses of one part apart, such as “left”.")
            .text("");
        let quantity = form
            .optional(FieldId::Quantity)
            .placeholder("1")
            .hint("To connect each piece on its own, add them one by one.")
            .text("");

        let mut builder = Builder::new(form.ui.model, "Add component");
        let (assembly, component) = (builder.view_of(assembly).key(), builder.view_of(part).key());
        builder.usage(form.ui.ids(), assembly, component, &position, parse_quantity(&quantity)?);
        Ok(commit(builder.transaction, None))
    });
}

pub(super) fn add_version(session: &mut Session, part: Key) {
    session.ask(format!("Add version of {}", session.model().label(part)), "Add", move |form| {
        let id = form
            .required(FieldId::Version)
            .hint("It starts with no components, connectors or values. Assemblies keep the version that they use.")
            .text("");
        let mut builder = Builder::new(form.ui.model, "Add version");
        builder.part_version(Ref::new(part), &id);
        Ok(commit(builder.transaction, Some(part)))
    });
}
