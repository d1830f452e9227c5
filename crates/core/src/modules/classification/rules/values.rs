//! A member of a class has a value for each of its attributes, and an allowed one.

use std::cmp::Reverse;

use armim_part21::Severity;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::arm::*;
use crate::modules::measure::query::AllowedValues;
use crate::modules::selects::PRODUCTS;
use crate::rules::{Diagnostic, Rule, Task, listed, quoted};
use crate::{Model, Verdict};

const HAS_VALUE: Rule = Rule {
    name: "classification_attribute.has_value",
    severity: Severity::Warning,
    hint: "Fill in the value, or take the product out of the class.",
};

const ALLOWED_VALUE: Rule = Rule {
    name: "classification_attribute.allowed_value",
    severity: Severity::Error,
    hint: "Change the value, add it to the attribute's allowed values, or choose another class.",
};

/// How many classified objects one task looks at.
const BATCH: usize = 200;

/// A product, its version or view that is classified, and the class.
type Membership = (Key, Key, Key);

pub(crate) fn tasks(model: &Model) -> Vec<Task> {
    let associations = model.all::<ClassificationAssociation>();
    let entries =
        associations.flat_map(|(key, link)| link.items.iter().map(move |item| (item.key(), key.key())));
    let task = |batch: &[(Key, Key)]| {
        let batch = batch.to_vec();
        Box::new(move |model: &Model, out: &mut _| {
            let all = batch.into_iter().flat_map(|entry| memberships_from(model, entry));
            check(model, all.collect(), out);
        }) as Task
    };
    entries.collect::<Vec<_>>().chunks(BATCH).map(task).collect()
}

/// All memberships of a product, if this member and association are its first. So it is checked only once.
fn memberships_from(model: &Model, first: (Key, Key)) -> Vec<Membership> {
    let (product, mut found) = (model.product_of(first.0), Vec::new());
    for member in model.family_of(product) {
        let links = model.using::<ClassificationAssociation>(member);
        let classes = links.map(|(key, link)| (link.assigned_class.key(), key.key()));
        found.extend(classes.filter(|&(class, _)| class != member).map(|(class, key)| (member, class, key)));
    }
    found.sort();
    found
        .first()
        .filter(|&&(member, _, key)| (member, key) == first)
        .map_or(Vec::new(), |_| found.iter().map(|&(member, class, _)| (product, member, class)).collect())
}

fn check(model: &Model, mut memberships: Vec<Membership>, out: &mut Vec<Diagnostic>) {
    let mut checker = Checker { model, out, allowed: FxHashMap::default(), reported: FxHashSet::default() };
    let mut attributes = FxHashMap::default();
    for of_product in memberships.chunk_by_mut(|one, other| one.0 == other.0) {
        for &(_, _, class) in &*of_product {
            attributes.entry(class).or_insert_with(|| model.attributes_of(class));
        }
        // A subclass goes first, since its finding also covers what its superclasses lack.
        of_product.sort_by_key(|(_, _, class)| Reverse(attributes[class].len()));
        of_product
            .iter()
            .for_each(|&membership| checker.check_member(membership, &attributes[&membership.2]));
    }
}

type Attributes<'a> = [(Ref<ClassificationAttribute>, &'a ClassificationAttribute)];

struct Checker<'a, 'out> {
    model: &'a Model,
    out: &'out mut Vec<Diagnostic>,
    allowed: FxHashMap<Ref<ClassificationAttribute>, AllowedValues<'a>>,
    /// A product or a value, with an attribute. A part, its version and its view may each be classified, and
    /// in a class as well as its subclass.
    reported: FxHashSet<(Key, Ref<ClassificationAttribute>)>,
}

