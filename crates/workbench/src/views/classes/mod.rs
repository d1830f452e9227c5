//! Module 1111: classification systems, class trees, attributes, and the parts in them.

mod details;
mod dialogs;
mod names;
mod tables;
mod values;

use std::collections::BTreeMap;

use armim_core::Model;
use armim_core::arm::{
    AnyClass, AppliedIndependentProperty, ClassHierarchy, ClassificationAssociation, ClassificationAttribute,
    ClassificationSystem, ExternalClassLibrary, Key, Object, ObjectType, PropertyRepresentation,
};
use armim_messages::{Body, Panel, Span, View};
use armim_tools::modules::classification::catalogue;
use armim_tools::modules::classification::picture;
use armim_tools::pictures;

use self::names::{Command, FieldId, GridId, Tab};
use super::{Definition, Panels};
use crate::Session;
use crate::details::properties::ask_for_new;
use crate::ui::{Gesture, Styled, Tree, Ui, empty, muted};

pub(super) const VIEW: Definition = Definition {
    view: View::Classes,
    title: "Classes",
    owns: |of_type| {
        use ObjectType::*;
        of_type.module() == Some(1111)
            || matches!(
                of_type,
                Class | ExternalClass | ExternalClassLibrary | PlibClassReference | ClassificationAssignment
            )
            || matches!(of_type, IndependentProperty | AppliedIndependentProperty | PropertyRepresentation)
    },
    also_shows: |of_type| of_type == ObjectType::Part,
    settle,
    render,
    details: details::details,
    bulk_actions: |ui, keys| {
        let keys = keys.to_vec();
        vec![ui.command(Command::Classify, move |session| dialogs::classify(session, keys.clone(), None))]
    },
    ..Definition::BASE
};

/// How many subclasses are drawn at once in a large model.
const PAGE: usize = 8;

/// What takes the place of the class in focus when that is deleted: the first of these that is left.
#[derive(Default)]
struct Successors(Vec<Key>);

/// The focus is the class or the system whose content is shown. Selecting a member leaves it alone.
fn settle(session: &mut Session) {
    let (model, focus) = (session.model(), session.focus());
    let wanted = session.selected().and_then(|key| {
        let object = model.object(key)?;
        let owner = [
            ClassHierarchy::sub_class,
            ClassificationAttribute::characterized_class,
            ClassificationAssociation::assigned_class,
        ]
        .into_iter()
        .find_map(|name| object.reference(name));
        match object {
            _ if is_class(model, key) => Some(key),
            Object::ClassificationSystem(_) | Object::ExternalClassLibrary(_) => Some(key),
            Object::ClassificationAttribute(_)
                if focus.is_some_and(|class| {
                    model.attributes_of(class).iter().any(|(at, _)| at.key() == key)
                }) =>
            {
                focus
            }
            _ if owner.is_some() => owner,
            _ => class_for_member(session, key, focus),
        }
    });
    let survivor = || session.state::<Successors>()?.0.iter().copied().find(|&class| is_class(model, class));
    let first = || Classes { session, by_system: &by_system(session) }.roots().first().copied();
    let focus = wanted.or(focus).or_else(survivor).or_else(first);
    session.place.focus = focus.map(|key| key.to_string()).unwrap_or_default();
    session.state_mut::<Successors>().0 =
        focus.map(|focus| session.outline.classes.neighbours(focus)).unwrap_or_default();
}

/// A class in which to see a member: the one in focus if that shows it.
fn class_for_member(session: &Session, item: Key, focus: Option<Key>) -> Option<Key> {
    let model = session.model();
    let owner = owner_of_value(model, item).unwrap_or(item);
    let classes: Vec<Key> = model.classes_of(owner).into_iter().map(|(_, class)| class).collect();
    let is_shown =
        |focus: &Key| classes.iter().any(|&class| session.outline.classes.lineage(class).contains(focus));
    focus.filter(is_shown).or(classes.first().copied())
}

fn owner_of_value(model: &Model, key: Key) -> Option<Key> {
    let applied = model.object(key)?.reference(PropertyRepresentation::property).unwrap_or(key);
    model.object(applied)?.reference(AppliedIndependentProperty::described_element)
}

fn is_class(model: &Model, key: Key) -> bool {
    model.cast::<AnyClass>(key).is_some()
}

