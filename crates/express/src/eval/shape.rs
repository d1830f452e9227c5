//! The type of an instance: a set of entities, and where each attribute comes from.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::value::nesting_of;
use super::{Memory, Value};
use crate::model::*;
use crate::syntax::Symbol;

pub(crate) struct Shape {
    /// The entities and all their supertypes, supertypes first.
    pub(crate) lineage: Vec<EntityId>,
    entities: FxHashSet<EntityId>,
    /// The stored attributes, entity by entity in the order of `lineage`.
    pub(crate) slots: Vec<StoredSlot>,
    /// By an attribute's first declaration.
    pub(super) sources: FxHashMap<AttributeId, Origin>,
    /// The first declaration of the attribute that each name means.
    pub(super) names: FxHashMap<Symbol, AttributeId>,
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
    /// The derived or inverse declaration that gives the value.
    Computed(AttributeId),
}

/// An instance with its stored values, one for each slot.
#[derive(Clone)]
pub(crate) struct Row {
    pub(crate) shape: Rc<Shape>,
    pub(crate) values: Vec<Value>,
    pub(super) nesting: u16,
}

impl Row {
    pub(super) fn new(shape: Rc<Shape>, values: Vec<Value>) -> Row {
        Row { shape, nesting: nesting_of(&values), values }
    }

    pub(super) fn stored(&self, attribute: AttributeId) -> Option<&Value> {
        if let Origin::Slot(index) = self.shape.sources.get(&attribute)? {
            self.values.get(*index)
        } else {
            None
        }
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
        let (mut sources, mut names) = (FxHashMap::default(), FxHashMap::default());
        for &id in lineage.iter().flat_map(|&entity| &schemas[entity].attributes) {
            let original = schemas[id].original;
            names.insert(schemas[id].symbol, original);
            sources.entry(original).or_insert_with(|| {
                let stored = slots.iter().position(|slot| slot.attribute == original && !slot.derived);
                stored.map_or_else(
                    || Origin::Computed(schemas.effective_declaration(original, &lineage)),
                    Origin::Slot,
                )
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
}

impl Memory {
    pub(crate) fn shape(&mut self, schemas: &Schemas, parts: Vec<EntityId>) -> Rc<Shape> {
        Rc::clone(self.shapes.entry(parts).or_insert_with_key(|parts| Rc::new(Shape::new(schemas, parts))))
    }
}
