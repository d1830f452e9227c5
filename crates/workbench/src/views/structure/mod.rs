//! Parts, and the assemblies made of them.

mod details;
mod dialogs;
mod names;

use armim_core::Model;
use armim_core::arm::{Attr, Key, NextAssemblyUsage, ObjectType};
use armim_core::words::{attribute_text, labels};
use armim_messages::{Body, Grid, Panel, Span, View};
use armim_tools::graph::forest::Forest;
use armim_tools::modules::part::assembly;
use armim_tools::modules::part::bill::Bill;
use armim_tools::modules::part::picture;
use armim_tools::pictures;
use armim_tools::wording::count;
pub(super) use details::version_fields;

use self::names::{Command, FieldId, GridId, Tab};
use super::{Definition, Panels};
use crate::Session;
use crate::ui::{Gesture, Styled, Tree, Ui, column, empty, muted};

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
        Tab::Parts => parts_table(ui, &mut main),
        Tab::Objects => objects(ui, &mut main),
        Tab::BillOfMaterials => bill_of_materials(ui, &mut main, current),
    }
    Panels { side: Some(side), main, details: None }
}

/// The part that the selection is, or belongs to.
pub(super) fn selected_part(session: &Session) -> Option<Key> {
    let (model, key) = (session.model(), session.selected()?);
    let view = model.get::<NextAssemblyUsage>(key).map_or(key, |usage| usage.related_view.key());
    model.cast::<armim_core::arm::Part>(model.product_of(view)).map(Key::from)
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
        self.0.keys(ObjectType::Part).collect()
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

fn parts_table(ui: &Ui<'_>, panel: &mut Panel) {
    let model = ui.model;
    let (field, filter) = ui.filter(FieldId::Filter);
    let columns = vec![
        column("Name", 18),
        column("Id", 14),
        column("Version", 10),
        column("Classes", 16),
        column("Description", 18),
    ];
    let texts = |part| {
        let versions: Vec<_> = model
            .versions_of(part)
            .into_iter()
            .map(|version| attribute_text(model, version, Attr::ID))
            .collect();
        let classes = labels(model, model.classes_of(part).into_iter().map(|(_, class)| class));
        vec![
            model.label(part),
            attribute_text(model, part, Attr::ID),
            versions.join(", "),
            classes,
            attribute_text(model, part, Attr::DESCRIPTION),
        ]
    };
    panel.fields.push(field);
    panel.bodies.push(Body::Grid(ui.table(
        GridId::Parts,
        columns,
        filter,
        || model.keys(ObjectType::Part).collect(),
        texts,
    )));
    panel.caption = "Hold Ctrl or Shift to select several parts, and classify them at once.".into();
}

fn bill_of_materials(ui: &Ui<'_>, panel: &mut Panel, current: Option<Key>) {
    let model = ui.model;
    // Selecting one of the rows must not replace the bill with that part's own.
    let (chosen, choose) = ui.setting(FieldId::Assembly);
    let assemblies = |model: &Model| {
        model.keys(ObjectType::Part).filter(|&part| assembly::is_assembly(model, part)).collect()
    };
    let top =
        ui.session.outline.parts.below(None).into_iter().find(|&part| assembly::is_assembly(model, part));
    let Some(of) = chosen.parse().ok().filter(|&key: &Key| model.object(key).is_some()).or(top) else {
        let add = current.map(|part| {
            ui.command(Command::AddComponent, move |session| dialogs::add_component(session, part)).main()
        });
        panel.bodies.push(empty(
            "No assembly yet",
            "Select a part and add components to it to see the total quantities here.",
            add.into_iter().collect(),
        ));
        return;
    };
    let pick = move |session: &mut Session, key: Option<Key>| {
        choose(session, key.map(|key| key.to_string()).unwrap_or_default())
    };
    panel.fields.push(ui.field(FieldId::Assembly).pick(
        Some(of),
        crate::ui::choices::objects(assemblies),
        pick,
    ));
    panel.actions.push(ui.command(Command::ExportCsv, move |session| {
        session.download(
            "-bom.csv",
            Bill::new(&session.outline.parts, of).csv(session.model(), &session.outline.parts),
        );
    }));
    panel.bodies.push(Body::Grid(ui.scope(of, || bill_table(ui, of))));
    panel.caption = format!("Total quantities in one {}, through all levels.", model.label(of));
}

fn bill_table(ui: &Ui<'_>, of: Key) -> Grid {
    let forest = &ui.session.outline.parts;
    let bill = ui.outlined(assembly::TYPES, "bill", || Bill::new(forest, of));
    let totals = ui.cached("totals", || bill.totals(ui.model, forest));
    let texts = |part| {
        let kind = if assembly::is_assembly(ui.model, part) { "assembly" } else { "part" };
        let amount = totals.of(ui.model, forest, part).to_string();
        vec![ui.model.label(part), attribute_text(ui.model, part, Attr::ID), kind.into(), amount]
    };
    let columns = vec![column("Name", 22), column("Id", 18), column("Kind", 10), column("Quantity", 11)];
    ui.table(GridId::BillOfMaterials, columns, "", || bill.parts.clone(), texts)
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
