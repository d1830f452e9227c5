//! The slot register.

use std::collections::BTreeSet;

use armim_core::Model;
use armim_core::arm::*;
use armim_core::words::{attribute_text, labels};

use super::slots::{Placement, STAGES, fittings, mountings, versions_at};
use crate::reports::{Report, Table};

pub(crate) const REPORT: Report = Report::plain("slots", "Slot register", slots);

fn slots(model: &Model) -> Table {
    let products = |placements: Vec<Placement>| {
        labels(model, placements.iter().map(|placement| placement.product).collect::<BTreeSet<_>>())
    };
    let rows = model.keys(ObjectType::AttachmentSlot).map(|slot| {
        let versions = STAGES.map(|(stage, _)| {
            let ids =
                versions_at(model, slot, stage).into_iter().map(|key| attribute_text(model, key, Attr::ID));
            ids.collect::<Vec<_>>().join(", ")
        });
        let own =
            [Attr::ID, Attr::NAME, Attr::DESCRIPTION].map(|attribute| attribute_text(model, slot, attribute));
        let placements = [products(mountings(model, slot)), products(fittings(model, slot))];
        own.into_iter().chain(placements).chain(versions).collect()
    });
    Table::new(
        &["Id", "Slot", "Description", "On", "Takes", "As designed", "As planned", "As realised"],
        rows,
    )
}
