//! The dialog that compares the document with another version.

use armim_core::words::{attribute_name, capitalized, grouped, type_name};
use armim_messages::{Item, Tone, Upload};
use armim_part21::ReadOptions;
use armim_tools::compare::{Change, Difference, NotCompared, compare};

use super::names::FieldId;
use crate::Session;
use crate::problem::Handled;
use crate::ui::choices::matches;
use crate::ui::{Name, Ui, line, muted, text};

/// How many differences are shown at once.
const SHOWN: usize = 100;

pub(super) fn open(session: &mut Session, upload: Upload) -> Handled {
    let other = armim_tools::formats::open::open(upload.bytes, ReadOptions::default())?;
    let comparison = compare(other.model(), session.model());
    let not_compared = NotCompared::between(&other, &session.document);
    session.tell(format!("Changes since {}", upload.name), move |form| {
        form.extend([Item::Text(comparison.summary(), Tone::Normal)]);
        form.note(format!("Objects are matched by id. {not_compared}"));
        if comparison.differences.is_empty() {
            return;
        }
        let filter = form.optional(FieldId::Filter).text("");
        let mut found = comparison.differences.iter().filter(|found| {
            matches(
                &format!("{} {} {}", found.change.name(), type_name(found.object_type), found.label),
                &filter,
            )
        });
        form.extend(found.by_ref().take(SHOWN).flat_map(|difference| lines(form.ui, difference)));
        match found.count() {
            0 => {}
            rest => form.note(format!("{} more. Use the filter to find them.", grouped(rest))),
        }
    });
    Ok(())
}

fn lines(ui: &Ui<'_>, difference: &Difference) -> Vec<Item> {
    let Difference { change, key, object_type, .. } = *difference;
    let name = match change {
        Change::Removed => text(&difference.label),
        _ => ui.action(Name::keyed(key, &difference.label), move |session| {
            session.dialog = None;
            session.show(key);
            Ok(())
        }),
    };
    let heading = line([muted(format!("{} {} ", capitalized(change.name()), type_name(object_type))), name]);
    let attributes = difference.attributes.iter().map(|(name, old, new)| {
        let caption =
            object_type.attribute(name).map(|attribute| attribute_name(object_type, attribute.attr()));
        Item::Line(caption.unwrap_or(name.to_string()), vec![text(format!("“{old}” → “{new}”"))])
    });
    std::iter::once(heading).chain(attributes).collect()
}
