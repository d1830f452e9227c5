//! A part's versions, components and uses.

use armim_core::arm::{Attr, Key, NextAssemblyUsage, ObjectType, Ref, ViewDefinitionRelationship};
use armim_core::words::{attribute_text, kind_of};
use armim_messages::{Item, Section};
use armim_tools::editing::builder::main_view;
use armim_tools::modules::part::assembly::Amount;
use armim_tools::modules::part::versions::node_of;

use super::names::{Command, SectionId};
use super::{dialogs, titled, values, version_choice};
use crate::Session;
use crate::details::is_one_of;
use crate::details::properties::{self, ask_for_new};
use crate::ui::{Named, Ui, line, muted, section};

pub(super) fn details(ui: &Ui<'_>, key: Key) -> Vec<Section> {
    if !is_one_of(ui, key, &[ObjectType::Part, ObjectType::PartVersion, ObjectType::PartViewDefinition]) {
        return Vec::from_iter(values::values(ui, key, false));
    }
    let choice = version_choice(ui, key, Session::select);
    let mut sections = Vec::from_iter(choice.map(|field| section("", vec![Item::Field(field)], Vec::new())));
    // A long list of components would push the values out of sight.
    let (filled, empty): (Vec<_>, Vec<_>) =
        values::values(ui, key, true).into_iter().partition(|values| !values.items.is_empty());
    sections.extend(filled);
    sections.push(assembly(ui, key));
    sections.extend(empty);
    sections.push(ui.foldable(SectionId::VersionsAndViews, false, || versions(ui, ui.model.product_of(key))));
    sections
}

fn assembly(ui: &Ui<'_>, key: Key) -> Section {
    let component = |usage: Key| {
        let amount =
            ui.model.get(usage).map(|usage| Amount::of(ui.model, usage)).filter(|amount| !amount.is_one());
        let times = muted(amount.map(|amount| format!(" × {amount}")).unwrap_or_default());
        let remove = ui.cross(Command::Remove.of(usage, ui.model.label(usage)), move |session| {
            crate::changes::ask_to_delete(session, vec![usage])
        });
        line([ui.link(usage), times, remove])
    };
    let links = ui.session.outline.parts.links();
    let node = node_of(ui.model, key);
    let views = ui.model.views_of(key);
    // A view has only its own share of the components.
    let is_own = |&usage: &Key| {
        key == node
            || ui
                .model
                .get::<NextAssemblyUsage>(usage)
                .is_some_and(|usage| views.contains(&usage.relating_view.key()))
    };
    let mut items = ui.lines(links.objects_below(node).into_iter().filter(is_own), component);
    let users = links.above(node);
    items.extend(
        (!users.is_empty()).then(|| Item::Line("Used in".into(), ui.links(users.into_iter().take(20)))),
    );
    let add = ui.command(Command::AddComponent, move |session| dialogs::add_component(session, key));
    section(titled(ui.model, "Assembly", key), items, vec![add])
}

fn versions(ui: &Ui<'_>, part: Key) -> Vec<Item> {
    let mut items = version_fields(ui, part);
    let add_version = ui.action(Command::AddVersion, move |session| {
        dialogs::add_version(session, part);
        Ok(())
    });
    let relate = main_view(ui.model, part).map(|view| {
        ui.action(Command::RelateToAnotherView, move |session| {
            ask_for_new(
                session,
                ViewDefinitionRelationship { relating_view: Ref::new(view), ..Default::default() }.into(),
            );
            Ok(())
        })
    });
    items.extend([add_version].into_iter().chain(relate).map(|action| line([action])));
    items
}

/// Each version of any product as a field, with links to the objects behind it.
pub(crate) fn version_fields(ui: &Ui<'_>, product: Key) -> Vec<Item> {
    let of_version = |version| {
        let views = ui.model.views_of(version).into_iter().flat_map(|view| {
            [muted(" · "), ui.link_as(format!("view {}", attribute_text(ui.model, view, Attr::ID)), view)]
        });
        let links = std::iter::once(ui.link_as(kind_of(ui.model, version), version)).chain(views).collect();
        [
            Item::Field(ui.scope(version, || properties::field(ui, version, Attr::ID, "Version"))),
            Item::Line(" ".into(), links),
        ]
    };
    ui.model.versions_of(product).into_iter().flat_map(of_version).collect()
}
