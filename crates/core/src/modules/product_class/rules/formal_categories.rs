//! The formal rules of module 1103 for classes and categories, in plain words.

use crate::arm::ClassCategoryAssociation;
use crate::mim::Node;
use crate::modules::product_class::association::usage_role;
use crate::modules::product_class::expression::CONDITIONAL;
use crate::modules::product_class::specification::{CATEGORY, MEMBER};
use crate::rules::{Breach, Explained, Explanation, Fix, listed};
use crate::shapes::membership::{GROUP_ASSIGNMENT, members};

pub(crate) const EXPLANATIONS: &[Explanation] = &[
    Explanation {
        rule: "product_class.wr1",
        hint: "Say which market a product is for with a category and its specifications.",
        explain: |breach| Some((format!("The product class {} has a target market", breach.name()), None)),
    },
    Explanation {
        rule: "product_concept_feature_category.wr1",
        hint: "A category holds only specifications, in the role 'specification category member'.",
        explain: category_members,
    },
    Explanation {
        rule: "product_concept_feature_category_usage.wr1",
        hint: "The role must be 'mandatory category usage' or 'optional category usage'.",
        explain: category_usage,
    },
    Explanation {
        rule: "product_concept_feature_requires_category.wr1",
        hint: "Put each specification in exactly one category, in the role 'specification category member'.",
        explain: one_category,
    },
    Explanation {
        rule: "restrict_group_relationship_for_specification_category.wr1",
        hint: "Both ends of a 'specification category hierarchy' must be categories.",
        explain: hierarchy,
    },
];

/// The name of an assignment's role as it is written. The formal rules mind its letter case.
fn written_role(assignment: &Node<'_>) -> Option<String> {
    Some(assignment.users_by("role_association", "item_with_role").next()?.follow("role")?.text("name"))
}

fn giving_role(breach: &Breach<'_>, assignments: &[Node<'_>], role: &str) -> Option<Fix> {
    Some(breach.repair(format!("Use the role '{role}'"), |repair| {
        assignments.iter().for_each(|assignment| repair.assign_role(assignment, role));
    }))
}

fn category_members(breach: &Breach<'_>) -> Explained {
    let is_stray = |item: &Node<'_>| {
        item.is(CONDITIONAL) || !item.is("product_concept_feature") && !item.layout().is_foreign()
    };
    let members = members(&breach.node, GROUP_ASSIGNMENT);
    let strays: Vec<_> = members.iter().map(|member| &member.item).filter(|item| is_stray(item)).collect();
    if !strays.is_empty() {
        let strays = listed(strays.into_iter().map(|stray| breach.name_of(stray)));
        return Some((
            format!("The category {} holds what is no specification: {strays}", breach.name()),
            None,
        ));
    }
    let assignments: Vec<_> = (breach.node.users_by(GROUP_ASSIGNMENT, "assigned_group"))
        .filter(|assignment| written_role(assignment).as_deref() != Some(MEMBER))
        .collect();
    let written = assignments.iter().find_map(written_role)?;
    let message = format!("The category {} has members in the role '{written}'", breach.name());
    Some((message, giving_role(breach, &assignments, MEMBER)))
}

fn category_usage(breach: &Breach<'_>) -> Explained {
    let category = breach.name_of(&breach.node.follow("assigned_group")?);
    let written = written_role(&breach.node).unwrap_or_default();
    let message = format!("The role '{written}' does not say whether the category {category} is mandatory");
    let usage = breach.model.get::<ClassCategoryAssociation>(breach.key());
    let role = usage_role(usage.is_some_and(|usage| usage.mandatory));
    Some((message, giving_role(breach, std::slice::from_ref(&breach.node), role)))
}

fn one_category(breach: &Breach<'_>) -> Explained {
    let (assignments, categories): (Vec<_>, Vec<_>) = (breach.node.users_by(GROUP_ASSIGNMENT, "items"))
        .filter_map(|assignment| {
            let category = assignment.follow("assigned_group").filter(|group| group.is(CATEGORY))?;
            Some((assignment, breach.name_of(&category)))
        })
        .unzip();
    let (problem, fix) = match &categories[..] {
        [] => ("is in no category".into(), None),
        [only] => {
            (format!("is in {only}, but not as a '{MEMBER}'"), giving_role(breach, &assignments, MEMBER))
        }
        _ => (format!("is in more than one category: {}", listed(categories.into_iter())), None),
    };
    Some((format!("The specification {} {problem}", breach.name()), fix))
}

fn hierarchy(breach: &Breach<'_>) -> Explained {
    let ends = ["relating_group", "related_group"].map(|end| breach.node.follow(end));
    let stray = ends.into_iter().flatten().find(|end| !end.is(CATEGORY))?;
    let message = format!("{} is in a hierarchy of categories, but is no category", breach.name_of(&stray));
    Some((message, Some(Fix::removing("Remove the link", breach.key()))))
}

