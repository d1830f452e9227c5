//! Data types, and the membership of selects and enumerations.

use std::fmt;

use super::*;

/// The type of an attribute, a constant or an aggregate's elements. It displays as EXPRESS.
#[derive(Clone, Debug)]
pub enum Type {
    /// A built-in type.
    Simple {
        /// Which one.
        kind: SimpleType,
        /// The width of a string or binary, or the precision of a real.
        width: Option<Bound>,
        /// Whether the width is `FIXED`.
        fixed: bool,
    },
    /// An entity or a defined type.
    Named(Reference<Declaration>),
    /// An array, bag, list or set.
    Aggregate(Box<AggregateType>),
    /// `GENERIC`.
    Generic,
    /// `GENERIC_ENTITY`.
    GenericEntity,
}

/// The built-in types. They display as their keywords.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(missing_docs, reason = "each is its keyword")]
pub enum SimpleType {
    Binary,
    Boolean,
    Integer,
    Logical,
    Number,
    Real,
    String,
}

/// An aggregation type.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AggregateType {
    /// Array, bag, list or set.
    pub kind: AggregateKind,
    /// The lower and upper bound, if written.
    pub bounds: Option<(Bound, Bound)>,
    /// Whether an array's elements are `OPTIONAL`.
    pub optional: bool,
    /// Whether an array or list is `UNIQUE`.
    pub unique: bool,
    /// The type of the elements.
    pub element: Type,
}

/// The kinds of aggregate. They display as their keywords.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "each is its keyword")]
pub enum AggregateKind {
    Aggregate,
    Array,
    Bag,
    List,
    Set,
}

/// A bound or a width.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bound {
    /// The expression as written: `1`, `?`, `n - 1`.
    pub text: String,
    /// Its value, if it is an integer literal.
    pub value: Option<i64>,
    pub(crate) node: NodeId,
}

/// A `TYPE`.
#[derive(Debug)]
#[non_exhaustive]
pub struct DefinedType {
    /// The name, as spelled.
    pub name: String,
    /// The schema that holds it.
    pub schema: SchemaId,
    /// Its whole text.
    pub span: Span,
    /// What follows the equals sign.
    pub underlying: Underlying,
    /// Whether the select or enumeration is `EXTENSIBLE`.
    pub extensible: bool,
    /// The type after `BASED_ON`.
    pub based_on: Option<Reference<DefinedTypeId>>,
    /// The types directly based on this one, in all schemas.
    pub extensions: Vec<DefinedTypeId>,
    /// Its own `WHERE` clause.
    pub where_rules: Vec<WhereRule>,
    pub(crate) symbol: Symbol,
    pub(crate) parent: Option<AlgorithmId>,
}

/// What a defined type stands for.
#[derive(Clone, Debug)]
pub enum Underlying {
    /// Another type.
    Type(Type),
    /// A `SELECT`.
    Select {
        /// The members that this declaration lists. [`Schemas::select_leaves`] follows extensions too.
        members: Vec<Reference<Declaration>>,
        /// Whether it is a `GENERIC_ENTITY` select.
        generic_entity: bool,
    },
    /// An `ENUMERATION`.
    Enumeration {
        /// The items that this declaration lists. [`Schemas::enumeration_items`] has all.
        items: Vec<String>,
    },
}

impl Schemas {
    /// The last in a chain of defined types that each rename the next. It is a select, an enumeration,
    /// or stands for a type that is not a defined type.
    pub fn fundamental(&self, id: DefinedTypeId) -> DefinedTypeId {
        self.renamings(id).last().unwrap_or(id)
    }

    /// The direct members of a select: those of its bases, its own, and those of its extensions.
    pub(crate) fn select_members(&self, id: DefinedTypeId) -> Vec<Declaration> {
        self.select_members_within(id, &|_| true)
    }

    /// What a value of a select can be: entities, and defined types that are not selects. Nested selects
    /// are flattened, and subtypes are not listed.
    pub fn select_leaves(&self, id: DefinedTypeId) -> Vec<Declaration> {
        let members = |member| self.as_select(member).map(|id| self.select_members(id)).unwrap_or_default();
        let mut leaves = reachable(Declaration::Type(id), members).split_off(1);
        leaves.retain(|&member| self.as_select(member).is_none());
        leaves
    }

    /// The items of an enumeration, as spelled: those of its bases, its own, and those of its extensions.
    pub fn enumeration_items(&self, id: DefinedTypeId) -> Vec<&str> {
        self.enumeration_items_within(id, &|_| true)
    }

    /// A defined type, then each defined type that the one before stands for.
    pub(crate) fn renamings(&self, id: DefinedTypeId) -> impl Iterator<Item = DefinedTypeId> {
        std::iter::successors(Some(id), |&id| match &self[id].underlying {
            Underlying::Type(Type::Named(name)) => name.target?.defined_type(),
            _ => None,
        })
    }

