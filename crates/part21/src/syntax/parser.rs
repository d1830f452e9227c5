//! Builds values from tokens, with one function for each production of the grammar.

use std::str::FromStr;

use super::{Lexer, Span, Token, decimal, string, upper_case, without_line_breaks};
use crate::index::Position;
use crate::{Encoding, Finding, Id, Instance, MAX_DEPTH, Record, Value};

/// Decodes the text of one whole instance, with or without `#12=` and `;`.
pub(crate) fn parse_instance(text: &[u8], encoding: Encoding) -> Result<Instance, SyntaxError> {
    let parse = |text| Parser::new(text, 0, encoding).whole_instance();
    parse(text).or_else(|error| {
        Parser::new(&without_line_breaks(text), 0, encoding).whole_instance().map_err(|_| error)
    })
}

impl FromStr for Instance {
    type Err = Finding;

    fn from_str(text: &str) -> Result<Self, Finding> {
        parse_instance(text.as_bytes(), Encoding::UTF_8).map_err(|error| {
            let Position { line, column } = Position::START.after(&text.as_bytes()[..error.span.start]);
            Finding::syntax(error.describe(text.as_bytes())).at(line, column)
        })
    }
}

pub(crate) struct Parser<'a> {
    pub(crate) lexer: Lexer<'a>,
    encoding: Encoding,
}

type Parsed<T> = Result<T, SyntaxError>;

impl<'a> Parser<'a> {
    pub(crate) fn new(bytes: &'a [u8], start: usize, encoding: Encoding) -> Self {
        Self { lexer: Lexer::new(bytes, start), encoding }
    }

    fn whole_instance(&mut self) -> Parsed<Instance> {
        if self.lexer.accept(Token::Reference) {
            self.expect(Token::Equals, "`=`")?;
        }
        let instance = self.instance()?;
        self.lexer.accept(Token::Semicolon);
        self.expect(Token::End, "the end of the instance")?;
        Ok(instance)
    }

    /// `#12=`
    pub(crate) fn instance_name(&mut self) -> Parsed<Id> {
        self.expect(Token::Reference, "an instance number")?;
        let id = Id(self.name_number()?);
        self.expect(Token::Equals, "`=`")?;
        Ok(id)
    }

    /// `NAME(values)` or `(NAME(values) NAME(values))`
    pub(crate) fn instance(&mut self) -> Parsed<Instance> {
        let mut token = self.lexer.next();
        if token != Token::Open {
            return Ok(Instance { records: vec![self.record(token)?], complex: false });
        }
        let mut records = Vec::new();
        token = self.lexer.next();
        while token != Token::Close || records.is_empty() {
            records.push(self.record(token)?);
            token = self.lexer.next();
        }
        Ok(Instance { records, complex: true })
    }

    /// `NAME(values)`, whose first token has been read.
    pub(crate) fn record(&mut self, first: Token) -> Parsed<Record> {
        if first != Token::Keyword || self.lexer.text()[0] == b'&' {
            return Err(self.unexpected(first, "an entity name"));
        }
        let name = upper_case(self.lexer.text());
        self.expect(Token::Open, "`(`")?;
        Ok(Record { name, values: self.list(0)? })
    }

    /// `values)`
    fn list(&mut self, depth: usize) -> Parsed<Vec<Value>> {
        let mut token = self.lexer.next();
        if token == Token::Close {
            return Ok(Vec::new());
        }
        let mut values = Vec::with_capacity(4);
        loop {
            values.push(self.value(token, depth)?);
            match self.lexer.next() {
                Token::Comma => token = self.lexer.next(),
                Token::Close => return Ok(values),
                other => return Err(self.unexpected(other, "`,` or `)`")),
            }
        }
    }