#[cfg(test)]
mod tests {
    use armim_express::CheckOptions;

    use crate::fixture::{fails_formally, instances, passes_formally};

    const SOUND: &str = "
        #1=APPLICATION_CONTEXT('');#2=PRODUCT_CONCEPT_CONTEXT('',#1,'');#3=PRODUCT_CLASS('S','sofa',$,#2,'',$);
        #4=PRODUCT_CONCEPT_FEATURE_CATEGORY('cover','');#5=PRODUCT_CONCEPT_FEATURE_CATEGORY('hide','');
        #6=GROUP_RELATIONSHIP('specification category hierarchy',$,#4,#5);
        #7=PRODUCT_CONCEPT_FEATURE_CATEGORY_USAGE(#4,(#3));
        #8=OBJECT_ROLE('mandatory category usage',$);#9=ROLE_ASSOCIATION(#8,#7);
        #10=PRODUCT_CONCEPT_FEATURE('linen','',$);#11=APPLIED_GROUP_ASSIGNMENT(#4,(#10));
        #12=OBJECT_ROLE('specification category member',$);#13=ROLE_ASSOCIATION(#12,#11);";

    fn changed(from: &str, to: &str) -> crate::Document {
        assert!(SOUND.contains(from));
        instances(&SOUND.replace(from, to))
    }

    const GIVE_ROLE: Option<&str> = Some("Use the role 'specification category member'");
    const NO_MEMBER: &str = "error product_concept_feature_requires_category.wr1: \
        The specification \"linen\" is in \"cover\", but not as a 'specification category member'";

    #[test]
    fn a_sound_range() {
        passes_formally(&instances(SOUND));
    }

    /// No object has a target market, so this rule can only be broken by an instance of the ARM.
    #[test]
    fn a_target_market() {
        let broken = |market: &str| {
            let data = format!("#1=MARKET('Europe',$);#2=PRODUCT_CLASS('S','sofa',$,{market},$,$);");
            let mut options = CheckOptions::default();
            options.partial_schema = Some("ARMIM_ARM");
            let findings = crate::builtin::arm().check(instances(&data).file(), options).findings;
            findings.into_iter().filter_map(|finding| finding.rule).collect::<Vec<_>>()
        };
        assert_eq!(broken("$"), [""; 0]);
        assert_eq!(broken("#1"), [super::EXPLANATIONS[0].rule]);
    }

    #[test]
    fn members_in_another_role_or_in_none() {
        let expected =
            "error product_concept_feature_category.wr1: The category \"cover\" has members in the role 'in'";
        fails_formally(changed("'specification category member'", "'in'"), &[expected, NO_MEMBER], GIVE_ROLE);
        fails_formally(changed("#13=ROLE_ASSOCIATION(#12,#11);", ""), &[NO_MEMBER], GIVE_ROLE);
    }

    #[test]
    fn a_member_that_is_no_specification() {
        let expected = "error product_concept_feature_category.wr1: \
                        The category \"cover\" holds what is no specification: \"sofa\"";
        fails_formally(changed("(#10)", "(#10,#3)"), &[expected], None);
    }

    #[test]
    fn a_specification_in_no_category_or_in_two() {
        let rule = "error product_concept_feature_requires_category.wr1: The specification";
        let lone = changed("#10=", "#20=PRODUCT_CONCEPT_FEATURE('silk','',$);#10=");
        fails_formally(lone, &[&format!("{rule} \"silk\" is in no category")], None);
        let twice =
            changed("#10=", "#20=APPLIED_GROUP_ASSIGNMENT(#5,(#10));#21=ROLE_ASSOCIATION(#12,#20);#10=");
        fails_formally(
            twice,
            &[&format!("{rule} \"linen\" is in more than one category: \"cover\" and \"hide\"")],
            None,
        );
    }

    #[test]
    fn a_usage_in_capitals_stays_mandatory() {
        let expected = "error product_concept_feature_category_usage.wr1: \
                        The role 'Mandatory category usage' does not say whether the category \"cover\" is mandatory";
        fails_formally(
            changed("'mandatory", "'Mandatory"),
            &[expected],
            Some("Use the role 'mandatory category usage'"),
        );
    }

    #[test]
    fn a_hierarchy_with_a_plain_group() {
        let expected = "error restrict_group_relationship_for_specification_category.wr1: \
                        \"hide\" is in a hierarchy of categories, but is no category";
        fails_formally(
            changed("#5=PRODUCT_CONCEPT_FEATURE_CATEGORY", "#5=GROUP"),
            &[expected],
            Some("Remove the link"),
        );
    }
}
