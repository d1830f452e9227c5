//! The formal rules of module 1111, in plain words.

use super::values::is_classifiable;
use crate::arm::{ClassificationAssociation, Logical, ObjectType};
use crate::mim::{Node, values};
use crate::modules::classification::assignment::definitional_role;
use crate::modules::classification::class::MEMBERSHIP;
use crate::rules::{Breach, Explained, Explanation, Fix, listed, quoted};

pub(crate) const EXPLANATIONS: &[Explanation] = &[
    Explanation {
        rule: "classification_association.wr1",
        hint: "A class can define only a product, a version or a view. Put anything else in a plain class.",
        explain: |breach| unclassifiable_objects(breach, "defined by"),
    },
    Explanation {
        rule: "classification_association.wr2",
        hint: "A class with attributes holds only products, versions and views. Put anything else in a plain class.",
        explain: |breach| unclassifiable_objects(breach, "in"),
    },
    Explanation {
        rule: "restrict_classification_assignments.wr1",
        hint: "A system holds classes with attributes, in the role 'class system membership'. Such a class holds \
               products, versions and views, in the role 'definitional', 'non-definitional' or ''.",
        explain: assignment,
    },
    Explanation {
        rule: "restrict_group_relationship_for_classification_hierarchy.wr1",
        hint: "Both ends of a 'class hierarchy' must be classes. Give any other relationship another name.",
        explain: hierarchy,
    },
];

fn unclassifiable_objects(breach: &Breach<'_>, phrase: &str) -> Explained {
    let (model, key) = (breach.model, breach.key());
    let association = model.get::<ClassificationAssociation>(key)?;
    let (items, strays): (Vec<_>, Vec<_>) = association.items.iter().partition(|&&item| {
        let object_type = model.object(item).map(|object| object.object_type());
        object_type.is_some_and(|found| found == ObjectType::OtherInstance || is_classifiable(found))
    });
    let strays = listed(strays.into_iter().map(|stray| quoted(model, stray)));
    let message =
        format!("{strays} cannot be {phrase} the class {}", quoted(model, association.assigned_class));
    let label = format!("Take {strays} out of the class");
    let fix = match items.is_empty() {
        true => Fix::removing(label, key),
        false => Fix::replacing(label, key, ClassificationAssociation { items, ..association.clone() }),
    };
    Some((message, Some(fix)))
}

fn assignment(breach: &Breach<'_>) -> Explained {
    let (class, role) = (breach.node.follow("assigned_class")?, breach.node.follow("role")?);
    let is_system = class.is("class_system");
    let is_admitted = |item: &Node<'_>| match is_system {
        _ if item.layout().is_foreign() => true,
        true => item.is("characterized_class"),
        false => {
            ["product", "product_definition_formation", "product_definition"].iter().any(|kind| item.is(kind))
        }
    };
    let (items, strays): (Vec<_>, Vec<_>) = breach.node.each("items").into_iter().partition(is_admitted);
    if strays.is_empty() {
        return wrong_role(breach, &class, &role);
    }
    let strays = listed(strays.iter().map(|stray| breach.name_of(stray)));
    let admitted = if is_system { "classes with attributes" } else { "products, versions and views" };
    let message =
        format!("An assignment to {} lists {strays}, but may list only {admitted}", breach.name_of(&class));
    let (label, items) = (format!("Take {strays} out"), items.iter().map(Node::id).collect::<Vec<_>>());
    let fix = match items.is_empty() {
        true => Fix::removing(label, breach.key()),
        false => breach.repair(label, |repair| repair.set(&breach.node, values! { "items" => items })),
    };
    Some((message, Some(fix)))
}

fn wrong_role(breach: &Breach<'_>, class: &Node<'_>, role: &Node<'_>) -> Explained {
    let written = role.text("name");
    let (wanted, is_lost) = match breach.model.get::<ClassificationAssociation>(breach.key()) {
        Some(found) => (definitional_role(found.definitional), found.definitional == Logical::Unknown),
        None if class.is("class_system") => (MEMBERSHIP, false),
        None => return None,
    };
    // Another exporter's own name for the role goes on as its description.
    let description = role.optional("description").or_else(|| Some(written.clone()).filter(|_| is_lost));
    let fix = breach.repair(format!("Use the role '{wanted}'"), |repair| {
        let role = repair.create_named("classification_role", wanted, description);
        repair.set(&breach.node, values! { "role" => role });
    });
    Some((format!("An assignment to {} cannot have the role '{written}'", breach.name_of(class)), Some(fix)))
}

