//! Seeded random models over every entity.

use std::collections::BTreeMap;

use armim_core::Transaction;
use armim_core::arm::*;

const TEXTS: &[&str] =
    &["bolt", "it's", "C:\\temp", "Болт 🔩", "two\nlines", " spaced ", "/* #1 */", "\"<b>\""];
const UNITS: &[&str] = &["mm", "in", "kg", "N*m", "kg/m^3", "°C", "deg", "each", "MPa", "ft/s", "m^2", ""];

/// SplitMix64.
pub(crate) struct Dice(pub(crate) u64);

impl Dice {
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    pub(crate) fn flip(&mut self) -> bool {
        self.below(2) == 0
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> Option<T> {
        (!choices.is_empty()).then(|| choices[self.below(choices.len())])
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|index| items.swap(index, self.below(index + 1)));
    }

    /// A value that the attribute's type admits; `None` if there is nothing to refer to.
    pub(crate) fn datum(&mut self, attribute: &Attribute, pool: &[(Key, ObjectType)]) -> Option<Datum> {
        if attribute.optional && self.flip() {
            return Some(Datum::Unset);
        }
        let admitted = pool.iter().filter(|(_, found)| attribute.domain.targets().contains(found));
        let mut targets: Vec<Key> = admitted.map(|&(key, _)| key).collect();
        self.shuffle(&mut targets);
        targets.truncate(1 + self.below(4));
        Some(match attribute.domain {
            Domain::Text => Datum::Text(format!("{}{}", self.pick(TEXTS)?, self.below(1 << 40))),
            Domain::Number => Datum::Number((1 + self.below(100_000)) as f64 / 1000.0),
            Domain::Logical if self.below(3) == 0 => Datum::Unknown,
            Domain::Boolean | Domain::Logical => Datum::Boolean(self.flip()),
            Domain::Unit => Datum::Text(self.pick(UNITS)?.into()),
            Domain::Enumeration(items) => Datum::Text(self.pick(items)?.into()),
            _ if targets.is_empty() => return attribute.optional.then_some(Datum::Unset),
            Domain::Reference(_) => Datum::Reference(targets[0]),
            _ => Datum::References(targets),
        })
    }

    /// An object that fits its entity, and may break any rule.
    pub(crate) fn object(&mut self, object_type: ObjectType, pool: &[(Key, ObjectType)]) -> Option<Object> {
        let mut object = object_type.blank();
        for attribute in object_type.attributes() {
            object.set(attribute.name, self.datum(attribute, pool)?).unwrap();
        }
        Some(object)
    }
}

/// A model that breaks no rule, under the draft keys of its transaction.
pub(crate) struct ValidModel {
    pub(crate) transaction: Transaction,
    pub(crate) objects: BTreeMap<Key, Object>,
    /// The objects that any other may refer to.
    pool: Vec<(Key, ObjectType)>,
    dice: Dice,
}

impl ValidModel {
    pub(crate) fn new(seed: u64) -> ValidModel {
        let transaction = Transaction::new("Generate");
        let mut model =
            ValidModel { transaction, objects: BTreeMap::new(), pool: Vec::new(), dice: Dice(seed) };
        // An object refers only to earlier ones, so each round reaches one level further.
        for _ in 0..6 {
            for &object_type in ObjectType::ALL.iter().filter(|&&known| known != ObjectType::OtherInstance) {
                let is_first = model.pool.iter().all(|&(_, found)| found != object_type);
                if is_first || model.dice.below(4) == 0 {
                    model.try_adding(object_type);
                }
            }
        }
        model
    }

    fn try_adding(&mut self, object_type: ObjectType) -> Option<()> {
        let mut object = self.dice.object(object_type, &self.pool)?;
        self.make_valid(&mut object)?;
        let is_package = matches!(&object, Object::Specification(found) if found.package);
        let key = self.add(object);
        if is_package {
            self.fill_package(key);
        } else {
            self.pool.push((key, object_type));
        }
        Some(())
    }

    fn add(&mut self, object: impl Into<Object>) -> Key {
        let object = object.into();
        let key = self.transaction.add_object(object.clone());
        self.objects.insert(key, object);
        key
    }

    /// An entity that is to be kept out of the pool.
    fn private<T: Entity>(&mut self) -> Option<T> {
        T::of(&self.dice.object(T::TYPE, &self.pool)?).cloned()
    }

    fn add_private<T: Entity, U>(&mut self, adjust: impl FnOnce(&mut T)) -> Option<Ref<U>> {
        let mut entity = self.private()?;
        adjust(&mut entity);
        Some(Ref::new(self.add(entity)))
    }

