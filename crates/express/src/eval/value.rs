//! The values of EXPRESS.

use std::cell::OnceCell;
use std::rc::Rc;

use armim_part21::Id;
use rustc_hash::FxHashSet;

use super::{Evaluated, Role, Row, Stop};
use crate::model::*;
use crate::syntax::{Logical, Symbol};

/// How deeply aggregates and constructed instances may nest, so that walking and dropping them is safe.
const MAX_NESTING: u16 = 300;

#[derive(Clone)]
pub(crate) struct Value {
    pub(crate) data: Data,
    /// The defined type that it was declared or written with.
    pub(crate) ty: Option<DefinedTypeId>,
}

#[derive(Clone)]
pub(crate) enum Data {
    /// Indeterminate: `?`.
    None,
    Integer(i64),
    Real(f64),
    Logical(Logical),
    String(Rc<Text>),
    Bits(Rc<String>),
    Item(Symbol),
    /// An instance of the file.
    Instance(Id),
    /// An instance that an expression made.
    Constructed(Rc<Row>),
    Aggregate(Rc<Aggregate>),
}

/// A string, with what it names once somebody has asked.
#[derive(Default)]
pub(crate) struct Text {
    pub(crate) text: String,
    pub(crate) naming: Naming,
    pub(crate) declaration: OnceCell<Option<Declaration>>,
    pub(crate) role: OnceCell<Option<Role>>,
}

/// Where a string comes from. One that names something equals every other name of that thing.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Naming {
    #[default]
    Plain,
    /// From `TYPEOF`.
    Type,
    /// From `ROLESOF`.
    Role,
}

/// The lower and the upper bound of an aggregate, where they are known.
pub(crate) type Bounds = (Option<i64>, Option<i64>);

#[derive(Clone, Default)]
pub(crate) struct Aggregate {
    /// `None` for an initializer, which suits any kind.
    pub(crate) kind: Option<AggregateKind>,
    pub(crate) bounds: Bounds,
    pub(crate) elements: Vec<Value>,
    pub(crate) nesting: u16,
    /// For the result of `TYPEOF` on an instance, what its names mean.
    pub(crate) types: Option<Rc<FxHashSet<Declaration>>>,
    instances: OnceCell<FxHashSet<Id>>,
}

impl Value {
    pub(crate) const NONE: Value = Value { data: Data::None, ty: None };

    pub(crate) fn is_none(&self) -> bool {
        matches!(self.data, Data::None)
    }

    pub(crate) fn logical(&self) -> Logical {
        if let Data::Logical(logical) = self.data { logical } else { Logical::Unknown }
    }

    pub(crate) fn number(&self) -> Option<f64> {
        match self.data {
            Data::Integer(number) => Some(number as f64),
            Data::Real(number) => Some(number),
            _ => None,
        }
    }

    pub(crate) fn integer(&self) -> Option<i64> {
        match self.data {
            Data::Integer(number) => Some(number),
            Data::Real(number) if number.fract() == 0.0 => Some(number as i64),
            _ => None,
        }
    }

    pub(crate) fn text(&self) -> Option<&str> {
        if let Data::String(text) = &self.data { Some(&text.text) } else { None }
    }

    pub(crate) fn instance(&self) -> Option<Id> {
        if let Data::Instance(id) = self.data { Some(id) } else { None }
    }

    pub(crate) fn aggregate(&self) -> Option<&Aggregate> {
        if let Data::Aggregate(aggregate) = &self.data { Some(aggregate) } else { None }
    }

    pub(crate) fn collection(kind: Option<AggregateKind>, elements: Vec<Value>) -> Value {
        Aggregate { kind, nesting: nesting_of(&elements), elements, ..Aggregate::default() }.into()
    }

    /// Refuses a value that is nested too deeply to be built on.
    pub(crate) fn checked(self) -> Evaluated {
        if self.nesting() > MAX_NESTING { Err(Stop::Depth) } else { Ok(self) }
    }

    pub(crate) fn nesting(&self) -> u16 {
        match &self.data {
            Data::Aggregate(aggregate) => aggregate.nesting,
            Data::Constructed(row) => row.nesting,
            _ => 0,
        }
    }

    /// Whether the value is the instance, or holds it at any depth of aggregates.
    pub(crate) fn holds(&self, id: Id) -> bool {
        match &self.data {
            Data::Instance(own) => *own == id,
            Data::Aggregate(aggregate) if aggregate.nesting > 1 => {
                aggregate.elements.iter().any(|element| element.holds(id))
            }
            Data::Aggregate(aggregate) => aggregate.has_instance(id),
            _ => false,
        }
    }

    /// How often the value [holds](Self::holds) the instance.
    pub(crate) fn occurrences(&self, id: Id) -> usize {
        match self.aggregate() {
            Some(aggregate) => aggregate.elements.iter().map(|element| element.occurrences(id)).sum(),
            None => usize::from(self.instance() == Some(id)),
        }
    }
}

pub(crate) fn nesting_of(values: &[Value]) -> u16 {
    values.iter().map(Value::nesting).max().unwrap_or(0) + 1
}

impl Aggregate {
    /// The index of the first element.
    pub(crate) fn first_index(&self) -> i64 {
        self.bounds.0.filter(|_| self.kind == Some(AggregateKind::Array)).unwrap_or(1)
    }

    pub(crate) fn position(&self, index: i64) -> Option<usize> {
        usize::try_from(index.checked_sub(self.first_index())?)
            .ok()
            .filter(|&position| position < self.elements.len())
    }

    pub(crate) fn has_instance(&self, id: Id) -> bool {
        if self.elements.len() <= 24 {
            return self.elements.iter().any(|element| element.instance() == Some(id));
        }
        self.instances
            .get_or_init(|| self.elements.iter().filter_map(Value::instance).collect())
            .contains(&id)
    }

    /// The elements, to be changed by putting in a value.
    pub(crate) fn elements_for(&mut self, newcomer: &Value) -> &mut Vec<Value> {
        self.instances.take();
        self.types = None;
        self.nesting = self.nesting.max(newcomer.nesting() + 1);
        &mut self.elements
    }
}

impl From<Data> for Value {
    fn from(data: Data) -> Value {
        Value { data, ty: None }
    }
}

impl From<Aggregate> for Value {
    fn from(aggregate: Aggregate) -> Value {
        Data::Aggregate(Rc::new(aggregate)).into()
    }
}

impl From<Id> for Value {
    fn from(id: Id) -> Value {
        Data::Instance(id).into()
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Value {
        Data::Integer(number).into()
    }
}

impl From<usize> for Value {
    fn from(number: usize) -> Value {
        Data::Integer(number as i64).into()
    }
}

impl From<f64> for Value {
    /// What is outside a function's domain is indeterminate.
    fn from(number: f64) -> Value {
        if number.is_finite() { Data::Real(number).into() } else { Value::NONE }
    }
}

impl From<Logical> for Value {
    fn from(logical: Logical) -> Value {
        Data::Logical(logical).into()
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Value {
        Logical::from(truth).into()
    }
}

impl From<String> for Value {
    fn from(text: String) -> Value {
        Data::String(Rc::new(Text { text, ..Text::default() })).into()
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Value {
        value.map_or(Value::NONE, Into::into)
    }
}

impl From<bool> for Logical {
    fn from(truth: bool) -> Logical {
        if truth { Logical::True } else { Logical::False }
    }
}

impl std::ops::Not for Logical {
    type Output = Logical;

    fn not(self) -> Logical {
        if self == Logical::Unknown { self } else { (self == Logical::False).into() }
    }
}
