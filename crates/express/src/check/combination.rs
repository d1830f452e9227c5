//! Which entities one instance may combine.

use crate::model::*;

/// Why an instance cannot be of exactly these entities.
pub(super) fn fault(schemas: &Schemas, interface: &Interface, parts: &[EntityId]) -> Option<String> {
    let lineage = schemas.joint_lineage(parts);
    let name = |entity: EntityId| &schemas[entity].name;
    if let Some(&missing) = lineage.iter().find(|entity| parts.len() > 1 && !parts.contains(entity)) {
        return Some(format!("the complex instance has no record for the supertype {}", name(missing)));
    }
    if let Some(&twice) =
        parts.iter().enumerate().find_map(|(index, part)| parts[..index].iter().find(|&other| other == part))
    {
        return Some(format!("the complex instance has two records for {}", name(twice)));
    }
    let kin = |entity: EntityId| {
        lineage
            .iter()
            .copied()
            .filter(move |&other| schemas.is_subtype(entity, other) || schemas.is_subtype(other, entity))
    };
    let related = reachable(*parts.first()?, kin);
    if let Some(&stranger) = lineage.iter().find(|entity| !related.contains(entity)) {
        return Some(format!(
            "{} and {} share no supertype, so no instance can be both",
            name(parts[0]),
            name(stranger)
        ));
    }
    lineage.iter().find_map(|&entity| supertype_fault(schemas, interface, entity, &lineage))
}

fn supertype_fault(
    schemas: &Schemas,
    interface: &Interface,
    supertype: EntityId,
    lineage: &[EntityId],
) -> Option<String> {
    let entity = &schemas[supertype];
    let names = |entities: Vec<EntityId>, word| {
        entities.iter().map(|&it| schemas[it].name.as_str()).collect::<Vec<_>>().join(word)
    };
    let applies = |&&id: &&SubtypeConstraintId| interface.contains(Declaration::SubtypeConstraint(id));
    let constraints = || entity.constraints.iter().filter(applies).map(|&constraint| &schemas[constraint]);
    let is_abstract = entity.abstractness != Abstractness::Concrete
        || constraints().any(|constraint| constraint.is_abstract);
    if is_abstract && !entity.subtypes.iter().any(|subtype| lineage.contains(subtype)) {
        return Some(format!("{} is abstract: an instance must be of one of its subtypes", entity.name));
    }
    let mut covers = constraints()
        .map(|constraint| constraint.total_over.iter().filter_map(|it| it.target).collect::<Vec<_>>());
    if let Some(cover) =
        covers.find(|cover| !cover.is_empty() && !cover.iter().any(|subtype| lineage.contains(subtype)))
    {
        return Some(format!("every {} must be of type {}", entity.name, names(cover, " or ")));
    }
    let mut expressions = entity
        .supertype_expression
        .iter()
        .chain(constraints().filter_map(|constraint| constraint.expression.as_ref()));
    let broken = expressions.find(|expression| !admits(expression, lineage))?;
    Some(format!(
        "the subtypes of {} do not allow an instance that is just {}",
        entity.name,
        names(present(broken, lineage), " and ")
    ))
}

/// The subtypes that an expression names and the instance has.
fn present(expression: &SupertypeExpression, lineage: &[EntityId]) -> Vec<EntityId> {
    let mut all: Vec<_> = match expression {
        SupertypeExpression::Entity(entity) => {
            entity.target.into_iter().filter(|entity| lineage.contains(entity)).collect()
        }
        SupertypeExpression::OneOf(operands)
        | SupertypeExpression::And(operands)
        | SupertypeExpression::AndOr(operands) => {
            operands.iter().flat_map(|operand| present(operand, lineage)).collect()
        }
    };
    all.sort_unstable();
    all.dedup();
    all
}

fn admits(expression: &SupertypeExpression, lineage: &[EntityId]) -> bool {
    let all = present(expression, lineage);
    match expression {
        _ if all.is_empty() => true,
        SupertypeExpression::Entity(_) => true,
        SupertypeExpression::OneOf(operands) => {
            operands.iter().any(|operand| present(operand, lineage) == all && admits(operand, lineage))
        }
        SupertypeExpression::And(operands) => {
            operands.iter().all(|operand| !present(operand, lineage).is_empty() && admits(operand, lineage))
        }
        SupertypeExpression::AndOr(operands) => operands.iter().all(|operand| admits(operand, lineage)),
    }
}
