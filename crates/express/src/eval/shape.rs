//! The type of an instance: a set of entities, and where each attribute comes from.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::value::nesting_of;
use super::{Memory, Value};
use crate::model::*;
use crate::syntax::{Expression, Symbol};

pub(crate) struct Shape {
    /// The entities and all their supertypes, supertypes first.
    pub(crate) lineage: Vec<EntityId>,
    entities: FxHashSet<EntityId>,
    /// The stored attributes, entity by entity in the order of `lineage`.
    pub(crate) slots: Vec<StoredSlot>,
    /// By an attribute's first declaration.
    pub(super) sources: FxHashMap<AttributeId, Origin>,
    /// The attributes that have each name, each by its first declaration under that name.
    pub(super) names: FxHashMap<Symbol, Vec<AttributeId>>,
    pub(super) type_names: OnceCell<Value>,
}

/// A [`Slot`] that borrows nothing.
#[derive(Clone, Copy)]
pub(crate) struct StoredSlot {
    pub(crate) entity: EntityId,
    pub(crate) attribute: AttributeId,
    pub(crate) effective: AttributeId,
    pub(crate) optional: bool,
    pub(crate) derived: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Origin {
    Slot(usize),
    /// A slot that holds an aggregate whose bounds must be evaluated.
    Bounded(usize),
    /// The derived or inverse declaration that gives the value.
    Computed(AttributeId),
}

/// An instance with its stored values, one for each slot.
#[derive(Clone)]
pub(crate) struct Row {
    pub(crate) shape: Rc<Shape>,
    pub(crate) values: Vec<Value>,
    pub(super) nesting: u16,
    /// The slots whose values are in another file, wholly or in part.
    pub(super) unseen: Box<[usize]>,
}

impl Row {
    pub(super) fn new(shape: Rc<Shape>, values: Vec<Value>) -> Row {
        Row { shape, nesting: nesting_of(&values), values, unseen: Box::default() }
    }

    pub(super) fn stored(&self, attribute: AttributeId) -> Option<&Value> {
        self.values.get(self.shape.position(attribute)?)
    }
}

impl Shape {
    fn new(schemas: &Schemas, parts: &[EntityId]) -> Shape {
        let lineage = schemas.joint_lineage(parts);
        let slots = lineage.iter().flat_map(|&entity| schemas.record_slots(entity, parts));
        let slots: Vec<_> = slots
            .map(|Slot { entity, attribute, effective, optional, derived, .. }| StoredSlot {
                entity,
                attribute,
                effective,
                optional,
                derived,
            })
            .collect();
        let mut sources = FxHashMap::default();
        let mut names = FxHashMap::<_, Vec<AttributeId>>::default();
        for &id in lineage.iter().flat_map(|&entity| &schemas[entity].attributes) {
            let original = schemas[id].original;
            let namesakes = names.entry(schemas[id].symbol).or_default();
            if namesakes.iter().all(|&other| schemas[other].original != original) {
                namesakes.push(id);
            }
            sources.entry(original).or_insert_with(|| {
                let effective = schemas.effective_declaration(original, &lineage);
                match slots.iter().position(|slot| slot.attribute == original && !slot.derived) {
                    Some(index) if has_computed_bounds(schemas, &schemas[effective].ty) => {
                        Origin::Bounded(index)
                    }
                    Some(index) => Origin::Slot(index),
                    None => Origin::Computed(effective),
                }
            });
        }
        Shape {
            entities: lineage.iter().copied().collect(),
            lineage,
            slots,
            sources,
            names,
            type_names: OnceCell::new(),
        }
    }

    pub(crate) fn is(&self, entity: EntityId) -> bool {
        self.entities.contains(&entity)
    }

    /// The slot that stores an attribute, by its first declaration.
    pub(super) fn position(&self, attribute: AttributeId) -> Option<usize> {
        match *self.sources.get(&attribute)? {
            Origin::Slot(index) | Origin::Bounded(index) => Some(index),
            Origin::Computed(_) => None,
        }
    }
}

pub(super) fn has_computed_bounds(schemas: &Schemas, ty: &Type) -> bool {
    let is_computed = |bound: &Bound| {
        !matches!(schemas.expression(bound.node), Expression::Integer(_) | Expression::Indeterminate)
    };
    let levels =
        std::iter::successors(schemas.as_aggregate(ty), |level| schemas.as_aggregate(&level.element));
    // A type may be an aggregate of itself.
    let mut bounds = levels.take(armim_part21::MAX_DEPTH).filter_map(|level| level.bounds.as_ref());
    bounds.any(|(low, high)| is_computed(low) || is_computed(high))
}

impl Memory {
    pub(crate) fn shape(&mut self, schemas: &Schemas, parts: Vec<EntityId>) -> Rc<Shape> {
        Rc::clone(self.shapes.entry(parts).or_insert_with_key(|parts| Rc::new(Shape::new(schemas, parts))))
    }
}
