//! The views, and what each contributes to the editor around it.

mod classes;
mod instances;
mod interfaces;
mod options;
mod rationale;
mod schema;
mod slots;
mod structure;

pub(crate) use instances::show_line;
pub(crate) use options::{StoredChoices, is_analysing, restore_choices, stored_choices};

use armim_core::Document;
use armim_core::arm::{Key, ObjectType};
use armim_messages::{Body, Button, Panel, Section, Upload, View};

use crate::Session;
use crate::problem::Handled;
use crate::ui::Ui;

/// In the order of their tabs, which is that of [`View`].
pub(crate) const ALL: [&Definition; 8] = [
    &structure::VIEW,
    &classes::VIEW,
    &interfaces::VIEW,
    &slots::VIEW,
    &options::VIEW,
    &rationale::VIEW,
    &instances::VIEW,
    &schema::VIEW,
];

pub(crate) struct Definition {
    pub(crate) view: View,
    pub(crate) title: &'static str,
    /// Whether this is the view to go to for an object of this type.
    pub(crate) owns: fn(ObjectType) -> bool,
    /// Whether the view is also a good place to see such an object, if the user is there already.
    pub(crate) also_shows: fn(ObjectType) -> bool,
    /// Brings the view's focus in line with the selection, before each of its frames.
    pub(crate) settle: fn(&mut Session),
    pub(crate) render: fn(&Ui<'_>) -> Panels,
    /// What the view has to say of an object, shown in every view.
    pub(crate) details: fn(&Ui<'_>, Key) -> Vec<Section>,
    /// What it can do with several selected objects.
    pub(crate) bulk_actions: fn(&Ui<'_>, &[Key]) -> Vec<Button>,
    /// Its entries in the Export menu.
    pub(crate) exports: fn(&Ui<'_>) -> Vec<Button>,
    /// Takes those of the dropped files that are its own.
    pub(crate) attach: fn(&mut Session, &mut Vec<Upload>) -> Handled,
    /// Does a few milliseconds of background work, and says whether there was any.
    pub(crate) work: fn(&mut Session) -> bool,
}

impl Definition {
    /// What keeps its widgets apart from those of other views.
    pub(crate) fn id(&self) -> String {
        format!("{:?}", self.view)
    }

    /// A view that contributes nothing, to take the rest from.
    const BASE: Definition = Definition {
        view: View::Structure,
        title: "",
        owns: |_| false,
        also_shows: |_| false,
        settle: |_| {},
        render: |_| Panels::default(),
        details: |_, _| Vec::new(),
        bulk_actions: |_, _| Vec::new(),
        exports: |_| Vec::new(),
        attach: |_, _| Ok(()),
        work: |_| false,
    };
}

#[derive(Default)]
pub(crate) struct Panels {
    pub(crate) side: Option<Panel>,
    pub(crate) main: Panel,
    /// In place of the details of the selection. An empty list hides the panel.
    pub(crate) details: Option<Vec<Section>>,
}

impl Panels {
    /// A view with one thing to show, and no side panel.
    fn alone(title: &str, body: Body) -> Panels {
        Panels {
            main: Panel { title: title.into(), bodies: vec![body], ..Panel::default() },
            ..Panels::default()
        }
    }
}

pub(crate) fn definition(view: View) -> &'static Definition {
    ALL[view as usize]
}

/// Finds the user's schemas for the document now, rather than in the background.
pub(crate) fn match_schemas(session: &mut Session) {
    (schema::VIEW.work)(session);
}

/// Where to show an object or an instance.
pub(crate) fn view_for(session: &Session, key: Key) -> View {
    let present = definition(session.place.view);
    match session.model().object(key).map(|object| object.object_type()) {
        None => View::Instances,
        Some(of_type) if (present.owns)(of_type) || (present.also_shows)(of_type) => present.view,
        Some(of_type) => match ALL.iter().find(|view| (view.owns)(of_type)) {
            Some(owner) => owner.view,
            None if present.view == View::Schema => View::Structure,
            None => present.view,
        },
    }
}

/// The view that has most to show of a document that has just been opened.
pub(crate) fn first_view(document: &Document) -> View {
    let model = document.model();
    // The values of a CAD file's parts are no reason to open a view that has nothing else.
    let is_value = |of_type| {
        use ObjectType::*;
        matches!(of_type, IndependentProperty | AppliedIndependentProperty | PropertyRepresentation)
    };
    let objects = |view: &Definition| -> usize {
        let present = || {
            ObjectType::ALL
                .iter()
                .copied()
                .filter(|&of_type| (view.owns)(of_type) && model.count(of_type) > 0)
        };
        if present().all(is_value) { 0 } else { present().map(|of_type| model.count(of_type)).sum() }
    };
    match ALL.iter().rev().max_by_key(|view| objects(view)) {
        Some(fullest) if objects(fullest) > 0 => fullest.view,
        _ if document.file().is_empty() => View::Structure,
        _ => View::Instances,
    }
}
