//! Which schemas govern a file, and what its types are in them.

use std::rc::Rc;

use armim_part21::{File, Finding, Kind, TypeId};
use rustc_hash::FxHashMap;

use super::plan::Plan;
use super::select::Select;
use super::{CheckOptions, Log, combination};
use crate::eval::{Memory, Vocabulary};
use crate::model::*;
use crate::suggest::did_you_mean;

/// Looking for a near name costs a pass over all entities, so only this many unknown types get one.
const MAX_SUGGESTIONS: usize = 100;

/// What is known of the file's types. Each key starts with the position of a [`Vocabulary`].
#[derive(Default)]
pub(super) struct Typing {
    /// The file is written to another schema than ours, whose selects and derivations may differ.
    pub(super) is_foreign: bool,
    /// What is wrong with every instance of a type.
    pub(super) faults: FxHashMap<(usize, TypeId), Finding>,
    pub(super) plans: FxHashMap<(usize, TypeId), Rc<Plan>>,
    pub(super) selects: FxHashMap<(usize, DefinedTypeId), Rc<Select>>,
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
        let mut typing = Typing::default();
        let interfaces = match options.partial_schema {
            Some(name) => {
                let root = schemas.schema(name);
                typing.is_foreign =
                    declared.iter().any(|name| root.is_none() || schemas.schema(name) != root);
                vec![Interface::whole(schemas, Vec::from_iter(root))]
            }
            None => {
                let (roots, sections) = section_roots(schemas, file, &declared, log);
                memory.sections = sections;
                roots.into_iter().map(|roots| Interface::new(schemas, roots)).collect()
            }
        };
        for (index, interface) in interfaces.into_iter().enumerate() {
            let mut vocabulary = Vocabulary { interface, ..Vocabulary::default() };
            for of_type in file.types() {
                typing.resolve(schemas, file, (index, of_type), options, &mut vocabulary, memory);
            }
            memory.vocabularies.push(vocabulary);
        }
        if options.partial_schema.is_some() {
            typing.leave_unchecked(file, &mut memory.vocabularies[0], log);
        } else {
            count_ungoverned(file, memory, log);
        }
        typing
    }

    fn resolve(
        &mut self,
        schemas: &Schemas,
        file: &File,
        key @ (_, of_type): (usize, TypeId),
        options: CheckOptions,
        vocabulary: &mut Vocabulary,
        memory: &mut Memory,
    ) {
        let interface = &vocabulary.interface;
        let find = |name: &str| interface.find(schemas, name, Declaration::entity);
        let names = file.type_names(of_type);
        let parts: Result<Vec<EntityId>, &String> = names
            .iter()
            .map(|name| find(name).or_else(|| find(options.long_name?(name)?)).ok_or(name))
            .collect();
        let shape = match parts {
            Ok(parts) => {
                vocabulary.entities.extend(names.iter().cloned().zip(parts.iter().copied()));
                let fault = combination::fault(schemas, interface, &parts)
                    .filter(|_| !self.is_foreign || parts.len() == 1);
                self.faults.extend(fault.map(|fault| (key, Finding::error(Kind::Structure, fault))));
                Some(memory.shape(schemas, parts))
            }
            Err(name) => {
                if let Some(&root) = interface.roots.first().filter(|_| options.partial_schema.is_none()) {
                    self.faults.insert(key, self.unknown(schemas, root, name));
                }
                None
            }
        };
        vocabulary.shapes.insert(of_type, shape);
    }

    fn unknown(&self, schemas: &Schemas, root: SchemaId, name: &str) -> Finding {
        let schema = &schemas[root].name;
        if name.starts_with('!') {
            return Finding::warning(
                Kind::Structure,
                format!("{name} is a user-defined entity, which no schema describes"),
            );
        }
        let mut finding = Finding::error(Kind::Structure, format!("{name} is not an entity of {schema}"));
        if let Some(entity) = schemas.entity(name) {
            let home = &schemas[schemas[entity].schema].name;
            return finding
                .with_hint(format!("{home} declares it, but {schema} does not import it under that name."));
        }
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
    fn leave_unchecked(&mut self, file: &File, vocabulary: &mut Vocabulary, log: &mut Log) {
        let fits = |of_type: &TypeId| {
            let first = file.instances_of(*of_type).next().and_then(|id| file.get(id));
            let length =
                first.map(|first| first.records.iter().map(|record| record.values.len()).sum::<usize>());
            vocabulary.shapes[of_type]
                .as_ref()
                .is_some_and(|shape| length.is_none_or(|length| length == shape.slots.len()))
        };
        let fitting: usize = file.types().filter(fits).map(|of_type| file.count_of(of_type)).sum();
        let is_unrelated = self.is_foreign && fitting * 4 < file.len();
        for (&of_type, shape) in
            vocabulary.shapes.iter_mut().filter(|(_, shape)| is_unrelated || shape.is_none())
        {
            *shape = None;
            self.faults.remove(&(0, of_type));
            log.report.not_checked.insert(file.type_names(of_type).join("+"), file.count_of(of_type));
        }
    }
}

/// The different sets of schemas that govern DATA sections, and the position of each section's among them.
fn section_roots(
    schemas: &Schemas,
    file: &File,
    declared: &[String],
    log: &mut Log,
) -> (Vec<Vec<SchemaId>>, Vec<usize>) {
    let of_file = roots(schemas, declared, log);
    let is_named = declared.iter().any(|name| schemas.schema(name).is_some());
    let mut sets: Vec<Vec<SchemaId>> = Vec::new();
    let mut positions = Vec::new();
    for section in file.data_sections() {
        let own = section.schema.as_ref().filter(|_| is_named);
        let roots = own.map_or_else(|| of_file.clone(), |name| Vec::from_iter(schemas.schema(name)));
        if let Some(name) = own.filter(|_| roots.is_empty()) {
            let message =
                format!("The schema {name} is not among those given, so its DATA section is not checked");
            log.add(Finding::warning(Kind::Structure, message));
        }
        positions.push(sets.iter().position(|set| *set == roots).unwrap_or_else(|| {
            sets.push(roots);
            sets.len() - 1
        }));
    }
    if sets.is_empty() {
        sets.push(of_file);
    }
    (sets, positions)
}

/// Counts the instances of the sections that have no schema as not checked.
fn count_ungoverned(file: &File, memory: &Memory, log: &mut Log) {
    let is_ungoverned = |vocabulary: &Vocabulary| vocabulary.interface.roots.is_empty();
    let Some(ungoverned) = memory.vocabularies.iter().position(is_ungoverned) else { return };
    for of_type in file.types() {
        let count =
            file.instances_of(of_type).filter(|&id| memory.vocabulary_index(file, id) == ungoverned).count();
        if count > 0 {
            log.report.not_checked.insert(file.type_names(of_type).join("+"), count);
        }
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
