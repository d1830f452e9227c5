//! Which schemas govern a file, and what its types are in them.

use std::rc::Rc;

use armim_part21::{File, Finding, Kind, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{CheckOptions, Log, combination};
use crate::eval::Memory;
use crate::model::*;
use crate::suggest::did_you_mean;

/// Looking for a near name costs a pass over all entities, so only this many unknown types get one.
const MAX_SUGGESTIONS: usize = 100;

pub(super) struct Typing {
    /// The schemas that the file is checked against, and all that they import from.
    governing: Vec<SchemaId>,
    /// The file is written to another schema than ours, whose selects and derivations may differ.
    pub(super) is_foreign: bool,
    /// What is wrong with every instance of a type.
    pub(super) faults: FxHashMap<TypeId, Finding>,
    selects: FxHashMap<DefinedTypeId, Rc<Select>>,
}

/// What a select admits.
pub(super) struct Select {
    pub(super) leaves: FxHashSet<Declaration>,
    /// Whether it, or a select in it, is extensible.
    pub(super) is_open: bool,
}

impl Typing {
    pub(super) fn new(
        schemas: &Schemas,
        file: &File,
        options: CheckOptions,
        memory: &mut Memory,
        log: &mut Log,
    ) -> Typing {
        let sections = file.data_sections().iter().filter_map(|section| section.schema.clone());
        let declared: Vec<String> = file.schemas().into_iter().chain(sections).collect();
        let roots = match options.partial_schema {
            Some(name) => Vec::from_iter(schemas.schema(name)),
            None => roots(schemas, &declared, log),
        };
        let mut seen = FxHashSet::default();
        let mut typing = Typing {
            governing: roots
                .iter()
                .flat_map(|&root| schemas.with_imports(root))
                .filter(|&schema| seen.insert(schema))
                .collect(),
            is_foreign: options.partial_schema.is_some()
                && declared.iter().any(|name| schemas.schema(name).is_none_or(|it| !roots.contains(&it))),
            faults: FxHashMap::default(),
            selects: FxHashMap::default(),
        };
        for of_type in file.types() {
            typing.resolve(schemas, file, of_type, options, memory);
        }
        if options.partial_schema.is_some() {
            typing.leave_unchecked(file, memory, log);
        }
        typing
    }

    fn resolve(
        &mut self,
        schemas: &Schemas,
        file: &File,
        of_type: TypeId,
        options: CheckOptions,
        memory: &mut Memory,
    ) {
        let find =
            |name: &str| self.governing.iter().find_map(|&schema| schemas.lookup(schema, name)?.entity());
        let names = file.type_names(of_type);
        let parts: Result<Vec<EntityId>, &String> = names
            .iter()
            .map(|name| find(name).or_else(|| find(options.long_name?(name)?)).ok_or(name))
            .collect();
        let shape = match parts {
            Ok(parts) => {
                memory.entity_names.extend(names.iter().cloned().zip(parts.iter().copied()));
                let fault =
                    combination::fault(schemas, &parts).filter(|_| !self.is_foreign || parts.len() == 1);
                self.faults.extend(fault.map(|fault| (of_type, Finding::error(Kind::Structure, fault))));
                Some(memory.shape(schemas, parts))
            }
            Err(name) => {
                let fault = options.partial_schema.is_none().then(|| self.unknown(schemas, name));
                self.faults.extend(fault.map(|fault| (of_type, fault)));
                None
            }
        };
        memory.file_shapes.insert(of_type, shape);
    }

    fn unknown(&self, schemas: &Schemas, name: &str) -> Finding {
        let schema = self.governing.first().map_or("the schema", |&root| &schemas[root].name);
        if name.starts_with('!') {
            return Finding::warning(
                Kind::Structure,
                format!("{name} is a user-defined entity, which no schema describes"),
            );
        }
        let mut finding = Finding::error(Kind::Structure, format!("{name} is not an entity of {schema}"));
        let known = schemas.entities().map(|entity| schemas[entity].name.as_str());
        let could_be_short = name.len() <= 6 && !name.contains(['_', 'E', 'O']);
        finding.hint = match self.faults.len() < MAX_SUGGESTIONS {
            _ if could_be_short => Some(
                "It looks like a short name, and is not one that Armim knows. Export with long names.".into(),
            ),
            true => did_you_mean(name, known),
            false => None,
        };
        finding
    }

    /// A foreign file in which most instances are unknown, or have other attributes than ours, is not built on
    /// the same resources. What shares a name with ours there means something else.
    fn leave_unchecked(&mut self, file: &File, memory: &mut Memory, log: &mut Log) {
        let fits = |of_type: &TypeId| {
            let first = file.instances_of(*of_type).next().and_then(|id| file.get(id));
            let length =
                first.map(|first| first.records.iter().map(|record| record.values.len()).sum::<usize>());
            memory.file_shapes[of_type]
                .as_ref()
                .is_some_and(|shape| length.is_none_or(|length| length == shape.slots.len()))
        };
        let fitting: usize = file.types().filter(fits).map(|of_type| file.count_of(of_type)).sum();
        let is_unrelated = self.is_foreign && fitting * 4 < file.len();
        for (&of_type, shape) in
            memory.file_shapes.iter_mut().filter(|(_, shape)| is_unrelated || shape.is_none())
        {
            *shape = None;
            self.faults.remove(&of_type);
            log.report.not_checked.insert(file.type_names(of_type).join("+"), file.count_of(of_type));
        }
    }

    pub(super) fn global_rules(&self, schemas: &Schemas) -> impl Iterator<Item = AlgorithmId> {
        let declarations = self.governing.iter().flat_map(|&schema| &schemas[schema].declarations);
        declarations.filter_map(
            |declaration| if let Declaration::Rule(rule) = declaration { Some(*rule) } else { None },
        )
    }

    pub(super) fn select(&mut self, schemas: &Schemas, select: DefinedTypeId) -> Rc<Select> {
        Rc::clone(self.selects.entry(select).or_insert_with(|| {
            let inner = |select| {
                schemas.select_members(select).into_iter().filter_map(|member| schemas.as_select(member))
            };
            let is_open = reachable(select, inner)
                .into_iter()
                .any(|select| schemas[schemas.fundamental(select)].extensible);
            Rc::new(Select { leaves: schemas.select_leaves(select).into_iter().collect(), is_open })
        }))
    }
}

/// The schemas that the file names; failing that, the one that the others serve.
fn roots(schemas: &Schemas, declared: &[String], log: &mut Log) -> Vec<SchemaId> {
    let named: Vec<SchemaId> = declared.iter().filter_map(|name| schemas.schema(name)).collect();
    if !named.is_empty() {
        return named;
    }
    let size = |&root: &SchemaId| {
        schemas.with_imports(root).into_iter().map(|schema| schemas[schema].declarations.len()).sum::<usize>()
    };
    let largest = schemas.schemas().max_by_key(size);
    let instead = largest.map_or("nothing", |root| &schemas[root].name);
    let message = format!(
        "The file's schema, {}, is not among those given. It is checked against {instead}",
        declared.join(" and ")
    );
    log.add(Finding::warning(Kind::Structure, message));
    Vec::from_iter(largest)
}
