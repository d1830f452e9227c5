//! Boolean expressions over specifications, and implications between them.
//!
//! The MIM has binary operators only. An expression with more operands is a chain of conditional
//! features that share one operator instance, and comes back as one expression.

use armim_part21::Id;
use rustc_hash::FxHashSet;

use crate::arm::{Object, Ref, entity, enumeration, select};
use crate::mim::{Gap, Lift, Lower, NOTHING, Node, Writer, one, values};

pub(super) const CONDITIONAL: &str = "conditional_concept_feature";
pub(super) const INCLUSION: &str = "inclusion_product_concept_feature";

pub(super) const CONDITION: &str = "concept_feature_relationship_with_condition";
pub(super) const OPERATOR: &str = "concept_feature_operator";
pub(super) const RELATING: &str = "relating_product_concept_feature";
pub(super) const RELATED: &str = "related_product_concept_feature";

enumeration! {
    /// How a [`SpecificationExpression`] combines its operands.
    ExpressionOperator {
        /// At least one holds.
        Or = "or_operator",
        /// All hold.
        And = "and_operator",
        /// Exactly one holds.
        OneOf = "oneof_operator",
        /// The one operand does not hold.
        Not = "not_operator",
    }
}

impl ExpressionOperator {
    /// The name of the `concept_feature_operator`.
    pub(super) fn keyword(self) -> &'static str {
        self.name().trim_end_matches("_operator")
    }
}

select! {
    /// `specification_operand_select`: a specification or an expression.
    SpecificationOperand = Specification | SpecificationExpression
}

entity! {
    /// A condition on the specifications of a product.
    SpecificationExpression {
        /// Its identifier.
        id: Option<String>,
        /// More about it.
        description: Option<String>,
        /// The operator.
        operation: ExpressionOperator,
        /// The operands: one for `not`, and two or more otherwise.
        operand: Vec<Ref<SpecificationOperand>>,
    }
}

impl SpecificationExpression {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if is_chain_link(node) { NOTHING } else { one(Self::read(node)?) }
    }

    fn read(node: &Node<'_>) -> Result<Self, Gap> {
        let condition = node.need("condition")?;
        let keyword = condition.need("conditional_operator")?.keyword("name");
        let operation =
            ExpressionOperator::ALL.iter().copied().find(|operator| operator.keyword() == keyword);
        Ok(SpecificationExpression {
            id: node.optional("id"),
            description: node.optional("description"),
            operation: operation
                .ok_or_else(|| Gap::new(format!("its operator '{keyword}' is not and, or, oneof or not")))?,
            operand: operands(node, condition)?,
        })
    }
}

/// The features at the ends of a chain, from left to right.
fn operands(expression: &Node<'_>, condition: Node<'_>) -> Result<Vec<Ref<SpecificationOperand>>, Gap> {
    let mut pending = vec![condition.need(RELATED)?, condition.need(RELATING)?];
    let (mut operands, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some(feature) = pending.pop() {
        if !seen.insert(feature.id()) {
            continue;
        }
        if is_chain_link(&feature) {
            let inner = feature.need("condition")?;
            pending.extend([inner.need(RELATED)?, inner.need(RELATING)?]);
        } else {
            if is_ambiguous(&feature, &condition) {
                expression.guess(format!(
                    "{} shares its operator, as the rest of one longer oneof does, but is read as an \
                     expression of its own, since it has an id, a description or another user",
                    feature.id()
                ));
            }
            operands.push(feature.to_ref());
        }
    }
    Ok(operands)
}

/// Unlike `and` and `or`, a `oneof` within a `oneof` means something else than one over all the operands.
fn is_ambiguous(operand: &Node<'_>, outer: &Node<'_>) -> bool {
    let operator = operand.follow("condition").and_then(|inner| inner.follow("conditional_operator"));
    operator.is_some_and(|operator| {
        operator.says("name", "oneof") && outer.refers("conditional_operator", operator.id())
    })
}

/// Whether a feature is only the rest of a longer expression.
fn is_chain_link(feature: &Node<'_>) -> bool {
    let is_anonymous =
        feature.is_exactly(CONDITIONAL) && !feature.has_text("id") && !feature.has_text("description");
    let shares_operator = || {
        let operator = feature.follow("condition")?.follow("conditional_operator")?;
        let outer = feature.only_user()?;
        Some(!operator.says("name", "not") && outer.refers("conditional_operator", operator.id()))
    };
    is_anonymous && shares_operator() == Some(true)
}

impl Lower for SpecificationExpression {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let old = out.read(id, |node| Self::read(node).ok());
        out.put(id, CONDITIONAL, values! { "id" => &self.id, "description" => &self.description });
        if old.is_some_and(|old| old.operation == self.operation && old.operand == self.operand) {
            return;
        }
        let operands: Vec<Id> = self.operand.iter().map(|operand| operand.id()).collect();
        let (Some(&first), Some(&last)) = (operands.first(), operands.last()) else { return };
        // An operator of its own keeps the expression from being read as part of its parent's chain.
        let operator = out.create(OPERATOR, values! { "name" => self.operation.keyword() });
        let mut rest = last;
        for &operand in operands.get(1..operands.len() - 1).unwrap_or_default().iter().rev() {
            let condition = create_condition(out, operand, rest, operator);
            rest = out.create(CONDITIONAL, values! { "condition" => condition });
        }
        let condition = create_condition(out, first, rest, operator);
        out.set(id, values! { "condition" => condition });
    }

    fn refusal(&self) -> Option<&'static str> {
        (self.operation == ExpressionOperator::Not && self.operand.len() > 2)
            .then_some("not_operator takes one operand (rule specification_expression.wr1)")
    }

    /// Without an operand, `and` and `not` would say something else; so would a lone alternative.
    fn survives_as(&self, rest: &Object) -> bool {
        matches!(self.operation, ExpressionOperator::Or | ExpressionOperator::OneOf)
            && rest.read(SpecificationExpression::operand).keys().len() >= 2
    }
}

fn create_condition(out: &mut Writer<'_>, relating: Id, related: Id, operator: Id) -> Id {
    out.create(
        CONDITION,
        values! { RELATING => relating, RELATED => related, "conditional_operator" => operator },
    )
}

entity! {
    /// Says that one specification or condition calls for another.
    SpecificationInclusion {
        /// Its identifier.
        id: Option<String>,
        /// More about it.
        description: Option<String>,
        /// If this holds,
        if_condition: Ref<SpecificationOperand>,
        /// then so must this.
        included_specification: Ref<SpecificationOperand>,
    }
}

impl SpecificationInclusion {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        one(Self::read(node)?)
    }

    fn read(node: &Node<'_>) -> Result<Self, Gap> {
        let condition = node.need("condition")?;
        Ok(SpecificationInclusion {
            id: node.optional("id"),
            description: node.optional("description"),
            if_condition: condition.reference(RELATING)?,
            included_specification: condition.reference(RELATED)?,
        })
    }
}

impl Lower for SpecificationInclusion {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let ends = |inclusion: &Self| (inclusion.if_condition, inclusion.included_specification);
        let old = out.read(id, |node| Self::read(node).ok());
        out.put(id, INCLUSION, values! { "id" => &self.id, "description" => &self.description });
        if old.as_ref().map(ends) != Some(ends(self)) {
            let operator = out.share(OPERATOR, values! { "name" => "implication" });
            let condition =
                create_condition(out, self.if_condition.id(), self.included_specification.id(), operator);
            out.set(id, values! { "condition" => condition });
        }
    }
}
