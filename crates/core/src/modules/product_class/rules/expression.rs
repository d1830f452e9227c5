//! An expression is not its own operand, and only `not` has a single one.

use armim_part21::Severity;

use crate::Model;
use crate::arm::{Attr, ExpressionOperator, Key, Ref, SpecificationExpression};
use crate::rules::cycles::{Link, cycles};
use crate::rules::{Diagnostic, Fix, Rule, quoted};

const ACYCLIC: Rule = Rule {
    name: "specification_expression.acyclic",
    severity: Severity::Error,
    hint: "Such an expression has no value. Take out the operand that leads back to it.",
};

const TWO_OPERANDS: Rule = Rule {
    name: "specification_expression.two_operands",
    severity: Severity::Warning,
    hint: "The standard's text asks for two or more. Add an operand, or use this one directly.",
};

pub(super) fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    check_cycles(model, out);
    for (key, expression) in model.all::<SpecificationExpression>() {
        if let [only] = expression.operand[..]
            && expression.operation != ExpressionOperator::Not
        {
            let operator = expression.operation.keyword();
            let message = format!("This '{operator}' has only one operand, {}", quoted(model, only));
            out.push(TWO_OPERANDS.broken_by(key, message).with_fix(inlining(model, key.key(), only.key())));
        }
    }
}

fn check_cycles(model: &Model, out: &mut Vec<Diagnostic>) {
    let links = model.all::<SpecificationExpression>().flat_map(|(key, expression)| {
        expression.operand.iter().map(move |operand| Link {
            by: key.key(),
            from: key.key(),
            to: operand.key(),
        })
    });
    for cycle in cycles(links) {
        // The label of such an expression has no end.
        let name = |key: Key| {
            model.object(key).and_then(|found| found.read_text(Attr::ID)).unwrap_or(key.to_string())
        };
        let Link { from, to, .. } = cycle.last;
        let message = format!("The expression {} contains itself: {}", name(from), cycle.describe(name));
        let mut rest = model.get::<SpecificationExpression>(from).cloned().unwrap_or_default();
        rest.operand.retain(|&operand| operand != Ref::new(to));
        let fix = match rest.operand.is_empty() {
            true => Fix::removing("Remove the expression", from),
            false => Fix::replacing(format!("Take out the operand {}", name(to)), from, rest),
        };
        out.push(ACYCLIC.broken_by(from, message).with_fix(fix));
    }
}

/// Puts the operand wherever the expression is used, if every user admits it.
fn inlining(model: &Model, expression: Key, operand: Key) -> Option<Fix> {
    let operand_type = model.object(operand).filter(|_| operand != expression)?.object_type();
    let mut users = Vec::new();
    for key in model.referrers(expression) {
        let mut user = model.object(key)?.clone();
        let mut uses = user.references().into_iter().filter(|&(_, target)| target == expression);
        if !uses.all(|(attribute, _)| attribute.domain.targets().contains(&operand_type)) {
            return None;
        }
        user.map_references(|target| Some(if target == expression { operand } else { target })).ok()?;
        users.push((key, user));
    }
    Some(Fix::new("Use the operand directly", |change| {
        users.into_iter().for_each(|(key, user)| change.put(key, user));
        change.remove(expression);
    }))
}

#[cfg(test)]
mod tests {
    use crate::arm::ObjectType;
    use crate::fixture::{fails, passes};

    fn with_options(lines: &str) -> String {
        format!(
            "c = Specification_category()
             red = Specification(category: c)
             big = Specification(category: c)
             {lines}"
        )
    }

    #[test]
    fn an_expression_may_be_used_twice() {
        passes(&with_options(
            "n = Specification_expression(operation: not_operator, operand: red)
             a = Specification_expression(operation: and_operator, operand: n big)
             o = Specification_expression(operation: or_operator, operand: n a)",
        ));
    }

    #[test]
    fn an_expression_inside_itself() {
        fails(
            &with_options(
                "a = Specification_expression(id: A, operation: and_operator, operand: red b)
                 b = Specification_expression(id: B, operation: or_operator, operand: red big a)",
            ),
            "error specification_expression.acyclic: The expression B contains itself: B → A → B",
            Some("Take out the operand A"),
        );
    }

    const LONE: &str =
        r#"warning specification_expression.two_operands: This 'and' has only one operand, "red""#;

    #[test]
    fn a_lone_operand_takes_the_place_of_its_expression() {
        let lines = "a = Specification_expression(operation: and_operator, operand: red)
                     i = Specification_inclusion(if_condition: big, included_specification: a)";
        let fixed = fails(&with_options(lines), LONE, Some("Use the operand directly"));
        let inclusion = fixed.model().keys(ObjectType::SpecificationInclusion).next().unwrap();
        assert_eq!(fixed.model().label(inclusion), "big => red");
    }

    #[test]
    fn a_condition_cannot_do_without_its_expression() {
        let lines = "a = Specification_expression(operation: and_operator, operand: red)
                     sofa = Product_class()
                     v = Class_condition_association(associated_product_class: sofa, associated_condition: a)";
        fails(&with_options(lines), LONE, None);
    }
}
