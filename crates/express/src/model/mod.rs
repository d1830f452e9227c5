//! The resolved schemas: what the parser fills in, the resolver links, and everyone else reads.

mod declaration;
mod entity;
mod handle;
mod interface;
mod slot;
mod types;

use armim_part21::{Finding, Severity};
use rustc_hash::FxHashMap;

pub use declaration::*;
pub use entity::*;
pub use handle::*;
pub(crate) use interface::Interface;
pub use slot::Slot;
pub use types::*;

use crate::problem::Problems;
use crate::syntax::{self, Expression, Node, Symbol, Symbols, Variable};
use crate::{Source, Span, resolve};

/// A set of schemas, compiled together. Index it with a handle to get a declaration.
///
/// Compiling always gives a result. What could not be read or resolved is in [`Schemas::findings`],
/// and a [`Reference`] to it has no target.
#[derive(Debug, Default)]
pub struct Schemas {
    pub(crate) sources: Vec<Source>,
    pub(crate) schemas: Vec<Schema>,
    pub(crate) entities: Vec<Entity>,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) types: Vec<DefinedType>,
    pub(crate) algorithms: Vec<Algorithm>,
    pub(crate) constants: Vec<Constant>,
    pub(crate) constraints: Vec<SubtypeConstraint>,
    pub(crate) nodes: Vec<Node>,
    pub(crate) variables: Vec<Variable>,
    pub(crate) symbols: Symbols,
    /// The first schema-level declaration of each name, over all schemas.
    pub(crate) by_name: FxHashMap<Symbol, Declaration>,
    pub(crate) findings: Vec<Finding>,
}

impl Schemas {
    /// Parses the sources, which may be short or long forms, and resolves them against each other.
    pub fn compile(sources: impl IntoIterator<Item = Source>) -> Self {
        let mut schemas = Self::default();
        let mut problems = Problems::default();
        for source in sources {
            syntax::parse(source.text(), SourceId::new(schemas.sources.len()), &mut schemas, &mut problems);
            schemas.sources.push(source);
        }
        resolve::resolve(&mut schemas, &mut problems);
        schemas.findings = problems.into_findings(&schemas);
        schemas
    }

    /// What is wrong in the sources, in order of file and place.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// Whether any finding is an error.
    pub fn has_errors(&self) -> bool {
        self.findings.iter().any(|finding| finding.severity == Severity::Error)
    }

    /// The sources, in the order given.
    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// Every schema, in source order.
    pub fn schemas(&self) -> impl ExactSizeIterator<Item = SchemaId> + use<> {
        (0..self.schemas.len()).map(SchemaId::new)
    }

    /// Every entity of every schema, in source order.
    pub fn entities(&self) -> impl ExactSizeIterator<Item = EntityId> + use<> {
        (0..self.entities.len()).map(EntityId::new)
    }

    /// Every defined type of every schema, in source order.
    pub fn defined_types(&self) -> impl ExactSizeIterator<Item = DefinedTypeId> + use<> {
        (0..self.types.len()).map(DefinedTypeId::new)
    }

    /// The schema of this name, in any letter case. An object identifier after the name, as
    /// `FILE_SCHEMA` may give it, is ignored.
    pub fn schema(&self, name: &str) -> Option<SchemaId> {
        let name = name.trim_start().split(|c: char| c == '{' || c.is_whitespace()).next()?;
        self.schemas().find(|&id| self[id].name.eq_ignore_ascii_case(name))
    }

    /// The first entity of this name in any schema, in any letter case.
    pub fn entity(&self, name: &str) -> Option<EntityId> {
        let symbol = self.symbols.get(name)?;
        let first = self.by_name.get(&symbol)?.entity();
        first.or_else(|| self.entities().find(|&id| self[id].symbol == symbol))
    }

