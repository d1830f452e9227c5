//! Module 1251: parts as blocks with ports, one level of an assembly at a time.

mod details;
mod dialogs;
mod names;
mod tables;

use std::rc::Rc;

use armim_core::Model;
use armim_core::arm::{
    InterfaceConnection, InterfaceConnector, InterfaceConnectorDefinition, Key, NextAssemblyUsage, Object,
    ObjectType,
};
use armim_messages::{Panel, View};
use armim_tools::modules::interface::picture;
use armim_tools::modules::interface::wiring::{self, Level};
use armim_tools::modules::part::assembly;
use armim_tools::modules::part::assembly::is_assembly;
use armim_tools::modules::part::versions::{node_of, shown_for};
use armim_tools::pictures;

use self::names::{Command, Tab};
use super::{Definition, Panels, structure};
use crate::Session;
use crate::problem::Handled;
use crate::ui::{Gesture, Styled, Ui, empty};

pub(super) const VIEW: Definition = Definition {
    view: View::Interfaces,
    title: "Interfaces",
    owns: |of_type| of_type.module() == Some(1251),
    also_shows: |of_type| {
        matches!(of_type, ObjectType::Part | ObjectType::PartVersion | ObjectType::NextAssemblyUsage)
    },
    settle,
    render,
    details: details::details,
    ..Definition::BASE
};

/// The focus that stands for the parts that are in no assembly.
const TOP: &str = "top";

/// The selection that the focus was last settled for. The user may leave that level while it stays selected.
#[derive(Default)]
struct Settled(Option<Key>);

/// The focus is the assembly whose inside is shown.
fn settle(session: &mut Session) {
    let selected = session.selected();
    // The assembly may have gained or lost a version.
    let focus = session.focus().map(|assembly| node_of(session.model(), assembly));
    let is_new = std::mem::replace(&mut session.state_mut::<Settled>().0, selected) != selected;
    let model = session.model();
    let level = match selected.filter(|_| is_new).and_then(|key| level_for(session, key, focus)) {
        Some(level) => level,
        None if focus.is_some() || session.place.focus == TOP => focus,
        None => Level::first_wired(model).frame.map(|frame| frame.part),
    };
    session.place.focus = level.map_or(TOP.into(), |assembly| assembly.to_string());
}

/// The level on which an object can be seen: the present one, if it can be seen there.
fn level_for(session: &Session, key: Key, present: Option<Key>) -> Option<Option<Key>> {
    let model = session.model();
    let around = |part| {
        let assemblies = session.outline.parts.links().above(part);
        if present.is_some_and(|present| present == part || assemblies.contains(&present)) {
            present
        } else {
            assemblies.first().copied()
        }
    };
    let mut place = key;
    // A connection leads to its end, that to what it is on, and so on.
    for _ in 0..4 {
        place = match model.object(place)? {
            Object::Part(_) | Object::PartVersion(_) if place == key && is_assembly(model, key) => {
                return Some(Some(node_of(model, key)));
            }
            Object::Part(_) | Object::PartVersion(_) | Object::PartViewDefinition(_) => {
                return Some(around(node_of(model, place)));
            }
            Object::NextAssemblyUsage(usage) => return Some(Some(node_of(model, usage.relating_view))),
            Object::InterfaceConnector(_) => *model.views_of(place).first()?,
            other => [InterfaceConnectorDefinition::connector_on, InterfaceConnection::connected]
                .into_iter()
                .find_map(|name| other.reference(name))?,
        };
    }
    None
}