    /// A value whose first token has been read, inside `depth` lists and typed values.
    pub(crate) fn value(&mut self, first: Token, depth: usize) -> Parsed<Value> {
        match first {
            Token::Open | Token::Keyword if depth == MAX_DEPTH => Err(self.error(Fault::TooDeep)),
            Token::Open => self.list(depth + 1).map(Value::List),
            Token::Keyword if self.lexer.text()[0] != b'&' => self.typed(depth + 1),
            _ => self.simple_value(first),
        }
    }

    fn typed(&mut self, depth: usize) -> Parsed<Value> {
        let name = upper_case(self.lexer.text());
        if !self.lexer.accept(Token::Open) {
            return Err(self.unexpected(Token::Keyword, "a value"));
        }
        let first = self.lexer.next();
        let value = self.value(first, depth)?;
        self.expect(Token::Close, "`)`")?;
        Ok(Value::Typed(name, Box::new(value)))
    }

    // Not inlined, to keep the frames of the recursion small.
    #[inline(never)]
    fn simple_value(&self, token: Token) -> Parsed<Value> {
        let text = self.lexer.text();
        let inside = || &text[1..text.len() - 1];
        Ok(match token {
            Token::Unset => Value::Unset,
            Token::Derived => Value::Derived,
            Token::Reference => Value::Reference(Id(self.name_number()?)),
            Token::Integer => number(text).map_or_else(|| real(text), Value::Integer),
            Token::Real => real(text),
            Token::String => Value::String(string::decode(inside(), self.encoding).text),
            Token::Enumeration => Value::Enumeration(upper_case(inside())),
            Token::Binary => Value::Binary(upper_case(inside())),
            Token::ValueReference => Value::ValueReference(self.name_number()?),
            Token::Constant => Value::Constant(upper_case(text)),
            Token::Resource => Value::Resource(self.encoding.decode(inside()).into_owned()),
            _ => return Err(self.unexpected(token, "a value")),
        })
    }

    fn name_number(&self) -> Parsed<u64> {
        decimal(&self.lexer.text()[1..]).ok_or_else(|| self.error(Fault::NumberTooLarge))
    }

    pub(crate) fn expect(&mut self, expected: Token, description: &'static str) -> Parsed<()> {
        match self.lexer.next() {
            token if token == expected => Ok(()),
            token => Err(self.unexpected(token, description)),
        }
    }

    fn unexpected(&self, found: Token, expected: &'static str) -> SyntaxError {
        self.error(Fault::Unexpected { found, expected })
    }

    fn error(&self, fault: Fault) -> SyntaxError {
        SyntaxError { span: self.lexer.span(), fault }
    }
}

fn number<T: FromStr>(text: &[u8]) -> Option<T> {
    str::from_utf8(text).ok()?.parse().ok()
}

fn real(text: &[u8]) -> Value {
    let with_fortran_exponent = || number(upper_case(text).replace('D', "E").as_bytes());
    number(text).or_else(with_fortran_exponent).map_or(Value::Unset, Value::Real)
}

#[derive(Clone, Debug)]
pub(crate) struct SyntaxError {
    pub(crate) span: Span,
    pub(crate) fault: Fault,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    Unexpected { found: Token, expected: &'static str },
    NumberTooLarge,
    TooDeep,
}

impl SyntaxError {
    /// Says what is wrong, quoting from the bytes that were parsed.
    pub(crate) fn describe(&self, bytes: &[u8]) -> String {
        let quoted = string::excerpt(&bytes[self.span.clone()]);
        match self.fault {
            Fault::Unexpected { found: Token::UnclosedString, .. } => "a string is not closed".into(),
            Fault::Unexpected { found: Token::UnclosedComment, .. } => "a comment is not closed".into(),
            Fault::Unexpected { found: Token::End, expected } => format!("{expected} is missing"),
            Fault::Unexpected { expected, .. } => format!("expected {expected}, found `{quoted}`"),
            Fault::NumberTooLarge => format!("the number `{quoted}` does not fit in 64 bits"),
            Fault::TooDeep => format!("values are nested deeper than the limit of {MAX_DEPTH} levels"),
        }
    }
}
