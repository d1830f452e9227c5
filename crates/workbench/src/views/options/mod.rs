//! Module 1103: product classes.

use armim_protocol::View;

use super::{Definition, plain};

pub(super) const VIEW: Definition = Definition {
    view: View::Options,
    title: "Options",
    owns: |of_type| of_type.module() == Some(1103),
    render: |ui| plain::render(ui, "Options", 1103),
    ..Definition::BASE
};
