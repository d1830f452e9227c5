//! Statements.

use super::keyword::*;
use super::lexer::Token;
use super::parser::{Parsed, Parser};
use super::{Callee, Expression, Increment, Repeat, Statement, Symbol};

impl Parser<'_> {
    pub(super) fn statements(&mut self) -> Parsed<Vec<Statement>> {
        let mut statements = Vec::new();
        while !self.at_end_of_list() {
            statements.push(self.statement()?);
        }
        Ok(statements)
    }

    fn statement(&mut self) -> Parsed<Statement> {
        self.nested(|parser| match parser.peek() {
            Token::Word(ALIAS) => parser.alias(),
            Token::Word(BEGIN) => {
                parser.advance();
                parser.block(END).map(Statement::Compound)
            }
            Token::Word(CASE) => parser.case(),
            Token::Word(IF) => parser.if_statement(),
            Token::Word(REPEAT) => parser.repeat(),
            _ => Ok(parser.simple_statement().unwrap_or_else(|_| parser.skip_statement())),
        })
    }

    /// An error in a statement that holds no others costs only that statement.
    fn skip_statement(&mut self) -> Statement {
        self.skip_item();
        if let Some(algorithm) = self.parent {
            self.out.algorithms[algorithm.index()].damaged = true;
        }
        Statement::Compound(Vec::new())
    }

    fn simple_statement(&mut self) -> Parsed<Statement> {
        let statement = if self.is(b';') {
            Statement::Compound(Vec::new())
        } else if self.eat(ESCAPE) {
            Statement::Escape
        } else if self.eat(SKIP) {
            Statement::Skip
        } else if self.eat(RETURN) {
            Statement::Return(if self.is(b';') { None } else { Some(self.expression()?) })
        } else if self.is_name() {
            self.assignment_or_call()?
        } else {
            return Err(self.expected("a statement"));
        };
        self.semicolon().map(|()| statement)
    }

    fn assignment_or_call(&mut self) -> Parsed<Statement> {
        let target = self.primary()?;
        match *self.out.expression(target) {
            Expression::Call(..) => Ok(Statement::Call(target)),
            Expression::Name(name) if self.is(b';') => {
                self.out.nodes[target.index()].expression =
                    Expression::Call(Callee::Name(name), Box::default());
                Ok(Statement::Call(target))
            }
            _ => {
                self.expect(Token::Assign)?;
                Ok(Statement::Assign { target, value: self.expression()? })
            }
        }
    }

    /// Statements, a closing keyword and a semicolon.
    fn block(&mut self, end: Symbol) -> Parsed<Vec<Statement>> {
        let statements = self.statements()?;
        self.expect(end)?;
        self.semicolon().map(|()| statements)
    }

    fn alias(&mut self) -> Parsed<Statement> {
        self.advance();
        let variable = self.implicit_variable()?;
        self.expect(FOR)?;
        let target = self.primary()?;
        self.semicolon()?;
        Ok(Statement::Alias { variable, target, body: self.block(END_ALIAS)? })
    }

    fn case(&mut self) -> Parsed<Statement> {
        self.advance();
        let selector = self.expression()?;
        self.expect(OF)?;
        let mut actions = Vec::new();
        while !self.at_end_of_list() {
            let labels = self.separated(Self::expression)?;
            self.expect(b':')?;
            actions.push((labels, self.statement()?));
        }
        let otherwise = self.after(OTHERWISE, |parser| {
            parser.expect(b':')?;
            parser.statement().map(Box::new)
        })?;
        self.expect(END_CASE)?;
        self.semicolon().map(|()| Statement::Case { selector, actions, otherwise })
    }

    fn if_statement(&mut self) -> Parsed<Statement> {
        self.advance();
        let condition = self.expression()?;
        self.expect(THEN)?;
        let then = self.statements()?;
        let otherwise = self.after(ELSE, Self::statements)?.unwrap_or_default();
        self.expect(END_IF)?;
        self.semicolon().map(|()| Statement::If { condition, then, otherwise })
    }

    fn repeat(&mut self) -> Parsed<Statement> {
        self.advance();
        let increment = if self.is_name() { Some(self.increment()?) } else { None };
        let while_condition = self.after(WHILE, Self::expression)?;
        let until_condition = self.after(UNTIL, Self::expression)?;
        self.semicolon()?;
        let body = self.block(END_REPEAT)?;
        Ok(Statement::Repeat(Box::new(Repeat { increment, while_condition, until_condition, body })))
    }

    fn increment(&mut self) -> Parsed<Increment> {
        let variable = self.implicit_variable()?;
        self.expect(Token::Assign)?;
        let from = self.expression()?;
        self.expect(TO)?;
        Ok(Increment { variable, from, to: self.expression()?, by: self.after(BY, Self::expression)? })
    }
}
