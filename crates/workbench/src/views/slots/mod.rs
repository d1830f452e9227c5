//! Module 1250: attachment slots.

use armim_protocol::View;

use super::{Definition, plain};

pub(super) const VIEW: Definition = Definition {
    view: View::Slots,
    title: "Slots",
    owns: |of_type| of_type.module() == Some(1250),
    render: |ui| plain::render(ui, "Slots", 1250),
    ..Definition::BASE
};
