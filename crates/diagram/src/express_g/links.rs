//! The relations that EXPRESS-G draws as lines.

use armim_express::{
    AggregateKind, AttributeId, AttributeKind, Declaration, EntityId, Reference, Schemas,
    SupertypeExpression, Type, Underlying,
};

#[derive(Clone, Copy)]
pub(super) struct Link<'a> {
    pub from: End<'a>,
    pub to: End<'a>,
    pub relation: Relation,
}

#[derive(Clone, Copy)]
pub(super) enum End<'a> {
    Declared(Declaration),
    /// A simple or generic type.
    BuiltIn(&'a Type),
    /// A name that the sources do not define.
    Missing(&'a str),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Attribute(AttributeId),
    /// From a supertype to a subtype, or from an extensible type to an extension.
    Inheritance,
    Member,
    Underlying,
    /// From a subtype constraint to its supertype.
    Constrains,
    /// From a subtype constraint to a subtype in its expression.
    Combines,
    TotalOver,
}

impl<'a> End<'a> {
    pub(super) fn declaration(self) -> Option<Declaration> {
        if let End::Declared(declaration) = self { Some(declaration) } else { None }
    }

    pub(super) fn name(self, schemas: &Schemas) -> String {
        match self {
            End::Declared(declaration) => schemas.name(declaration).to_owned(),
            End::BuiltIn(Type::Simple { kind, .. }) => kind.to_string(),
            End::BuiltIn(generic) => generic.to_string(),
            End::Missing(name) => name.to_owned(),
        }
    }

    fn named<T: Copy>(reference: &'a Reference<T>, declaration: fn(T) -> Declaration) -> End<'a> {
        reference.target.map_or(End::Missing(&reference.name), |target| End::Declared(declaration(target)))
    }

    pub(super) fn entity(reference: &'a Reference<EntityId>) -> End<'a> {
        End::named(reference, Declaration::Entity)
    }

    fn of_type(ty: &'a Type) -> End<'a> {
        match ty.innermost() {
            Type::Named(reference) => End::named(reference, |declaration| declaration),
            built_in => End::BuiltIn(built_in),
        }
    }
}

/// The links that a definition's own text states. Those from its supertypes or its base lead to it, and so
/// does the forward line of a direct inverse; all others start at it.
pub(super) fn stated(schemas: &Schemas, definition: Declaration) -> Vec<Link<'_>> {
    let this = End::Declared(definition);
    let to = |to, relation| Link { from: this, to, relation };
    let inherits = |from| Link { from, to: this, relation: Relation::Inheritance };
    let mut links = Vec::new();
    match definition {
        Declaration::Entity(id) => {
            links.extend(schemas[id].supertypes.iter().map(|supertype| inherits(End::entity(supertype))));
            links.extend(schemas[id].attributes.iter().map(|&own| {
                let attribute = forward(schemas, own)
                    .filter(|&forward| direct_inverse(schemas, forward) == Some(own))
                    .unwrap_or(own);
                let from = End::Declared(Declaration::Entity(schemas[attribute].entity));
                Link {
                    from,
                    to: End::of_type(&schemas[attribute].ty),
                    relation: Relation::Attribute(attribute),
                }
            }));
        }
        Declaration::Type(id) => {
            links.extend(
                schemas[id].based_on.iter().map(|base| inherits(End::named(base, Declaration::Type))),
            );
            match &schemas[id].underlying {
                Underlying::Type(ty) => links.push(to(End::of_type(ty), Relation::Underlying)),
                Underlying::Select { members, .. } => {
                    links.extend(
                        members
                            .iter()
                            .map(|member| to(End::named(member, |member| member), Relation::Member)),
                    );
                }
                Underlying::Enumeration { .. } => {}
            }
        }
        Declaration::SubtypeConstraint(id) => {
            let constraint = &schemas[id];
            links.push(to(End::entity(&constraint.entity), Relation::Constrains));
            links.extend(
                constraint.total_over.iter().map(|subtype| to(End::entity(subtype), Relation::TotalOver)),
            );
            let combined = constraint.expression.iter().flat_map(operands);
            links.extend(combined.map(|subtype| to(End::entity(subtype), Relation::Combines)));
        }
        _ => {}
    }
    links
}

/// The subtypes that an expression names, in order.
pub(super) fn operands(expression: &SupertypeExpression) -> Vec<&Reference<EntityId>> {
    use SupertypeExpression::{And, AndOr, Entity, OneOf};
    match expression {
        Entity(subtype) => vec![subtype],
        OneOf(parts) | And(parts) | AndOr(parts) => parts.iter().flat_map(operands).collect(),
    }
}

fn forward(schemas: &Schemas, inverse: AttributeId) -> Option<AttributeId> {
    schemas[inverse].inverts.as_ref()?.attribute.target
}

/// The inverse attribute that runs back along the very line of this attribute, and so shares it.
pub(super) fn direct_inverse(schemas: &Schemas, attribute: AttributeId) -> Option<AttributeId> {
    let target = |attribute: AttributeId| schemas[attribute].ty.innermost().declaration()?.entity();
    let (source, far) = (schemas[attribute].entity, &schemas[target(attribute)?]);
    let runs_back = |&inverse: &AttributeId| {
        forward(schemas, inverse) == Some(attribute) && target(inverse) == Some(source)
    };
    let shares_diagram =
        far.schema == schemas[source].schema && schemas[attribute].kind != AttributeKind::Inverse;
    far.attributes.iter().copied().find(runs_back).filter(|_| shares_diagram)
}

/// Whether the definition only gives a name to a simple type, as `label` does.
pub(super) fn is_plain_value(schemas: &Schemas, definition: Declaration) -> bool {
    let underlying = definition.defined_type().map(|id| &schemas[schemas.fundamental(id)].underlying);
    matches!(underlying, Some(Underlying::Type(Type::Simple { .. })))
}

/// Such as `*(DER)items S[1:?]`.
pub(super) fn attribute_label(schemas: &Schemas, id: AttributeId) -> String {
    let attribute = &schemas[id];
    let mut label = String::from(if attribute.constrained { "*" } else { "" });
    label += match attribute.kind {
        AttributeKind::Explicit => "",
        AttributeKind::Derived => "(DER)",
        AttributeKind::Inverse => "(INV)",
    };
    if let Some(redeclared) = &attribute.redeclares {
        label += "(RT)";
        if attribute.renamed {
            label.extend([&redeclared.attribute.name, ">"]);
        }
    }
    label += &attribute.name;
    label + &aggregation(&attribute.ty)
}

/// Such as ` L[1:?] A[1:3]`, with a space before each level.
pub(super) fn aggregation(mut ty: &Type) -> String {
    let mut text = String::new();
    while let Type::Aggregate(aggregate) = ty {
        text += match aggregate.kind {
            AggregateKind::Aggregate => " AGGREGATE",
            AggregateKind::Array => " A",
            AggregateKind::Bag => " B",
            AggregateKind::List => " L",
            AggregateKind::Set => " S",
        };
        let (lower, upper) =
            aggregate.bounds.as_ref().map_or(("0", "?"), |(lower, upper)| (&lower.text, &upper.text));
        text.extend(["[", lower, ":", upper, "]"].iter().flat_map(|part| part.split_whitespace()));
        ty = &aggregate.element;
    }
    text
}
