//! Building classifications: classes, attributes, members and their values.

use std::collections::BTreeMap;

use armim_core::Model;
use armim_core::arm::*;

use crate::editing::builder::Builder;
use crate::graph::forest::{Forest, Shape};
use crate::modules::measure::value::{self, Measure, Value};

/// The types of the objects that make the trees of classes.
pub const TREE_TYPES: &[ObjectType] = {
    use ObjectType::*;
    &[
        Class,
        ExternalClass,
        PlibClassReference,
        ClassWithAttributes,
        ExternalClassWithAttributes,
        ClassHierarchy,
        ClassificationSystem,
        ExternalClassLibrary,
    ]
};

/// The types of the objects that say which products are members.
pub const MEMBER_TYPES: &[ObjectType] = {
    use ObjectType::*;
    &[ClassificationAssociation, ClassificationAssignment, PartVersion, PartViewDefinition]
};

pub(crate) const SHAPE: Shape = Shape {
    node_types: AnyClass::TYPES,
    node_of: |_, class| class,
    link_type: ObjectType::ClassHierarchy,
    ends: |model, key| {
        model.get::<ClassHierarchy>(key).map(|link| (link.super_class.key(), link.sub_class.key()))
    },
};

/// The classes from which all others can be reached.
pub(crate) fn root_classes(model: &Model) -> Vec<Key> {
    roots_in(model, &Forest::new(model, &SHAPE))
}

/// The roots of the forest of classes. The source of an external class is part of that class.
pub fn roots_in(model: &Model, classes: &Forest) -> Vec<Key> {
    let is_source =
        |key| model.using::<ExternalClassWithAttributes>(key).any(|(_, class)| class.source.key() == key);
    classes.below(None).into_iter().filter(|&root| !is_source(root)).collect()
}

/// The system that a class belongs to, or the library of a plain external class.
pub fn system_of(model: &Model, class: Key) -> Option<Key> {
    let class = model.object(class)?;
    [ClassWithAttributes::used_classification_system, ExternalClass::external_source]
        .iter()
        .find_map(|&attribute| class.reference(attribute))
}

/// The unit that a bare number has as a value of an attribute: that of its allowed values.
pub fn unit_of(model: &Model, attribute: &ClassificationAttribute) -> Unit {
    value::unit_of(model, attribute.allowed_values.as_deref().unwrap_or_default())
}

/// The representation that holds an item's value for an attribute.
pub fn value_of(model: &Model, item: Key, attribute: &ClassificationAttribute) -> Option<Key> {
    model.values_of(item, attribute.attribute_definition).first().map(|(_, link)| link.rep.key())
}

/// Reads what was typed as a value of an attribute. The name of an allowed number stands for that number.
pub fn parse_value(model: &Model, attribute: &ClassificationAttribute, text: &str) -> Vec<Value> {
    let allowed = attribute.allowed_values.iter().flatten().filter_map(|&item| model.object(item));
    let is_typed = |name: &str| name.to_lowercase() == text.trim().to_lowercase();
    let named = allowed.into_iter().find_map(|item| match item {
        Object::NumericalItemWithUnit(number) if !number.name.is_empty() && is_typed(&number.name) => {
            Some(Value::Measure(
                number.name.clone(),
                Measure::Exactly(number.value_component),
                number.unit.clone(),
            ))
        }
        Object::StringRepresentationItem(choice) if is_typed(&choice.string_value) => {
            Some(Value::Text(choice.string_value.clone()))
        }
        _ => None,
    });
    named.map_or_else(|| Value::parse_all(text, &unit_of(model, attribute)), |value| vec![value])
}

