//! Reading a rule.

use armim_core::arm::{
    Attr, ExpressionOperator, Key, Object, Ref, SpecificationExpression, SpecificationInclusion,
};
use armim_core::{Error, Model, Transaction};
use armim_part21::{Finding, Kind};

use super::Names;
use super::lex::{Token, tokens};
use super::names::matching;
use crate::expressions::{Expressions, MAX_DEPTH};

/// How many specifications a hint names.
const MAX_HINTED: usize = 3;

pub(super) fn parse(
    names: &Names,
    model: &Model,
    text: &str,
    former: Option<&Object>,
    transaction: &mut Transaction,
) -> Result<Object, Error> {
    let mut expressions = Expressions::new(transaction);
    expressions
        .reuse(model, former.iter().flat_map(|former| former.references()).map(|(_, part)| part).collect());
    let mut parser = Parser { names, model, text, tokens: tokens(text), position: 0, depth: 0, expressions };
    let (id, description) = former
        .map(|former| (former.read_text(Attr::ID), former.read_text(Attr::DESCRIPTION)))
        .unwrap_or_default();

    let first = parser.disjunction()?;
    if parser.eat(&Token::Implies) {
        let second = parser.disjunction()?;
        parser.expect(&Token::End, "and, or, or the end of the rule")?;
        let (if_condition, included_specification) =
            (Ref::new(parser.store(first)), Ref::new(parser.store(second)));
        return Ok(SpecificationInclusion { id, description, if_condition, included_specification }.into());
    }
    parser.expect(&Token::End, "=>, and, or, or the end of the rule")?;
    let Term::Expression(operation, operands) = first else {
        let hint = "Go on with =>, and, or or. For something that every product has, offer it as a non replaceable standard.";
        return Err(parser.error("One specification alone is not a rule.".into()).with_hint(hint).into());
    };
    let operand = parser.expressions.distinct(operation, operands).into_iter().map(Ref::new).collect();
    Ok(SpecificationExpression { id, description, operation, operand }.into())
}

/// What has been read. An expression is stored only once it is known to be a part of another.
enum Term {
    Specification(Key),
    Expression(ExpressionOperator, Vec<Key>),
}

struct Parser<'a> {
    names: &'a Names,
    model: &'a Model,
    text: &'a str,
    tokens: Vec<(usize, Token)>,
    position: usize,
    depth: usize,
    expressions: Expressions<'a>,
}