    /// The first defined type of this name in any schema, in any letter case.
    pub fn defined_type(&self, name: &str) -> Option<DefinedTypeId> {
        let symbol = self.symbols.get(name)?;
        let first = self.by_name.get(&symbol)?.defined_type();
        first.or_else(|| self.defined_types().find(|&id| self[id].symbol == symbol))
    }

    /// What a name means in one schema: its own declaration, or an import under its new name.
    pub fn lookup(&self, schema: SchemaId, name: &str) -> Option<Declaration> {
        self[schema].visible.get(&self.symbols.get(name)?)?.target
    }

    /// The declaration that `SCHEMA.NAME` means. A long form has its rules' text from other schemas, so where
    /// that schema is not here, or lacks the name, any declaration of the name will do.
    pub(crate) fn qualified(&self, text: &str) -> Option<Declaration> {
        let (schema, name) = text.split_once('.')?;
        let visible = self.schema(schema).and_then(|schema| self.lookup(schema, name));
        visible.or_else(|| self.by_name.get(&self.symbols.get(name)?).copied())
    }

    /// The entity and the attribute that `SCHEMA.ENTITY.ATTRIBUTE` means.
    pub(crate) fn role_named(&self, text: &str) -> Option<(EntityId, AttributeId)> {
        let (entity, attribute) = text.rsplit_once('.')?;
        let entity = self.qualified(entity)?.entity()?;
        Some((entity, self.attribute(entity, attribute)?))
    }

    /// A schema, then every schema that it imports from, directly or not.
    pub(crate) fn with_imports(&self, root: SchemaId) -> Vec<SchemaId> {
        reachable(root, |id| self[id].imports.iter().filter_map(|import| import.schema.target))
    }

    /// A declaration's name, as its author spelled it.
    pub fn name(&self, declaration: Declaration) -> &str {
        self.heading(declaration).name
    }

    /// The whole text of a declaration, from its keyword to its last semicolon.
    pub fn span(&self, declaration: Declaration) -> Span {
        self.heading(declaration).span
    }

    /// The schema that holds a declaration.
    pub fn schema_of(&self, declaration: Declaration) -> SchemaId {
        self.heading(declaration).schema
    }

    /// The source text of a span.
    pub fn text(&self, span: Span) -> &str {
        &self[span.source].text()[span.start as usize..span.end as usize]
    }

    /// The line and column where a span starts, both from 1.
    pub fn position(&self, span: Span) -> (u32, u32) {
        self[span.source].position(span.start)
    }

    pub(crate) fn heading(&self, declaration: Declaration) -> Heading<'_> {
        macro_rules! heading {
            ($id:expr) => {{
                let item = &self[$id];
                Heading { name: &item.name, symbol: item.symbol, schema: item.schema, span: item.span }
            }};
        }
        match declaration {
            Declaration::Entity(id) => heading!(id),
            Declaration::Type(id) => heading!(id),
            Declaration::Function(id) | Declaration::Procedure(id) | Declaration::Rule(id) => heading!(id),
            Declaration::Constant(id) => heading!(id),
            Declaration::SubtypeConstraint(id) => heading!(id),
        }
    }

    pub(crate) fn expression(&self, id: NodeId) -> &Expression {
        &self[id].expression
    }
}

/// What all kinds of declaration have.
pub(crate) struct Heading<'a> {
    pub name: &'a str,
    pub symbol: Symbol,
    pub schema: SchemaId,
    pub span: Span,
}

/// `start`, then all that `next` leads to, breadth first and each once.
pub(crate) fn reachable<T, I>(start: T, mut next: impl FnMut(T) -> I) -> Vec<T>
where
    T: Copy + Eq + std::hash::Hash,
    I: IntoIterator<Item = T>,
{
    let mut found = vec![start];
    let mut seen = rustc_hash::FxHashSet::from_iter([start]);
    let mut done = 0;
    while let Some(&item) = found.get(done) {
        found.extend(next(item).into_iter().filter(|&other| seen.insert(other)));
        done += 1;
    }
    found
}
