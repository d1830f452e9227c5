//! A screw catalogue: module 1111.

use super::sketch::{Sketch, some};
use crate::arm::*;

type ClassRef = Ref<AnyClassWithAttributes>;

pub(super) fn build(sketch: &mut Sketch) {
    let system = sketch.add(ClassificationSystem {
        id: "Workshop fasteners".into(),
        description: some("What the stores keep"),
    });
    let screws = class(sketch, system, None, "SCR", "screws");
    let machine = class(sketch, system, Some(screws), "SCR-M", "machine screws");
    let wood = class(sketch, system, Some(screws), "SCR-W", "wood screws");
    let countersunk = class(sketch, system, Some(machine), "SCR-M-CS", "countersunk screws");
    let socket = library_class(sketch, system, machine);

    let lengths = range(sketch, 4.0, 80.0);
    let length = attribute(sketch, screws, "l", "length", vec![lengths]);
    let materials = ["steel", "stainless steel", "brass"].map(|name| text(sketch, name));
    let material = attribute(sketch, screws, "mat", "material", materials.into());
    let threads = [3.0, 4.0, 5.0, 6.0].map(|size| number(sketch, &format!("M{size}"), size, "mm").into());
    let thread = attribute(sketch, machine, "d", "thread", threads.into());
    let angles = [82.0, 90.0].map(|angle| number(sketch, "", angle, "deg").into());
    let head_angle = attribute(sketch, countersunk, "a", "head angle", angles.into());

    let context_of_items = sketch.add(RepresentationContext::default());
    let kit = sketch.part("KIT-1", "hinge kit");
    let stock = [
        ("M3x8-CS", "countersunk M3 × 8", countersunk, Some(3.0), (8.0, "mm"), "steel"),
        ("M4x12-CS", "countersunk M4 × 12", countersunk, Some(4.0), (12.0, "mm"), "brass"),
        ("M5x20-HS", "socket head M5 × 20", socket, Some(5.0), (20.0, "mm"), "stainless steel"),
        ("M6x30-HS", "socket head M6 × 30", socket, Some(6.0), (30.0, "mm"), "stainless steel"),
        ("W8x1", "wood screw no. 8 × 1 in", wood, None, (1.0, "in"), "brass"),
    ];
    for (id, name, assigned_class, size, (long, unit), made_of) in stock {
        let screw = sketch.part(id, name);
        sketch.usage(kit, screw, "");
        sketch.add(ClassificationAssociation {
            assigned_class,
            items: vec![screw.part.into()],
            role: None,
            definitional: Logical::True,
        });
        let mut values =
            vec![(length, number(sketch, "", long, unit).into()), (material, text(sketch, made_of))];
        values.extend(size.map(|size| (thread, number(sketch, &format!("M{size}"), size, "mm").into())));
        values.extend(
            (assigned_class == countersunk).then(|| (head_angle, number(sketch, "", 90.0, "deg").into())),
        );
        for (base_independent_property, item) in values {
            let described_element = screw.view.into();
            let property = sketch.add(AppliedIndependentProperty {
                described_element,
                base_independent_property,
                ..Default::default()
            });
            let rep =
                sketch.add(Representation { context_of_items, items: vec![item], ..Default::default() });
            sketch.add(PropertyRepresentation { property, rep, ..Default::default() });
        }
    }

    let few_sizes = sketch.reason(
        "few thread sizes",
        "Four sizes cover all our products, and need only four taps.",
        machine.cast::<AnyObject>(),
    );
    let light = sketch.assumption(
        "no joint carries over 2 kN",
        "confirmed",
        ("load survey", "No product on sale has a heavier joint."),
    );
    sketch.support(few_sizes, light, "premise");
}

fn class(
    sketch: &mut Sketch,
    system: Ref<ClassificationSystem>,
    above: Option<ClassRef>,
    id: &str,
    name: &str,
) -> ClassRef {
    let class = ClassWithAttributes {
        id: id.into(),
        name: name.into(),
        used_classification_system: Some(system),
        ..Default::default()
    };
    let sub_class = sketch.add(class).into();
    if let Some(super_class) = above {
        sketch.add(ClassHierarchy { super_class, sub_class });
    }
    sub_class
}

fn library_class(sketch: &mut Sketch, system: Ref<ClassificationSystem>, super_class: ClassRef) -> ClassRef {
    let (id, name) = ("HEX-SOCKET".to_string(), "socket head screws".to_string());
    let external_source =
        sketch.add(ExternalClassLibrary { id: "urn:example:fasteners".into(), description: None });
    let source = sketch
        .add(ExternalClass { id: id.clone(), name: name.clone(), description: None, external_source })
        .into();
    let class = ExternalClassWithAttributes {
        id,
        name,
        description: None,
        version_id: some("2"),
        used_classification_system: Some(system),
        source,
    };
    let sub_class = sketch.add(class).into();
    sketch.add(ClassHierarchy { super_class, sub_class });
    sub_class
}

fn attribute(
    sketch: &mut Sketch,
    class: ClassRef,
    id: &str,
    name: &str,
    allowed: Vec<Ref<RepresentationItem>>,
) -> Ref<IndependentProperty> {
    let attribute_definition =
        sketch.add(IndependentProperty { id: id.into(), property_type: name.into(), description: None });
    let (id, name, allowed_values) = (id.into(), some(name), Some(allowed));
    sketch.add(ClassificationAttribute {
        id,
        name,
        description: None,
        allowed_values,
        characterized_class: class,
        attribute_definition,
    });
    attribute_definition
}

fn number(sketch: &mut Sketch, name: &str, value_component: f64, unit: &str) -> Ref<NumericalItemWithUnit> {
    sketch.add(NumericalItemWithUnit { name: name.into(), value_component, unit: Unit::new(unit) })
}

fn range(sketch: &mut Sketch, lower: f64, upper: f64) -> Ref<RepresentationItem> {
    let (lower_limit, upper_limit) =
        (number(sketch, "lower limit", lower, "mm"), number(sketch, "upper limit", upper, "mm"));
    sketch.add(ValueRange { name: String::new(), lower_limit, upper_limit }).into()
}

fn text(sketch: &mut Sketch, value: &str) -> Ref<RepresentationItem> {
    sketch.add(StringRepresentationItem { name: String::new(), string_value: value.into() }).into()
}
