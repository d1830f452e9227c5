//! What must be checked on every instance of one type, worked out once for the type.

use crate::eval::Shape;
use crate::model::*;

pub(super) struct Plan {
    /// For each slot, the declarations besides the effective one that its value must satisfy.
    pub(super) further: Vec<Further>,
    /// The declarations of derived attributes whose types a value can break.
    pub(super) derived: Vec<AttributeId>,
    /// Whether an instance may exist only where another refers to it.
    pub(super) is_dependent: bool,
}

#[derive(Default)]
pub(super) struct Further {
    /// The redeclarations in other branches of the lineage.
    pub(super) rivals: Vec<AttributeId>,
    /// The declarations as a select, whose rules still hold once a subtype has narrowed it.
    pub(super) selects: Vec<AttributeId>,
}

impl Plan {
    pub(super) fn new(schemas: &Schemas, interface: &Interface, shape: &Shape) -> Plan {
        let lineage = &shape.lineage;
        let further = shape.slots.iter().map(|slot| {
            let all: Vec<_> = schemas.declarations_of(slot.attribute, lineage).collect();
            let nearest = schemas.nearest(&all);
            let named = |id: AttributeId| schemas[id].ty.innermost().declaration();
            let is_narrowed_select = |&id: &AttributeId| {
                named(id).and_then(|named| schemas.as_select(named)).is_some()
                    && nearest.iter().all(|&near| named(near) != named(id))
                    && schemas.is_restricted(&schemas[id].ty)
            };
            Further {
                selects: all.iter().copied().filter(is_narrowed_select).collect(),
                rivals: nearest.iter().copied().filter(|&id| id != slot.effective).collect(),
            }
        });
        let attributes = lineage.iter().flat_map(|&entity| schemas[entity].attributes.iter().copied());
        let derived = attributes.filter(|&id| {
            let original = schemas[id].original;
            let all: Vec<_> = schemas.declarations_of(original, lineage).collect();
            all.iter().any(|&it| schemas[it].kind == AttributeKind::Derived)
                && schemas.nearest(&all).contains(&id)
                && schemas.is_restricted(&schemas[id].ty)
        });
        let is_leaf =
            |&&entity: &&EntityId| !schemas[entity].subtypes.iter().any(|&subtype| shape.is(subtype));
        Plan {
            further: further.collect(),
            derived: derived.collect(),
            is_dependent: !lineage.iter().filter(is_leaf).any(|&entity| interface.is_independent(entity)),
        }
    }
}
