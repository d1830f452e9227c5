//! Entities and subtype constraints.

use super::Symbol;
use super::keyword::*;
use super::lexer::Token;
use super::parser::{Parsed, Parser};
use crate::model::*;

/// The part of an attribute's declaration before the colon.
struct AttributeName {
    name: Reference<AttributeId>,
    start: crate::Span,
    redeclares: Option<AttributeReference>,
    renamed: bool,
}

impl Parser<'_> {
    pub(super) fn entity(&mut self) -> Parsed<EntityId> {
        let start = self.here();
        self.advance();
        let name = self.name::<()>()?;
        let mut entity = Entity {
            name: name.name,
            schema: self.schema,
            span: start,
            abstractness: Abstractness::Concrete,
            supertype_expression: None,
            supertypes: Vec::new(),
            subtypes: Vec::new(),
            lineage: Vec::new(),
            attributes: Vec::new(),
            unique_rules: Vec::new(),
            where_rules: Vec::new(),
            constraints: Vec::new(),
            global_rules: Vec::new(),
            symbol: name.symbol,
            parent: self.parent,
            subsuper: crate::Span { start: name.span.end, ..name.span },
            damaged: false,
        };
        if self.subsuper(&mut entity).is_err() {
            entity.damaged = true;
            self.skip_item();
        }
        self.entity_body(&mut entity);
        entity.damaged |= !self.close(END_ENTITY, Ok(()));
        entity.span = self.since(start);
        self.out.entities.push(entity);
        Ok(EntityId::new(self.out.entities.len() - 1))
    }

    fn subsuper(&mut self, entity: &mut Entity) -> Parsed<()> {
        let (is_abstract, is_supertype) = (self.eat(ABSTRACT), self.eat(SUPERTYPE));
        entity.abstractness = match (is_abstract, is_supertype) {
            (true, true) => Abstractness::AbstractSupertype,
            (true, false) => Abstractness::AbstractEntity,
            (false, _) => Abstractness::Concrete,
        };
        if is_supertype && (!is_abstract || self.is(OF)) {
            self.expect(OF)?;
            self.expect(b'(')?;
            entity.supertype_expression = Some(self.supertype_expression()?);
            self.expect(b')')?;
        }
        if self.eat(SUBTYPE) {
            self.expect(OF)?;
            entity.supertypes = self.bracketed(Self::name)?;
        }
        entity.subsuper = self.since(entity.subsuper);
        self.semicolon()
    }

    fn entity_body(&mut self, entity: &mut Entity) {
        let first = self.out.attributes.len();
        entity.damaged |= !self.clause(|parser| parser.attributes(AttributeKind::Explicit));
        for (word, kind) in [(DERIVE, AttributeKind::Derived), (INVERSE, AttributeKind::Inverse)] {
            if self.eat(word) {
                entity.damaged |= !self.clause(|parser| parser.attributes(kind));
            }
        }
        entity.attributes = (first..self.out.attributes.len()).map(AttributeId::new).collect();
        if self.eat(UNIQUE) {
            self.clause(|parser| parser.unique_rule().map(|rule| entity.unique_rules.push(rule)));
        }
        entity.where_rules = self.where_clause();
    }

    /// One declaration, which for explicit attributes may have several names.
    fn attributes(&mut self, kind: AttributeKind) -> Parsed<()> {
        let names = match kind {
            AttributeKind::Explicit => self.separated(Self::attribute_name)?,
            _ => vec![self.attribute_name()?],
        };
        self.expect(b':')?;
        let optional = kind == AttributeKind::Explicit && self.eat(OPTIONAL);
        let ty = self.data_type()?;
        let inverts = if kind == AttributeKind::Inverse { Some(self.inverted_attribute()?) } else { None };
        let derivation = if kind == AttributeKind::Derived {
            self.expect(Token::Assign)?;
            Some(self.expression_to_semicolon())
        } else {
            self.semicolon()?;
            None
        };
        for AttributeName { name, start, redeclares, renamed } in names {
            let attribute = Attribute {
                name: name.name,
                entity: EntityId::new(self.out.entities.len()),
                span: self.since(start),
                kind,
                optional,
                ty: ty.clone(),
                redeclares,
                renamed,
                original: AttributeId::new(self.out.attributes.len()),
                inverts: inverts.clone(),
                constrained: false,
                symbol: name.symbol,
                derivation,
            };
            self.out.attributes.push(attribute);
        }
        Ok(())
    }

    fn attribute_name(&mut self) -> Parsed<AttributeName> {
        let start = self.here();
        let reference = self.attribute_reference()?;
        if reference.entity.is_none() {
            return Ok(AttributeName { name: reference.attribute, start, redeclares: None, renamed: false });
        }
        let rename = self.after(RENAMED, Self::name)?;
        let renamed = rename.is_some();
        let name = rename.unwrap_or_else(|| reference.attribute.clone());
        Ok(AttributeName { name, start, redeclares: Some(reference), renamed })
    }

    /// `attribute` or `SELF\entity.attribute`
    fn attribute_reference(&mut self) -> Parsed<AttributeReference> {
        let entity = self.after(SELF, |parser| {
            parser.expect(b'\\')?;
            let entity = parser.name()?;
            parser.expect(b'.').map(|()| entity)
        })?;
        Ok(AttributeReference { entity, attribute: self.name()? })
    }

    /// `FOR attribute` or `FOR entity.attribute`
    fn inverted_attribute(&mut self) -> Parsed<AttributeReference> {
        self.expect(FOR)?;
        let entity = if self.peek_second() == b'.'.into() { Some(self.name()?) } else { None };
        self.eat(b'.');
        Ok(AttributeReference { entity, attribute: self.name()? })
    }

    fn unique_rule(&mut self) -> Parsed<UniqueRule> {
        let start = self.here();
        let label = self.label()?;
        let attributes = self.separated(Self::attribute_reference)?;
        self.semicolon()?;
        Ok(UniqueRule { label, span: self.since(start), attributes })
    }

    pub(super) fn where_clause(&mut self) -> Vec<WhereRule> {
        let mut rules = Vec::new();
        if self.eat(WHERE) {
            self.clause(|parser| {
                let start = parser.here();
                let label = parser.label()?;
                let condition = parser.expression_to_semicolon();
                rules.push(WhereRule { label, span: parser.since(start), attributes: Vec::new(), condition });
                Ok(())
            });
        }
        rules
    }

    fn label(&mut self) -> Parsed<Option<String>> {
        if self.peek_second() != b':'.into() {
            return Ok(None);
        }
        let label = self.name::<()>()?.name;
        self.advance();
        Ok(Some(label))
    }

    fn supertype_expression(&mut self) -> Parsed<SupertypeExpression> {
        self.supertype_chain(ANDOR, SupertypeExpression::AndOr, |parser| {
            parser
                .supertype_chain(AND, SupertypeExpression::And, |parser| parser.nested(Self::supertype_term))
        })
    }

    fn supertype_chain(
        &mut self,
        operator: Symbol,
        join: fn(Vec<SupertypeExpression>) -> SupertypeExpression,
        operand: fn(&mut Self) -> Parsed<SupertypeExpression>,
    ) -> Parsed<SupertypeExpression> {
        let first = operand(self)?;
        if !self.is(operator) {
            return Ok(first);
        }
        let mut operands = vec![first];
        while self.eat(operator) {
            operands.push(operand(self)?);
        }
        Ok(join(operands))
    }

    fn supertype_term(&mut self) -> Parsed<SupertypeExpression> {
        if self.eat(ONEOF) {
            self.bracketed(Self::supertype_expression).map(SupertypeExpression::OneOf)
        } else if self.eat(b'(') {
            let inner = self.supertype_expression()?;
            self.expect(b')').map(|()| inner)
        } else {
            self.name().map(SupertypeExpression::Entity)
        }
    }

    pub(super) fn subtype_constraint(&mut self) -> Parsed<SubtypeConstraintId> {
        let start = self.here();
        self.advance();
        let name = self.name::<()>()?;
        self.expect(FOR)?;
        let mut constraint = SubtypeConstraint {
            name: name.name,
            schema: self.schema,
            span: start,
            entity: self.name()?,
            is_abstract: false,
            total_over: Vec::new(),
            expression: None,
            symbol: name.symbol,
            parent: self.parent,
        };
        let body = self.subtype_constraint_body(&mut constraint);
        self.close(END_SUBTYPE_CONSTRAINT, body);
        constraint.span = self.since(start);
        self.out.constraints.push(constraint);
        Ok(SubtypeConstraintId::new(self.out.constraints.len() - 1))
    }

    fn subtype_constraint_body(&mut self, constraint: &mut SubtypeConstraint) -> Parsed<()> {
        self.semicolon()?;
        if self.eat(ABSTRACT) {
            constraint.is_abstract = true;
            self.expect(SUPERTYPE)?;
            self.semicolon()?;
        }
        if self.eat(TOTAL_OVER) {
            constraint.total_over = self.bracketed(Self::name)?;
            self.semicolon()?;
        }
        if !self.at_end_of_list() {
            constraint.expression = Some(self.supertype_expression()?);
            self.semicolon()?;
        }
        Ok(())
    }
}
