//! The rules that a type puts on its values, be they written in the file or computed.

use std::rc::Rc;

use armim_part21::Kind;

use super::Checker;
use super::report::{Rule, quoted};
use super::select::Select;
use super::value::Place;
use crate::eval::{Data, Value};
use crate::model::*;
use crate::syntax::{Expression, Logical, Operator};

impl Checker<'_> {
    /// Checks a computed value against the bounds, widths and rules of its declared type.
    pub(super) fn domain(&mut self, place: Place, value: &Value, ty: &Type) {
        self.machine.steps += 1;
        match (ty, &value.data) {
            (_, Data::None) => {}
            (Type::Simple { width: Some(width), fixed, .. }, Data::String(text)) => {
                self.width(place, text.text.chars().count(), width, *fixed);
            }
            (Type::Simple { width: Some(width), fixed, .. }, Data::Bits(bits)) => {
                self.width(place, bits.len(), width, *fixed);
            }
            (Type::Aggregate(declared), Data::Aggregate(aggregate)) => {
                // A derived array need not fill its indices: IFC2X3 keeps control points in one of 256.
                let is_derived = self.schemas[place.attribute].kind == AttributeKind::Derived;
                if !(is_derived && declared.kind == AggregateKind::Array) {
                    self.size(place, aggregate.elements.len(), declared);
                }
                if declared.unique {
                    self.distinct(place, &aggregate.elements, declared);
                }
                for element in &aggregate.elements {
                    self.domain(place, element, &declared.element);
                }
            }
            (Type::Named(Reference { target: Some(Declaration::Type(defined)), .. }), _) => {
                self.defined_domain(place, value, *defined);
            }
            _ => {}
        }
    }

    fn defined_domain(&mut self, place: Place, value: &Value, defined: DefinedTypeId) {
        let schemas = self.schemas;
        match &schemas[schemas.fundamental(defined)].underlying {
            Underlying::Type(ty) => self.domain(place, value, ty),
            Underlying::Select { .. } => {
                if let Some(member) =
                    value.ty.filter(|&id| schemas.as_select(Declaration::Type(id)).is_none())
                {
                    self.defined_domain(place, value, member);
                }
                self.inner_select_rules(place, value, defined);
            }
            Underlying::Enumeration { .. } => {}
        }
        self.type_rules(place, value, defined);
    }

    /// Whether a computed value is of a type, whatever the type's bounds and rules say.
    pub(super) fn is_of_type(&mut self, place: Place, value: &Value, ty: &Type) -> bool {
        let schemas = self.schemas;
        match (ty, &value.data) {
            (Type::Generic, _) | (_, Data::None) => true,
            (Type::GenericEntity, data) => matches!(data, Data::Constructed(_)),
            (Type::Simple { kind, .. }, data) => matches!(
                (kind, data),
                (SimpleType::Integer, Data::Integer(_))
                    | (SimpleType::Real | SimpleType::Number, Data::Integer(_) | Data::Real(_))
                    | (SimpleType::Boolean, Data::Logical(Logical::True | Logical::False))
                    | (SimpleType::Logical, Data::Logical(_))
                    | (SimpleType::String, Data::String(_))
                    | (SimpleType::Binary, Data::Bits(_))
            ),
            (Type::Aggregate(declared), _) => value.aggregate().is_some_and(|aggregate| {
                aggregate.elements.iter().all(|element| self.is_of_type(place, element, &declared.element))
            }),
            (Type::Named(name), data) => match name.target {
                None => true,
                Some(Declaration::Type(id)) => match &schemas[schemas.fundamental(id)].underlying {
                    Underlying::Type(ty) => self.is_of_type(place, value, ty),
                    Underlying::Select { .. } => {
                        let select = self.select_at(place, id);
                        self.is_among(value, &select.leaves)
                    }
                    Underlying::Enumeration { .. } => {
                        matches!(data, Data::Item(item) if self.has_item(place, id, schemas.symbols.name(*item)))
                    }
                },
                Some(entity) => {
                    matches!((data, entity), (Data::Constructed(row), Declaration::Entity(id)) if row.shape.is(id))
                }
            },
        }
    }

    /// Runs the rules of a defined type, and of those that it stands for.
    pub(super) fn type_rules(&mut self, place: Place, value: &Value, defined: DefinedTypeId) {
        let schemas = self.schemas;
        for owner in schemas.renamings(defined).map(|id| &schemas[id]) {
            for (position, clause) in owner.where_rules.iter().enumerate() {
                let rule = Rule::of_clause(Kind::Where, &owner.name, position, clause);
                let value = listed_word(schemas, clause.condition, value).unwrap_or_else(|| value.clone());
                if self.fails(rule, place.id, value.clone(), clause.condition) {
                    let attribute = &schemas[place.attribute].name;
                    let message = format!(
                        "{} breaks {}: {attribute} = {}",
                        place.id,
                        rule.name(),
                        quoted(schemas, &value)
                    );
                    self.log.add(rule.finding(schemas, message).with_instance(place.id));
                }
            }
        }
    }

    pub(super) fn select_at(&mut self, place: Place, select: DefinedTypeId) -> Rc<Select> {
        let index = self.machine.vocabulary_index(place.id);
        let interface = &self.machine.memory.vocabularies[index].interface;
        let known = self.typing.selects.entry((index, select));
        Rc::clone(known.or_insert_with(|| Rc::new(Select::new(self.schemas, interface, select))))
    }

    pub(super) fn has_item(&self, place: Place, enumeration: DefinedTypeId, item: &str) -> bool {
        let schemas = self.schemas;
        let is_own = match &schemas[schemas.fundamental(enumeration)].underlying {
            Underlying::Enumeration { items } => items.iter().any(|own| own.eq_ignore_ascii_case(item)),
            _ => false,
        };
        let all = || self.machine.vocabulary(place.id).interface.enumeration_items(schemas, enumeration);
        is_own || all().iter().any(|any| any.eq_ignore_ascii_case(item))
    }
}

