//! Links every name to its declaration, and reports those that have none.

mod code;
mod hierarchy;
mod imports;
mod inference;
mod names;
mod types;

use inference::Inferred;
use rustc_hash::FxHashMap;

use crate::model::*;
use crate::problem::Problems;
use crate::syntax::Symbol;
use crate::{Span, suggest};

pub(crate) fn resolve(model: &mut Schemas, problems: &mut Problems) {
    let incomplete = imports::resolve(model, problems);
    let mut attributes_by_name = FxHashMap::<_, Vec<_>>::default();
    for (index, attribute) in model.attributes.iter().enumerate() {
        if attribute.redeclares.is_none() || attribute.renamed {
            attributes_by_name.entry(attribute.symbol).or_default().push(AttributeId::new(index));
        }
    }
    let mut resolver = Resolver {
        inferred: vec![Inferred::default(); model.nodes.len()],
        query_variables: FxHashMap::default(),
        aliases: FxHashMap::default(),
        model,
        problems,
        incomplete,
        attributes_by_name,
        items: FxHashMap::default(),
        scope: Scope::default(),
    };
    resolver.defined_types();
    resolver.hierarchy();
    resolver.attributes();
    resolver.code();
}

struct Resolver<'a> {
    model: &'a mut Schemas,
    problems: &'a mut Problems,
    /// For each schema, whether it imports all of a schema that is missing, so that any name may be sound.
    incomplete: Vec<bool>,
    /// The declarations that bring in each name of an attribute.
    attributes_by_name: FxHashMap<Symbol, Vec<AttributeId>>,
    /// The declared type of each node that is resolved.
    inferred: Vec<Inferred>,
    query_variables: FxHashMap<VariableId, Inferred>,
    /// What the variable of each `ALIAS` stands for.
    aliases: FxHashMap<VariableId, NodeId>,
    /// The enumerations that list each item.
    items: FxHashMap<Symbol, Vec<DefinedTypeId>>,
    scope: Scope,
}

/// Where the text being resolved stands.
struct Scope {
    schema: SchemaId,
    algorithm: Option<AlgorithmId>,
    entity: Option<EntityId>,
    /// The entity or type that `SELF` is of.
    owner: Option<Declaration>,
    /// The variables in sight, the innermost last.
    variables: Vec<VariableId>,
    /// The attributes of `SELF` that were named since this was last emptied.
    named_attributes: Vec<AttributeId>,
}

impl Default for Scope {
    fn default() -> Self {
        let (variables, named_attributes) = (Vec::new(), Vec::new());
        Self {
            schema: SchemaId::new(0),
            algorithm: None,
            entity: None,
            owner: None,
            variables,
            named_attributes,
        }
    }
}

/// Suggestions cost a pass over all names, so a text that is full of errors gets only this many.
const MOST_SUGGESTIONS: usize = 200;

impl Resolver<'_> {
    fn enter(&mut self, schema: SchemaId, algorithm: Option<AlgorithmId>) {
        self.scope = Scope { schema, algorithm, ..Scope::default() };
        let outwards: Vec<_> = self.enclosing_algorithms().collect();
        self.scope.variables =
            outwards.iter().rev().flat_map(|&id| self.model[id].variables.clone()).collect();
    }

    fn enter_entity(&mut self, id: EntityId) {
        self.enter(self.model[id].schema, self.model[id].parent);
        self.scope.entity = Some(id);
        self.scope.owner = Some(Declaration::Entity(id));
    }

    fn enclosing_algorithms(&self) -> impl Iterator<Item = AlgorithmId> {
        std::iter::successors(self.scope.algorithm, |&id| self.model[id].parent)
    }

    /// The declaration that a name means here.
    fn find(&self, symbol: Symbol) -> Option<Declaration> {
        let mut locals =
            self.enclosing_algorithms().flat_map(|id| self.model[id].declarations.iter().copied());
        let local = locals.find(|&declaration| self.model.heading(declaration).symbol == symbol);
        local.or_else(|| self.model[self.scope.schema].visible.get(&symbol)?.target)
    }

    /// Finds a declaration of the kind that `pick` takes and `wanted` names, or reports why not.
    fn require<T>(
        &mut self,
        symbol: Symbol,
        span: Span,
        wanted: &str,
        pick: fn(Declaration) -> Option<T>,
    ) -> Option<T> {
        let Some(declaration) = self.find(symbol) else {
            self.undeclared(symbol, span);
            return None;
        };
        let picked = pick(declaration);
        if picked.is_none() {
            self.problems.error(span, format!("`{}` is not {wanted}", self.model.text(span)));
        }
        picked
    }

    fn entity_reference(&mut self, reference: &mut Reference<EntityId>) {
        reference.target = self.require(reference.symbol, reference.span, "an entity", Declaration::entity);
    }

    fn type_reference(&mut self, reference: &mut Reference<Declaration>) {
        let pick = |found| matches!(found, Declaration::Entity(_) | Declaration::Type(_)).then_some(found);
        reference.target = self.require(reference.symbol, reference.span, "an entity or a type", pick);
    }

    /// Reports a name that means nothing here, unless a failed import, already reported, may be the cause.
    fn undeclared(&mut self, symbol: Symbol, span: Span) {
        let model = &*self.model;
        let schema = &model[self.scope.schema];
        let is_damaged = self.enclosing_algorithms().any(|id| model[id].damaged)
            || self.scope.entity.is_some_and(|id| model[id].damaged);
        if is_damaged || self.incomplete[self.scope.schema.index()] || schema.visible.contains_key(&symbol) {
            return;
        }
        let name = model.text(span);
        let hint = if let Some(&elsewhere) = model.by_name.get(&symbol) {
            let home = &model[model.schema_of(elsewhere)].name;
            Some(format!("Import it from `{home}` with USE FROM or REFERENCE FROM."))
        } else if self.problems.len() < MOST_SUGGESTIONS {
            let lineage = self.scope.entity.iter().flat_map(|&id| &model[id].lineage);
            let attributes = lineage.flat_map(|&id| &model[id].attributes).map(|&id| model[id].symbol);
            let variables = self.scope.variables.iter().map(|&id| model[id].name.symbol);
            let symbols = schema.visible.keys().copied().chain(attributes).chain(variables);
            suggest::did_you_mean(name, symbols.map(|symbol| model.symbols.name(symbol)))
        } else {
            None
        };
        self.problems.error(span, format!("`{name}` is not declared in schema `{}`", schema.name)).hint =
            hint;
    }
}