impl Parser<'_> {
    fn disjunction(&mut self) -> Result<Term, Error> {
        self.chain(ExpressionOperator::Or, &Token::Or, |parser| {
            parser.chain(ExpressionOperator::And, &Token::And, Self::operand)
        })
    }

    fn chain(
        &mut self,
        operation: ExpressionOperator,
        separator: &Token,
        read: fn(&mut Self) -> Result<Term, Error>,
    ) -> Result<Term, Error> {
        let first = read(self)?;
        if self.peek() != separator {
            return Ok(first);
        }
        let mut operands = vec![self.store(first)];
        while self.eat(separator) {
            let term = read(self)?;
            operands.push(self.store(term));
        }
        Ok(Term::Expression(operation, operands))
    }

    fn operand(&mut self) -> Result<Term, Error> {
        if self.depth == MAX_DEPTH {
            return Err(self.error(format!("The rule is nested more than {MAX_DEPTH} levels deep.")).into());
        }
        self.depth += 1;
        let is_call = matches!(self.tokens.get(self.position + 1), Some((_, Token::Open)));
        let term = match self.peek() {
            Token::OneOf => self.call(ExpressionOperator::OneOf)?,
            Token::And if is_call => self.call(ExpressionOperator::And)?,
            Token::Or if is_call => self.call(ExpressionOperator::Or)?,
            Token::Not => {
                self.position += 1;
                let term = self.operand()?;
                Term::Expression(ExpressionOperator::Not, vec![self.store(term)])
            }
            Token::Open => {
                self.position += 1;
                let term = self.disjunction()?;
                self.expect(&Token::Close, "and, or, or a closing bracket")?;
                term
            }
            _ => Term::Specification(self.specification()?),
        };
        self.depth -= 1;
        Ok(term)
    }

    fn call(&mut self, operation: ExpressionOperator) -> Result<Term, Error> {
        self.position += 1;
        self.expect(&Token::Open, "an opening bracket")?;
        let mut operands = Vec::new();
        while operands.is_empty() || self.eat(&Token::Comma) {
            let term = self.disjunction()?;
            operands.push(self.store(term));
        }
        self.expect(&Token::Close, "a comma or a closing bracket")?;
        Ok(Term::Expression(operation, operands))
    }

    fn specification(&mut self) -> Result<Key, Error> {
        let (start, first) = (self.position, self.name()?);
        let (category, name) =
            if self.eat(&Token::Dot) { (Some(first), self.name()?) } else { (None, first) };
        let found = self.names.find(self.model, category.as_deref(), &name);
        if let [only] = found[..] {
            return Ok(only);
        }
        self.position = start;
        let (message, candidates) = match category {
            _ if !found.is_empty() => (format!("Several specifications are called “{name}”."), found),
            Some(category) => {
                (format!("There is no specification “{name}” in “{category}”."), self.similar(&name))
            }
            None => (format!("There is no specification “{name}”."), self.similar(&name)),
        };
        let hinted: Vec<String> =
            candidates.iter().take(MAX_HINTED).map(|&key| self.names.name(self.model, key)).collect();
        let mut error = self.error(message);
        error.hint = (!hinted.is_empty()).then(|| format!("Did you mean {}?", hinted.join(" or ")));
        Err(error.into())
    }

    /// The specifications that match the longest start of a name, if that is at least half of it.
    fn similar(&self, name: &str) -> Vec<Key> {
        let ends = name.char_indices().map(|(offset, letter)| offset + letter.len_utf8()).take(40);
        let starts = Vec::from_iter(ends.filter(|&end| 2 * end >= name.len()))
            .into_iter()
            .rev()
            .map(|end| &name[..end]);
        starts
            .map(|start| matching(self.model, None, start))
            .find(|keys| !keys.is_empty())
            .unwrap_or_default()
    }

    fn name(&mut self) -> Result<String, Error> {
        let Token::Name(name) = self.peek().clone() else {
            return Err(self.unexpected("a specification").into());
        };
        self.position += 1;
        Ok(name)
    }

    fn store(&mut self, term: Term) -> Key {
        match term {
            Term::Specification(key) => key,
            Term::Expression(operation, operands) => self.expressions.add(operation, operands),
        }
    }

    fn peek(&self) -> &Token {
        &self.tokens[self.position].1
    }

    /// Passes the token if it is next. The end is never passed.
    fn eat(&mut self, token: &Token) -> bool {
        let is_next = self.peek() == token;
        self.position += usize::from(is_next && *token != Token::End);
        is_next
    }

    fn expect(&mut self, token: &Token, expected: &str) -> Result<(), Error> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(expected).into()) }
    }

    fn unexpected(&self, expected: &str) -> Finding {
        let error = match self.peek() {
            Token::End => return self.error(format!("Expected {expected}, but the rule ends.")),
            Token::Unclosed(_) => return self.error("This quotation mark is never closed.".into()),
            _ => {
                let found =
                    self.text[self.tokens[self.position].0..self.tokens[self.position + 1].0].trim_end();
                self.error(format!("Expected {expected}, but found “{found}”."))
            }
        };
        match self.peek() {
            Token::Implies => error
                .with_hint("A rule has at most one =>, between two expressions and outside all brackets."),
            Token::Name(_) | Token::Stray(_) => {
                error.with_hint("Put a name that has spaces or signs in double quotes.")
            }
            _ => error,
        }
    }

    fn error(&self, message: String) -> Finding {
        let mut error = Finding::error(Kind::Syntax, message);
        error.column = Some(self.text[..self.tokens[self.position].0].chars().count() as u32 + 1);
        error
    }
}
