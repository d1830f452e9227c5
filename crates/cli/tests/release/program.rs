//! Programs as they were written against release 3d1b89e. Never change them: they must go on compiling and passing.

// Items that have moved keep their old paths as deprecated ones.
#![allow(deprecated)]

use std::sync::Arc;

use armim_configurator::{Choice, Configurator, State, uvl};
use armim_core::arm::{
    ClassWithAttributes, ClassificationAssociation, Datum, Key, Logical, ObjectType, Part,
};
use armim_core::examples::Example;
use armim_core::{Document, Protocol, Transaction, validate};
use armim_diagram::{Edge, Graph, Node, Pages, Pins, SvgOptions, main_schema, pages_svg};
use armim_express::{CheckOptions, Schemas, Source};
use armim_part21::{File, Id, Instance, Patch, ReadOptions, Value};
use armim_schemas::{Level, Module};

const SHOP: &str =
    "SCHEMA shop; ENTITY bolt; size : REAL; WHERE positive : size > 0; END_ENTITY; END_SCHEMA;";

fn example(name: &str) -> Document {
    Example::all().iter().find(|example| example.name == name).unwrap().document()
}

#[test]
fn a_file_is_patched_and_checked() {
    let mut file = File::new("SHOP");
    let mut patch = Patch::new();
    patch.set(file.next_id(), Instance::new("BOLT", vec![Value::Real(-1.0)]));
    file.apply(patch);
    let file = File::read(file.to_bytes(), ReadOptions::default()).unwrap();

    let schemas = Schemas::compile([Source::new("shop.exp", SHOP)]);
    let report = schemas.check(&file, CheckOptions::default());
    let broken: Vec<_> =
        report.findings.iter().map(|finding| (finding.instance, finding.rule.as_deref())).collect();
    assert_eq!(broken, [(Some(Id(1)), Some("bolt.positive"))]);
    assert_eq!(validate::all(&file.into(), Some(Arc::new(schemas))).rules.failed, 1);
}

#[test]
fn a_model_is_edited_validated_and_exported() {
    let mut change = Transaction::new("Classify the bolt");
    let bolt = change.add(Part { id: "B-1".into(), name: Some("bolt".into()), description: None });
    let class =
        change.add(ClassWithAttributes { id: "F".into(), name: "fasteners".into(), ..Default::default() });
    change.add(ClassificationAssociation {
        assigned_class: class.into(),
        items: vec![bolt.into()],
        ..Default::default()
    });
    let mut document = Document::new();
    let bolt = document.apply(&change).unwrap().key(bolt);

    let mut object = document.model().object(bolt).unwrap().clone();
    assert_eq!((object.get("id"), object.text("name")), (Datum::Text("B-1".into()), Some("bolt".into())));
    assert!(
        object.set("name", Datum::Text("screw".into())).is_ok() && object.set("size", Datum::Unset).is_err()
    );
    assert_eq!(ObjectType::ClassWithAttributes.module(), Some(1111));
    assert_eq!(document.model().classes_of(bolt).len(), 1);
    assert!(!validate::all(&document, None).has_errors());
    assert!(document.export(Protocol::Ap242).unwrap().losses.is_empty());
    assert!(document.undo().is_some() && document.file().is_empty());
}

#[test]
fn schemas_and_graphs_are_drawn() {
    let schemas =
        Schemas::compile(Level::Arm.module_sources().map(|source| Source::new(source.name, source.text)));
    assert!(schemas.schema(Module::find(1250).unwrap().schema(Level::Arm).name).is_some());
    let schemas = Schemas::compile([Source::new("shop.exp", SHOP)]);
    let pages = Pages::new(&schemas, main_schema(&schemas).unwrap()).draw_all(&schemas);
    assert!(pages_svg(&pages, "Shop", &SvgOptions::default()).contains("bolt"));

    let mut graph = Graph::new("Fasteners");
    graph.nodes.extend([Node::new("a", "Fastener"), Node::new("b", "Screw")]);
    graph.edges.push(Edge::new("is", "a", "b"));
    assert_eq!(graph.draw(&Pins::new()).geometry().boxes.len(), 2);
}

