//! What holds for any model and any edit, tried on seeded random ones. `ARMIM_SEEDS` sets how many.

use std::collections::{BTreeMap, BTreeSet};

use armim_core::arm::*;
use armim_core::{Document, Model, Outcome, Transaction, validate};
use armim_part21::Id;

use crate::generator::{Dice, ValidModel};
use crate::support::{canonical, errors, from_json, reopened};

pub(crate) fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("ARMIM_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

pub(crate) fn generated(seed: u64) -> Document {
    let mut document = Document::new();
    document.apply(&ValidModel::new(seed).transaction).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
    document
}

/// The object with the keys that its references have after the transaction.
fn rekeyed(object: &Object, outcome: &Outcome) -> Object {
    let mut stored = object.clone();
    for attribute in object.object_type().attributes() {
        let datum = match object.get(attribute.name) {
            Datum::Reference(key) => Datum::Reference(outcome.key(key)),
            Datum::References(keys) => {
                Datum::References(keys.into_iter().map(|key| outcome.key(key)).collect())
            }
            other => other,
        };
        stored.set(attribute.name, datum).unwrap();
    }
    stored
}

#[test]
fn a_valid_model_is_unchanged_by_saving_and_has_no_error() {
    let mut covered = BTreeSet::from([ObjectType::OtherInstance]);
    for seed in seeds(6) {
        let (model, mut document) = (ValidModel::new(seed), Document::new());
        let outcome =
            document.apply(&model.transaction).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let saved = reopened(&document);
        for (&draft, object) in &model.objects {
            assert_eq!(
                saved.model().object(outcome.key(draft)),
                Some(&rekeyed(object, &outcome)),
                "seed {seed}"
            );
            covered.insert(object.object_type());
        }
        assert_eq!(saved.model().objects().len(), model.objects.len(), "seed {seed}");
        assert_eq!(saved.model(), document.model(), "seed {seed}");
        assert_eq!(errors(&validate::all(&saved, None).diagnostics), [""; 0], "seed {seed}");
        assert_eq!(saved.mapping_findings().count(), 0, "seed {seed}");
    }
    assert_eq!(Vec::from_iter(covered), ObjectType::ALL);
}

#[test]
fn a_valid_model_is_unchanged_by_json() {
    for seed in seeds(1) {
        let json = generated(seed).model().to_json();
        assert_eq!(canonical(&from_json(&json).model().to_json()), canonical(&json), "seed {seed}");
    }
}

fn pool(model: &Model) -> Vec<(Key, ObjectType)> {
    model.objects().map(|(key, object)| (key, object.object_type())).collect()
}

/// One of the objects with one attribute changed.
fn altered(dice: &mut Dice, model: &Model, pool: &[(Key, ObjectType)]) -> Option<(Key, Object, Attribute)> {
    let (key, object_type) = dice.pick(pool)?;
    let (mut object, attribute) = (model.object(key)?.clone(), dice.pick(object_type.attributes())?);
    object.set(attribute.name, dice.datum(&attribute, pool)?).unwrap();
    Some((key, object, attribute))
}

/// Any edit to these objects, sensible or not.
fn edit(dice: &mut Dice, model: &Model, pool: &[(Key, ObjectType)], change: &mut Transaction) -> Option<()> {
    let any_type = dice.pick(ObjectType::ALL)?;
    match dice.below(8) {
        0 => change.remove(dice.pick(pool)?.0),
        1 | 2 => drop(change.add_object(dice.object(any_type, pool)?)),
        3 => change.put(dice.pick(pool)?.0, dice.object(any_type, pool)?),
        _ => altered(dice, model, pool).map(|(key, object, _)| change.put(key, object))?,
    }
    Some(())
}

/// Removes an instance, or gives it the text of another.
fn edit_instance(dice: &mut Dice, document: &Document, change: &mut Transaction) -> Option<()> {
    let ids: Vec<_> = document.file().ids().collect();
    let id = dice.pick(&ids)?;
    match dice.flip() {
        true => change.remove(id),
        false => change.set_instance(id, document.file().get(dice.pick(&ids)?)?),
    }
    Some(())
}

#[track_caller]
fn assert_lifted_afresh(document: &Document, context: &str) {
    let fresh = reopened(document);
    for (key, _) in fresh.model().objects().chain(document.model().objects()) {
        assert_eq!(document.model().object(key), fresh.model().object(key), "{key}, {context}");
    }
    let unlifted =
        |document: &Document| document.mapping_findings().map(|found| found.instance).collect::<Vec<_>>();
    assert_eq!(unlifted(document), unlifted(&fresh), "{context}");
}

#[test]
fn the_model_follows_any_edits_and_undoing_them_gives_the_original_bytes() {
    for seed in seeds(2) {
        let (mut document, mut dice) = (reopened(&generated(seed)), Dice(seed));
        let mut states = vec![document.file().to_bytes()];
        for step in 0..30 {
            let mut change = Transaction::new("Edit");
            for _ in 0..1 + dice.below(2) {
                match step >= 20 && dice.flip() {
                    true => edit_instance(&mut dice, &document, &mut change),
                    false => edit(&mut dice, document.model(), &pool(document.model()), &mut change),
                };
            }
            let (revision, context) = (document.revision(), format!("seed {seed}, {}", change.to_json()));
            let is_applied = document.apply(&change).is_ok() && document.revision() != revision;
            match is_applied {
                true => states.push(document.file().to_bytes()),
                false => assert!(Some(&document.file().to_bytes()) == states.last(), "{context}"),
            }
            assert_lifted_afresh(&document, &context);
        }
        for state in states.iter().rev().skip(1) {
            document.undo().unwrap();
            assert!(document.file().to_bytes() == *state, "seed {seed}");
        }
        assert_lifted_afresh(&document, &format!("seed {seed}, undone"));
        while document.redo().is_some() {}
        assert!(Some(&document.file().to_bytes()) == states.last(), "seed {seed}");
        assert_lifted_afresh(&document, &format!("seed {seed}, redone"));
    }
}

#[test]
fn an_edit_changes_no_unrelated_instance_and_leaves_nothing_dangling() {
    for seed in seeds(2) {
        let (mut document, mut dice) = (generated(seed), Dice(seed));
        let sources = |document: &Document, end: Id| -> BTreeMap<Id, String> {
            let ids = document.file().ids().filter(|&id| id < end);
            ids.map(|id| (id, document.file().source(id).unwrap().into())).collect()
        };
        // The edits are all to a second model in the same file, which shares only helpers with the first.
        let end = document.file().next_id();
        let unrelated = sources(&document, end);
        document.apply(&ValidModel::new(!seed).transaction).unwrap();
        for _ in 0..40 {
            let (mut change, mut second) = (Transaction::new("Edit"), pool(document.model()));
            second.retain(|(key, _)| key.instance() >= Some(end));
            edit(&mut dice, document.model(), &second, &mut change);
            let Ok(outcome) = document.apply(&change) else { continue };
            let context = format!("seed {seed}, {}", change.to_json());
            assert!(outcome.patch.ids().all(|id| id >= end), "{context}");
            let file = document.file();
            let is_dangling = |id| !file.contains(id) && file.used_by(id).next().is_some();
            assert_eq!(outcome.patch.ids().find(|&id| is_dangling(id)), None, "{context}");
            assert_eq!(document.mapping_findings().next(), None, "{context}");
        }
        assert!(sources(&document, end) == unrelated, "seed {seed}");
    }
}

#[test]
fn a_changed_attribute_is_read_back_and_changes_no_other_object() {
    for seed in seeds(2) {
        let (mut document, mut dice) = (generated(seed), Dice(seed));
        let (before, pool) = (document.model().clone(), pool(document.model()));
        for _ in 0..200 {
            let Some((key, object, attribute)) = altered(&mut dice, &before, &pool) else { continue };
            if is_bound_to_another(&before, key, &object, attribute.name) {
                continue;
            }
            let mut change = Transaction::new("Edit");
            change.put(key, object.clone());
            let context = format!("seed {seed}, {}, {}", attribute.name, change.to_json());
            let inspect = |after: &Document, outcome: &Outcome| {
                assert_eq!(after.model().object(key), Some(&object), "{context}");
                assert!(
                    outcome.touched.iter().all(|&other| other == key),
                    "{:?}, {context}",
                    outcome.touched
                );
            };
            // What the MIM cannot hold is refused, and that too must change nothing.
            document.preview(&change, inspect).ok();
        }
        assert_eq!(*document.model(), before, "seed {seed}");
    }
}

/// Whether the mapping stores the attribute together with one of another object.
fn is_bound_to_another(model: &Model, key: Key, object: &Object, attribute: &str) -> bool {
    let shares_instance = model.objects_of(key.instance().unwrap()).count() > 1;
    match object {
        Object::IndependentProperty(_) => attribute == "property_type",
        Object::ClassificationAttribute(found) => found.name.is_none(),
        Object::ValueRange(_) => attribute != "name",
        Object::ClassificationAssignment(found) => {
            model.cast::<AnyClassWithAttributes>(found.assigned_class).is_some()
        }
        _ => {
            shares_instance && matches!(attribute, "name" | "description" | "source" | "limit" | "item_value")
        }
    }
}
