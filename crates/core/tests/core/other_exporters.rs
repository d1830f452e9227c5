//! The same models as other exporters would write them.

use std::collections::BTreeMap;
use std::fs;

use armim_core::{Document, validate};
use armim_part21::{Id, Instance, Value};

use crate::generator::{Dice, ValidModel};
use crate::support::{SAMPLES, canonical, errors, open, reference, with_data};

type Instances = BTreeMap<Id, Instance>;
type Habit = fn(&mut Instances);

/// The ways of writing that the standard allows.
const SOUND: [(&str, Habit); 5] = [
    ("many items", merge_assignments),
    ("no optional roles", drop_optional_roles),
    ("the listing's order", reverse_product_classes),
    ("shuffled numbers", shuffle_numbers),
    ("short names", shorten_names),
];

fn merge_assignments(instances: &mut Instances) {
    let roles: BTreeMap<Id, (Id, Value)> = (instances.iter())
        .filter_map(|(&id, instance)| Some((id, &instance.record("ROLE_ASSOCIATION")?.values)))
        .map(|(id, values)| (values[1].as_reference().unwrap(), (id, values[0].clone())))
        .collect();
    let mut firsts: BTreeMap<String, Id> = BTreeMap::new();
    for (id, instance) in instances.clone() {
        let record = &instance.records[0];
        let (
            Some((Value::List(items), rest)),
            "APPLIED_GROUP_ASSIGNMENT" | "PRODUCT_RELATED_PRODUCT_CATEGORY",
        ) = (record.values.split_last(), record.name.as_str())
        else {
            continue;
        };
        let first = *firsts.entry(format!("{rest:?} {:?}", roles.get(&id).map(|role| &role.1))).or_insert(id);
        if first != id {
            if let Some(Value::List(all)) = instances.get_mut(&first).unwrap().records[0].values.last_mut() {
                all.extend(items.iter().cloned());
            }
            instances.remove(&id);
            roles.get(&id).map(|(association, _)| instances.remove(association));
        }
    }
}

fn drop_optional_roles(instances: &mut Instances) {
    let is_optional = |instance: &Instance| {
        let name = instance.record("OBJECT_ROLE").and_then(|role| role.values[0].as_str());
        matches!(name, Some("occurrence of" | "connector on" | "interface component"))
    };
    let roles: Vec<Id> =
        instances.extract_if(.., |_, instance| is_optional(instance)).map(|(id, _)| id).collect();
    instances.retain(|_, instance| !instance.references().iter().any(|id| roles.contains(id)));
    each_value(instances, &mut |value| {
        if value.as_str() == Some("connector on") {
            *value = Value::String(String::new());
        }
    });
}

fn reverse_product_classes(instances: &mut Instances) {
    let records = instances.values_mut().flat_map(|instance| &mut instance.records);
    records.filter(|record| record.name == "PRODUCT_CLASS").for_each(|record| record.values.rotate_right(2));
}

fn shuffle_numbers(instances: &mut Instances) {
    let mut numbers: Vec<_> = instances.keys().map(|id| Id(id.0 * 7)).collect();
    Dice(1).shuffle(&mut numbers);
    let renumbered: BTreeMap<Id, Id> = instances.keys().copied().zip(numbers).collect();
    each_value(instances, &mut |value| {
        if let Value::Reference(id) = value {
            *id = renumbered[id];
        }
    });
    *instances =
        std::mem::take(instances).into_iter().map(|(id, instance)| (renumbered[&id], instance)).collect();
}

fn shorten_names(instances: &mut Instances) {
    for record in instances.values_mut().flat_map(|instance| &mut instance.records) {
        if let Some(short) = armim_schemas::short_name(&record.name) {
            record.name = short.into();
        }
    }
}

fn respell_magic_strings(instances: &mut Instances) {
    const MAGIC: &str = "and,or,oneof,not,implication,version,hierarchy,option,validity,definitional,\
        non-definitional,connecting,connected,connector on,occurrence of,justification,attachment slot,\
        interface connector,interface specification,class hierarchy,allowed values,class system membership,\
        specification category member,specification category hierarchy,mandatory category usage,\
        justification context description,additional context,minimum,maximum,class supplier";
    each_value(instances, &mut |value| match value {
        Value::String(text) if MAGIC.split(',').any(|magic| magic == text) => {
            *text = format!(" {} ", text.to_uppercase().replace(' ', "  "));
        }
        _ => {}
    });
}

fn each_value(instances: &mut Instances, change: &mut dyn FnMut(&mut Value)) {
    let records = instances.values_mut().flat_map(|instance| &mut instance.records);
    let mut pending: Vec<&mut Value> = records.flat_map(|record| &mut record.values).collect();
    while let Some(value) = pending.pop() {
        match value {
            Value::List(members) => pending.extend(members),
            Value::Typed(_, inner) => pending.push(inner),
            value => change(value),
        }
    }
}

fn rewritten(document: &Document, habits: impl IntoIterator<Item = Habit>) -> Document {
    let file = document.file();
    let mut instances: Instances = file.ids().map(|id| (id, file.get(id).unwrap())).collect();
    habits.into_iter().for_each(|habit| habit(&mut instances));
    let lines: Vec<_> = instances.iter().map(|(id, instance)| format!("{id}={instance};")).collect();
    with_data(&file.schemas()[0], &lines.join("\n"))
}

fn assert_same(name: &str, original: &Document, other: &Document) {
    assert_eq!(other.mapping_findings().collect::<Vec<_>>(), [], "{name}");
    assert_eq!(canonical(&other.model().to_json()), canonical(&original.model().to_json()), "{name}");
}

fn assert_reads_alike(name: &str, original: &Document, habits: &[(&str, Habit)]) {
    let rules = |document| {
        let diagnostics = validate::all(document, None).diagnostics;
        assert_eq!(errors(&diagnostics), [""; 0], "{name}");
        let mut rules: Vec<_> = diagnostics.into_iter().map(|found| found.finding.rule).collect();
        rules.sort();
        rules
    };
    let other = rewritten(original, habits.iter().map(|&(_, habit)| habit));
    let name = format!("{name} with {:?}", habits.iter().map(|(name, _)| name).collect::<Vec<_>>());
    assert_same(&name, original, &other);
    assert_eq!(rules(&other), rules(original), "{name}");
}

#[armim_reference::test]
fn the_samples_read_and_check_alike_however_they_are_written() {
    let folder = reference("samples");
    for name in SAMPLES {
        let original = open(fs::read(folder.join(format!("{name}.stp"))).unwrap());
        SOUND.chunks(1).chain([&SOUND[..]]).for_each(|habits| assert_reads_alike(name, &original, habits));
        assert_same(name, &original, &rewritten(&original, [respell_magic_strings as Habit]));
    }
}

#[test]
fn so_does_a_model_of_every_entity() {
    let mut original = Document::new();
    original.apply(&ValidModel::new(7).transaction).unwrap();
    // Without roles, a connector that is on another connector is ambiguous.
    let habits: Vec<_> = SOUND.into_iter().filter(|(name, _)| *name != "no optional roles").collect();
    assert_reads_alike("seed 7", &original, &habits);
    assert_same("seed 7", &original, &rewritten(&original, [respell_magic_strings as Habit]));
}
