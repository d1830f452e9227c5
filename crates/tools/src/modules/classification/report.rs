//! The class catalogue.

use std::collections::BTreeSet;

use armim_core::Model;
use armim_core::arm::*;
use armim_core::words::{attribute_text, labels};

use super::catalogue;
use crate::modules::measure::value;
use crate::reports::{Report, Table};

pub(crate) const REPORT: Report = Report::plain("classes", "Class catalogue", classes);

fn classes(model: &Model) -> Table {
    let (mut classes, mut seen, mut pending) = (Vec::new(), BTreeSet::new(), catalogue::root_classes(model));
    pending.reverse();
    while let Some(class) = pending.pop() {
        if seen.insert(class) {
            classes.push(class);
            pending.extend(model.subclasses(class).collect::<Vec<_>>().into_iter().rev());
        }
    }
    let attribute = |(key, attribute): (Ref<ClassificationAttribute>, &ClassificationAttribute)| {
        let label = model.label(key);
        match &attribute.allowed_values {
            Some(allowed) => format!("{label}: {}", value::texts_of(model, allowed, &Unit::default())),
            None => label,
        }
    };
    let rows = classes.into_iter().map(|class| {
        vec![
            attribute_text(model, class, Attr::ID),
            model.label(class),
            labels(model, catalogue::system_of(model, class)),
            labels(model, model.superclasses(class)),
            attribute_text(model, class, Attr::DESCRIPTION),
            model.using::<ClassificationAttribute>(class).map(attribute).collect::<Vec<_>>().join("\n"),
            labels(model, model.members_of(class).into_iter().map(|(_, item)| model.product_of(item))),
        ]
    });
    Table::new(&["Id", "Class", "System", "Subclass of", "Description", "Own attributes", "Members"], rows)
}
