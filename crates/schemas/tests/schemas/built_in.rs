//! What holds of the built-in schemas on their own.

use std::collections::BTreeSet;
use std::path::Path;

use armim_express::{Declaration, EntityId, Schemas};
use armim_schemas::{Level, Module, long_name, short_name};

use crate::compile;

const LEVELS: [Level; 2] = [Level::Arm, Level::Mim];

#[test]
fn both_levels_compile_with_no_finding() {
    for level in LEVELS {
        assert_eq!(compile(level.sources()).findings(), []);
    }
}

#[test]
fn the_modules_compile_without_the_joining_schema() {
    for level in LEVELS {
        let schemas = compile(level.module_sources());
        assert_eq!(schemas.findings(), []);
        assert!(schemas.schema(level.schema_name()).is_none());
        assert!(schemas.entity("cartesian_point").is_none());
    }
}

#[test]
fn every_file_is_a_source() {
    fn count(path: &Path) -> usize {
        path.read_dir().map_or(1, |entries| entries.map(|entry| count(&entry.unwrap().path())).sum())
    }
    let names: BTreeSet<_> = LEVELS.into_iter().flat_map(Level::sources).map(|source| source.name).collect();
    assert_eq!(names.len(), count(&Path::new(env!("CARGO_MANIFEST_DIR")).join("express")));
}

#[test]
fn each_module_has_its_entities() {
    for (level, expected) in [(Level::Arm, [11, 6, 11, 11, 8]), (Level::Mim, [6, 2, 8, 9, 10])] {
        let schemas = compile(level.module_sources());
        let counts: Vec<_> =
            Module::all().iter().map(|module| entities(&schemas, module, level).len()).collect();
        assert_eq!(counts, expected, "{level:?}");
    }
}

#[test]
fn the_joining_schema_has_every_entity_and_admits_it_as_any_item() {
    for level in LEVELS {
        let schemas = compile(level.sources());
        let joining = schemas.schema(level.schema_name()).unwrap();
        for select in ["justification_item", "justification_support_item", "identification_item"] {
            let leaves = schemas.select_leaves(schemas.defined_type(select).unwrap());
            for id in schemas.entities() {
                let entity = &schemas[id];
                assert_eq!(schemas.lookup(joining, &entity.name), Some(Declaration::Entity(id)));
                let admitted = entity.lineage.iter().any(|&kind| leaves.contains(&Declaration::Entity(kind)));
                assert!(admitted, "{} is no {select}", entity.name);
            }
        }
    }
}

#[test]
fn every_definition_and_rule_has_a_comment() {
    for source in LEVELS.into_iter().flat_map(Level::sources) {
        let lines: Vec<_> = source.text.lines().map(str::trim).collect();
        for pair in lines.windows(2) {
            let starts = ["SCHEMA ", "ENTITY ", "TYPE ", "RULE ", "FUNCTION ", "WR", "UR"];
            if starts.iter().any(|start| pair[1].starts_with(start)) {
                assert!(pair[0].starts_with("-- "), "{}: {}", source.name, pair[1]);
            }
        }
    }
}

#[test]
fn short_names_go_both_ways() {
    let schemas = compile(Level::Mim.sources());
    for module in Module::all() {
        for id in entities(&schemas, module, Level::Mim) {
            assert!(short_name(&schemas[id].name).is_some(), "{}", schemas[id].name);
        }
    }
    let listed = include_str!("../../src/short_names.txt").lines().filter(|line| !line.starts_with('#'));
    for (short, long) in listed.filter_map(|line| line.split_once(' ')) {
        let long = long.trim();
        assert!(schemas.entity(long).is_some() && schemas.entity(short).is_none(), "{short} {long}");
        assert_eq!(long_name(&short.to_lowercase()), Some(long));
        assert_eq!(short_name(&long.to_uppercase()), Some(short));
    }
    assert_eq!(long_name("PCF0"), Some("product_concept_feature_category"));
    assert_eq!(long_name("NOSUCH"), None);
}

#[test]
fn object_identifiers_are_those_of_annex_b() {
    let module = Module::find(1111).unwrap();
    assert_eq!(module.object_identifier, "{ iso standard 10303 part(1111) version(3) }");
    assert_eq!(
        module.schema(Level::Mim).object_identifier,
        "{ iso standard 10303 part(1111) version(3) schema(1) classification-with-attributes-mim(2) }"
    );
    assert!(Module::find(1108).is_none());
}

/// The entities that a module itself declares.
fn entities(schemas: &Schemas, module: &Module, level: Level) -> Vec<EntityId> {
    let schema = schemas.schema(module.schema(level).name).unwrap();
    schemas[schema].declarations.iter().filter_map(|declaration| declaration.entity()).collect()
}
