//! What a schema holds once its imports are followed (ISO 10303-11, clause 11).

use rustc_hash::FxHashSet;

use super::*;

/// The declarations that govern the data of some schemas: their own, those that they import by name, and
/// those that these need.
#[derive(Default)]
pub(crate) struct Interface {
    pub(crate) roots: Vec<SchemaId>,
    /// The roots, then all schemas that they import from.
    reached: Vec<SchemaId>,
    members: FxHashSet<Declaration>,
    /// The members that have a name in a root.
    named: FxHashSet<Declaration>,
    /// The members that are declared or used, as opposed to referenced or implicitly imported.
    independent: FxHashSet<Declaration>,
}

impl Interface {
    pub(crate) fn new(schemas: &Schemas, roots: Vec<SchemaId>) -> Self {
        let mut interface = Self::reaching(schemas, roots);
        for visible in interface.roots.iter().flat_map(|&root| schemas[root].visible.values()) {
            interface.named.extend(visible.target);
            interface.independent.extend(visible.target.filter(|_| visible.passed_on));
        }
        let mut pending: Vec<_> = interface.named.iter().copied().collect();
        while let Some(declaration) = pending.pop() {
            if interface.members.insert(declaration) {
                schemas.for_each_need(declaration, |need| pending.push(need));
            }
        }
        let has = |entity: &Reference<EntityId>| {
            entity.target.is_some_and(|id| interface.contains(Declaration::Entity(id)))
        };
        let follows = |&declaration: &Declaration| match declaration {
            Declaration::Rule(id) => schemas[id].entities.iter().all(has),
            Declaration::SubtypeConstraint(id) => has(&schemas[id].entity),
            // A select brings none of its members along, so it admits only what is here anyway.
            other => schemas.as_select(other).is_some(),
        };
        let followers: Vec<_> = interface.reached_declarations(schemas).filter(follows).collect();
        interface.members.extend(followers);
        interface
    }

    /// Everything in the schemas that the roots import from, whether they ask for it or not.
    pub(crate) fn whole(schemas: &Schemas, roots: Vec<SchemaId>) -> Self {
        let interface = Self::reaching(schemas, roots);
        let members: FxHashSet<_> = interface.reached_declarations(schemas).collect();
        Self { independent: members.clone(), members, ..interface }
    }

    fn reaching(schemas: &Schemas, roots: Vec<SchemaId>) -> Self {
        let mut seen = FxHashSet::default();
        let all = roots.iter().flat_map(|&root| schemas.with_imports(root));
        let reached = all.filter(|&schema| seen.insert(schema)).collect();
        Self { roots, reached, ..Self::default() }
    }

    fn reached_declarations(&self, schemas: &Schemas) -> impl Iterator<Item = Declaration> {
        self.reached.iter().flat_map(|&schema| schemas[schema].declarations.iter().copied())
    }

    pub(crate) fn contains(&self, declaration: Declaration) -> bool {
        self.members.contains(&declaration)
    }

    /// Whether an instance of the entity may exist although no other refers to it.
    pub(crate) fn is_independent(&self, entity: EntityId) -> bool {
        self.independent.contains(&Declaration::Entity(entity))
    }

    /// What a name in a file means. A renamed import goes by its new name alone.
    pub(crate) fn find<T>(
        &self,
        schemas: &Schemas,
        name: &str,
        pick: impl Fn(Declaration) -> Option<T>,
    ) -> Option<T> {
        let symbol = schemas.symbols.get(name)?;
        self.reached.iter().find_map(|schema| {
            let declaration = schemas[*schema].visible.get(&symbol)?.target?;
            let is_implicit = || self.contains(declaration) && !self.named.contains(&declaration);
            pick(declaration).filter(|_| self.roots.contains(schema) || is_implicit())
        })
    }

    /// The global rules, in source order.
    pub(crate) fn rules(&self, schemas: &Schemas) -> impl Iterator<Item = AlgorithmId> {
        self.reached_declarations(schemas).filter_map(|declaration| match declaration {
            Declaration::Rule(id) if self.contains(declaration) => Some(id),
            _ => None,
        })
    }

    /// The direct members of a select.
    pub(crate) fn select_members(&self, schemas: &Schemas, select: DefinedTypeId) -> Vec<Declaration> {
        let mut members = schemas.select_members_within(select, &|id| self.contains(Declaration::Type(id)));
        members.retain(|&member| self.contains(member));
        members
    }

    pub(crate) fn enumeration_items<'s>(&self, schemas: &'s Schemas, id: DefinedTypeId) -> Vec<&'s str> {
        schemas.enumeration_items_within(id, &|id| self.contains(Declaration::Type(id)))
    }
}

impl Schemas {
    /// Calls `visit` with the entities and types that a declaration's values are made of.
    fn for_each_need(&self, declaration: Declaration, visit: impl FnMut(Declaration)) {
        let named = |ty: &Type| ty.innermost().declaration();
        match declaration {
            Declaration::Entity(id) => {
                let supertypes = self[id].lineage.iter().copied().map(Declaration::Entity);
                let types = self[id].attributes.iter().filter_map(|&attribute| named(&self[attribute].ty));
                supertypes.chain(types).for_each(visit);
            }
            Declaration::Type(id) => {
                let base = self[id].based_on.as_ref().and_then(|base| base.target).map(Declaration::Type);
                let underlying =
                    if let Underlying::Type(ty) = &self[id].underlying { named(ty) } else { None };
                base.into_iter().chain(underlying).for_each(visit);
            }
            Declaration::Constant(id) => named(&self[id].ty).into_iter().for_each(visit),
            Declaration::Function(id) | Declaration::Procedure(id) => {
                let variables = self[id].variables.iter().filter_map(|&variable| self[variable].ty.as_ref());
                variables.chain(&self[id].result).filter_map(named).for_each(visit);
            }
            Declaration::Rule(_) | Declaration::SubtypeConstraint(_) => {}
        }
    }
}
