//! Whether a written value is of its declared type.

use armim_part21::{Finding, Id, Kind, Value as Written};
use rustc_hash::FxHashSet;

use super::report::{Rule, quoted, shortened};
use super::{Checker, RULE_STEPS};
use crate::eval::Identity;
use crate::model::*;
use crate::syntax::{Expression, Operator};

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

    fn mismatch(&mut self, place: Place, written: &Written, expected: impl std::fmt::Display) {
        let found = match written.as_reference().and_then(|target| self.file.type_of(target)) {
            Some(of_type) => format!("{written} is of type {}", self.file.type_names(of_type).join("+")),
            None => format!("it is {}", shortened(&written.to_string())),
        };
        self.fault(place, format!("must be of type {expected}, but {found}"));
    }

    pub(super) fn value(&mut self, place: Place, written: &Written, ty: &Type) {
        self.machine.steps += 1;
        match (ty, written) {
            (_, Written::ValueReference(_) | Written::Constant(_) | Written::Resource(_)) => {}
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

    /// An instance of an unknown type may be of any.
    fn refers_to(&self, written: &Written, is_wanted: impl Fn(EntityId) -> bool) -> bool {
        let shape = written.as_reference().map(|target| self.machine.shape_of(target));
        shape.is_some_and(|shape| {
            shape.is_none_or(|shape| shape.lineage.iter().any(|&entity| is_wanted(entity)))
        })
    }

    fn simple(&mut self, place: Place, written: &Written, kind: SimpleType, width: Option<(&Bound, bool)>) {
        let length = match (kind, written) {
            (SimpleType::Integer | SimpleType::Real | SimpleType::Number, Written::Integer(_)) => return,
            (SimpleType::Real | SimpleType::Number, Written::Real(_)) => return,
            (SimpleType::Boolean | SimpleType::Logical, Written::Enumeration(item))
                if matches!(item.as_str(), "T" | "F") =>
            {
                return;
            }
            (SimpleType::Logical, Written::Enumeration(item)) if item == "U" => return,
            (SimpleType::String, Written::String(_)) | (SimpleType::Binary, Written::Binary(_))
                if width.is_none() =>
            {
                return;
            }
            (SimpleType::String, Written::String(text)) => text.chars().count() as i64,
            (SimpleType::Binary, Written::Binary(digits)) => {
                4 * (digits.len() as i64 - 1)
                    - digits.chars().next().and_then(|unused| unused.to_digit(4)).map_or(0, i64::from)
            }
            _ => return self.mismatch(place, written, kind),
        };
        let Some((most, is_fixed)) =
            width.and_then(|(width, is_fixed)| Some((self.bound(place.id, width)?, is_fixed)))
        else {
            return;
        };
        if length > most || is_fixed && length != most {
            self.fault(
                place,
                format!(
                    "must have a length of {}, but has {length}",
                    range(is_fixed.then_some(most), Some(most))
                ),
            );
        }
    }

    fn defined(&mut self, place: Place, written: &Written, defined: DefinedTypeId) {
        let schemas = self.schemas;
        let fundamental = schemas.fundamental(defined);
        match (&schemas[fundamental].underlying, written) {
            (Underlying::Select { .. }, _) => self.select(place, written, defined),
            // A select that a subtype narrows to one member is still written with that member's name.
            (_, Written::Typed(name, inner))
                if schemas[place.attribute].redeclares.is_some()
                    && let Some(named) = schemas
                        .defined_type(name)
                        .filter(|&named| schemas.renamings(named).any(|it| it == defined)) =>
            {
                return self.defined(place, inner, named);
            }
            (Underlying::Type(ty), _) => self.value(place, written, ty),
            (Underlying::Enumeration { items }, Written::Enumeration(item))
                if items.iter().any(|own| own.eq_ignore_ascii_case(item))
                    || schemas
                        .enumeration_items(fundamental)
                        .iter()
                        .any(|any| any.eq_ignore_ascii_case(item)) => {}
            _ => {
                let items = shortened(&schemas.enumeration_items(fundamental).join(", "));
                self.mismatch(place, written, format_args!("{} ({items})", schemas[defined].name));
            }
        }
        self.type_rules(place, written, defined);
    }

    fn select(&mut self, place: Place, written: &Written, defined: DefinedTypeId) {
        let schemas = self.schemas;
        let select = self.typing.select(schemas, defined);
        let is_lenient = self.typing.is_foreign && select.is_open;
        let is_member = |named: &DefinedTypeId| {
            schemas.renamings(*named).any(|it| select.leaves.contains(&Declaration::Type(it)))
        };
        match written {
            Written::Reference(_)
                if is_lenient
                    || self.refers_to(written, |entity| {
                        select.leaves.contains(&Declaration::Entity(entity))
                    }) => {}
            Written::Typed(name, inner) if let Some(named) = schemas.defined_type(name).filter(is_member) => {
                self.defined(place, inner, named)
            }
            Written::Typed(name, _)
                if is_lenient || self.typing.is_foreign && schemas.defined_type(name).is_none() => {}
            Written::Reference(_) | Written::Typed(..) => {
                self.mismatch(place, written, &schemas[defined].name)
            }
            _ => self.mismatch(
                place,
                written,
                format_args!("{}, written as a reference or as TYPE_NAME(value)", schemas[defined].name),
            ),
        }
    }

    fn type_rules(&mut self, place: Place, written: &Written, defined: DefinedTypeId) {
        let schemas = self.schemas;
        for owner in schemas.renamings(defined).map(|id| &schemas[id]) {
            for (position, clause) in owner.where_rules.iter().enumerate() {
                let rule = Rule {
                    kind: Kind::Where,
                    owner: &owner.name,
                    label: clause.label.as_deref(),
                    position,
                    span: clause.span,
                };
                let respelled = listed_word(schemas, clause.condition, written);
                let value =
                    self.machine.convert_as(respelled.as_ref().unwrap_or(written), Some(defined), None);
                if self.fails(rule, place.id, value.clone(), clause.condition) {
                    let message = format!(
                        "{} breaks {}: {} = {}",
                        place.id,
                        rule.name(),
                        schemas[place.attribute].name,
                        quoted(schemas, &value)
                    );
                    self.log.add(rule.finding(schemas, message).with_instance(place.id));
                }
            }
        }
    }

    fn aggregate(&mut self, place: Place, members: &[Written], declared: &AggregateType) {
        let (least, most) = match (declared.kind, self.bounds(place.id, declared)) {
            (AggregateKind::Array, (first, last)) => {
                let length =
                    first.zip(last).map(|(first, last)| last.saturating_sub(first).saturating_add(1));
                (length, length)
            }
            (_, bounds) => bounds,
        };
        let length = members.len() as i64;
        if least.is_some_and(|least| length < least) || most.is_some_and(|most| length > most) {
            self.fault(place, format!("must have {} elements, but has {length}", range(least, most)));
        }
        for member in members.iter().filter(|&member| !(declared.optional && *member == Written::Unset)) {
            self.value(place, member, &declared.element);
        }
        if length > 1 && (declared.unique || declared.kind == AggregateKind::Set) {
            let mut seen = FxHashSet::default();
            let type_name = |member: &'_ Written| {
                if let Written::Typed(name, _) = member { Some(name.clone()) } else { None }
            };
            let identity = |member| {
                Some((
                    type_name(member),
                    Identity::of(&self.machine.convert(member, Some(&declared.element)))?,
                ))
            };
            if let Some(twice) =
                members.iter().find(|&member| identity(member).is_some_and(|identity| !seen.insert(identity)))
            {
                self.fault(
                    place,
                    format!("must not hold an element twice, but does {}", shortened(&twice.to_string())),
                );
            }
        }
    }

    pub(super) fn bounds(&mut self, id: Id, declared: &AggregateType) -> (Option<i64>, Option<i64>) {
        declared
            .bounds
            .as_ref()
            .map_or((None, None), |(low, high)| (self.bound(id, low), self.bound(id, high)))
    }

    fn bound(&mut self, id: Id, bound: &Bound) -> Option<i64> {
        bound.value.or_else(|| {
            self.machine.run(id.into(), RULE_STEPS, |machine| machine.evaluate(bound.node)).ok()?.0.integer()
        })
    }
}

pub(super) fn range(least: Option<i64>, most: Option<i64>) -> String {
    match (least.unwrap_or(0), most) {
        (least, Some(most)) if least == most => format!("exactly {most}"),
        (0, Some(most)) => format!("at most {most}"),
        (least, Some(most)) => format!("{least} to {most}"),
        (least, None) => format!("at least {least}"),
    }
}

/// A type with the rule `SELF IN ['a', 'b']` stands for an enumeration, whose items have no letter case.
/// Gives the listed spelling of a written word.
fn listed_word(schemas: &Schemas, condition: NodeId, written: &Written) -> Option<Written> {
    let (&Expression::Binary(Operator::In, left, right), Written::String(text)) =
        (schemas.expression(condition), written)
    else {
        return None;
    };
    let (Expression::SelfValue, Expression::Aggregate(words)) =
        (schemas.expression(left), schemas.expression(right))
    else {
        return None;
    };
    words.iter().find_map(|&(word, _)| match schemas.expression(word) {
        Expression::String(word) if word.eq_ignore_ascii_case(text) => {
            Some(Written::String(word.to_string()))
        }
        _ => None,
    })
}