fn render(ui: &Ui<'_>) -> Panels {
    if ui.model.count(ObjectType::Part) == 0 {
        let purpose =
            "Here parts are blocks with connectors, which you wire together. Begin by adding parts.";
        let go = ui.command(Command::GoToStructure, |session| session.switch_to(View::Structure)).main();
        return Panels::alone("Interfaces", empty("No parts yet", purpose, vec![go]));
    }
    let focus = ui.session.focus();
    let up = focus.map(|assembly| {
        ui.command(Command::UpLevel, move |session| {
            let above = session.outline.parts.links().above(assembly);
            session.place.focus = above.first().map_or(TOP.into(), Key::to_string);
        })
    });
    let current = structure::selected_part(ui.session).or(focus);
    let side = Panel {
        title: "Assembly".into(),
        actions: up.into_iter().collect(),
        ..structure::parts_panel(ui, current)
    };

    let name = focus.map_or(TOP.into(), |assembly| assembly.to_string());
    let forest = &ui.session.outline.parts;
    let size = ui.outlined(assembly::TYPES, format!("size {name}"), || forest.below(focus).len());
    let centre = centre(ui.session).filter(|_| *size > pictures::MAX_BOXES);
    let name = centre.map_or(name.clone(), |centre| format!("{name} around {centre}"));
    let level = ui.cached(format!("level {name}"), || Level::around(ui.model, forest, focus, centre));
    let (tabs, tab) = ui.tabs(&[Tab::Diagram, Tab::Matrix, Tab::Connections, Tab::Specifications]);
    let mut main = Panel {
        title: focus.map_or("Top level".into(), |assembly| ui.model.label(assembly)),
        tabs,
        ..Panel::default()
    };
    main.fields.extend(focus.and_then(|assembly| structure::version_choice(ui, assembly, enter)));
    if tab != Tab::Specifications {
        main.actions = vec![
            ui.command(Command::AddConnector, |session| {
                dialogs::add_connector(session, structure::selected_part(session))
            }),
            ui.command(Command::Connect, move |session| dialogs::connect(session, focus)),
        ];
    }
    match tab {
        Tab::Diagram => {
            main.caption = match level.all_blocks().all(|block| block.ports.is_empty()) {
                true => "No connectors here yet. Select a block and add one; double-click an assembly to go inside.",
                false => "Drag from port to port to connect; double-click an assembly to go inside. Amber: unconnected, or specifications differ.",
            }
            .into();
            let shown = Rc::clone(&level);
            let act = move |session: &mut Session, gesture: Gesture<'_>| on_gesture(session, &shown, gesture);
            ui.picture(
                &mut main,
                format!("interfaces {name}"),
                || picture::interfaces(ui.model, &level),
                act,
            );
        }
        Tab::Matrix => ui.scope(&name, || tables::matrix(ui, &mut main, &level)),
        Tab::Connections => tables::connections(ui, &mut main),
        Tab::Specifications => tables::specifications(ui, &mut main),
    }
    Panels { side: Some(side), main, details: None }
}

/// Shows the inside of a version, even of one that has no components yet.
fn enter(session: &mut Session, version: Key) {
    session.select(version);
    session.state_mut::<Settled>().0 = Some(version);
    session.place.focus = version.to_string();
}

/// The part that the selection is, is on, or connects.
fn centre(session: &Session) -> Option<Key> {
    let (model, key) = (session.model(), session.selected()?);
    let connector = model.cast::<InterfaceConnector>(key).and_then(|_| model.views_of(key).first().copied());
    let end = wiring::ends_of(model, key).map(|[connecting, _]| connecting);
    Some(wiring::node_at(model, end.or(connector).unwrap_or(key)))
}

fn on_gesture(session: &mut Session, level: &Level, gesture: Gesture<'_>) -> Handled {
    let model = session.model();
    let part_of = |key: &str| key.parse().ok().map(|key| wiring::node_at(model, key));
    match gesture {
        Gesture::Connect(from, to) => {
            let end = |key: &str| level.ends().into_iter().find(|end| end.key() == key);
            let ends = end(from).zip(end(to)).ok_or("Let go on a port, or on a block.")?;
            dialogs::connect_ends(session, level, ends.into(), &dialogs::usual_type(model))
        }
        Gesture::Open(key) if part_of(key).is_some_and(|part| is_assembly(model, part)) => {
            part_of(key).into_iter().for_each(|part| session.select(part));
            session.state_mut::<Settled>().0 = None;
            Ok(())
        }
        gesture => {
            Gesture::select(session, gesture)?;
            // What was clicked is in view already; a port is better known by its connector.
            let selected = session.selected().map(|key| node_of(session.model(), key));
            selected.into_iter().for_each(|key| session.select(key));
            session.state_mut::<Settled>().0 = selected;
            Ok(())
        }
    }
}

/// What a specification is attached to when the user attaches it to this object.
fn components_for(model: &Model, key: Key) -> Vec<Key> {
    match model.object(key) {
        Some(Object::InterfaceConnectorOccurrence(_)) => vec![key],
        Some(object) if wiring::CONNECTIONS.contains(&object.object_type()) => {
            let ends = wiring::ends_of(model, key).into_iter().flatten();
            ends.map(|end| model.get::<NextAssemblyUsage>(end).map_or(end, |usage| usage.related_view.key()))
                .collect()
        }
        _ => armim_tools::editing::builder::main_view(model, shown_for(model, key)).into_iter().collect(),
    }
}
