//! The modules' own objects have an id and a name where the standard demands one.

use armim_part21::Severity;

use crate::Model;
use crate::arm::{Attr, Attribute, Datum, Key, Object, ObjectType};
use crate::rules::{Diagnostic, Fix, Rule, Task, listed, quoted};

const FILLED_IN: Rule = Rule {
    name: "object.filled_in",
    severity: Severity::Warning,
    hint: "The standard makes it mandatory, and other tools show and match objects by it.",
};

/// How many objects one task looks at.
const BATCH: usize = 300;

pub(super) fn tasks(model: &Model) -> Vec<Task> {
    let mut tasks = Vec::<Task>::new();
    for &object_type in ObjectType::ALL.iter().filter(|object_type| object_type.module().is_some()) {
        let mandatory = object_type.attributes().iter().filter(|attribute| !attribute.optional);
        let needs_text = object_type.description().needs_text;
        let needed: Vec<Attr> =
            mandatory.map(Attribute::attr).filter(|attribute| needs_text.contains(attribute)).collect();
        for batch in model.keys(object_type).collect::<Vec<_>>().chunks(BATCH).filter(|_| !needed.is_empty())
        {
            let (batch, needed) = (batch.to_vec(), needed.clone());
            tasks.push(Box::new(move |model, out| {
                out.extend(
                    batch.into_iter().filter_map(|key| breach(model, key, model.object(key)?, &needed)),
                );
            }));
        }
    }
    tasks
}

fn breach(model: &Model, key: Key, object: &Object, needed: &[Attr]) -> Option<Diagnostic> {
    let is_empty = |&name: &Attr| matches!(object.read(name), Datum::Text(text) if text.trim().is_empty());
    let empty: Vec<Attr> = needed.iter().copied().filter(is_empty).collect();
    let first = *empty.first()?;
    let message = format!(
        "The {} {} has an empty {}",
        object.object_type().name().replace('_', " ").to_lowercase(),
        quoted(model, key),
        listed(empty.iter().map(|attribute| attribute.name().into())),
    );
    Some(FILLED_IN.broken_by(key, message).with_fix(copying(key, object, first).filter(|_| empty.len() == 1)))
}

/// Fills the id from the name, or the name from the id.
fn copying(key: Key, object: &Object, empty: Attr) -> Option<Fix> {
    let text = match empty {
        Attr::ID => object.read_text(Attr::NAME)?,
        Attr::NAME => object.read_text(Attr::ID)?,
        _ => return None,
    };
    let (label, mut filled) = (format!("Use \"{text}\" as the {}", empty.name()), object.clone());
    filled.write(empty, Datum::Text(text)).ok()?;
    Some(Fix::replacing(label, key, filled))
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails, passes};

    #[test]
    fn imported_objects_and_placeholders_may_be_empty() {
        passes("p = Part(id: )\nc = Class_with_attributes(id: /IGNORE)");
    }

    #[test]
    fn an_empty_id_is_filled_from_the_name() {
        fails(
            "c = Class_with_attributes(id: , name: bolts)",
            r#"warning object.filled_in: The class with attributes "bolts" has an empty id"#,
            Some(r#"Use "bolts" as the id"#),
        );
    }

    #[test]
    fn a_justification_needs_its_reason() {
        fails(
            "j = Justification(description: )",
            r#"warning object.filled_in: The justification "j" has an empty description"#,
            None,
        );
    }
}