#[test]
fn a_product_class_is_configured() {
    let text = "features\n\tbike\n\t\toptional\n\t\t\tlamp\n\t\t\tdynamo\nconstraints\n\tlamp => dynamo\n";
    let import = uvl::import(text.as_bytes()).unwrap();
    let mut document = Document::new();
    let class = document.apply(&import.transaction).unwrap().key(import.class);
    let configurator = Configurator::new(document.model(), class).unwrap();
    assert_eq!(configurator.count(&[]).finish().to_string(), "3");
    let lamp = Choice::choose(configurator.specifications()[1]);
    assert_eq!(configurator.propagate(&[lamp]).finish().unwrap()[2], State::Forced);
}

#[test]
fn the_tools_build_a_model() {
    use armim_tools::{assembly, bill, catalogue, compare, duplicate, outline, product, value, wording};

    let mut document = Document::new();
    let outline = outline::Outline::new(document.model());
    let mut builder = product::Builder::new(document.model(), "Build");
    let (cart, cart_view) = builder.part("C", "cart", product::FIRST_VERSION);
    let (_, wheel_view) = builder.part("W", "wheel", product::FIRST_VERSION);
    builder.usage(&outline.ids, cart_view.key(), wheel_view.key(), "left", None);
    let class = builder.transaction.add(ClassWithAttributes {
        id: "V".into(),
        name: "vehicles".into(),
        ..Default::default()
    });
    let transaction = builder.transaction;
    let outcome = document.apply(&transaction).unwrap();
    let (cart, class): (Key, Key) = (outcome.key(cart), outcome.key(class));

    let before = document.model().clone();
    let mut builder = product::Builder::new(&before, "Classify");
    builder.classify(class, &[cart], Logical::False);
    document.apply(&builder.transaction).unwrap();
    let model = document.model();
    assert_eq!(assembly::roots(model), [cart]);
    assert_eq!(catalogue::system_of(model, class), None);
    assert_eq!(compare::compare(&before, model).differences[0].change, compare::Change::Added);
    assert_eq!(duplicate::duplicate(model, &[cart]).1.len(), 1);
    let parts = outline::Outline::new(model).parts;
    assert!(String::from_utf8(bill::Bill::new(&parts, cart).csv(model, &parts)).unwrap().contains("wheel"));
    assert_eq!(wording::attribute_text(model, cart, "id"), "C");
    assert_eq!(wording::count(2, &wording::type_name(ObjectType::ClassWithAttributes)), "2 classes");
    assert_eq!(wording::attribute_name(ObjectType::Justification, "description"), "Reason");
    assert_eq!(value::parse_number("1.5"), Some(1.5));
}

#[test]
fn the_tools_read_and_write() {
    use armim_tools::{class_table, exports, open, pictures, rationale, reports, slots, verdict, wiring};

    let aircraft = open::open(example("aircraft").model().to_json().into(), ReadOptions::default()).unwrap();
    let model = aircraft.model();
    let slot = model.keys(ObjectType::AttachmentSlot).next().unwrap();
    assert!(!slots::mountings(model, slot).is_empty());
    assert!(!rationale::all_dependents(model, model.keys(ObjectType::Assumption).next().unwrap()).is_empty());
    assert!(!wiring::all_connections(example("circuit").model()).is_empty());
    assert!(pictures::overview(&aircraft, "slots").unwrap().svg(&SvgOptions::default()).starts_with("<svg"));
    assert!(reports::Report::named("slots").unwrap().html(&aircraft, "aircraft").contains("Slot register"));
    assert!(verdict::to_json(&validate::all(&aircraft, None))["findings"].is_array());
    assert!(exports::to_json(&aircraft.export(Protocol::Ap239Arm).unwrap())["losses"].is_array());

    let sheets = class_table::read(b"Class,Class name\nB,bolts\n").unwrap();
    assert_eq!(sheets[0].columns[0].1, class_table::Role::Class);
    let mut document = Document::new();
    document.apply(&class_table::plan(document.model(), &sheets).unwrap().transaction).unwrap();
    assert!(
        class_table::import_into(&mut document.clone(), &class_table::export(document.model()))
            .unwrap()
            .transaction
            .is_empty()
    );
}