fn hierarchy(breach: &Breach<'_>) -> Explained {
    let ends = ["relating_group", "related_group"].map(|end| breach.node.follow(end));
    let stray = ends.into_iter().flatten().find(|end| !end.is("class"))?;
    let message = format!("{} is in a class hierarchy, but is no class", breach.name_of(&stray));
    Some((message, Some(Fix::removing("Remove the link", breach.key()))))
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails_formally, instances, passes_formally};

    fn with(line: &str) -> crate::Document {
        instances(&format!(
            "#1=APPLICATION_CONTEXT('parts');#2=PRODUCT_CONTEXT('',#1,'');#3=PRODUCT('B','bolt',$,(#2));
             #4=CHARACTERIZED_CLASS('bolts',$,'bolts',$);#5=CHARACTERIZED_CLASS('screws',$,'screws',$);
             #6=CLASS_SYSTEM('ISO',$);#7=GENERAL_PROPERTY('L','length',$);#8=OTHER_PROTOCOLS_PART('');
             #10=CLASSIFICATION_ROLE('definitional',$);#11=CLASSIFICATION_ROLE('',$);
             #12=CLASSIFICATION_ROLE('class system membership',$);#13=CLASSIFICATION_ROLE('main',$);
             #20={line};"
        ))
    }

    const STRAY: &str = "error restrict_classification_assignments.wr1: \
        An assignment to \"bolts\" lists \"length\", but may list only products, versions and views";

    #[test]
    fn sound_assignments_and_links() {
        passes_formally(&with("APPLIED_CLASSIFICATION_ASSIGNMENT(#4,#10,(#3))"));
        passes_formally(&with("APPLIED_CLASSIFICATION_ASSIGNMENT(#6,#12,(#4,#5))"));
        passes_formally(&with("GROUP_RELATIONSHIP('class hierarchy',$,#5,#4)"));
    }

    #[test]
    fn an_instance_of_an_unknown_type_may_be_a_product() {
        passes_formally(&with("APPLIED_CLASSIFICATION_ASSIGNMENT(#4,#10,(#8))"));
    }

    #[test]
    fn a_class_defines_and_holds_only_products() {
        let fix = Some(r#"Take "length" out"#);
        let defined =
            r#"error classification_association.wr1: "length" cannot be defined by the class "bolts""#;
        let held = r#"error classification_association.wr2: "length" cannot be in the class "bolts""#;
        fails_formally(with("APPLIED_CLASSIFICATION_ASSIGNMENT(#4,#10,(#3,#7))"), &[STRAY, defined], fix);
        fails_formally(with("APPLIED_CLASSIFICATION_ASSIGNMENT(#4,#11,(#7))"), &[STRAY, held], fix);
    }

    #[test]
    fn roles_are_fixed() {
        for (ends, class, wanted) in
            [("#4,#13,(#3)", "bolts", ""), ("#6,#13,(#4)", "ISO", "class system membership")]
        {
            let expected = format!(
                "error restrict_classification_assignments.wr1: \
                 An assignment to \"{class}\" cannot have the role 'main'"
            );
            let document = with(&format!("APPLIED_CLASSIFICATION_ASSIGNMENT({ends})"));
            fails_formally(document, &[&expected], Some(&format!("Use the role '{wanted}'")));
        }
    }

    #[test]
    fn a_system_is_no_superclass() {
        let expected = "error restrict_group_relationship_for_classification_hierarchy.wr1: \
                        \"ISO\" is in a class hierarchy, but is no class";
        fails_formally(
            with("GROUP_RELATIONSHIP('class hierarchy',$,#6,#4)"),
            &[expected],
            Some("Remove the link"),
        );
    }
}
