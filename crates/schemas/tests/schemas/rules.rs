//! The files in `tests/rules/`, where a comment beside an instance names the rules that it `meets` or `breaks`.

use std::collections::BTreeSet;
use std::path::Path;

use armim_express::{CheckOptions, Schemas};
use armim_part21::{File, Id, ReadOptions};
use armim_schemas::{Level, Module};

use crate::{compile, file_name, files_in, global_rules, rule_names};

#[test]
fn each_formal_rule_has_a_passing_and_a_failing_case() {
    for (level, count) in [(Level::Arm, 7), (Level::Mim, 17)] {
        let rules = formal_rules(level);
        assert_eq!(rules.len(), count);
        for verb in ["meets", "breaks"] {
            let named = cases(level).flat_map(|case| case.marked(verb)).map(|(_, rule)| rule).collect();
            assert_eq!(&rules - &named, BTreeSet::new(), "no instance {verb} these");
        }
    }
}

#[test]
fn the_cases_break_just_the_rules_that_they_say() {
    for level in [Level::Arm, Level::Mim] {
        let schemas = compile(level.sources());
        for case in cases(level) {
            let file = case.read();
            assert_eq!(file.findings(), [], "{}", case.name);
            let report = schemas.check(&file, CheckOptions::default());
            let found: BTreeSet<_> = (report.findings.into_iter())
                .map(|finding| (finding.instance.unwrap_or(Id(0)), finding.rule.unwrap_or(finding.message)))
                .collect();
            let marked =
                case.marked("breaks").into_iter().map(|(id, rule)| (id, rule.to_lowercase())).collect();
            assert_eq!(
                Vec::from_iter(found.symmetric_difference(&marked)),
                Vec::<&(Id, String)>::new(),
                "{}",
                case.name
            );
        }
    }
}

/// The instances of known entities that have too few or too many values.
pub(crate) fn miscounted(file: &File, schemas: &Schemas) -> Vec<Id> {
    let is_miscounted = |id: Id| {
        let instance = file.get(id)?;
        let parts: Vec<_> =
            instance.records.iter().map(|record| schemas.entity(&record.name)).collect::<Option<_>>()?;
        Some(instance.records.iter().zip(&parts).any(|(record, &part)| {
            let slots =
                if instance.complex { schemas.record_slots(part, &parts) } else { schemas.slots(part) };
            slots.len() != record.values.len()
        }))
    };
    file.ids().filter(|&id| is_miscounted(id) == Some(true)).collect()
}

/// The rules of the five modules themselves.
fn formal_rules(level: Level) -> BTreeSet<String> {
    let schemas = compile(level.module_sources());
    let modules: Vec<_> =
        Module::all().iter().map(|module| schemas.schema(module.schema(level).name)).collect();
    let entities =
        schemas.entities().map(|id| &schemas[id]).filter(|entity| modules.contains(&Some(entity.schema)));
    entities
        .flat_map(|entity| rule_names(&entity.name, &entity.where_rules))
        .chain(global_rules(&schemas))
        .collect()
}

fn cases(level: Level) -> impl Iterator<Item = Case> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/rules");
    let paths = files_in(&folder, &format!("_{level:?}.stp").to_lowercase());
    paths
        .into_iter()
        .map(|path| Case { name: file_name(&path).into(), text: std::fs::read_to_string(path).unwrap() })
}

struct Case {
    name: String,
    text: String,
}

impl Case {
    fn read(&self) -> File {
        File::read(self.text.clone().into_bytes(), ReadOptions::default()).unwrap()
    }

    /// Each instance with each rule that its comment names after a verb.
    fn marked(&self, verb: &str) -> BTreeSet<(Id, String)> {
        let opening = format!("/* {verb} ");
        let mut marked = BTreeSet::new();
        for (instance, comment) in self.text.lines().filter_map(|line| line.split_once(&opening)) {
            let id = Id(instance[1..instance.find('=').unwrap()].parse().unwrap());
            marked
                .extend(comment.trim_end_matches("*/").split_whitespace().map(|rule| (id, rule.to_owned())));
        }
        marked
    }
}
