//! From what a file writes to values: its names, its instances and their attributes.

use std::rc::Rc;

use armim_part21::{Id, Instance, TypeId, Value as Written};
use rustc_hash::FxHashMap;

use super::shape::has_computed_bounds;
use super::value::{Aggregate, nesting_of};
use super::{Data, Evaluated, Machine, Row, Shape, Value};
use crate::model::*;
use crate::syntax::Logical;

/// The steps that a constant or a bound may take when a value is read.
const READING_STEPS: u64 = 1_000_000;

/// What the names of a file mean in the DATA sections that one schema governs.
#[derive(Default)]
pub(crate) struct Vocabulary {
    pub(crate) interface: Interface,
    /// The shape of each type of the file; `None` for a type that the schema lacks.
    pub(crate) shapes: FxHashMap<TypeId, Option<Rc<Shape>>>,
    /// The entity that each record name means.
    pub(crate) entities: FxHashMap<String, EntityId>,
}

impl Machine<'_> {
    /// The position of the vocabulary that an instance is written in.
    pub(crate) fn vocabulary_index(&self, id: Id) -> usize {
        self.memory.vocabulary_index(self.file, id)
    }

    pub(crate) fn vocabulary(&self, id: Id) -> &Vocabulary {
        &self.memory.vocabularies[self.vocabulary_index(id)]
    }

    pub(crate) fn shape_of(&self, id: Id) -> Option<&Rc<Shape>> {
        self.vocabulary(id).shapes.get(&self.file.type_of(id)?)?.as_ref()
    }

    /// The type that `NAME(value)` means in an instance.
    pub(crate) fn type_named(&self, id: Id, name: &str) -> Option<DefinedTypeId> {
        self.vocabulary(id).interface.find(self.schemas, name, Declaration::defined_type)
    }

    /// The constant that `#NAME` or `@NAME` means in an instance.
    fn constant_named(&self, id: Id, name: &str) -> Option<ConstantId> {
        let constant = |found| if let Declaration::Constant(id) = found { Some(id) } else { None };
        self.vocabulary(id).interface.find(self.schemas, name.trim_start_matches(['#', '@']), constant)
    }

    /// An instance's written values in the order of its shape's slots; `None` if they do not fit.
    pub(crate) fn written<'i>(
        &self,
        id: Id,
        shape: &Shape,
        instance: &'i Instance,
    ) -> Option<Vec<&'i Written>> {
        if let [record] = instance.records.as_slice() {
            return (record.values.len() == shape.slots.len()).then(|| record.values.iter().collect());
        }
        let entities = &self.vocabulary(id).entities;
        let mut values = Vec::new();
        for own in shape.slots.chunk_by(|a, b| a.entity == b.entity) {
            let record =
                instance.records.iter().find(|record| entities.get(&record.name) == Some(&own[0].entity))?;
            (record.values.len() == own.len()).then(|| values.extend(&record.values))?;
        }
        // A record of a type without attributes must have no values either.
        let written = instance.records.iter().map(|record| record.values.len());
        (written.sum::<usize>() == values.len()).then_some(values)
    }

    pub(super) fn read_row(&mut self, id: Id) -> Option<Rc<Row>> {
        let shape = Rc::clone(self.shape_of(id)?);
        let instance = self.file.get(id)?;
        let written = self.written(id, &shape, &instance)?;
        Some(self.row_of(id, shape, &written))
    }

    /// Keeps the values of an instance that rules are about to read, which saves decoding it again.
    pub(crate) fn keep_row(&mut self, id: Id, shape: &Rc<Shape>, written: &[&Written]) {
        if !self.memory.rows.contains_key(&id) {
            let row = self.row_of(id, Rc::clone(shape), written);
            self.memory.rows.insert(id, Some(row));
        }
    }

    fn row_of(&mut self, id: Id, shape: Rc<Shape>, written: &[&Written]) -> Rc<Row> {
        let schemas = self.schemas;
        let blind_spots = self.blind_spots;
        let mut values = Vec::with_capacity(shape.slots.len());
        let mut unseen = Vec::new();
        for (written, slot) in written.iter().zip(&shape.slots) {
            let value = self.convert(id, written, Some(&schemas[slot.effective].ty));
            // Only a rule that reads this attribute is in the dark.
            if std::mem::replace(&mut self.blind_spots, blind_spots) != blind_spots {
                unseen.push(values.len());
            }
            values.push(value);
        }
        Rc::new(Row { unseen: unseen.into(), ..Row::new(shape, values) })
    }

    /// A value that an instance writes, as a value of its declared type.
    pub(crate) fn convert(&mut self, id: Id, written: &Written, declared: Option<&Type>) -> Value {
        let defined = declared.and_then(Type::declaration).and_then(Declaration::defined_type);
        self.convert_as(id, written, defined, declared)
    }

    pub(crate) fn convert_as(
        &mut self,
        id: Id,
        written: &Written,
        defined: Option<DefinedTypeId>,
        declared: Option<&Type>,
    ) -> Value {
        let schemas = self.schemas;
        let underlying = defined.map(|id| &schemas[schemas.fundamental(id)].underlying);
        let declared = if let Some(Underlying::Type(ty)) = underlying { Some(ty) } else { declared };
        let data = match written {
            Written::Unset | Written::Derived => return Value::NONE,
            Written::Reference(target) => return (*target).into(),
            Written::Typed(name, inner) => {
                return self.convert_as(id, inner, self.type_named(id, name), None);
            }
            Written::Integer(number)
                if matches!(declared, Some(Type::Simple { kind: SimpleType::Real, .. })) =>
            {
                Data::Real(*number as f64)
            }
            Written::Integer(number) => Data::Integer(*number),
            Written::Real(number) => Data::Real(*number),
            Written::String(text) => Value::from(text.clone()).data,
            Written::Binary(digits) => Data::Bits(Rc::new(bits(digits))),
            Written::Enumeration(item) => {
                match (item.as_str(), matches!(underlying, Some(Underlying::Enumeration { .. }))) {
                    ("T", false) => Data::Logical(Logical::True),
                    ("F", false) => Data::Logical(Logical::False),
                    ("U", false) => Data::Logical(Logical::Unknown),
                    _ => schemas.symbols.get(item).map_or(Data::None, Data::Item),
                }
            }
            Written::List(members) => self.convert_list(id, members, declared),
            Written::Constant(name) if let Some(Ok(value)) = self.constant_value(id, name) => {
                let is_select = matches!(underlying, Some(Underlying::Select { .. }));
                return Value { ty: value.ty.or(defined.filter(|_| !is_select)), ..value };
            }
            // A value that is in another file, or that nothing defines.
            _ => {
                self.blind_spots += 1;
                return Value::NONE;
            }
        };
        let value = Value { data, ty: defined };
        // The bounds of a defined type name no attributes, so they need not wait for the instance.
        match underlying {
            Some(Underlying::Type(ty)) if value.aggregate().is_some() && has_computed_bounds(schemas, ty) => {
                let bounded = self.aside(|machine| machine.with_bounds(value, ty));
                self.blind_spots += u64::from(bounded.is_err());
                bounded.unwrap_or(Value::NONE)
            }
            _ => value,
        }
    }

    fn convert_list(&mut self, id: Id, members: &[Written], declared: Option<&Type>) -> Data {
        let declared = if let Some(Type::Aggregate(aggregate)) = declared { Some(aggregate) } else { None };
        let element = declared.map(|it| &it.element);
        let mut aggregate = Aggregate::default();
        aggregate.elements = members.iter().map(|member| self.convert(id, member, element)).collect();
        aggregate.kind = Some(declared.map_or(AggregateKind::List, |it| it.kind));
        aggregate.bounds = declared
            .and_then(|it| it.bounds.as_ref())
            .map_or((Some(0), None), |(low, high)| (low.value, high.value));
        aggregate.nesting = nesting_of(&aggregate.elements);
        Data::Aggregate(Rc::new(aggregate))
    }

    /// The value of `#NAME` or `@NAME`, if it is a constant.
    pub(crate) fn constant_value(&mut self, id: Id, name: &str) -> Option<Evaluated> {
        let constant = self.constant_named(id, name)?;
        Some(self.aside(|machine| machine.constant(constant)))
    }

    /// Evaluates what reading a value needs, with a budget of its own.
    fn aside(&mut self, body: impl FnOnce(&mut Self) -> Evaluated) -> Evaluated {
        let last_step = std::mem::replace(&mut self.last_step, self.steps + READING_STEPS);
        let mark = self.shadowed.len();
        let value = body(self);
        self.unshadow(mark);
        self.last_step = last_step;
        value
    }
}

/// The bits of a Part 21 binary, whose first digit counts the unused ones.
fn bits(digits: &str) -> String {
    let mut digits = digits.chars().filter_map(|digit| digit.to_digit(16));
    let unused = digits.next().unwrap_or(0) as usize;
    digits
        .flat_map(|digit| (0..4).rev().map(move |bit| if digit >> bit & 1 == 1 { '1' } else { '0' }))
        .skip(unused)
        .collect()
}