impl Builder<'_> {
    /// Adds an attribute to a class. It shares the property of that name, if there is one, so that a part
    /// keeps its value when it changes class.
    pub fn attribute(
        &mut self,
        class: Key,
        id: &str,
        name: &str,
        allowed: &[Value],
    ) -> Ref<ClassificationAttribute> {
        let known =
            self.model.all::<IndependentProperty>().find(|(_, property)| property.property_type == name);
        let attribute_definition = known.map(|(property, _)| property).unwrap_or_else(|| {
            self.transaction.add(IndependentProperty {
                id: id.into(),
                property_type: name.into(),
                description: None,
            })
        });
        let allowed: Vec<_> = allowed.iter().map(|value| value.add_to(&mut self.transaction)).collect();
        self.transaction.add(ClassificationAttribute {
            id: id.into(),
            name: Some(name.into()),
            description: None,
            allowed_values: Some(allowed).filter(|allowed| !allowed.is_empty()),
            characterized_class: Ref::new(class),
            attribute_definition,
        })
    }

    /// The items that some text means, reusing those of `present` that it names unchanged.
    pub fn items(&mut self, text: &str, present: &[Ref<RepresentationItem>]) -> Vec<Ref<RepresentationItem>> {
        let unit = value::unit_of(self.model, present);
        let kept: BTreeMap<String, _> =
            present.iter().map(|&item| (value::text_of(self.model, item.key(), &unit), item)).collect();
        let pieces = value::split(text).into_iter().zip(Value::parse_all(text, &unit));
        pieces
            .map(|(piece, value)| {
                kept.get(piece).copied().unwrap_or_else(|| value.add_to(&mut self.transaction))
            })
            .collect()
    }

    /// Puts items in a class, unless they are in it. Each gets an assignment of its own, so that an
    /// edit of one does not rewrite a long list.
    pub fn classify(&mut self, class: Key, items: &[Key], definitional: Logical) {
        let is_plain =
            self.model.object(class).is_some() && self.model.cast::<AnyClassWithAttributes>(class).is_none();
        for &item in
            items.iter().filter(|&&item| self.model.classes_of(item).iter().all(|&(_, other)| other != class))
        {
            let items = vec![Ref::new(item)];
            self.transaction.add_object(match is_plain {
                true => {
                    ClassificationAssignment { assigned_class: Ref::new(class), items, role: None }.into()
                }
                false => ClassificationAssociation {
                    assigned_class: Ref::new(class),
                    items,
                    role: None,
                    definitional,
                }
                .into(),
            });
        }
    }

    /// Takes a product, with its versions and views, out of an assignment.
    pub fn declassify(&mut self, assignment: Key, item: Key) {
        let Some(mut rest) = self.model.object(assignment).cloned() else { return };
        let family = self.model.family_of(item);
        let others = rest
            .read(ClassificationAssociation::items)
            .keys()
            .iter()
            .copied()
            .filter(|other| !family.contains(other))
            .collect();
        match rest.write(ClassificationAssociation::items, Datum::References(others)) {
            Ok(()) => self.transaction.put(assignment, rest),
            Err(_) => self.transaction.remove(assignment),
        }
    }

    /// Gives an item its value for a property, or with no values takes it away.
    pub fn set_value(&mut self, item: Key, property: Ref<IndependentProperty>, values: &[Value]) {
        let present = self.model.values_of(item, property).first().map(|&(key, link)| (key, link.clone()));
        if values.is_empty() {
            return present.into_iter().for_each(|(_, link)| self.transaction.remove(link.property));
        }
        // A representation may be shared with other parts, so it is replaced rather than changed.
        let rep = self.representation(values);
        match present {
            Some((key, link)) => self.transaction.put(key, PropertyRepresentation { rep, ..link }),
            None => {
                let owner =
                    self.model.cast::<PropertyOwner>(item).unwrap_or_else(|| self.view_of(item).cast());
                self.add_value(owner, property, rep);
            }
        }
    }

    /// Says that something has a value for a property.
    pub(crate) fn add_value(
        &mut self,
        described_element: Ref<PropertyOwner>,
        base: Ref<IndependentProperty>,
        rep: Ref<Representation>,
    ) {
        let applied = AppliedIndependentProperty {
            described_element,
            base_independent_property: base,
            ..Default::default()
        };
        let property = self.transaction.add(applied);
        self.transaction.add(PropertyRepresentation { property, rep, ..Default::default() });
    }

    /// Adds a representation of some values.
    pub fn representation(&mut self, values: &[Value]) -> Ref<Representation> {
        let existing = self.model.all::<RepresentationContext>().next().map(|(context, _)| context);
        let context_of_items = *self.value_context.get_or_insert_with(|| {
            existing.unwrap_or_else(|| self.transaction.add(RepresentationContext::default()))
        });
        let items = values.iter().map(|value| value.add_to(&mut self.transaction)).collect();
        self.transaction.add(Representation { context_of_items, items, ..Default::default() })
    }
}
