//! Parts, and the assemblies made of them.

mod details;
mod dialogs;
mod names;
mod tables;
mod values;
mod versions;

use armim_core::Model;
use armim_core::arm::{Key, NextAssemblyUsage, ObjectType};
use armim_core::words::count;
use armim_messages::{Body, Panel, Span, View};
use armim_tools::graph::forest::Forest;
use armim_tools::modules::part::assembly;
use armim_tools::modules::part::picture;
use armim_tools::modules::part::versions::{all_nodes, node_of};
use armim_tools::pictures;
pub(super) use details::version_fields;
pub(super) use versions::{titled, version_choice};

use self::names::{Command, FieldId, GridId, Tab};
use super::{Definition, Panels};
use crate::Session;
use crate::ui::{Gesture, Styled, Tree, Ui, empty, muted};

pub(super) const VIEW: Definition = Definition {
    view: View::Structure,
    title: "Structure",
    owns: |of_type| {
        use ObjectType::*;
        matches!(
            of_type,
            Part | PartVersion | PartViewDefinition | NextAssemblyUsage | ViewDefinitionRelationship
        )
    },
    settle,
    render,
    details: details::details,
    ..Definition::BASE
};

/// How many components of an assembly are drawn at once in a large model.
const PAGE: usize = 20;

/// The assembly that the diagram of a large model shows, and the part that it last marked there.
#[derive(Clone, Copy, Default)]
struct Drawn {
    top: Option<Key>,
    current: Option<Key>,
}

/// Draws the selected part if it has components, or else an assembly that it is in: if it can, the same as before.
fn settle(session: &mut Session) {
    let (selected, before) = (selected_part(session), *session.state_mut::<Drawn>());
    let links = session.outline.parts.links();
    let top = match selected {
        None => before.top.filter(|&top| links.has_below(top)),
        Some(part) if links.has_below(part) => Some(part),
        Some(part) => {
            let above = links.above(part);
            before.top.filter(|top| above.contains(top)).or(above.first().copied()).or(Some(part))
        }
    };
    let is_topmost = |&part: &Key| links.has_below(part) && links.above(part).is_empty();
    if selected != before.current && selected.as_ref().is_some_and(is_topmost) {
        *session.state_mut() = tables::BillOf(selected);
    }
    *session.state_mut() = Drawn { top, current: selected.or(before.current) };
}

fn render(ui: &Ui<'_>) -> Panels {
    let parts = ui.model.count(ObjectType::Part);
    let add_part = || ui.command(Command::AddPart, dialogs::add_part);
    if parts == 0 {
        let purpose = "Parts are what you classify and connect. Add the first one, or open a STEP file from a CAD system to work on its assembly.";
        return Panels::alone("Structure", empty("No parts yet", purpose, vec![add_part().main()]));
    }
    let current = selected_part(ui.session);
    let side = Panel { title: count(parts, "part"), actions: vec![add_part()], ..parts_panel(ui, current) };
    let (tabs, tab) = ui.tabs(&[Tab::Diagram, Tab::Parts, Tab::BillOfMaterials, Tab::Objects]);
    let mut main = Panel { title: "Structure".into(), tabs, ..Panel::default() };
    match tab {
        Tab::Diagram => diagram(ui, &mut main),
        Tab::Parts => tables::parts(ui, &mut main),
        Tab::Objects => objects(ui, &mut main),
        Tab::BillOfMaterials => tables::bill_of_materials(ui, &mut main, current),
    }
    Panels { side: Some(side), main, details: None }
}

/// The part that the selection is, or belongs to; its version, if it has several.
pub(super) fn selected_part(session: &Session) -> Option<Key> {
    let (model, key) = (session.model(), session.selected()?);
    let view = model.get::<NextAssemblyUsage>(key).map_or(key, |usage| usage.related_view.key());
    model.cast::<armim_core::arm::Part>(model.product_of(view)).map(|_| node_of(model, view))
}

/// The assembly tree with its filter.
pub(super) fn parts_panel(ui: &Ui<'_>, current: Option<Key>) -> Panel {
    let (field, filter) = ui.filter(FieldId::FilterParts);
    let tree = ui.tree(GridId::AssemblyTree, &Assemblies::of(ui), filter, current);
    Panel { fields: vec![field], bodies: vec![Body::Grid(tree)], ..Panel::default() }
}

struct Assemblies<'a>(&'a Model, &'a Forest);

impl<'a> Assemblies<'a> {
    fn of(ui: &Ui<'a>) -> Self {
        Assemblies(ui.model, &ui.session.outline.parts)
    }
}

impl Tree for Assemblies<'_> {
    fn roots(&self) -> Vec<Key> {
        self.1.below(None)
    }

    fn children(&self, part: Key) -> Vec<Key> {
        self.1.below(Some(part))
    }

    fn has_children(&self, part: Key) -> bool {
        self.1.links().has_below(part)
    }

    fn nodes(&self) -> Vec<Key> {
        all_nodes(self.0).collect()
    }

    fn types(&self) -> &'static [ObjectType] {
        assembly::TYPES
    }

    fn parent(&self, part: Key) -> Option<Key> {
        self.1.links().above(part).first().copied()
    }

    fn remark(&self, part: Key, parent: Option<Key>) -> Option<Span> {
        let amount = assembly::amount_in(self.0, parent?, part);
        (!amount.is_one()).then(|| muted(format!("  × {amount}")))
    }
}

fn diagram(ui: &Ui<'_>, panel: &mut Panel) {
    let (model, forest) = (ui.model, &ui.session.outline.parts);
    if model.count(ObjectType::Part) <= pictures::MAX_BOXES {
        return ui.picture(
            panel,
            "structure".into(),
            || picture::structure(model, forest.below(None)),
            Gesture::select,
        );
    }
    let Drawn { top, current } = ui.session.state().copied().unwrap_or_default();
    let name = top.map_or("structure".into(), |top| format!("structure {top}"));
    let roots = || top.map_or_else(|| forest.below(None), |top| vec![top]);
    let only = <[Key; 1]>::try_from(roots()).ok().map(|[only]| only);
    match &*ui.piece(&Assemblies::of(ui), only, current, PAGE) {
        None => ui.picture(panel, name, || picture::structure(model, roots()), Gesture::select),
        Some(piece) => ui.page(panel, name, piece, || picture::structure_piece(model, forest, piece)),
    }
}

fn objects(ui: &Ui<'_>, panel: &mut Panel) {
    let centre = ui.session.selected().filter(|&key| ui.model.object(key).is_some());
    let Some(centre) = centre.or_else(|| ui.model.keys(ObjectType::Part).next()) else { return };
    panel.caption = "The standard's objects around the selection. Click one to move there.".into();
    ui.picture(
        panel,
        format!("objects {centre}"),
        || pictures::objects_around(ui.model, centre, 2),
        Gesture::select,
    );
}
