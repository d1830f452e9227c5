//! A sofa range: module 1103.

use super::sketch::{Sketch, some};
use crate::arm::*;

type Operand = Ref<SpecificationOperand>;

const OPTION: &str = "option";
const STANDARD: &str = "replaceable standard";

pub(super) fn build(sketch: &mut Sketch) {
    let range = sketch.add(ProductClass {
        id: "LIVING".into(),
        name: "living room".into(),
        level_type: some("product family"),
        ..Default::default()
    });
    let (version_id, level_type) = (some("2027"), some("product type"));
    let sofa = sketch.add(ProductClass {
        id: "HARBOUR".into(),
        name: "Harbour sofa".into(),
        description: None,
        version_id,
        level_type,
    });
    sketch.add(ProductClassRelationship {
        description: None,
        relating: range,
        related: sofa,
        relation_type: "hierarchy".into(),
    });

    let size = category(sketch, sofa, "size", "How many sit on it", true);
    let [two, three, corner] = [("two-seater", STANDARD), ("three-seater", OPTION), ("corner", OPTION)]
        .map(|it| offer(sketch, sofa, size, it));
    let cover = category(sketch, sofa, "cover", "What it is covered with", true);
    let [_, velvet, leather] = [("wool", STANDARD), ("velvet", OPTION), ("leather", OPTION)]
        .map(|it| offer(sketch, sofa, cover, it));
    let colour = category(sketch, sofa, "colour", "The colour of the cover", true);
    let [_, green, _] = [("sand", STANDARD), ("green", OPTION), ("charcoal", OPTION)]
        .map(|it| offer(sketch, sofa, colour, it));
    sketch.add(SpecificationCategoryHierarchy { sub_category: colour, super_category: cover });
    let extras = category(sketch, sofa, "extras", "What can be added", false);
    let [bed, storage, headrests, guest] =
        ["bed", "storage", "headrests", "guest pack"].map(|id| offer(sketch, sofa, extras, (id, OPTION)));

    let large = expression(sketch, ExpressionOperator::Or, &[three, corner]);
    let bed_rule = include(sketch, sofa, bed, large.into());
    let contents = expression(sketch, ExpressionOperator::And, &[bed, storage]);
    include(sketch, sofa, guest, contents.into());
    let not_small = expression(sketch, ExpressionOperator::Not, &[two]);
    let plush = expression(sketch, ExpressionOperator::And, &[velvet, headrests]);
    include(sketch, sofa, plush.into(), not_small.into());
    let green_leather = expression(sketch, ExpressionOperator::And, &[leather, green]);
    let associated_condition = expression(sketch, ExpressionOperator::Not, &[green_leather.into()]);
    let (condition_type, description) = ("validity".into(), some("Leather does not come in green"));
    let colour_rule = sketch.add(ClassConditionAssociation {
        condition_type,
        associated_product_class: sofa,
        description,
        associated_condition,
    });

    let length = sketch.reason(
        "room for the mattress",
        "The mattress folds sideways, and the two-seater is too short for it.",
        bed_rule,
    );
    let mattress = sketch.assumption(
        "the mattress is 190 cm long",
        "confirmed",
        ("supplier's drawing", "It is the only size on offer."),
    );
    sketch.support(length, mattress, "premise");
    sketch.reason("the dye fades", "Green dye fades on leather within two years.", colour_rule);
}

/// A category from which exactly one must be chosen, or else any number may.
fn category(
    sketch: &mut Sketch,
    class: Ref<ProductClass>,
    id: &str,
    description: &str,
    is_choice: bool,
) -> Ref<SpecificationCategory> {
    let category = sketch.add(SpecificationCategory {
        id: id.into(),
        description: description.into(),
        implicit_exclusive_condition: is_choice,
    });
    sketch.add(ClassCategoryAssociation {
        associated_product_class: class,
        mandatory: is_choice,
        associated_category: category,
    });
    category
}

fn offer(
    sketch: &mut Sketch,
    class: Ref<ProductClass>,
    category: Ref<SpecificationCategory>,
    (id, kind): (&str, &str),
) -> Operand {
    let specification = sketch.add(Specification {
        id: id.into(),
        category,
        package: id.ends_with("pack"),
        ..Default::default()
    });
    sketch.add(ClassSpecificationAssociation {
        associated_product_class: class,
        association_type: kind.into(),
        associated_specification: specification,
    });
    specification.into()
}

fn expression(
    sketch: &mut Sketch,
    operation: ExpressionOperator,
    operands: &[Operand],
) -> Ref<SpecificationExpression> {
    sketch.add(SpecificationExpression { operation, operand: operands.into(), ..Default::default() })
}

fn include(
    sketch: &mut Sketch,
    class: Ref<ProductClass>,
    if_condition: Operand,
    included_specification: Operand,
) -> Ref<ClassInclusionAssociation> {
    let associated_inclusion =
        sketch.add(SpecificationInclusion { if_condition, included_specification, ..Default::default() });
    sketch.add(ClassInclusionAssociation {
        associated_product_class: class,
        description: None,
        associated_inclusion,
    })
}
