//! Writes the model that `bench/browser/edits.js` edits.
//!
//! `cargo run --release -p armim-core --example large_model CLASSES > model.stp` builds that many classes,
//! as many connections, and four times as many classified parts with a value each.

use std::error::Error;

use armim_core::arm::*;
use armim_core::{Document, Transaction};

fn main() -> Result<(), Box<dyn Error>> {
    let classes = std::env::args().nth(1).ok_or("Give the number of classes.")?.parse()?;
    let mut document = Document::new();
    document.apply(&catalogue(classes))?;
    Ok(document.file().write(std::io::stdout().lock())?)
}

fn catalogue(class_count: usize) -> Transaction {
    let mut change = Transaction::new("Build");
    let length = change.add(IndependentProperty { property_type: "length".into(), ..Default::default() });
    let classes = add_classes(&mut change, class_count, length);
    let initial_context = change.add(ViewDefinitionContext::default());
    let context_of_items = change.add(RepresentationContext::default());
    let (mut components, relating_view) =
        (Vec::new(), add_part(&mut change, "plant".into(), initial_context).1.into());
    for index in 0..class_count * 4 {
        let (of_product, view) = add_part(&mut change, format!("P{index}"), initial_context);
        let assigned_class = classes[index / 4].into();
        change.add(ClassificationAssociation {
            assigned_class,
            items: vec![of_product.into()],
            ..Default::default()
        });
        // One flat assembly is the worst case for the views.
        let usage =
            change.add(NextAssemblyUsage { relating_view, related_view: view.into(), ..Default::default() });
        let items = vec![change.add(number((25 + index % 80) as f64 / 50.0, "in")).into()];
        let rep = change.add(Representation { context_of_items, items, ..Default::default() });
        let (described_element, base_independent_property) = (view.into(), length);
        let property = change.add(AppliedIndependentProperty {
            described_element,
            base_independent_property,
            ..Default::default()
        });
        change.add(PropertyRepresentation { property, rep, ..Default::default() });
        components.push((view, usage));
    }
    add_connections(&mut change, &components, initial_context);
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

fn add_part(
    change: &mut Transaction,
    id: String,
    initial_context: Ref<ViewDefinitionContext>,
) -> (Ref<Part>, Ref<PartViewDefinition>) {
    let of_product = change.add(Part { id, ..Default::default() });
    let defined_version = change.add(PartVersion { id: "A".into(), description: None, of_product });
    (of_product, change.add(PartViewDefinition { defined_version, initial_context, ..Default::default() }))
}

/// Connects the first two of every four components.
fn add_connections(
    change: &mut Transaction,
    components: &[(Ref<PartViewDefinition>, Ref<NextAssemblyUsage>)],
    initial_context: Ref<ViewDefinitionContext>,
) {
    for (index, four) in components.chunks_exact(4).enumerate() {
        let [connecting, connected] = [("out", four[0]), ("in", four[1])].map(|(name, (view, usage))| {
            let id = format!("J{index} {name}");
            let of_product =
                change.add(InterfaceConnector { id: id.clone(), name: Some(name.into()), description: None });
            let defined_version =
                change.add(InterfaceConnectorVersion { id: "A".into(), description: None, of_product });
            let occurrence_of = change.add(InterfaceConnectorDefinition {
                defined_version,
                initial_context,
                connector_on: view.into(),
                ..Default::default()
            });
            change
                .add(InterfaceConnectorOccurrence {
                    id,
                    name: name.into(),
                    description: None,
                    occurrence_of,
                    connector_on: usage.into(),
                })
                .into()
        });
        let (id, connection_type) = (format!("J{index}"), "electrical".into());
        change.add(InterfaceConnection { id, description: None, connection_type, connecting, connected });
    }
}
