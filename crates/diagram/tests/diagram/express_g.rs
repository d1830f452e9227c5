use crate::checks::{assert_sound, assert_tidy, place};
use armim_diagram::{
    Geometry, Kind, Neighbourhood, Pages, Pins, SvgOptions, main_schema, pages_svg, schema_level,
};
use armim_express::{Declaration, SchemaId, Schemas, Source};
use armim_schemas::{Level, Module};
use std::collections::BTreeSet;

fn compile(text: impl Into<Vec<u8>>) -> (Schemas, SchemaId) {
    let schemas = Schemas::compile([Source::new("test.exp", text)]);
    let schema = main_schema(&schemas).unwrap();
    (schemas, schema)
}

fn family() -> (Schemas, SchemaId) {
    compile(include_str!("notation.exp"))
}

fn long_form(name: &str) -> (Schemas, SchemaId) {
    compile(std::fs::read(armim_reference::folder!().join(format!("schemas/long/{name}.exp"))).unwrap())
}

fn labels(geometry: &Geometry) -> Vec<&str> {
    geometry.lines.iter().flat_map(|line| &line.labels).map(|label| label.text.as_str()).collect()
}

fn names(geometry: &Geometry) -> BTreeSet<&str> {
    geometry.boxes.iter().map(|shape| shape.name.as_str()).collect()
}

/// Every page is tidy, every definition and attribute appears, and every reference leads somewhere.
fn assert_complete(name: &str, schemas: &Schemas, schema: SchemaId) -> Vec<Geometry> {
    let pages = Pages::new(schemas, schema);
    let drawn: Vec<Geometry> = (1..)
        .zip(pages.draw_all(schemas))
        .map(|(page, scene)| assert_tidy(&format!("{name}-{page}"), &scene))
        .collect();
    let mut attributes: Vec<&str> = Vec::new();
    for &declaration in &schemas[schema].declarations {
        if let Declaration::Entity(_) | Declaration::Type(_) | Declaration::SubtypeConstraint(_) = declaration
        {
            let own = schemas.name(declaration);
            place(&drawn[pages.page_of(schemas, own).unwrap() - 1], &own.to_lowercase());
        }
        attributes.extend(
            declaration
                .entity()
                .iter()
                .flat_map(|&id| &schemas[id].attributes)
                .map(|&id| schemas[id].name.as_str()),
        );
    }
    let bare =
        |label: &'_ str| label.split(' ').next().unwrap().rsplit(['*', ')', '>']).next().unwrap().to_owned();
    let mut shown: Vec<String> = drawn
        .iter()
        .flat_map(labels)
        .map(bare)
        .filter(|name| !name.contains(['[', '&']) && name != "1")
        .collect();
    attributes.sort_unstable();
    shown.sort_unstable();
    assert_eq!(shown, attributes, "{name}");

    let mut keys = BTreeSet::new();
    for (page, geometry) in (1..).zip(&drawn) {
        for shape in &geometry.boxes {
            assert!(keys.insert(&shape.key), "{name}: two boxes have the key {}", shape.key);
            if shape.kind == Kind::PageReference {
                let home = &drawn[pages.page_of(schemas, &shape.name).unwrap() - 1];
                let anchors = home.boxes.iter().filter(|other| {
                    other.kind == Kind::PageAnchor
                        && other.key.starts_with(&format!("{}:", shape.name.to_lowercase()))
                });
                let mut referring =
                    anchors.flat_map(|anchor| anchor.name.split(['(', ')']).nth(1).unwrap().split(", "));
                assert!(referring.any(|other| other == page.to_string()), "{name}: no anchor for {shape:?}");
            }
        }
    }
    drawn
}

#[test]
fn the_ten_module_diagrams_are_complete_and_tidy_on_one_page_each() {
    for level in [Level::Arm, Level::Mim] {
        let schemas =
            Schemas::compile(level.module_sources().map(|source| Source::new(source.name, source.text)));
        for module in Module::all() {
            let (name, schema) =
                (format!("{}-{level:?}", module.number), schemas.schema(module.schema(level).name).unwrap());
            assert_eq!(assert_complete(&name, &schemas, schema).len(), 1, "{name}");
            assert_tidy(&format!("{name}-schemas"), &schema_level(&schemas, &[schema], &Pins::new()));
        }
    }
}

