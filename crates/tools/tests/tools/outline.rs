//! The outline, as it follows changes.

use armim_core::arm::*;
use armim_core::{Document, Model, Transaction};
use armim_tools::editing::builder::{Builder, main_view};
use armim_tools::editing::ids::Ids;
use armim_tools::graph::forest::Forest;
use armim_tools::modules::part::bill::Bill;
use armim_tools::modules::part::versions::nodes_of;
use armim_tools::outline::Outline;
use proptest::prelude::*;

/// Adds, links, moves or removes something. The numbers choose among the objects that there are.
fn change(model: &Model, (kind, first, second): (u8, usize, usize)) -> Option<Transaction> {
    let pick = |of_type, number: usize| model.keys(of_type).nth(number % model.count(of_type).max(1));
    let part = |number| pick(ObjectType::Part, number);
    let class = |number| pick(ObjectType::ClassWithAttributes, number);
    let mut builder = Builder::new(model, "Change");
    match kind {
        0 => drop(builder.part("p", "", "A")),
        1 => drop(builder.transaction.add(ClassWithAttributes::default())),
        2 | 3 => {
            // Many at once take another way into the lists.
            for number in second..second + if first % 4 == 0 { 40 } else { 1 } {
                let (assembly, component) =
                    (main_view(model, part(first)?)?, main_view(model, part(number)?)?);
                builder.usage(&Ids::default(), assembly, component, "", None);
            }
        }
        4 | 5 => {
            builder.transaction.add(ClassHierarchy {
                super_class: Ref::new(class(first)?),
                sub_class: Ref::new(class(second)?),
            });
        }
        6 => builder.classify(class(first)?, &[main_view(model, part(second)?)?], Logical::False),
        7 => {
            let version = pick(ObjectType::PartVersion, first)?;
            let moved = PartVersion {
                of_product: Ref::new(part(second)?),
                ..model.get::<PartVersion>(version)?.clone()
            };
            builder.transaction.put(version, moved);
        }
        10 => drop(builder.part_version(Ref::new(part(first)?), "B")),
        _ => builder.transaction.remove(model.objects().nth(first % model.objects().len().max(1))?.0),
    }
    Some(builder.transaction)
}

/// All that can be asked of an outline.
fn answers(model: &Model, outline: &Outline) -> Vec<Vec<Key>> {
    let links = [outline.parts.links(), outline.classes.links(), &outline.members];
    let of_object = |(key, _)| {
        links
            .into_iter()
            .flat_map(move |links| [links.below(key), links.above(key), outline.parts.below(Some(key))])
    };
    model
        .objects()
        .flat_map(of_object)
        .chain([outline.parts.below(None), outline.classes.below(None)])
        .collect()
}

fn reaches_all(model: &Model, forest: &Forest, of_type: ObjectType) -> bool {
    let reached: Vec<Key> = forest.below(None).into_iter().flat_map(|root| forest.subtree(root)).collect();
    model.keys(of_type).flat_map(|key| nodes_of(model, key)).all(|key| reached.contains(&key))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn an_outline_that_follows_changes_is_like_a_new_one(steps in prop::collection::vec((0..11_u8, 0..99_usize, 0..99_usize), 0..40)) {
        let mut document = Document::new();
        let mut outline = Outline::new(document.model());
        for step in steps {
            let outcome = match step.0 {
                9 => document.undo(),
                _ => change(document.model(), step).and_then(|change| document.apply(&change).ok()),
            };
            let model = document.model();
            outcome.inspect(|outcome| outline.update(model, outcome));
            prop_assert_eq!(answers(model, &outline), answers(model, &Outline::new(model)));
            prop_assert!(reaches_all(model, &outline.parts, ObjectType::Part));
            prop_assert!(reaches_all(model, &outline.classes, ObjectType::ClassWithAttributes));
        }
    }
}

/// Parts with these ids, each pair of positions a usage.
fn assembly(ids: &[&str], usages: &[(usize, usize)]) -> Document {
    let mut document = Document::new();
    let mut builder = Builder::new(document.model(), "Build");
    let views: Vec<Key> = ids.iter().map(|id| builder.part(id, "", "A").1.key()).collect();
    for &(above, below) in usages {
        builder.usage(&Ids::default(), views[above], views[below], "", Some((2.0, Unit::default())));
    }
    document.apply(&builder.transaction).unwrap();
    document
}

#[test]
fn a_bill_sums_over_all_ways_and_names_what_a_cycle_makes_endless() {
    let document =
        assembly(&["top", "arm", "pin", "knot", "loop"], &[(0, 2), (0, 1), (1, 2), (0, 3), (3, 4), (4, 3)]);
    let (model, parts) = (document.model(), Outline::new(document.model()).parts);
    let csv = String::from_utf8(Bill::new(&parts, parts.below(None)[0]).csv(model, &parts)).unwrap();
    assert_eq!(
        csv.lines().skip(1).collect::<Vec<_>>(),
        [
            "arm,arm,assembly,2,",
            "pin,pin,part,6,",
            "knot,knot,assembly,endless,",
            "loop,loop,assembly,endless,"
        ]
    );
}

#[test]
fn a_new_id_follows_the_highest_of_its_prefix() {
    let document = assembly(&["C07", "C2", "D30", "C9x", "12", &format!("C{}", u64::MAX)], &[]);
    let ids = Outline::new(document.model()).ids;
    assert_eq!(["C", "E", ""].map(|prefix| ids.next(&[ObjectType::Part], prefix)), ["C8", "E1", "13"]);
    assert_eq!(ids.next(&[ObjectType::Class], "C"), "C1");
}
