//! Checks a Part 21 file against schemas: its structure, and every rule.

mod combination;
mod domain;
mod global;
mod instance;
mod plan;
mod report;
mod rules;
mod select;
mod typing;
mod value;

use std::collections::VecDeque;

use armim_part21::{File, Id};
use global::Global;
use report::Log;
pub use report::{Report, Tallies};
use rustc_hash::{FxHashMap, FxHashSet};
use typing::Typing;

use crate::eval::{Identity, Machine, Memory};
use crate::model::*;

/// The steps that a rule may take for one instance. A step is about one operator.
const RULE_STEPS: u64 = 5_000_000;
/// About how many steps one slice of a [`Check`] takes.
const SLICE_STEPS: u64 = 30_000;

/// How to check.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// Names the one schema to check against, and says that it knows only some of the types that files have.
    /// Other types are then left unchecked rather than reported. Without it, `FILE_SCHEMA` chooses.
    pub partial_schema: Option<&'static str>,
    /// Gives the entity that a short name stands for.
    pub long_name: Option<fn(&str) -> Option<&'static str>>,
}

/// A check that is done a slice at a time, so that its caller can show progress and stop it.
///
/// Every call must be given the same schemas and the same, unchanged file.
pub struct Check {
    typing: Typing,
    memory: Memory,
    log: Log,
    /// The instances that hold each value of each `UNIQUE` rule.
    unique: FxHashMap<(EntityId, usize, Vec<Identity>), Id>,
    next_instance: Option<Id>,
    instances_done: usize,
    globals: VecDeque<Global>,
    global_count: usize,
}

/// What the parts of a check share during one slice.
struct Checker<'a> {
    machine: Machine<'a>,
    schemas: &'a Schemas,
    file: &'a File,
    typing: &'a mut Typing,
    log: &'a mut Log,
    unique: &'a mut FxHashMap<(EntityId, usize, Vec<Identity>), Id>,
}

impl Check {
    /// Matches the file's types to the schemas.
    pub fn new(schemas: &Schemas, file: &File, options: CheckOptions) -> Check {
        let (mut memory, mut log) = (Memory::default(), Log::default());
        file.strictness_notes().into_iter().for_each(|note| log.add(note));
        let typing = Typing::new(schemas, file, options, &mut memory, &mut log);
        let mut seen = FxHashSet::default();
        let rules = memory.vocabularies.iter().flat_map(|vocabulary| vocabulary.interface.rules(schemas));
        let globals: VecDeque<_> =
            rules.filter(|&rule| seen.insert(rule)).flat_map(|rule| Global::of(schemas, rule)).collect();
        let (unique, global_count) = (FxHashMap::default(), globals.len());
        Check {
            typing,
            memory,
            log,
            unique,
            next_instance: Some(Id(0)),
            instances_done: 0,
            globals,
            global_count,
        }
    }

    /// Works for a few milliseconds. Returns the share that is done, or `None` once all is.
    pub fn step(&mut self, schemas: &Schemas, file: &File) -> Option<f64> {
        let machine = Machine::new(schemas, file, &mut self.memory);
        let mut checker = Checker {
            machine,
            schemas,
            file,
            typing: &mut self.typing,
            log: &mut self.log,
            unique: &mut self.unique,
        };
        if let Some(first) = self.next_instance.take() {
            for id in file.ids_from(first) {
                if checker.machine.steps > SLICE_STEPS {
                    self.next_instance = Some(id);
                    break;
                }
                checker.instance(id);
                self.instances_done += 1;
            }
        }
        while self.next_instance.is_none() && checker.machine.steps <= SLICE_STEPS {
            if checker.global(self.globals.front_mut()?) {
                self.globals.pop_front();
            }
        }
        let of_globals = 1.0 - self.globals.len() as f64 / self.global_count.max(1) as f64;
        let of_instances = self.instances_done as f64 / file.len().max(1) as f64;
        Some(of_instances * (0.85 + 0.15 * of_globals))
    }

    /// Takes what has been found, with the line of each instance.
    pub fn finish(&mut self, file: &File) -> Report {
        std::mem::take(&mut self.log).into_report(file)
    }

    /// Frees a little for each item that is taken. Dropping the check of a large file at once takes long.
    pub fn dismantle(self) -> impl Iterator<Item = ()> {
        self.memory.dismantle().chain(self.unique.into_iter().map(drop))
    }
}

impl Schemas {
    /// A whole [`Check`] in one call.
    ///
    /// ```
    /// use armim_express::{CheckOptions, Schemas, Source};
    /// use armim_part21::{File, Id, Instance, Patch};
    ///
    /// let text = "SCHEMA shop; ENTITY bolt; size : REAL; WHERE positive : size > 0; END_ENTITY; END_SCHEMA;";
    /// let (mut file, mut patch) = (File::new("SHOP"), Patch::new());
    /// patch.set(Id(1), "BOLT(-6.)".parse::<Instance>()?);
    /// file.apply(patch);
    ///
    /// let report = Schemas::compile([Source::new("shop.exp", text)]).check(&file, CheckOptions::default());
    /// assert_eq!(report.findings[0].rule.as_deref(), Some("bolt.positive"));
    /// # Ok::<(), armim_part21::Finding>(())
    /// ```
    pub fn check(&self, file: &File, options: CheckOptions) -> Report {
        let mut check = Check::new(self, file, options);
        while check.step(self, file).is_some() {}
        check.finish(file)
    }
}