    /// Whether a defined type, or one that it stands for, has a `WHERE` clause.
    pub(crate) fn has_rules(&self, id: DefinedTypeId) -> bool {
        self.renamings(id).any(|id| !self[id].where_rules.is_empty())
    }

    /// The aggregation type that a type is or stands for.
    pub(crate) fn as_aggregate<'a>(&'a self, ty: &'a Type) -> Option<&'a AggregateType> {
        let defined = ty.declaration().and_then(Declaration::defined_type);
        match (ty, defined.map(|id| &self[self.fundamental(id)].underlying)) {
            (Type::Aggregate(aggregate), _) | (_, Some(Underlying::Type(Type::Aggregate(aggregate)))) => {
                Some(aggregate)
            }
            _ => None,
        }
    }

    /// The declaration, if it is a select or stands for one.
    pub(crate) fn as_select(&self, declaration: Declaration) -> Option<DefinedTypeId> {
        let is_select =
            |&id: &DefinedTypeId| matches!(self[self.fundamental(id)].underlying, Underlying::Select { .. });
        declaration.defined_type().filter(is_select)
    }

    /// Like [`Schemas::select_members`], with only the chosen extensions.
    pub(crate) fn select_members_within(
        &self,
        id: DefinedTypeId,
        chosen: &dyn Fn(DefinedTypeId) -> bool,
    ) -> Vec<Declaration> {
        let mut all = Vec::new();
        for relative in self.family(id, chosen) {
            if let Underlying::Select { members, .. } = &self[relative].underlying {
                for member in members.iter().filter_map(|member| member.target) {
                    if !all.contains(&member) {
                        all.push(member);
                    }
                }
            }
        }
        all
    }

    /// Like [`Schemas::enumeration_items`], with only the chosen extensions.
    pub(crate) fn enumeration_items_within(
        &self,
        id: DefinedTypeId,
        chosen: &dyn Fn(DefinedTypeId) -> bool,
    ) -> Vec<&str> {
        let mut all: Vec<&str> = Vec::new();
        for relative in self.family(id, chosen) {
            if let Underlying::Enumeration { items } = &self[relative].underlying {
                for item in items {
                    if !all.iter().any(|other| other.eq_ignore_ascii_case(item)) {
                        all.push(item);
                    }
                }
            }
        }
        all
    }

    /// The types that contribute to a select or enumeration: its bases, itself, its extensions.
    pub(crate) fn family(
        &self,
        id: DefinedTypeId,
        chosen: &dyn Fn(DefinedTypeId) -> bool,
    ) -> Vec<DefinedTypeId> {
        let id = self.fundamental(id);
        let mut family = reachable(id, |id| self[id].based_on.as_ref().and_then(|base| base.target));
        family.reverse();
        let extensions = |id: DefinedTypeId| self[id].extensions.iter().copied().filter(|&id| chosen(id));
        family.extend(&reachable(id, extensions)[1..]);
        family
    }
}

impl Type {
    /// The type itself, or for aggregates the type of the innermost elements.
    pub fn innermost(&self) -> &Type {
        match self {
            Self::Aggregate(aggregate) => aggregate.element.innermost(),
            _ => self,
        }
    }

    /// The entity or defined type that it names, if it is a name that was resolved.
    pub fn declaration(&self) -> Option<Declaration> {
        if let Self::Named(name) = self { name.target } else { None }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = |present: bool, word: &'static str| if present { word } else { "" };
        match self {
            Self::Simple { kind, width: None, .. } => kind.fmt(f),
            Self::Simple { kind, width: Some(width), fixed } => {
                write!(f, "{kind}({}){}", width.text, word(*fixed, " FIXED"))
            }
            Self::Named(name) => f.write_str(&name.name),
            Self::Aggregate(aggregate) => {
                aggregate.kind.fmt(f)?;
                if let Some((lower, upper)) = &aggregate.bounds {
                    write!(f, " [{}:{}]", lower.text, upper.text)?;
                }
                let (optional, unique) =
                    (word(aggregate.optional, "OPTIONAL "), word(aggregate.unique, "UNIQUE "));
                write!(f, " OF {optional}{unique}{}", aggregate.element)
            }
            Self::Generic => f.write_str("GENERIC"),
            Self::GenericEntity => f.write_str("GENERIC_ENTITY"),
        }
    }
}

impl fmt::Display for SimpleType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Binary => "BINARY",
            Self::Boolean => "BOOLEAN",
            Self::Integer => "INTEGER",
            Self::Logical => "LOGICAL",
            Self::Number => "NUMBER",
            Self::Real => "REAL",
            Self::String => "STRING",
        })
    }
}

impl fmt::Display for AggregateKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Aggregate => "AGGREGATE",
            Self::Array => "ARRAY",
            Self::Bag => "BAG",
            Self::List => "LIST",
            Self::Set => "SET",
        })
    }
}
