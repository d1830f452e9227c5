//! The formal rules of module 1103 for expressions, inclusions and packages, in plain words.

use super::package::HAS_CONTENTS;
use crate::mim::{Node, values};
use crate::modules::product_class::expression::{
    CONDITION, CONDITIONAL, INCLUSION, OPERATOR, RELATED, RELATING,
};
use crate::rules::{Breach, Explained, Explanation};

const IMPLICATION: &str = "implication";

pub(crate) const EXPLANATIONS: &[Explanation] = &[
    Explanation {
        rule: "specification_expression.wr1",
        hint: "Keep one operand, or join them with 'and' or 'or' and negate that.",
        explain: |breach| {
            Some((format!("The expression {} negates more than one operand", breach.name()), None))
        },
    },
    Explanation {
        rule: "inclusion_product_concept_feature.wr1",
        hint: "Make the package a specification of its own, and the condition of the inclusion.",
        explain: |breach| Some((format!("The inclusion {} is also a package", breach.name()), None)),
    },
    Explanation {
        rule: "inclusion_product_concept_feature.wr2",
        hint: "Rules cannot nest. Where 'a implies b' is needed as an operand, write 'not a or b'.",
        explain: |breach| Some((format!("The inclusion {} is used as an operand", breach.name()), None)),
    },
    Explanation {
        rule: "inclusion_product_concept_feature.wr3",
        hint: "The operator of an inclusion is always 'implication'.",
        explain: inclusion_operator,
    },
    Explanation {
        rule: "package_product_concept_feature.wr1",
        hint: "Make the package a plain specification, and let an inclusion lead from it to the expression.",
        explain: |breach| Some((format!("The package {} is also an expression", breach.name()), None)),
    },
    Explanation {
        rule: "package_product_concept_feature.wr2",
        hint: HAS_CONTENTS.hint,
        explain: |breach| {
            Some((format!("No inclusion says what the package {} contains", breach.name()), None))
        },
    },
    Explanation {
        rule: "restrict_concept_feature_operator.wr1",
        hint: "The operators are 'and', 'or', 'oneof', 'not' and 'implication', in lower case.",
        explain: operator_name,
    },
    Explanation {
        rule: "restrict_concept_feature_operator.wr2",
        hint: "Make the expression an inclusion, or write it as 'not a or b'.",
        explain: stray_implication,
    },
    Explanation {
        rule: "restrict_concept_feature_operator.wr3",
        hint: "A 'not' has its one operand at both ends of the relationship.",
        explain: binary_not,
    },
];

fn inclusion_operator(breach: &Breach<'_>) -> Explained {
    let condition = breach.node.follow("condition")?;
    let operator = condition.follow("conditional_operator")?;
    let fix = breach.repair(format!("Use '{IMPLICATION}'"), |repair| {
        if operator.says("name", IMPLICATION) {
            return repair.set(&operator, values! { "name" => IMPLICATION });
        }
        let implication = repair.create_named(OPERATOR, IMPLICATION, None);
        repair.set(&condition, values! { "conditional_operator" => implication });
    });
    Some((format!("The inclusion {} has the operator '{}'", breach.name(), operator.text("name")), Some(fix)))
}

fn operator_name(breach: &Breach<'_>) -> Explained {
    let meant = breach.node.keyword("name").replace([' ', '_'], "").replace("operator", "");
    let fix = ["and", "or", "oneof", "not", IMPLICATION].contains(&meant.as_str()).then(|| {
        breach.repair(format!("Write it '{meant}'"), |repair| {
            repair.set(&breach.node, values! { "name" => &meant })
        })
    });
    Some((format!("'{}' is not an operator", breach.node.text("name")), fix))
}

fn stray_implication(breach: &Breach<'_>) -> Explained {
    let features = breach.node.users(CONDITION).flat_map(|condition| condition.users(CONDITIONAL));
    let strays: Vec<_> = features.filter(|feature| !feature.is(INCLUSION)).collect();
    let message =
        format!("The expression {} is an implication, but no inclusion", breach.name_of(strays.first()?));
    let is_operand = |feature: &Node<'_>| feature.users(CONDITION).next().is_some();
    let fix = (!strays.iter().any(is_operand)).then(|| {
        breach.repair("Make it an inclusion", |repair| {
            strays.iter().for_each(|stray| repair.retype(stray, INCLUSION))
        })
    });
    Some((message, fix))
}

