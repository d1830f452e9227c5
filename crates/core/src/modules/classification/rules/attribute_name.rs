//! An attribute has the name of its property, as `general_property_association.wr2` demands.

use armim_part21::Severity;

use crate::Model;
use crate::arm::{ClassificationAttribute, IndependentProperty, Key};
use crate::rules::{Diagnostic, Fix, Rule};

const NAMED_AS_PROPERTY: Rule = Rule {
    name: "classification_attribute.named_as_property",
    severity: Severity::Error,
    hint: "The standard wants the two names equal. Rename one, and put other words in the description.",
};

pub(super) fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    out.extend(model.all::<ClassificationAttribute>().filter_map(|(key, _)| breach(model, key.key())));
}

fn breach(model: &Model, key: Key) -> Option<Diagnostic> {
    let attribute = model.get::<ClassificationAttribute>(key)?;
    let wanted = &model.get::<IndependentProperty>(attribute.attribute_definition)?.property_type;
    let name = attribute.name.as_deref().unwrap_or_default();
    if name == wanted {
        return None;
    }
    let message = format!("The attribute is called \"{name}\", but its property is called \"{wanted}\"");
    let renamed = ClassificationAttribute { name: Some(wanted.clone()), ..attribute.clone() };
    let fix = Fix::replacing(format!("Call the attribute \"{wanted}\""), key, renamed);
    Some(NAMED_AS_PROPERTY.broken_by(key, message).with_fix(fix))
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails, passes};

    fn named(name: &str) -> String {
        format!(
            "bolts = Class_with_attributes()
             length = Independent_property()
             l = Classification_attribute(name: {name}, characterized_class: bolts, attribute_definition: length)"
        )
    }

    #[test]
    fn an_unset_name_is_stored_as_the_property_name() {
        passes(&named(""));
        passes(&named("length"));
    }

    #[test]
    fn another_name() {
        fails(
            &named("size"),
            "error classification_attribute.named_as_property: \
             The attribute is called \"size\", but its property is called \"length\"",
            Some(r#"Call the attribute "length""#),
        );
    }
}
