//! The rationale register.

use armim_core::Model;
use armim_core::arm::*;
use armim_core::words::{attribute_text, kind_of};

use super::rationale::{Support, dependents, grounds, present_state};
use crate::reports::{Report, Table};

pub(crate) const REPORT: Report = Report::plain("rationale", "Rationale register", rationale);

fn rationale(model: &Model) -> Table {
    let lines = |supports: Vec<Support>, end: fn(&Support) -> Key| {
        let line = |support: &Support| match support.role.as_str() {
            "" => model.label(end(support)),
            role => format!("{} ({role})", model.label(end(support))),
        };
        supports.iter().map(line).collect::<Vec<_>>().join("\n")
    };
    let rows = model.keys(ObjectType::Justification).chain(model.keys(ObjectType::Assumption)).map(|key| {
        let own = |attribute| attribute_text(model, key, attribute);
        vec![
            own(Attr::ID),
            kind_of(model, key),
            own(Attr::NAME),
            own(Attr::DESCRIPTION),
            own(Justification::context_description),
            present_state(model, key),
            lines(dependents(model, key), |support| support.dependent),
            lines(grounds(model, key), |support| support.ground),
        ]
    });
    Table::new(&["Id", "Kind", "Name", "Statement", "Context", "State", "Supports", "Rests on"], rows)
}