    fn fill_package(&mut self, package: Key) -> Option<()> {
        let member = self.add_private(|member: &mut Specification| member.package = false)?;
        let associated_inclusion = Ref::new(self.add(SpecificationInclusion {
            if_condition: Ref::new(package),
            included_specification: member,
            ..Default::default()
        }));
        let mut offer = self.private::<ClassSpecificationAssociation>()?;
        offer.associated_specification = Ref::new(package);
        let associated_product_class = offer.associated_product_class;
        self.add(offer);
        self.add(ClassInclusionAssociation {
            associated_product_class,
            description: None,
            associated_inclusion,
        });
        Some(())
    }

    /// Changes an object so that it keeps the rules, and is in the form in which it is read back.
    fn make_valid(&mut self, object: &mut Object) -> Option<()> {
        if let Some(initial) = object.get("initial_context").keys().first() {
            let others = object
                .get("additional_contexts")
                .keys()
                .iter()
                .copied()
                .filter(|key| key != initial)
                .collect();
            object.set("additional_contexts", Datum::References(others)).unwrap();
        }
        match object {
            Object::ProductClassRelationship(link) => {
                link.relation_type = self.dice.pick(&["hierarchy", "derivation", "substitution"])?.into();
                descending(&mut link.relating, &mut link.related)?;
            }
            Object::SpecificationCategoryHierarchy(link) => {
                descending(&mut link.super_category, &mut link.sub_category)?
            }
            Object::ClassHierarchy(link) => descending(&mut link.super_class, &mut link.sub_class)?,
            Object::NextAssemblyUsage(link) => descending(&mut link.relating_view, &mut link.related_view)?,
            Object::SpecificationExpression(found) if found.operation == ExpressionOperator::Not => {
                found.operand.truncate(1);
            }
            Object::ClassificationAssociation(link) => {
                link.items.retain(|item| self.is_product(item.key()));
                link.items.first()?;
            }
            Object::ClassificationAssignment(link) => {
                let class = self.objects[&link.assigned_class.key()].object_type();
                (!AnyClassWithAttributes::TYPES.contains(&class)).then_some(())?;
            }
            Object::AttachmentSlotDesignToPlanned(step) => step.planned = self.sibling(step.design.key())?,
            Object::AttachmentSlotDesignToRealized(step) => {
                step.realized = self.sibling(step.design.key())?
            }
            Object::AttachmentSlotPlannedToRealized(step) => {
                step.realized = self.sibling(step.planned.key())?
            }
            _ => self.give_own_parts(object)?,
        }
        Some(())
    }

    /// Gives an object those that it cannot share with another.
    fn give_own_parts(&mut self, object: &mut Object) -> Option<()> {
        match object {
            // No part has a value for this property, so none has one that is not allowed.
            Object::ClassificationAttribute(attribute) => {
                let property = self.private::<IndependentProperty>()?;
                attribute.name = Some(property.property_type.clone());
                attribute.attribute_definition = Ref::new(self.add(property));
            }
            Object::ExternalClassWithAttributes(class) if self.dice.flip() => {
                class.source = self.add_private(|_: &mut PlibClassReference| {})?;
            }
            Object::ExternalClassWithAttributes(class) => {
                class.source = self.add_private(|source: &mut ExternalClass| {
                    (source.name, source.description) = (class.name.clone(), class.description.clone());
                })?;
            }
            Object::ValueLimit(limit) => limit.limit = self.add_private(|_: &mut ValueWithUnit| {})?,
            Object::ValueWithTolerances(value) => {
                value.lower_limit = -value.lower_limit;
                value.item_value =
                    self.add_private(|item: &mut NumericalItemWithUnit| item.name = value.name.clone())?;
            }
            Object::ValueRange(range) => {
                let NumericalItemWithUnit { value_component, unit, .. } = self.private()?;
                let end = |name: &str, value_component| NumericalItemWithUnit {
                    name: name.into(),
                    value_component,
                    unit: unit.clone(),
                };
                range.lower_limit = Ref::new(self.add(end("lower limit", -value_component)));
                range.upper_limit = Ref::new(self.add(end("upper limit", value_component)));
            }
            _ => {}
        }
        Some(())
    }

    /// A new version of the same slot.
    fn sibling<T: Entity>(&mut self, version: Key) -> Option<Ref<T>> {
        let mut sibling: Object = self.private::<T>()?.into();
        sibling.set("of_product", self.objects[&version].get("of_product")).unwrap();
        Some(Ref::new(self.add(sibling)))
    }

    fn is_product(&self, key: Key) -> bool {
        let object_type = self.objects[&key].object_type();
        object_type == ObjectType::Part
            || ["of_product", "defined_version"].iter().any(|name| object_type.attribute(name).is_some())
    }
}

/// Links that all lead from older objects to newer ones make no cycle.
fn descending<T>(upper: &mut Ref<T>, lower: &mut Ref<T>) -> Option<()> {
    (*upper, *lower) = ((*upper).min(*lower), (*upper).max(*lower));
    (upper != lower).then_some(())
}
