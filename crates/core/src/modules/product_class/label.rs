//! Rules as the text that users type.

use crate::arm::{Entity, ExpressionOperator, Key, Object, SpecificationExpression, SpecificationInclusion};
use crate::words::Labeller;

pub(super) fn inclusion(labeller: &mut Labeller<'_>, object: &Object) -> Option<String> {
    let condition = labeller.of(object, SpecificationInclusion::if_condition);
    Some(format!("{condition} => {}", labeller.of(object, SpecificationInclusion::included_specification)))
}

pub(super) fn expression(labeller: &mut Labeller<'_>, object: &Object) -> Option<String> {
    let operands = object.read(SpecificationExpression::operand);
    Some(match SpecificationExpression::of(object)?.operation {
        ExpressionOperator::And => labeller.join(operands.keys(), " and ", operand),
        ExpressionOperator::Or => labeller.join(operands.keys(), " or ", operand),
        ExpressionOperator::OneOf => {
            format!("oneof({})", labeller.of(object, SpecificationExpression::operand))
        }
        ExpressionOperator::Not => format!("not {}", labeller.join(operands.keys(), ", ", operand)),
    })
}

fn operand(labeller: &mut Labeller<'_>, key: Key) -> String {
    let operation = labeller.model.get::<SpecificationExpression>(key).map(|inner| inner.operation);
    match operation {
        Some(ExpressionOperator::And | ExpressionOperator::Or) => format!("({})", labeller.label(key)),
        _ => labeller.label(key),
    }
}
