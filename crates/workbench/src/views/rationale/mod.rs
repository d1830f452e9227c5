//! Module 1263: reasons and assumptions.

use armim_protocol::View;

use super::{Definition, plain};

pub(super) const VIEW: Definition = Definition {
    view: View::Rationale,
    title: "Rationale",
    owns: |of_type| of_type.module() == Some(1263),
    render: |ui| plain::render(ui, "Rationale", 1263),
    ..Definition::BASE
};
