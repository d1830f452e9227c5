//! Expressions, by precedence climbing.

use super::keyword::*;
use super::lexer::{Token, string_value};
use super::parser::{Parsed, Parser};
use super::{Callee, Expression, Logical, Meaning, Node, Operator};
use crate::Span;
use crate::model::NodeId;

/// The most operators on one path through an expression.
const MOST_HEIGHT: u16 = 400;

const RELATION: u8 = 0;
const SUM: u8 = 1;
const PRODUCT: u8 = 2;
const POWER: u8 = 3;

fn operator(token: Token) -> Option<(Operator, u8)> {
    Some(match token {
        Token::Mark(b'=') => (Operator::Equal, RELATION),
        Token::NotEqual => (Operator::NotEqual, RELATION),
        Token::Mark(b'<') => (Operator::Less, RELATION),
        Token::LessEqual => (Operator::LessEqual, RELATION),
        Token::Mark(b'>') => (Operator::Greater, RELATION),
        Token::GreaterEqual => (Operator::GreaterEqual, RELATION),
        Token::Same => (Operator::Same, RELATION),
        Token::NotSame => (Operator::NotSame, RELATION),
        Token::Word(IN) => (Operator::In, RELATION),
        Token::Word(LIKE) => (Operator::Like, RELATION),
        Token::Mark(b'+') => (Operator::Add, SUM),
        Token::Mark(b'-') => (Operator::Subtract, SUM),
        Token::Word(OR) => (Operator::Or, SUM),
        Token::Word(XOR) => (Operator::Xor, SUM),
        Token::Mark(b'*') => (Operator::Multiply, PRODUCT),
        Token::Mark(b'/') => (Operator::Divide, PRODUCT),
        Token::Word(DIV) => (Operator::Div, PRODUCT),
        Token::Word(MOD) => (Operator::Mod, PRODUCT),
        Token::Word(AND) => (Operator::And, PRODUCT),
        Token::Join => (Operator::Join, PRODUCT),
        Token::Power => (Operator::Power, POWER),
        _ => return None,
    })
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<NodeId> {
        self.nested(|parser| parser.operation(RELATION))
    }

    pub(super) fn simple_expression(&mut self) -> Parsed<NodeId> {
        self.nested(|parser| parser.operation(SUM))
    }

    /// An expression and its semicolon. After an error it gives [`Expression::Invalid`], so that the rule or
    /// attribute around it survives.
    pub(super) fn expression_to_semicolon(&mut self) -> NodeId {
        let start = self.here();
        self.expression().and_then(|node| self.semicolon().map(|()| node)).unwrap_or_else(|_| {
            self.skip_item();
            self.add_node(Node { expression: Expression::Invalid, span: self.since(start), height: 0 })
        })
    }

    fn operation(&mut self, lowest: u8) -> Parsed<NodeId> {
        let start = self.here();
        let mut left = self.simple_factor()?;
        while let Some((operator, level)) = operator(self.peek()).filter(|&(_, level)| level >= lowest) {
            self.advance();
            let right = self.operation(level + 1)?;
            left = self.node(Expression::Binary(operator, left, right), start)?;
            if level == RELATION {
                break;
            }
        }
        Ok(left)
    }

    fn simple_factor(&mut self) -> Parsed<NodeId> {
        let (start, token) = (self.here(), self.peek());
        if !matches!(token, Token::Word(NOT) | Token::Mark(b'+' | b'-')) {
            return self.primary();
        }
        self.advance();
        let operand = self.nested(Self::simple_factor)?;
        let expression = match (token, self.out.expression(operand)) {
            (Token::Mark(b'+'), _) => return Ok(operand),
            (Token::Word(_), _) => Expression::Not(operand),
            (_, &Expression::Integer(value)) => Expression::Integer(-value),
            _ => Expression::Negate(operand),
        };
        self.node(expression, start)
    }

    /// An operand with its qualifiers.
    pub(super) fn primary(&mut self) -> Parsed<NodeId> {
        let start = self.here();
        let mut node = if self.eat(b'(') {
            let inner = self.expression()?;
            self.expect(b')')?;
            inner
        } else {
            let operand = self.operand()?;
            self.node(operand, start)?
        };
        while let Some(qualified) = self.qualifier(node)? {
            node = self.node(qualified, start)?;
        }
        Ok(node)
    }

    fn qualifier(&mut self, base: NodeId) -> Parsed<Option<Expression>> {
        Ok(Some(if self.eat(b'.') {
            Expression::Attribute(base, self.symbol()?, Meaning::Unknown)
        } else if self.eat(b'\\') {
            Expression::Group(base, self.symbol()?, None)
        } else if self.eat(b'[') {
            let (first, last) = (self.expression()?, self.after(b':', Self::expression)?);
            self.expect(b']')?;
            Expression::Index(base, first, last)
        } else {
            return Ok(None);
        }))
    }

    fn operand(&mut self) -> Parsed<Expression> {
        match self.peek() {
            Token::Mark(b'[') => self.aggregate_initializer(),
            Token::Mark(b'{') => self.interval(),
            Token::Word(QUERY) => self.query(),
            _ if self.is_name() => self.name_or_call(),
            _ => {
                let literal = self.literal()?;
                self.advance();
                Ok(literal)
            }
        }
    }

    fn literal(&mut self) -> Parsed<Expression> {
        let text = self.slice(self.here());
        let real = || Expression::Real(text.parse().unwrap_or(f64::INFINITY));
        Ok(match self.peek() {
            Token::Integer => text.parse().map_or_else(|_| real(), Expression::Integer),
            Token::Real => real(),
            Token::String => Expression::String(string_value(text).into()),
            Token::EncodedString => match decode_string(&text[1..text.len() - 1]) {
                Some(value) => Expression::String(value.into()),
                None => {
                    return Err(
                        self.fail("a string in double quotes needs 8 hex digits for each character".into())
                    );
                }
            },
            Token::Binary => Expression::Bits(text[1..].into()),
            Token::Mark(b'?') => Expression::Indeterminate,
            Token::Word(TRUE) => Expression::Logical(Logical::True),
            Token::Word(FALSE) => Expression::Logical(Logical::False),
            Token::Word(UNKNOWN) => Expression::Logical(Logical::Unknown),
            Token::Word(PI) => Expression::Real(std::f64::consts::PI),
            Token::Word(CONST_E) => Expression::Real(std::f64::consts::E),
            Token::Word(SELF) => Expression::SelfValue,
            _ => return Err(self.expected("an expression")),
        })
    }

    fn name_or_call(&mut self) -> Parsed<Expression> {
        let name = self.symbol()?;
        if !self.is(b'(') {
            return Ok(Expression::Name(name));
        }
        let arguments = if self.peek_second() == b')'.into() {
            self.advance();
            self.advance();
            Vec::new()
        } else {
            self.bracketed(Self::expression)?
        };
        Ok(Expression::Call(Callee::Name(name), arguments.into()))
    }

    fn aggregate_initializer(&mut self) -> Parsed<Expression> {
        self.advance();
        let element = |parser: &mut Self| Ok((parser.expression()?, parser.after(b':', Self::expression)?));
        let elements = if self.is(b']') { Vec::new() } else { self.separated(element)? };
        self.expect(b']').map(|()| Expression::Aggregate(elements.into()))
    }

    fn interval(&mut self) -> Parsed<Expression> {
        self.advance();
        let (low, first) = (self.simple_expression()?, self.interval_operator()?);
        let (item, second) = (self.simple_expression()?, self.interval_operator()?);
        let high = self.simple_expression()?;
        self.expect(b'}').map(|()| Expression::Interval([low, item, high], [first, second]))
    }

    fn interval_operator(&mut self) -> Parsed<Operator> {
        if self.eat(b'<') {
            Ok(Operator::Less)
        } else if self.eat(Token::LessEqual) {
            Ok(Operator::LessEqual)
        } else {
            Err(self.expected("`<` or `<=`"))
        }
    }

    fn query(&mut self) -> Parsed<Expression> {
        self.advance();
        self.expect(b'(')?;
        let variable = self.implicit_variable()?;
        self.expect(Token::From)?;
        let source = self.simple_expression()?;
        self.expect(b'|')?;
        let condition = self.expression()?;
        self.expect(b')').map(|()| Expression::Query { variable, source, condition })
    }

    fn node(&mut self, expression: Expression, start: Span) -> Parsed<NodeId> {
        let mut height = 0;
        expression.for_each_operand(|operand| height = height.max(self.out[operand].height + 1));
        if height > MOST_HEIGHT {
            return Err(self.fail(format!("this expression chains more than {MOST_HEIGHT} operators")));
        }
        Ok(self.add_node(Node { expression, span: self.since(start), height }))
    }

    fn add_node(&mut self, node: Node) -> NodeId {
        self.out.nodes.push(node);
        NodeId::new(self.out.nodes.len() - 1)
    }
}

fn decode_string(digits: &str) -> Option<String> {
    let character = |at| char::from_u32(u32::from_str_radix(digits.get(at..at + 8)?, 16).ok()?);
    (0..digits.len()).step_by(8).map(character).collect()
}
