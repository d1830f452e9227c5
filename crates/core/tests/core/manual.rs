//! The conformance page lists all that there is.

use armim_core::arm::ObjectType;
use armim_core::builtin::{arm, mim};
use armim_express::{Declaration, Schemas, WhereRule};
use armim_schemas::{Level, Module, short_name};

#[test]
fn the_conformance_page_has_every_entity_and_formal_rule() {
    let page =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/conformance.md")).unwrap();
    let (arm_rules, mim_rules) = (rules(arm(), Level::Arm), rules(mim(), Level::Mim));
    let entities: Vec<_> = declarations(mim(), Level::Mim).filter(|found| found.entity().is_some()).collect();
    assert_eq!((arm_rules.len(), mim_rules.len(), entities.len()), (7, 17, 35));

    let mut names = [arm_rules, mim_rules].concat();
    names.extend(ObjectType::ALL.iter().map(|object_type| object_type.name().into()));
    for name in entities.into_iter().map(|entity| mim().name(entity)) {
        names.push(format!("{name}` | `{}", short_name(name).unwrap()));
    }
    for module in Module::all() {
        names.extend([Level::Arm, Level::Mim].map(|level| module.schema(level).object_identifier.into()));
    }
    names.retain(|name| !page.contains(&format!("`{name}`")));
    assert_eq!(names, [""; 0]);
}

fn declarations(schemas: &Schemas, level: Level) -> impl Iterator<Item = Declaration> {
    let own = Module::all().iter().map(move |module| schemas.schema(module.schema(level).name).unwrap());
    own.flat_map(|schema| schemas[schema].declarations.iter().copied())
}

fn rules(schemas: &Schemas, level: Level) -> Vec<String> {
    let mut names = Vec::new();
    for declaration in declarations(schemas, level) {
        let rules: &[WhereRule] = match declaration {
            Declaration::Entity(entity) => &schemas[entity].where_rules,
            Declaration::Rule(rule) => &schemas[rule].where_rules,
            _ => &[],
        };
        let labels = rules.iter().map(|rule| rule.label.as_deref().unwrap());
        names.extend(labels.map(|label| format!("{}.{label}", schemas.name(declaration)).to_lowercase()));
    }
    names
}
