//! Module 1263: why things are as they are, and what was assumed.

mod details;
mod dialogs;
mod names;

use armim_core::Model;
use armim_core::arm::{Attr, Key, ObjectType};
use armim_core::words::{attribute_text, kind_of, labels};
use armim_messages::{Body, Panel, Span, View};
use armim_tools::modules::justification::picture;
use armim_tools::modules::justification::rationale;

use self::names::{Command, FieldId, GridId, Tab};
use super::{Definition, Panels};
use crate::Session;
use crate::ui::{Gesture, Styled, Tree, Ui, column, empty, muted};

const GROUNDS: [ObjectType; 2] = [ObjectType::Justification, ObjectType::Assumption];

pub(super) const VIEW: Definition = Definition {
    view: View::Rationale,
    title: "Rationale",
    owns: |of_type| {
        use ObjectType::*;
        of_type.module() == Some(1263)
            || matches!(of_type, StateObserved | StateRole | AppliedStateAssignment)
            || matches!(of_type, StateDefinition | StateDefinitionRole | AppliedStateDefinitionAssignment)
    },
    settle,
    render,
    details: details::details,
    bulk_actions: |ui, keys| {
        let keys = keys.to_vec();
        vec![ui.command(Command::GiveReason, move |session| dialogs::add_reason(session, keys.clone()))]
    },
    ..Definition::BASE
};

/// The focus is what the chain is drawn around. Selecting a link of the chain leaves it alone.
fn settle(session: &mut Session) {
    let model = session.model();
    let selected = session
        .selected()
        .filter(|&key| model.object(key).is_some() && rationale::support(model, key).is_none());
    let focus = selected
        .map(|key| model.product_of(key))
        .or(session.focus())
        .or_else(|| Grounds(model).roots().first().copied());
    session.place.focus = focus.map(|key| key.to_string()).unwrap_or_default();
}

fn render(ui: &Ui<'_>) -> Panels {
    let add_reason = ui.command(Command::AddReason, |session| dialogs::add_reason(session, Vec::new()));
    let add_assumption =
        ui.command(Command::AddAssumption, |session| dialogs::add_assumption(session, Vec::new()));
    let Some(focus) =
        ui.session.focus().filter(|_| GROUNDS.iter().any(|&of_type| ui.model.count(of_type) > 0))
    else {
        let purpose = "Record why something is as it is, and what was taken for granted. When an assumption turns out wrong, you can see all that rests on it.";
        return Panels::alone(
            "Rationale",
            empty("No reasons or assumptions yet", purpose, vec![add_reason.main(), add_assumption]),
        );
    };
    let (field, filter) = ui.filter(FieldId::FilterReasons);
    let list = ui.tree(GridId::ReasonsAndAssumptions, &Grounds(ui.model), filter, Some(focus));
    let side = Panel {
        title: "Rationale".into(),
        fields: vec![field],
        actions: vec![add_reason, add_assumption],
        bodies: vec![Body::Grid(list)],
        ..Panel::default()
    };

    let (tabs, tab) = ui.tabs(&[Tab::Overview, Tab::Around, Tab::Register]);
    let mut main = Panel { title: "All reasons".into(), tabs, ..Panel::default() };
    if tab == Tab::Register {
        register(ui, &mut main);
    } else {
        let centre = Some(focus).filter(|_| tab != Tab::Overview);
        main.title = centre.map_or(main.title, |centre| ui.model.label(centre));
        main.caption = "Each thing rests on those to its left. Amber: assumptions. Blue: reasons.".into();
        let name = centre.map_or("rationale".into(), |centre| format!("rationale {centre}"));
        ui.picture(&mut main, name, || picture::rationale(ui.model, centre), Gesture::select);
    }
    Panels { side: Some(side), main, details: None }
}

fn register(ui: &Ui<'_>, panel: &mut Panel) {
    let model = ui.model;
    let texts = |key| {
        let dependents = labels(model, rationale::dependents(model, key).into_iter().map(|on| on.dependent));
        let grounds = labels(model, rationale::grounds(model, key).into_iter().map(|on| on.ground));
        vec![
            attribute_text(model, key, Attr::ID),
            kind_of(model, key),
            model.label(key),
            dependents,
            grounds,
            rationale::present_state(model, key),
        ]
    };
    let columns = [("Id", 7), ("Kind", 12), ("Name", 22), ("For", 17), ("Rests on", 17), ("State", 11)];
    let (field, filter) = ui.filter(FieldId::Filter);
    panel.fields.push(field);
    let table = ui.table(
        GridId::RationaleRegister,
        columns.map(|(title, width)| column(title, width)).into(),
        filter,
        || Grounds(model).roots(),
        texts,
    );
    panel.bodies.push(Body::Grid(table));
}

/// The reasons, then the assumptions, as a flat list.
struct Grounds<'a>(&'a Model);

impl Tree for Grounds<'_> {
    fn roots(&self) -> Vec<Key> {
        GROUNDS.into_iter().flat_map(|of_type| self.0.keys(of_type)).collect()
    }

    fn children(&self, _: Key) -> Vec<Key> {
        Vec::new()
    }

    fn parent(&self, _: Key) -> Option<Key> {
        None
    }

    fn remark(&self, key: Key, _: Option<Key>) -> Option<Span> {
        Some(muted(format!("  {}", kind_of(self.0, key))))
    }
}
