//! Whether a written value is of its declared type.

use armim_part21::{Finding, Id, Kind, Value as Written};
use rustc_hash::FxHashSet;

use super::report::{Liberty, Rule, quoted, shortened};
use super::{Checker, RULE_STEPS};
use crate::eval::{Identity, Stop, Value};
use crate::model::*;
use crate::syntax::Expression;

/// An attribute of an instance.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) id: Id,
    pub(super) attribute: AttributeId,
}

impl Checker<'_> {
    /// Reports a fault. `problem` ends a sentence that begins with the attribute's name.
    pub(super) fn fault(&mut self, place: Place, problem: String) {
        let attribute = &self.schemas[place.attribute];
        let finding =
            Finding::error(Kind::Structure, format!("{} of {} {problem}", attribute.name, place.id));
        let rule = format!("{}.{}", self.schemas[attribute.entity].name, attribute.name).to_lowercase();
        self.log.add(
            finding.with_instance(place.id).with_rule(rule).with_rule_text(self.schemas.text(attribute.span)),
        );
    }

    pub(super) fn mismatch(&mut self, place: Place, written: &Written, expected: impl std::fmt::Display) {
        let found = match written.as_reference().and_then(|target| self.file.type_of(target)) {
            Some(of_type) => format!("{written} is of type {}", self.file.type_names(of_type).join("+")),
            None => format!("it is {}", shortened(&written.to_string())),
        };
        self.fault(place, format!("must be of type {expected}, but {found}"));
    }

    pub(super) fn value(&mut self, place: Place, written: &Written, ty: &Type) {
        self.machine.steps += 1;
        match (ty, written) {
            (_, Written::Resource(_)) => {}
            (_, Written::ValueReference(_)) => {
                if !self.file.external_references().iter().any(|external| external.name == *written) {
                    self.fault(
                        place,
                        format!("refers to {written}, which the REFERENCE section does not define"),
                    );
                }
            }
            (_, Written::Constant(name)) => self.constant(place, name, ty),
            (_, &Written::Reference(target)) if !self.file.contains(target) => {
                if !self.file.is_external(target) {
                    self.fault(place, format!("refers to {target}, which is not in the file"));
                }
            }
            (Type::Simple { kind, width, fixed }, _) => {
                self.simple(place, written, *kind, width.as_ref().map(|width| (width, *fixed)))
            }
            (Type::Aggregate(declared), Written::List(members)) => self.aggregate(place, members, declared),
            (Type::Named(name), _) => match name.target {
                Some(Declaration::Type(defined)) => self.defined(place, written, defined),
                Some(Declaration::Entity(entity)) if !self.refers_to(written, |it| it == entity) => {
                    self.mismatch(place, written, ty)
                }
                _ => {}
            },
            (Type::Generic, _) | (Type::GenericEntity, Written::Reference(_)) => {}
            _ => self.mismatch(place, written, ty),
        }
    }

    fn constant(&mut self, place: Place, name: &str, ty: &Type) {
        match self.machine.constant_value(place.id, name) {
            Some(Ok(value)) if self.is_of_type(place, &value, ty) => self.domain(place, &value, ty),
            Some(Ok(value)) => {
                self.fault(
                    place,
                    format!("must be of type {ty}, but {name} is {}", quoted(self.schemas, &value)),
                );
            }
            Some(Err(stop)) => self.give_up(place, stop),
            None if self.typing.is_foreign => {}
            None => self.fault(place, format!("refers to {name}, which is not a constant of the schema")),
        }
    }

    /// Reports that an attribute's value could not be checked.
    pub(super) fn give_up(&mut self, place: Place, stop: Stop) {
        self.log.count(
            self.schemas,
            Rule::of_attribute(Kind::Structure, self.schemas, place.attribute),
            Some(place.id),
            Err(stop),
        );
    }

    /// An instance of an unknown type may be of any.
    pub(super) fn refers_to(&self, written: &Written, is_wanted: impl Fn(EntityId) -> bool) -> bool {
        let shape = written.as_reference().map(|target| self.machine.shape_of(target));
        shape.is_some_and(|shape| {
            shape.is_none_or(|shape| shape.lineage.iter().any(|&entity| is_wanted(entity)))
        })
    }

    fn simple(&mut self, place: Place, written: &Written, kind: SimpleType, width: Option<(&Bound, bool)>) {
        match (kind, written, width) {
            (SimpleType::Integer | SimpleType::Number, Written::Integer(_), _) => {}
            (SimpleType::Real, Written::Integer(_), _) => {
                self.log.note_once(Liberty::IntegerForReal, place.id)
            }
            (SimpleType::Real | SimpleType::Number, Written::Real(number), _) => {
                if number.is_infinite() {
                    self.fault(place, "has a real that is too large for 64 bits".into());
                }
            }
            (SimpleType::Boolean, Written::Enumeration(item), _) if matches!(item.as_str(), "T" | "F") => {}
            (SimpleType::Logical, Written::Enumeration(item), _)
                if matches!(item.as_str(), "T" | "F" | "U") => {}
            (SimpleType::String, Written::String(_), None) => {}
            (SimpleType::String, Written::String(text), Some((width, is_fixed))) => {
                self.width(place, text.chars().count(), width, is_fixed);
            }
            (SimpleType::Binary, Written::Binary(digits), _) if let Some(length) = bit_count(digits) => {
                if let Some((width, is_fixed)) = width {
                    self.width(place, length, width, is_fixed);
                }
            }
            _ => self.mismatch(place, written, kind),
        }
    }

    pub(super) fn width(&mut self, place: Place, length: usize, width: &Bound, is_fixed: bool) {
        let Some(most) = self.bound(place, width) else { return };
        if length as i64 > most || is_fixed && length as i64 != most {
            let allowed = range(is_fixed.then_some(most), Some(most));
            self.fault(place, format!("must have a length of {allowed}, but has {length}"));
        }
    }

    pub(super) fn defined(&mut self, place: Place, written: &Written, defined: DefinedTypeId) {
        let schemas = self.schemas;
        let fundamental = schemas.fundamental(defined);
        match (&schemas[fundamental].underlying, written) {
            (Underlying::Select { .. }, _) => self.select(place, written, defined),
            // A select that a subtype narrows to one member is still written with that member's name.
            (_, Written::Typed(name, inner))
                if schemas[place.attribute].redeclares.is_some()
                    && let Some(named) = self
                        .machine
                        .type_named(place.id, name)
                        .filter(|&named| schemas.renamings(named).any(|it| it == defined)) =>
            {
                return self.defined(place, inner, named);
            }
            (Underlying::Type(ty), _) => self.value(place, written, ty),
            (_, Written::Enumeration(item)) if self.has_item(place, fundamental, item) => {}
            _ => {
                let items =
                    self.machine.vocabulary(place.id).interface.enumeration_items(schemas, fundamental);
                let items = shortened(&items.join(", "));
                self.mismatch(place, written, format_args!("{} ({items})", schemas[defined].name));
            }
        }
        if schemas.has_rules(defined) {
            let value = self.machine.convert_as(place.id, written, Some(defined), None);
            self.type_rules(place, &value, defined);
        }
    }

    fn aggregate(&mut self, place: Place, members: &[Written], declared: &AggregateType) {
        self.size(place, members.len(), declared);
        for member in members.iter().filter(|&member| !(declared.optional && *member == Written::Unset)) {
            self.value(place, member, &declared.element);
        }
        if members.len() > 1 && (declared.unique || declared.kind == AggregateKind::Set) {
            let convert = |member| self.machine.convert(place.id, member, Some(&declared.element));
            let elements: Vec<_> = members.iter().map(convert).collect();
            self.distinct(place, &elements, declared);
        }
    }

    pub(super) fn size(&mut self, place: Place, size: usize, declared: &AggregateType) {
        let (least, most) = match (declared.kind, self.bounds(place, declared)) {
            (AggregateKind::Array, (first, last)) => {
                let size = first.zip(last).map(|(first, last)| last.saturating_sub(first).saturating_add(1));
                (size, size)
            }
            (_, bounds) => bounds,
        };
        let size = size as i64;
        if least.is_some_and(|least| size < least) || most.is_some_and(|most| size > most) {
            self.fault(place, format!("must have {} elements, but has {size}", range(least, most)));
        }
    }

    pub(super) fn distinct(&mut self, place: Place, elements: &[Value], declared: &AggregateType) {
        let schemas = self.schemas;
        let mut seen = FxHashSet::default();
        let is_repeated = |element: &&Value| {
            Identity::declared(schemas, element, &declared.element)
                .is_some_and(|identity| !seen.insert(identity))
        };
        if let Some(twice) = elements.iter().find(is_repeated) {
            self.fault(place, format!("must not hold an element twice, but does {}", quoted(schemas, twice)));
        }
    }

    pub(super) fn bounds(&mut self, place: Place, declared: &AggregateType) -> (Option<i64>, Option<i64>) {
        let Some((low, high)) = &declared.bounds else { return (None, None) };
        (self.bound(place, low), self.bound(place, high))
    }

    fn bound(&mut self, place: Place, bound: &Bound) -> Option<i64> {
        if bound.value.is_some() || matches!(self.schemas.expression(bound.node), Expression::Indeterminate) {
            return bound.value;
        }
        match self.machine.run(place.id.into(), RULE_STEPS, |machine| machine.evaluate(bound.node)) {
            Ok((value, is_sure)) => value.integer().filter(|_| is_sure),
            Err(stop) => {
                self.give_up(place, stop);
                None
            }
        }
    }
}

/// The length of a binary, if its first digit is a possible count of unused bits.
fn bit_count(digits: &str) -> Option<usize> {
    let unused = digits.chars().next()?.to_digit(4)?;
    (4 * (digits.len() - 1)).checked_sub(unused as usize)
}

pub(super) fn range(least: Option<i64>, most: Option<i64>) -> String {
    match (least.unwrap_or(0), most) {
        (least, Some(most)) if least == most => format!("exactly {most}"),
        (0, Some(most)) => format!("at most {most}"),
        (least, Some(most)) => format!("{least} to {most}"),
        (least, None) => format!("at least {least}"),
    }
}