#[armim_reference::test]
fn every_page_of_ap203_is_complete_and_tidy() {
    let (schemas, schema) = long_form("ap203");
    assert!(assert_complete("ap203", &schemas, schema).len() > 10);
    for (name, depth) in [("product", 1), ("product_definition", 2)] {
        assert_tidy(
            &format!("around-{name}"),
            &Neighbourhood::new(name, depth).draw(&schemas, schema, &Pins::new()).unwrap(),
        );
    }
}

#[armim_reference::test]
fn every_page_of_the_ap239_arm_is_complete_and_tidy() {
    let (schemas, schema) = long_form("ap239-arm");
    assert!(assert_complete("ap239", &schemas, schema).len() > 10);
}

#[test]
fn the_whole_notation_is_drawn() {
    let (schemas, schema) = family();
    assert!(!schemas.has_errors(), "{:?}", schemas.findings());
    let geometry = assert_complete("notation", &schemas, schema).remove(0);
    let labels = labels(&geometry);
    for label in [
        "*nickname",
        "(DER)age",
        "children S[0:?]",
        "(INV)parents S[0:2]",
        "(INV)pets B[0:?]",
        "(RT)first_name>given_name",
        "fence L[3:?] L[2:2]",
        "A[1:3]",
        "&",
    ] {
        assert!(labels.contains(&label), "{label} is not in {labels:?}");
    }
    assert_eq!(labels.iter().filter(|&&label| label == "1").count(), 3);
    let line = |key: &str| geometry.lines.iter().find(|line| line.key == key).unwrap();
    assert_eq!(line("person.children").labels.len(), 2, "a direct inverse shares its line");
    assert_eq!(line("person.pets").to, "pet", "an indirect one has its own");
    let kinds = [
        ("person", Kind::Entity),
        ("name", Kind::Defined),
        ("keeper", Kind::Select),
        ("hair", Kind::Enumeration),
        ("species", Kind::Constraint),
        ("address", Kind::Used),
        ("calendar_date", Kind::Referenced),
        ("GENERIC_ENTITY", Kind::Simple),
    ];
    for (name, kind) in kinds {
        assert_eq!(
            geometry.boxes.iter().find(|shape| shape.name == name).map(|shape| shape.kind),
            Some(kind),
            "{name}"
        );
    }
    assert!(place(&geometry, "person").y < place(&geometry, "alien").y);
    let svg =
        Pages::new(&schemas, schema).draw(&schemas, 1, &Pins::new()).unwrap().svg(&SvgOptions::default());
    for text in ["(ABS)person", "(AE)pet", "(EX)hair", "*name", "*shelter", "library.", "date"] {
        assert!(svg.contains(&format!(">{text}</text>")), "{text}");
    }
    assert!(
        svg.contains("<title>Complete entity-level diagram of family — Page 1 of 1</title>")
            && svg.contains(r#"id="person""#)
    );
}

#[test]
fn the_schema_level_names_what_is_imported() {
    let (schemas, schema) = family();
    let geometry = assert_tidy("schemas", &schema_level(&schemas, &[schema], &Pins::new()));
    assert_eq!(names(&geometry), ["family", "library"].into());
    assert_eq!(labels(&geometry), ["address", "calendar_date>date"]);
}

#[test]
fn a_neighbourhood_grows_with_depth_and_with_expansion() {
    let (schemas, schema) = family();
    let draw = |view: &Neighbourhood| {
        assert_tidy(&format!("around-{}", view.depth), &view.draw(&schemas, schema, &Pins::new()).unwrap())
    };
    assert_eq!(names(&draw(&Neighbourhood::new("SHELTER", 0))), ["REAL", "position", "shelter"].into());
    let mut view = Neighbourhood::new("shelter", 1);
    assert_eq!(names(&draw(&view)), ["REAL", "keeper", "position", "shelter"].into());
    assert_eq!(
        names(&draw(&Neighbourhood::new("shelter", 2))),
        ["REAL", "keeper", "pet", "position", "shelter"].into()
    );
    view.expanded.push("keeper".into());
    assert!(names(&draw(&view)).contains("person"));
    assert!(names(&draw(&Neighbourhood::new("shelter", usize::MAX))).contains("alien"));
    assert!(Neighbourhood::new("few_shelters", 1).draw(&schemas, schema, &Pins::new()).is_none());
}

#[test]
fn a_large_schema_is_paged_with_links_between_the_pages() {
    let entity = |n: usize| {
        format!("ENTITY e{n} SUBTYPE OF (e{}); a{n} : e{}; b{n} : label; END_ENTITY;", n / 4, n * 7 % 60)
    };
    let entities: String = (1..60).map(entity).collect();
    let (schemas, schema) = compile(format!(
        "SCHEMA s; TYPE label = STRING; END_TYPE; ENTITY e0; END_ENTITY; {entities} END_SCHEMA;"
    ));
    let count = assert_complete("paged", &schemas, schema).len();
    let pages = Pages::new(&schemas, schema);
    assert!(
        count > 3 && [0, count + 1].iter().all(|&page| pages.draw(&schemas, page, &Pins::new()).is_none())
    );
    let svg = pages_svg(&pages.draw_all(&schemas), "s", &SvgOptions::default());
    assert!(svg.contains(&format!("Page {count} of {count}")) && svg.contains("href=\"#label\""));
    for link in svg.split("href=\"#").skip(1) {
        assert_eq!(svg.matches(&format!(" id=\"{}\"", link.split('"').next().unwrap())).count(), 1);
    }
}

#[test]
fn a_pinned_entity_takes_its_simple_types_along() {
    let (schemas, schema) = family();
    let draw =
        |pins: &Pins| assert_sound("dragged", &Pages::new(&schemas, schema).draw(&schemas, 1, pins).unwrap());
    let (before, after) = (draw(&Pins::new()), draw(&Pins::from([("person".into(), (-600, 200))])));
    let offset = |geometry| place(geometry, "person.age:target").x - place(geometry, "person").x;
    assert_eq!((place(&after, "person").x, offset(&after)), (-600, offset(&before)));
    assert_eq!(place(&after, "cat"), place(&before, "cat"));
}

#[test]
fn schemas_with_faults_or_missing_imports_are_still_drawn() {
    let text = "SCHEMA s; USE FROM elsewhere (part AS item); TYPE t = t; END_TYPE; TYPE u = SELECT (u, a); END_TYPE;
        ENTITY a SUBTYPE OF (b, item); x : nowhere; END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY; END_SCHEMA;";
    let (schemas, schema) = compile(text);
    let geometry = assert_complete("faulty", &schemas, schema).remove(0);
    assert!(
        place(&geometry, "elsewhere.part").y < place(&geometry, "a").y
            && names(&geometry).contains("nowhere")
    );
    let (schemas, schema) = compile("SCHEMA empty; END_SCHEMA;");
    assert!(assert_complete("empty", &schemas, schema)[0].boxes.is_empty());
}

#[test]
fn the_geometry_serialises_as_the_command_line_promises() {
    let (schemas, schema) = compile("SCHEMA s; ENTITY a; x : REAL; END_ENTITY; END_SCHEMA;");
    let json = serde_json::to_value(Pages::new(&schemas, schema).draw_all(&schemas)[0].geometry()).unwrap();
    assert_eq!(
        json["boxes"][0],
        serde_json::json!({"key": "a", "name": "a", "kind": "entity", "x": 0, "y": 0, "width": 88, "height": 38})
    );
    assert_eq!(json["lines"][0]["points"][0], serde_json::json!([88, 19]));
    assert_eq!(
        (&json["lines"][0]["labels"][0]["text"], &json["lines"][0]["labels"][0]["height"]),
        (&"x".into(), &13.into())
    );
}
