//! Times lowering, lifting, checking and single edits on a large model.
//!
//! `cargo run --release -p armim-core --example scale [CLASSES]` builds that many classes (5,000 if not given),
//! as many connections and assumptions, and four times as many classified parts with a value each.

use std::error::Error;
use std::time::{Duration, Instant};

use armim_core::arm::*;
use armim_core::validate::{self, Validation};
use armim_core::{Document, Transaction};
use armim_part21::{File, ReadOptions};

fn main() -> Result<(), Box<dyn Error>> {
    let classes = std::env::args().nth(1).map_or(Ok(5000), |count| count.parse())?;
    let (model, mut built) = (catalogue(classes), Document::new());
    timed("lower and lift", || built.apply(&model))?;
    timed("quick check, unsaved", || validate::quick(&built));
    let file = File::read(built.file().to_bytes(), ReadOptions::default())?;
    let mut document = timed("lift", || Document::from(file));
    println!("{} objects in {} instances", document.model().objects().len(), document.file().len());
    println!("{} findings", timed("quick check", || validate::quick(&document)).len());
    println!("longest slice {:.1?}", timed("whole check", || longest_slice(&document)));
    time_edits(&mut document)
}

fn timed<T>(name: &str, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    println!("{name:44} {:>9.2?}", start.elapsed());
    result
}

fn longest_slice(document: &Document) -> Duration {
    let (mut validation, mut longest) = (Validation::new(document, None), Duration::ZERO);
    loop {
        let start = Instant::now();
        let progress = validation.step(document);
        longest = longest.max(start.elapsed());
        if progress.is_none() {
            return longest;
        }
    }
}

/// Adds, changes and removes an object of each type.
fn time_edits(document: &mut Document) -> Result<(), Box<dyn Error>> {
    println!("{:36} {:>9} {:>9} {:>9}", "one edit", "add", "rename", "remove");
    for &object_type in ObjectType::ALL {
        let Some(key) = document.model().keys(object_type).last() else { continue };
        let Some(mut object) = document.model().object(key).cloned() else { continue };
        let mut changes = ["Add", "Rename", "Remove"].map(Transaction::new);
        changes[0].add_object(object.clone());
        if ["name", "description"].iter().any(|name| object.set(name, Datum::Text("renamed".into())).is_ok())
        {
            changes[1].put(key, object);
        }
        changes[2].remove(key);
        print!("{:36}", object_type.name());
        for change in &changes {
            let start = Instant::now();
            print!(" {:>9.2?}", document.preview(change, |_, _| start.elapsed())?);
        }
        println!();
    }
    Ok(())
}

fn catalogue(class_count: usize) -> Transaction {
    let mut change = Transaction::new("Build");
    let length = change.add(IndependentProperty { property_type: "length".into(), ..Default::default() });
    let classes = add_classes(&mut change, class_count, length);
    let initial_context = change.add(ViewDefinitionContext::default());
    let context_of_items = change.add(RepresentationContext::default());
    let mut views = Vec::new();
    for index in 0..class_count * 4 {
        let of_product = change.add(Part { id: format!("P{index}"), ..Default::default() });
        let defined_version = change.add(PartVersion { id: "A".into(), description: None, of_product });
        let view = change.add(PartViewDefinition { defined_version, initial_context, ..Default::default() });
        // A quarter of all parts are in the last class, and all are in the first part's assembly.
        let assigned_class = classes[if index % 4 == 3 { class_count - 1 } else { index / 4 }].into();
        change.add(ClassificationAssociation {
            assigned_class,
            items: vec![of_product.into()],
            ..Default::default()
        });
        if let Some(&relating_view) = views.first() {
            change.add(NextAssemblyUsage { relating_view, related_view: view.into(), ..Default::default() });
        }
        let items = vec![change.add(number(0.5 + (index % 100) as f64 / 50.0, "in")).into()];
        let rep = change.add(Representation { context_of_items, items, ..Default::default() });
        let (described_element, base_independent_property) = (view.into(), length);
        let property = change.add(AppliedIndependentProperty {
            described_element,
            base_independent_property,
            ..Default::default()
        });
        change.add(PropertyRepresentation { property, rep, ..Default::default() });
        views.push(view.into());
    }
    add_connections(&mut change, &views, initial_context);
    change
}

fn number(value_component: f64, unit: &str) -> NumericalItemWithUnit {
    NumericalItemWithUnit { name: String::new(), value_component, unit: Unit::new(unit) }
}

fn add_classes(
    change: &mut Transaction,
    count: usize,
    length: Ref<IndependentProperty>,
) -> Vec<Ref<ClassWithAttributes>> {
    let used_classification_system =
        Some(change.add(ClassificationSystem { id: "S".into(), description: None }));
    let mut classes: Vec<Ref<ClassWithAttributes>> = Vec::new();
    for index in 0..count {
        let (id, name) = (format!("C{index}"), format!("class {index}"));
        let class =
            change.add(ClassWithAttributes { id, name, used_classification_system, ..Default::default() });
        if let Some(&above) = classes.get(index / 8) {
            change.add(ClassHierarchy { super_class: above.into(), sub_class: class.into() });
        }
        let [lower_limit, upper_limit] = [10.0, 60.0].map(|end| change.add(number(end, "mm")));
        let range = change.add(ValueRange { name: String::new(), lower_limit, upper_limit });
        change.add(ClassificationAttribute {
            id: "l".into(),
            allowed_values: Some(vec![range.into()]),
            characterized_class: class.into(),
            attribute_definition: length,
            ..Default::default()
        });
        classes.push(class);
    }
    classes
}

fn add_connections(
    change: &mut Transaction,
    views: &[Ref<ProductViewDefinition>],
    initial_context: Ref<ViewDefinitionContext>,
) {
    let of_product = change.add(InterfaceConnector { id: "plug".into(), ..Default::default() });
    let defined_version =
        change.add(InterfaceConnectorVersion { id: "A".into(), description: None, of_product });
    let occurrence_of = change.add(InterfaceConnectorDefinition {
        id: "plug".into(),
        defined_version,
        initial_context,
        connector_on: views[1],
        ..Default::default()
    });
    for (index, four) in views.chunks_exact(4).enumerate() {
        let id = format!("J{index}");
        let [connecting, connected] = [four[0], four[1]].map(|view| {
            let (id, name, connector_on) = (id.clone(), id.clone(), view.cast());
            change
                .add(InterfaceConnectorOccurrence {
                    id,
                    name,
                    description: None,
                    occurrence_of,
                    connector_on,
                })
                .into()
        });
        let item =
            change.add(InterfaceConnection { id: id.clone(), connecting, connected, ..Default::default() });
        let assumption = change.add(Assumption { id, ..Default::default() });
        change.add(AssumptionAssignment {
            assumption,
            description: None,
            item: item.into(),
            role: "load".into(),
        });
    }
}
