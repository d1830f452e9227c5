//! Evaluates expressions and runs algorithms over the instances of a file.

mod assign;
mod builtin;
mod compare;
mod declared;
mod expression;
mod instance;
mod names;
mod operator;
mod query;
mod shape;
mod statement;
mod text;
mod value;
mod written;

use std::rc::Rc;

use armim_part21::{File, Id};
pub(crate) use compare::Identity;
use rustc_hash::FxHashMap;
pub(crate) use shape::{Row, Shape};
pub(crate) use value::{Data, Value};
pub(crate) use written::Vocabulary;

use crate::model::*;
use crate::syntax::Logical;

/// How deeply calls and derived attributes may nest.
pub(crate) const MAX_CALLS: usize = 200;
/// How much stack evaluation may use. WebAssembly has one megabyte.
const MAX_STACK: usize = 700 << 10;
/// The caches are emptied when one has this many entries, which bounds memory on large files.
const MAX_CACHED: usize = 400_000;

/// Why an evaluation was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Steps,
    Depth,
    /// It needs text of the schema that has an error.
    Damaged,
}

pub(crate) type Evaluated<T = Value> = Result<T, Stop>;

/// A remembered value, and whether it depends on something that could not be looked at.
type Remembered = (Value, bool);

/// An entity, and the first declaration of an attribute by which its instances use others.
type Role = (EntityId, AttributeId);

/// What evaluation keeps between slices of work.
#[derive(Default)]
pub(crate) struct Memory {
    /// One for each schema that governs some DATA sections. There is always one.
    pub(crate) vocabularies: Vec<Vocabulary>,
    /// The position of each DATA section's vocabulary.
    pub(crate) sections: Vec<usize>,
    shapes: FxHashMap<Vec<EntityId>, Rc<Shape>>,
    rows: FxHashMap<Id, Option<Rc<Row>>>,
    computed: FxHashMap<(Id, AttributeId), Remembered>,
    users: FxHashMap<(Id, Option<Role>), Remembered>,
    calls: FxHashMap<(AlgorithmId, Vec<Identity>), Remembered>,
    contexts: FxHashMap<Id, Rc<Vec<Id>>>,
    shortcuts: FxHashMap<NodeId, Option<query::Shortcut>>,
    prepared_rules: FxHashMap<AlgorithmId, Evaluated<Remembered>>,
    populations: FxHashMap<EntityId, Value>,
    constants: FxHashMap<ConstantId, Value>,
    type_names: FxHashMap<DefinedTypeId, Vec<Value>>,
    selects_with: Option<FxHashMap<Declaration, Vec<DefinedTypeId>>>,
    select_leaves: FxHashMap<DefinedTypeId, Vec<Declaration>>,
    /// For each node: its value if that never changes, and how costly it is.
    notes: Vec<expression::Note>,
    /// The value of each variable. A call saves and restores its own.
    variables: Vec<Value>,
}

pub(crate) struct Machine<'a> {
    pub(crate) schemas: &'a Schemas,
    pub(crate) file: &'a File,
    pub(crate) memory: &'a mut Memory,
    /// The steps taken since this machine was made.
    pub(crate) steps: u64,
    last_step: u64,
    /// Counts the looks at instances that are unknown, damaged or missing.
    blind_spots: u64,
    this: Value,
    calls: usize,
    /// The variables of queries, loops and aliases that are set now, with their earlier values.
    shadowed: Vec<(VariableId, Value)>,
    stack_base: usize,
}

impl<'a> Machine<'a> {
    pub(crate) fn new(schemas: &'a Schemas, file: &'a File, memory: &'a mut Memory) -> Self {
        memory.variables.resize(schemas.variables.len(), Value::NONE);
        memory.notes.resize_with(schemas.nodes.len(), Default::default);
        let (this, shadowed) = (Value::NONE, Vec::new());
        Machine {
            schemas,
            file,
            memory,
            steps: 0,
            last_step: 0,
            blind_spots: 0,
            this,
            calls: 0,
            shadowed,
            stack_base: stack_position(),
        }
    }

