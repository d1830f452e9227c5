//! Entities, their attributes, and the constraints on their subtypes.

use super::*;

/// An `ENTITY`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Entity {
    /// The name, as spelled.
    pub name: String,
    /// The schema that holds it.
    pub schema: SchemaId,
    /// Its whole text.
    pub span: Span,
    /// What its own heading says. [`Schemas::is_abstract`] also reads subtype constraints.
    pub abstractness: Abstractness,
    /// The expression after `SUPERTYPE OF`.
    pub supertype_expression: Option<SupertypeExpression>,
    /// The direct supertypes, in the order of `SUBTYPE OF`.
    pub supertypes: Vec<Reference<EntityId>>,
    /// The direct subtypes in all schemas, in source order.
    pub subtypes: Vec<EntityId>,
    /// All its supertypes and then itself, each once, in the order in which Part 21 lists their attributes.
    pub lineage: Vec<EntityId>,
    /// Its own explicit, derived and inverse attributes, redeclarations among them, in source order.
    pub attributes: Vec<AttributeId>,
    /// Its own `UNIQUE` clause.
    pub unique_rules: Vec<UniqueRule>,
    /// Its own `WHERE` clause.
    pub where_rules: Vec<WhereRule>,
    /// The subtype constraints for it, in all schemas.
    pub constraints: Vec<SubtypeConstraintId>,
    /// The global rules that name it after `FOR`, in all schemas.
    pub global_rules: Vec<AlgorithmId>,
    pub(crate) symbol: Symbol,
    pub(crate) parent: Option<AlgorithmId>,
    /// From after the name to before the semicolon of the heading.
    pub(crate) subsuper: Span,
    /// An attribute or a supertype, its own or inherited, is lost to an error.
    pub(crate) damaged: bool,
}

/// Whether an entity can be instantiated without a subtype.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Abstractness {
    /// It can.
    Concrete,
    /// `ABSTRACT SUPERTYPE`.
    AbstractSupertype,
    /// `ABSTRACT` alone, which also allows attributes of generic types.
    AbstractEntity,
}

/// Which subtypes one instance may combine.
#[derive(Clone, Debug)]
pub enum SupertypeExpression {
    /// A subtype.
    Entity(Reference<EntityId>),
    /// `ONEOF`: at most one of them.
    OneOf(Vec<SupertypeExpression>),
    /// `AND`: all of them or none.
    And(Vec<SupertypeExpression>),
    /// `ANDOR`: any of them.
    AndOr(Vec<SupertypeExpression>),
}

/// A `SUBTYPE_CONSTRAINT`.
#[derive(Debug)]
#[non_exhaustive]
pub struct SubtypeConstraint {
    /// The name, as spelled.
    pub name: String,
    /// The schema that holds it.
    pub schema: SchemaId,
    /// Its whole text.
    pub span: Span,
    /// The supertype after `FOR`.
    pub entity: Reference<EntityId>,
    /// Whether it says `ABSTRACT SUPERTYPE`.
    pub is_abstract: bool,
    /// The subtypes after `TOTAL_OVER`.
    pub total_over: Vec<Reference<EntityId>>,
    /// Its supertype expression.
    pub expression: Option<SupertypeExpression>,
    pub(crate) symbol: Symbol,
    pub(crate) parent: Option<AlgorithmId>,
}

/// An attribute, as one entity declares or redeclares it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Attribute {
    /// The name, as spelled: the new one after `RENAMED`.
    pub name: String,
    /// The entity that holds this declaration.
    pub entity: EntityId,
    /// From the name to the semicolon.
    pub span: Span,
    /// Explicit, derived or inverse.
    pub kind: AttributeKind,
    /// Whether it is `OPTIONAL`.
    pub optional: bool,
    /// The declared type.
    pub ty: Type,
    /// For `SELF\entity.attribute`, what it redeclares.
    pub redeclares: Option<AttributeReference>,
    /// Whether the redeclaration has `RENAMED`.
    pub renamed: bool,
    /// The first declaration in the chain of redeclarations: itself, if it redeclares nothing.
    pub original: AttributeId,
    /// For an inverse attribute, the attribute after `FOR`.
    pub inverts: Option<AttributeReference>,
    /// Whether a `UNIQUE` or `WHERE` rule of its own entity names it.
    pub constrained: bool,
    pub(crate) symbol: Symbol,
    pub(crate) derivation: Option<NodeId>,
}

/// Where an attribute's value comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AttributeKind {
    /// From the file.
    Explicit,
    /// From an expression.
    Derived,
    /// From the instances that refer to this one.
    Inverse,
}

/// An attribute's name, perhaps qualified by an entity.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AttributeReference {
    /// The qualifying entity.
    pub entity: Option<Reference<EntityId>>,
    /// The attribute.
    pub attribute: Reference<AttributeId>,
}

/// One rule of a `UNIQUE` clause.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct UniqueRule {
    /// The label, as spelled.
    pub label: Option<String>,
    /// From the label to the semicolon.
    pub span: Span,
    /// The attributes that are unique together.
    pub attributes: Vec<AttributeReference>,
}

impl Schemas {
    /// Whether `entity` is `supertype` or inherits from it.
    pub fn is_subtype(&self, entity: EntityId, supertype: EntityId) -> bool {
        self[entity].lineage.contains(&supertype)
    }

    /// An entity, then all its direct and indirect subtypes.
    pub fn with_subtypes(&self, entity: EntityId) -> Vec<EntityId> {
        reachable(entity, |id| self[id].subtypes.iter().copied())
    }

    /// Whether the entity's heading or a subtype constraint makes it abstract.
    pub fn is_abstract(&self, entity: EntityId) -> bool {
        let entity = &self[entity];
        entity.abstractness != Abstractness::Concrete
            || entity.constraints.iter().any(|&id| self[id].is_abstract)
    }

    /// An entity's own or inherited attribute, by its name in any letter case: the nearest declaration.
    pub fn attribute(&self, entity: EntityId, name: &str) -> Option<AttributeId> {
        self.attribute_by_symbol(entity, self.symbols.get(name)?)
    }

    pub(crate) fn attribute_by_symbol(&self, entity: EntityId, symbol: Symbol) -> Option<AttributeId> {
        let own =
            |&owner: &EntityId| self[owner].attributes.iter().copied().find(|&id| self[id].symbol == symbol);
        self[entity].lineage.iter().rev().find_map(own)
    }

    /// The different attributes that a name means in an entity. Several supertypes may each have one.
    pub(crate) fn attributes_by_symbol(&self, entity: EntityId, symbol: Symbol) -> Vec<AttributeId> {
        let all = self[entity].lineage.iter().flat_map(|&owner| self[owner].attributes.iter().copied());
        self.different(&all.filter(|&id| self[id].symbol == symbol).collect::<Vec<_>>())
    }

    /// Those of some declarations that no other hides, by being in a subtype.
    pub(crate) fn nearest(&self, declarations: &[AttributeId]) -> Vec<AttributeId> {
        let hides = |lower: EntityId, upper: EntityId| lower != upper && self.is_subtype(lower, upper);
        let is_near =
            |&id: &AttributeId| !declarations.iter().any(|&other| hides(self[other].entity, self[id].entity));
        declarations.iter().copied().filter(is_near).collect()
    }

    /// The [nearest](Self::nearest) of some declarations, with one for each attribute.
    pub(crate) fn different(&self, declarations: &[AttributeId]) -> Vec<AttributeId> {
        let mut nearest = self.nearest(declarations);
        nearest.sort_by_key(|&id| self[id].original);
        nearest.dedup_by_key(|id| self[*id].original);
        nearest
    }
}