fn binary_not(breach: &Breach<'_>) -> Explained {
    let (first, second) = (breach.node.users(CONDITION))
        .filter_map(|condition| condition.follow(RELATING).zip(condition.follow(RELATED)))
        .find(|(first, second)| first.id() != second.id())?;
    Some((format!("A 'not' stands between {} and {}", breach.name_of(&first), breach.name_of(&second)), None))
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails_formally, instances, passes_formally};

    /// The package `set` includes `not red`.
    const SOUND: &str = "
        #1=PRODUCT_CONCEPT_FEATURE_CATEGORY('extras','');#2=APPLIED_GROUP_ASSIGNMENT(#1,(#5,#6));
        #3=OBJECT_ROLE('specification category member',$);#4=ROLE_ASSOCIATION(#3,#2);
        #5=PRODUCT_CONCEPT_FEATURE('red','',$);#6=PACKAGE_PRODUCT_CONCEPT_FEATURE('set','',$);
        #10=CONCEPT_FEATURE_OPERATOR('not',$);#11=CONCEPT_FEATURE_RELATIONSHIP_WITH_CONDITION('',$,#5,#5,#10);
        #12=CONDITIONAL_CONCEPT_FEATURE('','',$,#11);
        #20=CONCEPT_FEATURE_OPERATOR('implication',$);
        #21=CONCEPT_FEATURE_RELATIONSHIP_WITH_CONDITION('',$,#6,#12,#20);
        #22=INCLUSION_PRODUCT_CONCEPT_FEATURE('','',$,#21);";

    fn changed(from: &str, to: &str) -> crate::Document {
        assert!(SOUND.contains(from));
        instances(&SOUND.replace(from, to))
    }

    #[test]
    fn sound_rules() {
        passes_formally(&instances(SOUND));
    }

    #[test]
    fn not_with_two_operands() {
        let expected = [
            r#"error restrict_concept_feature_operator.wr3: A 'not' stands between "red" and "set""#,
            r#"error specification_expression.wr1: The expression "not red, set" negates more than one operand"#,
        ];
        fails_formally(changed("#5,#5,#10", "#5,#6,#10"), &expected, None);
    }

    #[test]
    fn an_operator_in_capitals() {
        let expected = "error restrict_concept_feature_operator.wr1: 'NOT' is not an operator";
        fails_formally(changed("'not'", "'NOT'"), &[expected], Some("Write it 'not'"));
    }

    #[test]
    fn an_inclusion_with_another_operator() {
        let expected = "error inclusion_product_concept_feature.wr3: \
                        The inclusion \"set => not red\" has the operator 'and'";
        fails_formally(changed("'implication'", "'and'"), &[expected], Some("Use 'implication'"));
    }

    #[test]
    fn an_implication_that_is_no_inclusion() {
        let extra = "#30=CONCEPT_FEATURE_RELATIONSHIP_WITH_CONDITION('',$,#5,#6,#20);
                     #31=CONDITIONAL_CONCEPT_FEATURE('R2','',$,#30);";
        let expected = [
            r#"error restrict_concept_feature_operator.wr2: The expression "R2" is an implication, but no inclusion"#,
            "warning mapping: #31 is not in the model: its operator 'implication' is not and, or, oneof or not",
        ];
        fails_formally(instances(&format!("{SOUND}\n{extra}")), &expected, Some("Make it an inclusion"));
    }

    #[test]
    fn an_inclusion_as_an_operand() {
        let extra = "#30=CONCEPT_FEATURE_RELATIONSHIP_WITH_CONDITION('',$,#22,#22,#10);";
        let expected = "error inclusion_product_concept_feature.wr2: \
                        The inclusion \"set => not red\" is used as an operand";
        fails_formally(instances(&format!("{SOUND}\n{extra}")), &[expected], None);
    }

    #[test]
    fn a_package_of_nothing_is_reported_once() {
        let expected =
            "error package_product_concept_feature.wr2: No inclusion says what the package \"set\" contains";
        fails_formally(
            changed("#6,#12,#20", "#5,#12,#20"),
            &[expected],
            Some("Make it a plain specification"),
        );
    }

    #[test]
    fn a_package_that_is_also_an_expression_or_an_inclusion() {
        let package = "PACKAGE_PRODUCT_CONCEPT_FEATURE()PRODUCT_CONCEPT_FEATURE('','',$)";
        let expression = format!("(CONDITIONAL_CONCEPT_FEATURE(#11){package})");
        let expected = [
            r#"error package_product_concept_feature.wr1: The package "not red" is also an expression"#,
            r#"error package_product_concept_feature.wr2: No inclusion says what the package "not red" contains"#,
        ];
        fails_formally(changed("CONDITIONAL_CONCEPT_FEATURE('','',$,#11)", &expression), &expected, None);

        let inclusion =
            format!("(CONDITIONAL_CONCEPT_FEATURE(#21)INCLUSION_PRODUCT_CONCEPT_FEATURE(){package})");
        let expected = [
            r#"error inclusion_product_concept_feature.wr1: The inclusion "set => not red" is also a package"#,
            "error package_product_concept_feature.wr2: No inclusion says what the package \"set => not red\" contains",
        ];
        fails_formally(
            changed("INCLUSION_PRODUCT_CONCEPT_FEATURE('','',$,#21)", &inclusion),
            &expected,
            None,
        );
    }
}