    /// Runs something with `SELF` set and a budget of steps. Also says whether it saw all that it looked at.
    pub(crate) fn run<T>(
        &mut self,
        this: Value,
        budget: u64,
        body: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<(T, bool)> {
        self.memory.trim();
        (self.this, self.last_step, self.calls) = (this, self.steps + budget, 0);
        let before = self.blind_spots;
        let result = body(self);
        self.unshadow(0);
        Ok((result?, self.blind_spots == before))
    }

    /// The verdict of a condition. What is false only for lack of knowledge is unknown.
    pub(crate) fn decide(
        &mut self,
        this: Value,
        budget: u64,
        condition: impl FnOnce(&mut Self) -> Evaluated,
    ) -> Evaluated<Logical> {
        let (value, is_sure) = self.run(this, budget, condition)?;
        Ok(if is_sure { value.logical() } else { value.logical().max(Logical::Unknown) })
    }

    fn spend(&mut self, steps: usize) -> Evaluated<()> {
        self.steps += steps as u64;
        if self.steps > self.last_step { Err(Stop::Steps) } else { Ok(()) }
    }

    /// Runs a call or a derivation.
    fn nested<T>(&mut self, body: impl FnOnce(&mut Self) -> Evaluated<T>) -> Evaluated<T> {
        if self.calls >= MAX_CALLS {
            return Err(Stop::Depth);
        }
        self.check_stack()?;
        self.calls += 1;
        let result = body(self);
        self.calls -= 1;
        result
    }

    fn check_stack(&self) -> Evaluated<()> {
        if self.stack_base.abs_diff(stack_position()) > MAX_STACK { Err(Stop::Depth) } else { Ok(()) }
    }

    /// Computes a value for a cache.
    fn remember(&mut self, compute: impl FnOnce(&mut Self) -> Evaluated) -> Evaluated<Remembered> {
        let before = self.blind_spots;
        Ok((compute(self)?, self.blind_spots != before))
    }

    fn recall(&mut self, (value, is_unsure): Remembered) -> Value {
        self.blind_spots += u64::from(is_unsure);
        value
    }

    /// Sets a variable until [`Machine::unshadow`] is called with the result.
    pub(crate) fn shadow(&mut self, variable: VariableId, value: Value) -> usize {
        self.shadowed
            .push((variable, std::mem::replace(&mut self.memory.variables[variable.index()], value)));
        self.shadowed.len() - 1
    }

    fn unshadow(&mut self, mark: usize) {
        for (variable, value) in self.shadowed.drain(mark..).rev() {
            self.memory.variables[variable.index()] = value;
        }
    }
}

impl Memory {
    pub(crate) fn vocabulary_index(&self, file: &File, id: Id) -> usize {
        if self.vocabularies.len() == 1 {
            return 0;
        }
        file.section_of(id).and_then(|section| self.sections.get(section)).map_or(0, |&index| index)
    }

    /// Frees one entry of the caches for each item.
    pub(crate) fn dismantle(self) -> impl Iterator<Item = ()> {
        let Memory { rows, computed, users, calls, contexts, .. } = self;
        let caches = [
            one_by_one(rows),
            one_by_one(computed),
            one_by_one(users),
            one_by_one(calls),
            one_by_one(contexts),
        ];
        caches.into_iter().flatten()
    }

    fn trim(&mut self) {
        fn trim<K, V>(cache: &mut FxHashMap<K, V>) {
            if cache.len() > MAX_CACHED {
                cache.clear();
            }
        }
        trim(&mut self.rows);
        trim(&mut self.computed);
        trim(&mut self.users);
        trim(&mut self.calls);
        trim(&mut self.contexts);
    }
}

#[inline(never)]
fn stack_position() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)) as usize
}

fn one_by_one(entries: impl IntoIterator + 'static) -> Box<dyn Iterator<Item = ()>> {
    Box::new(entries.into_iter().map(drop))
}
