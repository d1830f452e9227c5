//! Defined types and data types.

use super::Expression;
use super::keyword::*;
use super::lexer::Token;
use super::parser::{Parsed, Parser};
use crate::{
    AggregateKind, AggregateType, Bound, DefinedType, DefinedTypeId, Reference, SimpleType, Type, Underlying,
};

impl Parser<'_> {
    pub(super) fn defined_type(&mut self) -> Parsed<DefinedTypeId> {
        let start = self.here();
        self.advance();
        let name = self.name::<()>()?;
        let mut defined = DefinedType {
            name: name.name,
            schema: self.schema,
            span: start,
            underlying: Underlying::Type(Type::Generic),
            extensible: false,
            based_on: None,
            extensions: Vec::new(),
            where_rules: Vec::new(),
            symbol: name.symbol,
            parent: self.parent,
        };
        let body =
            self.expect(b'=').and_then(|()| self.underlying(&mut defined)).and_then(|()| self.semicolon());
        defined.where_rules = self.where_clause();
        self.close(END_TYPE, body);
        defined.span = self.since(start);
        self.out.types.push(defined);
        Ok(DefinedTypeId::new(self.out.types.len() - 1))
    }

    fn underlying(&mut self, defined: &mut DefinedType) -> Parsed<()> {
        defined.extensible = self.peek_second() != b';'.into() && self.eat(EXTENSIBLE);
        let generic_entity = self.peek_second() == SELECT.into() && self.eat(GENERIC_ENTITY);
        defined.underlying = if self.eat(SELECT) {
            let is_listed = self.is(b'(');
            Underlying::Select { members: self.members(is_listed, defined)?, generic_entity }
        } else if self.eat(ENUMERATION) {
            let is_listed = self.eat(OF);
            let items = self.members::<()>(is_listed, defined)?;
            Underlying::Enumeration { items: items.into_iter().map(|item| item.name).collect() }
        } else if defined.extensible {
            return Err(self.expected("`SELECT` or `ENUMERATION`"));
        } else {
            Underlying::Type(self.data_type()?)
        };
        Ok(())
    }

    /// The list of a select or enumeration, or its `BASED_ON base WITH list`.
    fn members<T>(&mut self, is_listed: bool, defined: &mut DefinedType) -> Parsed<Vec<Reference<T>>> {
        if !is_listed {
            defined.based_on = self.after(BASED_ON, Self::name)?;
            if defined.based_on.is_none() && !defined.extensible {
                return Err(self.expected("a list in brackets or `BASED_ON`"));
            }
            if defined.based_on.is_none() || !self.eat(WITH) {
                return Ok(Vec::new());
            }
        }
        self.bracketed(Self::name)
    }

    pub(super) fn data_type(&mut self) -> Parsed<Type> {
        match self.peek() {
            Token::Word(BINARY) => self.simple_type(SimpleType::Binary),
            Token::Word(BOOLEAN) => self.simple_type(SimpleType::Boolean),
            Token::Word(INTEGER) => self.simple_type(SimpleType::Integer),
            Token::Word(LOGICAL) => self.simple_type(SimpleType::Logical),
            Token::Word(NUMBER) => self.simple_type(SimpleType::Number),
            Token::Word(REAL) => self.simple_type(SimpleType::Real),
            Token::Word(STRING) => self.simple_type(SimpleType::String),
            Token::Word(AGGREGATE) => self.aggregate_type(AggregateKind::Aggregate),
            Token::Word(ARRAY) => self.aggregate_type(AggregateKind::Array),
            Token::Word(BAG) => self.aggregate_type(AggregateKind::Bag),
            Token::Word(LIST) => self.aggregate_type(AggregateKind::List),
            Token::Word(SET) => self.aggregate_type(AggregateKind::Set),
            Token::Word(word @ (GENERIC | GENERIC_ENTITY)) => {
                self.advance();
                self.after(b':', Self::symbol)?;
                Ok(if word == GENERIC { Type::Generic } else { Type::GenericEntity })
            }
            _ if self.is_name() => self.name().map(Type::Named),
            _ => Err(self.expected("a type")),
        }
    }

    fn simple_type(&mut self, kind: SimpleType) -> Parsed<Type> {
        self.advance();
        let has_width =
            matches!(kind, SimpleType::Binary | SimpleType::Real | SimpleType::String) && self.eat(b'(');
        if !has_width {
            return Ok(Type::Simple { kind, width: None, fixed: false });
        }
        let width = Some(self.bound()?);
        self.expect(b')')?;
        Ok(Type::Simple { kind, width, fixed: kind != SimpleType::Real && self.eat(FIXED) })
    }

    fn aggregate_type(&mut self, kind: AggregateKind) -> Parsed<Type> {
        self.advance();
        if kind == AggregateKind::Aggregate {
            self.after(b':', Self::symbol)?;
        }
        let bounds = self.after(b'[', |parser| {
            let lower = parser.bound()?;
            parser.expect(b':')?;
            let upper = parser.bound()?;
            parser.expect(b']').map(|()| (lower, upper))
        })?;
        self.expect(OF)?;
        let optional = kind == AggregateKind::Array && self.eat(OPTIONAL);
        let unique = matches!(kind, AggregateKind::Array | AggregateKind::List) && self.eat(UNIQUE);
        let element = self.nested(Self::data_type)?;
        Ok(Type::Aggregate(Box::new(AggregateType { kind, bounds, optional, unique, element })))
    }

    fn bound(&mut self) -> Parsed<Bound> {
        let start = self.here();
        let node = self.simple_expression()?;
        let value =
            if let Expression::Integer(value) = *self.out.expression(node) { Some(value) } else { None };
        let text = self.slice(self.since(start)).split_whitespace().collect::<Vec<_>>().join(" ");
        Ok(Bound { text, value, node })
    }
}
