//! Module 1103: product classes, their options and rules, and trying out a configuration.

mod analysis;
mod configure;
mod details;
mod dialogs;
mod hierarchy;
mod job;
mod names;
mod rules;
mod tables;
mod trial;

pub(crate) use analysis::is_analysing;
use armim_configurator::uvl;
use armim_core::Model;
use armim_core::arm::{Key, Object, ObjectType};
use armim_messages::{Body, Button, Panel, Upload, View};
use hierarchy::Classes;
pub(crate) use trial::{StoredChoices, restore_choices, stored_choices};

use self::names::{Command, FieldId, GridId, Tab};
use super::{Definition, Panels};
use crate::Session;
use crate::problem::Handled;
use crate::ui::{Styled, Ui, empty};

pub(super) const VIEW: Definition = Definition {
    view: View::Options,
    title: "Options",
    owns: |of_type| of_type.module() == Some(1103),
    settle,
    render,
    details: details::details,
    exports,
    // Both get their turn, since either can take long.
    work: |session| trial::work(session) | analysis::work(session),
    ..Definition::BASE
};

/// The selection that the tab and the focus were last brought in line with.
#[derive(Default)]
struct Followed(Option<Key>);

/// The focus is the class that the tabs are about. A new selection leads to its class and its tab.
fn settle(session: &mut Session) {
    let selected = session.selected();
    let is_new = std::mem::replace(&mut session.state_mut::<Followed>().0, selected) != selected;
    let (model, focus) = (session.model(), session.focus());
    let followed = selected.filter(|_| is_new || focus.is_none());
    let class =
        followed.and_then(|key| class_for(model, key, focus)).or(focus).or_else(|| fullest_class(model));
    let tabs = followed.and_then(|key| model.object(key)).map(tabs_for).unwrap_or_default();
    if let Some(&best) = tabs.first()
        && !tabs.iter().any(|&tab| session.is_at(tab))
    {
        session.open_tab(best);
    }
    session.place.focus = class.map(|key| key.to_string()).unwrap_or_default();
    trial::settle(session);
}

/// A class in which to see an object: the one in focus, if that has it.
fn class_for(model: &Model, key: Key, focus: Option<Key>) -> Option<Key> {
    if model.object(key)?.object_type() == ObjectType::ProductClass {
        return Some(key);
    }
    // The tables of specifications and categories list them for every class.
    let is_listed = matches!(model.object(key)?, Object::Specification(_) | Object::SpecificationCategory(_));
    let classes: Vec<Key> =
        model.referrers(key).chain([key]).filter_map(|link| details::class_of(model, link)).collect();
    focus.filter(|focus| is_listed || classes.contains(focus)).or(classes.first().copied())
}

fn fullest_class(model: &Model) -> Option<Key> {
    let offers =
        |&class: &Key| model.referrers_of_type(class, ObjectType::ClassSpecificationAssociation).count();
    Vec::from_iter(model.keys(ObjectType::ProductClass)).into_iter().rev().max_by_key(offers)
}

/// The tabs that show an object, the best first.
fn tabs_for(object: &Object) -> &'static [Tab] {
    use Object::*;
    match object {
        Specification(_) => &[Tab::Specifications, Tab::Matrix, Tab::Configure],
        ClassSpecificationAssociation(_) => &[Tab::Specifications, Tab::Matrix],
        SpecificationCategory(_) | SpecificationCategoryHierarchy(_) | ClassCategoryAssociation(_) => {
            &[Tab::Categories]
        }
        SpecificationExpression(_)
        | SpecificationInclusion(_)
        | ClassConditionAssociation(_)
        | ClassInclusionAssociation(_) => &[Tab::Rules],
        _ => &[],
    }
}

fn render(ui: &Ui<'_>) -> Panels {
    let add_class = ui.command(Command::AddProductClass, dialogs::add_class);
    let import =
        ui.upload(Command::ImportUvl, ".uvl", import).tooltip("Add a feature model as a product class");
    let Some(class) = ui.session.focus() else {
        let purpose = "A product class is a family of products, such as a range of sofas. It offers specifications, such as \
                       “leather”, under rules that say which go together.";
        return Panels::alone(
            "Options",
            empty("No product classes yet", purpose, vec![add_class.main(), import]),
        );
    };
    let (field, filter) = ui.filter(FieldId::FilterClasses);
    let relate = ui.command(Command::Relate, move |session| dialogs::relate(session, class));
    let side = Panel {
        title: "Product classes".into(),
        fields: vec![field],
        actions: vec![
            Button { label: "Add class".into(), ..add_class },
            ui.menu(Command::More, vec![relate, import]),
        ],
        bodies: vec![Body::Grid(ui.tree(
            GridId::ProductClasses,
            &Classes::new(ui.model),
            filter,
            Some(class),
        ))],
        ..Panel::default()
    };

    let (tabs, tab) =
        ui.tabs(&[Tab::Specifications, Tab::Categories, Tab::Matrix, Tab::Rules, Tab::Configure]);
    let (mut main, mut details) = (Panel { title: ui.model.label(class), tabs, ..Panel::default() }, None);
    ui.scope(format!("{class} {tab:?}"), || match tab {
        Tab::Specifications => tables::specifications(ui, &mut main, class),
        Tab::Categories => tables::categories(ui, &mut main, class),
        Tab::Matrix => tables::matrix(ui, &mut main, class),
        Tab::Rules => rules::table(ui, &mut main, class),
        Tab::Configure => details = configure::render(ui, &mut main),
    });
    Panels { side: Some(side), main, details }
}

fn import(session: &mut Session, uploads: Vec<Upload>) -> Handled {
    for upload in uploads {
        let import = uvl::import(&upload.bytes)?;
        let class = session.apply(import.transaction)?.key(import.class);
        session.select(class);
    }
    Ok(())
}

fn exports(ui: &Ui<'_>) -> Vec<Button> {
    if ui.model.count(ObjectType::ProductClass) == 0 {
        return Vec::new();
    }
    let export = ui.button(Command::ExportUvl, |session| {
        let shown = session.focus().filter(|_| session.place.view == View::Options);
        let class = shown.or_else(|| fullest_class(session.model())).unwrap_or_default();
        session.download(".uvl", uvl::export(session.model(), class)?);
        Ok(())
    });
    vec![export.tooltip("The product class that the Options view shows")]
}