impl Schemas {
    /// Whether a type has bounds, a width or rules, which a derived value of the right kind can still break.
    pub(super) fn is_restricted(&self, ty: &Type) -> bool {
        let restricts = |ty: &Type| {
            std::iter::successors(Some(ty), |ty| {
                if let Type::Aggregate(it) = ty { Some(&it.element) } else { None }
            })
            .any(|ty| match ty {
                Type::Simple { kind, width, .. } => width.is_some() && *kind != SimpleType::Real,
                Type::Aggregate(aggregate) => aggregate.unique || !self.is_unbounded(aggregate),
                _ => false,
            })
        };
        let defined = |ty: &Type| ty.innermost().declaration().and_then(Declaration::defined_type);
        let parts = |id: DefinedTypeId| match &self[id].underlying {
            Underlying::Type(ty) => Vec::from_iter(defined(ty)),
            _ => self.select_members(id).into_iter().filter_map(Declaration::defined_type).collect(),
        };
        restricts(ty)
            || defined(ty).into_iter().flat_map(|id| reachable(id, parts)).any(|id| {
                !self[id].where_rules.is_empty()
                    || matches!(&self[id].underlying, Underlying::Type(ty) if restricts(ty))
            })
    }

    fn is_unbounded(&self, aggregate: &AggregateType) -> bool {
        aggregate.kind == AggregateKind::Array
            || aggregate.bounds.as_ref().is_none_or(|(low, high)| {
                low.value == Some(0) && matches!(self.expression(high.node), Expression::Indeterminate)
            })
    }
}

/// A type with the rule `SELF IN ['a', 'b']` stands for an enumeration, whose items have no letter case.
/// Gives the listed spelling of a word.
fn listed_word(schemas: &Schemas, condition: NodeId, value: &Value) -> Option<Value> {
    let text = value.text()?;
    let Expression::Binary(Operator::In, left, right) = *schemas.expression(condition) else { return None };
    let (Expression::SelfValue, Expression::Aggregate(words)) =
        (schemas.expression(left), schemas.expression(right))
    else {
        return None;
    };
    words.iter().find_map(|&(word, _)| match schemas.expression(word) {
        Expression::String(word) if word.eq_ignore_ascii_case(text) => {
            Some(Value { ty: value.ty, ..word.to_string().into() })
        }
        _ => None,
    })
}
