//! What must be checked on every instance of one type, worked out once for the type.

use crate::eval::Shape;
use crate::model::*;
use crate::syntax::{Callee, Expression};

pub(super) struct Plan {
    /// For each slot, the declarations besides the effective one that its value must satisfy.
    pub(super) further: Vec<Further>,
    /// The declarations of derived attributes whose types a value can break.
    pub(super) derived: Vec<AttributeId>,
    /// Whether an instance may exist only where another refers to it.
    pub(super) is_dependent: bool,
    /// Whether anything is evaluated on an instance.
    pub(super) has_rules: bool,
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
                && !has_promised_size(schemas, id)
        });
        let derived: Vec<_> = derived.collect();
        let is_leaf =
            |&&entity: &&EntityId| !schemas[entity].subtypes.iter().any(|&subtype| shape.is(subtype));
        Plan {
            further: further.collect(),
            has_rules: !derived.is_empty() || lineage.iter().any(|&id| !schemas[id].where_rules.is_empty()),
            derived,
            is_dependent: !lineage.iter().filter(is_leaf).any(|&entity| interface.is_independent(entity)),
        }
    }
}

/// Whether all that restricts a derived attribute is a fixed size, which its function declares too.
///
/// No file can be at fault then, and such functions are costly: they work out the axes of every placement.
fn has_promised_size(schemas: &Schemas, attribute: AttributeId) -> bool {
    let size = |ty: &Type| {
        let aggregate = schemas.as_aggregate(ty)?;
        let (low, high) = aggregate.bounds.as_ref()?;
        let is_plain =
            matches!(ty, Type::Aggregate(_)) && aggregate.kind == AggregateKind::List && !aggregate.unique;
        low.value
            .filter(|_| is_plain && low.value == high.value && !schemas.is_restricted(&aggregate.element))
    };
    let Attribute { ty, derivation, .. } = &schemas[attribute];
    let Some(&Expression::Call(Callee::Algorithm(function), _)) =
        derivation.map(|node| schemas.expression(node))
    else {
        return false;
    };
    size(ty).is_some() && size(ty) == schemas[function].result.as_ref().and_then(size)
}
