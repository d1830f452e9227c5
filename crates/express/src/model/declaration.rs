//! Schemas, their imports, and the declarations that are neither entities nor types.

use rustc_hash::FxHashMap;

use super::*;
use crate::syntax::Statement;

/// A `SCHEMA`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Schema {
    /// The name, as spelled.
    pub name: String,
    /// The version string that the second edition allows after the name.
    pub version: Option<String>,
    /// Its `USE FROM` and `REFERENCE FROM` clauses.
    pub imports: Vec<Import>,
    /// Its own declarations, in source order.
    pub declarations: Vec<Declaration>,
    /// From `SCHEMA` to `END_SCHEMA;`.
    pub span: Span,
    pub(crate) visible: FxHashMap<Symbol, Visible>,
}

/// What a name means in a schema.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Visible {
    /// None for an import that could not be found.
    pub target: Option<Declaration>,
    /// Declared or used, as opposed to referenced: other schemas get it from this one.
    pub passed_on: bool,
}

/// Anything that a schema declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Declaration {
    /// An `ENTITY`.
    Entity(EntityId),
    /// A `TYPE`.
    Type(DefinedTypeId),
    /// A `FUNCTION`.
    Function(AlgorithmId),
    /// A `PROCEDURE`.
    Procedure(AlgorithmId),
    /// A global `RULE`.
    Rule(AlgorithmId),
    /// One constant of a `CONSTANT` block.
    Constant(ConstantId),
    /// A `SUBTYPE_CONSTRAINT`.
    SubtypeConstraint(SubtypeConstraintId),
}

impl Declaration {
    /// The entity, if it is one.
    pub fn entity(self) -> Option<EntityId> {
        if let Self::Entity(id) = self { Some(id) } else { None }
    }

    /// The defined type, if it is one.
    pub fn defined_type(self) -> Option<DefinedTypeId> {
        if let Self::Type(id) = self { Some(id) } else { None }
    }
}

/// A name in schema text, and what it means.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reference<T> {
    /// The name as written here, which for a renamed import is the new name.
    pub name: String,
    /// Where it is written.
    pub span: Span,
    /// What it names, or nothing if that was not found.
    pub target: Option<T>,
    pub(crate) symbol: Symbol,
}

/// A `USE FROM` or `REFERENCE FROM` clause.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Import {
    /// Which of the two it is.
    pub kind: ImportKind,
    /// The schema imported from.
    pub schema: Reference<SchemaId>,
    /// The listed items. With none, the whole schema is imported.
    pub items: Vec<ImportedItem>,
}

/// How a schema imports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ImportKind {
    /// `USE FROM`: as if declared here.
    Use,
    /// `REFERENCE FROM`: only to be referred to.
    Reference,
}

/// One name in the list of an [`Import`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ImportedItem {
    /// The item, under its name in the other schema.
    pub item: Reference<Declaration>,
    /// The name after `AS`.
    pub rename: Option<String>,
    pub(crate) local_symbol: Symbol,
}

/// A function, a procedure or a global rule.
#[derive(Debug)]
#[non_exhaustive]
pub struct Algorithm {
    /// The name, as spelled.
    pub name: String,
    /// The schema that holds it.
    pub schema: SchemaId,
    /// Its whole text.
    pub span: Span,
    /// For a global rule, the entities after `FOR`.
    pub entities: Vec<Reference<EntityId>>,
    /// For a global rule, its `WHERE` clause.
    pub where_rules: Vec<WhereRule>,
    pub(crate) symbol: Symbol,
    pub(crate) parent: Option<AlgorithmId>,
    pub(crate) declarations: Vec<Declaration>,
    /// The parameters, then the local constants and variables.
    pub(crate) variables: Vec<VariableId>,
    pub(crate) parameter_count: usize,
    pub(crate) result: Option<Type>,
    pub(crate) body: Vec<Statement>,
    /// Part of its text could not be parsed, so it must not be run.
    pub(crate) damaged: bool,
}

/// A domain rule of an entity, a type or a global rule.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WhereRule {
    /// The label, as spelled.
    pub label: Option<String>,
    /// From the label to the semicolon.
    pub span: Span,
    /// In an entity, the attributes of `SELF` that the rule names.
    pub attributes: Vec<AttributeId>,
    pub(crate) condition: NodeId,
}

/// A constant of a schema.
#[derive(Debug)]
#[non_exhaustive]
pub struct Constant {
    /// The name, as spelled.
    pub name: String,
    /// The schema that holds it.
    pub schema: SchemaId,
    /// From the name to the semicolon.
    pub span: Span,
    /// The declared type.
    pub ty: Type,
    pub(crate) symbol: Symbol,
    pub(crate) value: NodeId,
}