fn render(ui: &Ui<'_>) -> Panels {
    let add_class = || ui.command(Command::AddClass, dialogs::add_class);
    let add_system = || {
        ui.command(Command::AddSystem, |session| ask_for_new(session, ClassificationSystem::default().into()))
    };
    let Some(focus) = ui.session.focus() else {
        let purpose = "A class is a kind of part, such as “hexagon bolts”, with attributes such as a length. A system is the standard or \
                       catalogue that a tree of classes belongs to.";
        let body = empty("No classes yet", purpose, vec![add_system().main(), add_class()]);
        return Panels::alone("Classes", body);
    };
    let by_system = ui.outlined(catalogue::TREE_TYPES, "classes", || by_system(ui.session));
    let classes = Classes { session: ui.session, by_system: &by_system };
    let (field, filter) = ui.filter(FieldId::FilterClasses);
    let others = vec![
        add_system(),
        ui.command(Command::AddExternalClass, dialogs::add_external_class),
        ui.command(Command::AddClassLibrary, |session| {
            ask_for_new(session, ExternalClassLibrary::default().into())
        }),
        ui.command(Command::AddPlainClass, |session| ask_for_new(session, ObjectType::Class.blank())),
    ];
    let side = Panel {
        title: "Classes".into(),
        fields: vec![field],
        actions: vec![add_class(), ui.menu(Command::More, others)],
        bodies: vec![Body::Grid(ui.tree(GridId::ClassTree, &classes, filter, Some(focus)))],
        ..Panel::default()
    };

    let is_system = !is_class(ui.model, focus);
    let (tabs, tab) =
        ui.tabs(if is_system { &[Tab::Diagram] } else { &[Tab::Members, Tab::Attributes, Tab::Diagram] });
    let mut main = Panel { title: ui.model.label(focus), tabs, ..Panel::default() };
    match tab {
        Tab::Members => ui.scope(focus, || tables::members(ui, &mut main, focus)),
        Tab::Attributes => ui.scope(focus, || tables::attributes(ui, &mut main, focus)),
        Tab::Diagram if is_system && classes.children(focus).is_empty() => {
            main.bodies.push(empty(
                "No classes in it yet",
                "Add the class at the top of its tree, such as “fasteners”.",
                vec![add_class().main()],
            ));
        }
        Tab::Diagram => diagram(ui, &mut main, &classes, focus),
    }
    Panels { side: Some(side), main, details: None }
}

/// Draws the whole tree that the focus is in; of a large one, the part around the focus.
fn diagram(ui: &Ui<'_>, panel: &mut Panel, classes: &Classes<'_>, focus: Key) {
    let is_large = ui.model.count(ObjectType::ClassWithAttributes) > pictures::MAX_BOXES / 2;
    let ancestors = std::iter::successors(Some(focus), |&node| classes.parent(node));
    let steps = if is_large { usize::from(classes.children(focus).is_empty()) } else { pictures::MAX_BOXES };
    let top = ancestors.take(steps + 1).last().unwrap_or(focus);
    let roots = || if is_class(ui.model, top) { vec![top] } else { classes.children(top) };
    let (name, piece) =
        (format!("classes {top}"), is_large.then(|| ui.piece(classes, Some(top), Some(focus), PAGE)));
    match piece.as_deref().and_then(Option::as_ref) {
        None => ui.picture(panel, name, || picture::classes(ui.model, roots()), Gesture::select),
        Some(piece) => {
            ui.page(panel, name, piece, || picture::classes_piece(ui.model, &ui.session.outline, piece))
        }
    }
}

/// Systems and libraries, each over its trees of classes; then the trees that have none.
struct Classes<'a> {
    session: &'a Session,
    by_system: &'a BTreeMap<Option<Key>, Vec<Key>>,
}

/// The root classes of each system and library.
fn by_system(session: &Session) -> BTreeMap<Option<Key>, Vec<Key>> {
    let model = session.model();
    let systems = [ObjectType::ClassificationSystem, ObjectType::ExternalClassLibrary]
        .into_iter()
        .flat_map(|of_type| model.keys(of_type));
    let mut by_system: BTreeMap<_, Vec<Key>> = systems.map(|system| (Some(system), Vec::new())).collect();
    for class in catalogue::roots_in(model, &session.outline.classes) {
        by_system.entry(catalogue::system_of(model, class)).or_default().push(class);
    }
    by_system
}

impl Tree for Classes<'_> {
    fn roots(&self) -> Vec<Key> {
        self.by_system
            .keys()
            .flatten()
            .chain(self.by_system.get(&None).into_iter().flatten())
            .copied()
            .collect()
    }

    fn children(&self, node: Key) -> Vec<Key> {
        self.by_system
            .get(&Some(node))
            .cloned()
            .unwrap_or_else(|| self.session.outline.classes.below(Some(node)))
    }

    fn has_children(&self, node: Key) -> bool {
        self.by_system
            .get(&Some(node))
            .map_or_else(|| self.session.outline.classes.links().has_below(node), |roots| !roots.is_empty())
    }

    fn types(&self) -> &'static [ObjectType] {
        catalogue::TREE_TYPES
    }

    fn parent(&self, node: Key) -> Option<Key> {
        let above = self.session.outline.classes.links().above(node);
        above.first().copied().or_else(|| catalogue::system_of(self.session.model(), node))
    }

    fn remark(&self, node: Key, _: Option<Key>) -> Option<Span> {
        match self.session.model().object(node)? {
            Object::ClassificationSystem(_) => Some(muted("  system")),
            Object::ExternalClassLibrary(_) => Some(muted("  library")),
            _ => Some(self.session.outline.members.below(node).len())
                .filter(|&members| members > 0)
                .map(|members| muted(format!("  {members}"))),
        }
    }
}