impl<'a> Checker<'a, '_> {
    fn check_member(&mut self, (product, member, class): Membership, attributes: &Attributes<'a>) {
        let model = self.model;
        if attributes.is_empty()
            || !model.object(member).is_some_and(|object| is_classifiable(object.object_type()))
        {
            return;
        }
        let (values, mut missing) = (model.all_values_of(member), Vec::new());
        for &(key, attribute) in attributes {
            let mut own =
                values.iter().filter(|(property, ..)| *property == attribute.attribute_definition).peekable();
            if own.peek().is_none() && self.reported.insert((product, key)) {
                missing.push(key);
            }
            for &(_, link, value) in own {
                let allowed = self.allowed.entry(key).or_insert_with(|| AllowedValues::of(model, attribute));
                let verdict = allowed.judge(value.rep.key());
                if verdict != Verdict::Allowed && self.reported.insert((link.key(), key)) {
                    let mut diagnostic = not_allowed(model, member, key, attribute, value.rep.key(), verdict);
                    diagnostic.finding.instance = link.key().instance();
                    self.out.push(diagnostic);
                }
            }
        }
        if !missing.is_empty() {
            let names = listed(missing.iter().map(|&attribute| quoted(model, attribute)));
            let (member_name, class) = (quoted(model, member), quoted(model, class));
            let message = format!("{member_name} is in the class {class}, but has no value for {names}");
            self.out.push(HAS_VALUE.broken_by(member, message));
        }
    }
}

/// Whether it is a product, a version or a view. Nothing else may be in a class with attributes.
pub(super) fn is_classifiable(object_type: ObjectType) -> bool {
    PRODUCTS.contains(&object_type)
        || object_type.has(Attr::OF_PRODUCT)
        || ProductViewDefinition::TYPES.contains(&object_type)
}

fn not_allowed(
    model: &Model,
    member: Key,
    key: Ref<ClassificationAttribute>,
    attribute: &ClassificationAttribute,
    value: Key,
    verdict: Verdict,
) -> Diagnostic {
    let allowed = attribute.allowed_values.as_deref().unwrap_or_default();
    let message = format!(
        "{} has {} {}, {} {} allows: {}",
        quoted(model, member),
        model.label(key),
        model.label(value),
        if verdict == Verdict::Outside {
            "which is outside what"
        } else {
            "which cannot be compared with what"
        },
        quoted(model, attribute.characterized_class),
        listed(allowed.iter().map(|&item| model.label(item))),
    );
    ALLOWED_VALUE.broken_by(member, message)
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails, passes};

    /// A part that is classified three times over, with an inherited attribute.
    const CLASSIFIED: &str = "
        screws = Class_with_attributes()
        bolts = Class_with_attributes()
        h = Class_hierarchy(super_class: screws, sub_class: bolts)
        length = Independent_property()
        least = Numerical_item_with_unit(value_component: 10, unit: mm)
        most = Numerical_item_with_unit(value_component: 25.4, unit: mm)
        range = Value_range(lower_limit: least, upper_limit: most)
        l = Classification_attribute(characterized_class: screws, attribute_definition: length, allowed_values: range)
        bolt = part()
        in = Classification_association(assigned_class: bolts, items: bolt bolt.version bolt.view)";

    fn with_length(number: f64, unit: &str) -> String {
        format!(
            "{CLASSIFIED}
             applied = Applied_independent_property(described_element: bolt.view, base_independent_property: length)
             number = Numerical_item_with_unit(value_component: {number}, unit: {unit})
             values = Representation_context()
             value = Representation(context_of_items: values, items: number)
             link = Property_representation(property: applied, rep: value)"
        )
    }

    #[test]
    fn units_are_converted() {
        passes(&with_length(1.0, "in"));
        passes(&with_length(0.01, "m"));
    }

    #[test]
    fn a_value_outside_is_reported_once() {
        fails(
            &with_length(1.25, "in"),
            "error classification_attribute.allowed_value: \
             \"bolt\" has length 1.25 in, which is outside what \"screws\" allows: 10 to 25.4 mm",
            None,
        );
    }

    #[test]
    fn a_mass_is_no_length() {
        fails(
            &with_length(12.0, "kg"),
            "error classification_attribute.allowed_value: \
             \"bolt\" has length 12 kg, which cannot be compared with what \"screws\" allows: 10 to 25.4 mm",
            None,
        );
    }

    #[test]
    fn a_missing_value_is_reported_once() {
        fails(
            CLASSIFIED,
            "warning classification_attribute.has_value: \
             \"bolt\" is in the class \"bolts\", but has no value for \"length\"",
            None,
        );
    }
}
