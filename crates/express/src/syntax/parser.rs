//! The parser's cursor, error reports and recovery.

use super::lexer::{Fault, Lexeme, Token, tokenize};
use super::{Symbol, keyword};
use crate::problem::Problems;
use crate::{AlgorithmId, Reference, SchemaId, Schemas, SourceId, Span};

/// How deep brackets, statements and declarations may nest. It keeps recursion within a small stack.
const MOST_NESTING: usize = 100;

/// Adds the schemas of one source to `out`.
pub(crate) fn parse(text: &str, source: SourceId, out: &mut Schemas, problems: &mut Problems) {
    if u32::try_from(text.len()).is_err() {
        return problems.syntax(Span { source, start: 0, end: 0 }, "the file is larger than 4 GiB".into());
    }
    let lexemes = tokenize(text, &mut out.symbols);
    let (schema, earlier_problems) = (SchemaId::new(0), problems.len());
    Parser { text, source, lexemes, at: 0, depth: 0, schema, parent: None, out, problems, earlier_problems }
        .file();
}

/// An error that has been reported.
pub(super) struct Failed;

pub(super) type Parsed<T> = Result<T, Failed>;

pub(super) struct Parser<'a> {
    pub text: &'a str,
    source: SourceId,
    lexemes: Vec<Lexeme>,
    at: usize,
    depth: usize,
    /// The schema and the algorithm being parsed.
    pub schema: SchemaId,
    pub parent: Option<AlgorithmId>,
    pub out: &'a mut Schemas,
    pub problems: &'a mut Problems,
    earlier_problems: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn peek(&self) -> Token {
        self.lexemes[self.at].token
    }

    pub(super) fn peek_second(&self) -> Token {
        self.lexemes.get(self.at + 1).map_or(Token::End, |lexeme| lexeme.token)
    }

    /// The span of the next token.
    pub(super) fn here(&self) -> Span {
        let Lexeme { start, end, .. } = self.lexemes[self.at];
        Span { source: self.source, start, end }
    }

    /// From the start of `first` to the end of the last token taken.
    pub(super) fn since(&self, first: Span) -> Span {
        Span { end: self.lexemes[self.at.saturating_sub(1)].end.max(first.start), ..first }
    }

    pub(super) fn slice(&self, span: Span) -> &'a str {
        &self.text[span.start as usize..span.end as usize]
    }

    /// Takes the next token, and gives its text.
    pub(super) fn advance(&mut self) -> &'a str {
        let text = self.slice(self.here());
        self.at = (self.at + 1).min(self.lexemes.len() - 1);
        text
    }

    pub(super) fn is(&self, token: impl Into<Token>) -> bool {
        self.peek() == token.into()
    }

    pub(super) fn eat(&mut self, token: impl Into<Token>) -> bool {
        let found = self.is(token);
        self.at += usize::from(found);
        found
    }

    pub(super) fn expect(&mut self, token: impl Into<Token>) -> Parsed<()> {
        let token = token.into();
        if self.eat(token) { Ok(()) } else { Err(self.missing(token)) }
    }

    /// Takes a semicolon. One that is missing at the end of a line is reported, and parsing goes on.
    pub(super) fn semicolon(&mut self) -> Parsed<()> {
        if self.eat(b';') {
            return Ok(());
        }
        let end = self.lexemes[self.at.saturating_sub(1)].end;
        let gap = self.text.get(end as usize..self.here().start as usize).unwrap_or_default();
        if !gap.contains(['\n', '\r']) || !matches!(self.peek(), Token::Word(_)) {
            return Err(self.missing(b';'.into()));
        }
        self.problems.syntax(
            Span { source: self.source, start: end, end },
            "expected `;` at the end of the line".into(),
        );
        Ok(())
    }

    pub(super) fn is_name(&self) -> bool {
        matches!(self.peek(), Token::Word(symbol) if !symbol.is_reserved())
    }

    pub(super) fn symbol(&mut self) -> Parsed<Symbol> {
        match self.peek() {
            Token::Word(symbol) if !symbol.is_reserved() => {
                self.at += 1;
                Ok(symbol)
            }
            _ => Err(self.expected("a name")),
        }
    }

    pub(super) fn name<T>(&mut self) -> Parsed<Reference<T>> {
        let span = self.here();
        Ok(Reference { symbol: self.symbol()?, name: self.slice(span).to_owned(), span, target: None })
    }

    /// `item { , item }`
    pub(super) fn separated<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(b',') {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// `( item { , item } )`
    pub(super) fn bracketed<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.expect(b'(')?;
        let items = self.separated(item)?;
        if self.eat(b')') { Ok(items) } else { Err(self.expected("`,` or `)`")) }
    }

    /// Parses `item` if `token` comes first.
    pub(super) fn after<T>(
        &mut self,
        token: impl Into<Token>,
        item: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        if self.eat(token) { item(self).map(Some) } else { Ok(None) }
    }

    pub(super) fn nested<T>(&mut self, item: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MOST_NESTING {
            return Err(self.fail(format!("this is nested more than {MOST_NESTING} levels deep")));
        }
        self.depth += 1;
        let result = item(self);
        self.depth -= 1;
        result
    }

    pub(super) fn at_end_of_list(&self) -> bool {
        match self.peek() {
            Token::Word(symbol) => symbol.ends_list(),
            token => token == Token::End,
        }
    }

    pub(super) fn at_declaration(&self) -> bool {
        match self.peek() {
            Token::Word(symbol) => symbol.starts_declaration(),
            token => token == Token::End,
        }
    }

    /// Parses items up to the end of their clause, skipping faulty ones. Gives whether all were sound.
    pub(super) fn clause(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<()>) -> bool {
        let mut sound = true;
        // A keyword before a colon is a name that is not allowed, rather than the end of the clause.
        while !(self.at_end_of_list() || self.is(keyword::UNIQUE)) || self.peek_second() == b':'.into() {
            let start = self.at;
            if item(self).is_err() {
                sound = false;
                if self.at == start {
                    self.advance();
                }
                self.skip_item();
            }
        }
        sound
    }

    /// Skips past the next semicolon, or up to the end of the list.
    pub(super) fn skip_item(&mut self) {
        while !self.eat(b';') {
            let is_misused_keyword = self.peek_second() == b';'.into() && self.at_declaration();
            if self.at_end_of_list() && !is_misused_keyword {
                break;
            }
            self.advance();
        }
    }

    /// Takes the keyword and semicolon that end a declaration. After an error, skips to them.
    pub(super) fn close(&mut self, end: Symbol, body: Parsed<()>) -> bool {
        let sound = body.and_then(|()| self.expect(end)).is_ok();
        if !sound {
            while !self.eat(end) {
                if self.at_declaration() && matches!(self.peek_second(), Token::Word(_) | Token::End)
                    || self.is(keyword::END_SCHEMA)
                {
                    return false;
                }
                self.advance();
            }
        }
        // The declaration is whole, whatever follows it.
        self.semicolon().ok();
        sound
    }

    #[cold]
    fn missing(&mut self, token: Token) -> Failed {
        let text = match token {
            Token::Word(symbol) => self.out.symbols.name(symbol).to_ascii_uppercase(),
            Token::Mark(mark) => char::from(mark).to_string(),
            Token::From => "<*".into(),
            _ => ":=".into(),
        };
        self.expected(&format!("`{text}`"))
    }

    #[cold]
    pub(super) fn expected(&mut self, what: &str) -> Failed {
        let found: String = self.slice(self.here()).chars().take(40).collect();
        self.fail(match self.peek() {
            Token::End => format!("expected {what}, but the file ends here"),
            Token::Invalid(Fault::OpenRemark) => "this remark is never closed with `*)`".into(),
            Token::Invalid(Fault::OpenString) => "this string is not closed on its line".into(),
            Token::Invalid(Fault::Character) => {
                format!("the character `{found}` is allowed only in strings and remarks")
            }
            Token::Word(symbol) if symbol.is_reserved() => {
                format!("expected {what}, found the keyword `{found}`")
            }
            _ => format!("expected {what}, found `{found}`"),
        })
    }

    /// Reports an error at the next token.
    pub(super) fn fail(&mut self, mut message: String) -> Failed {
        let place = self.here();
        if self.problems.is_hopeless(self.earlier_problems) {
            message = "too many errors: the rest of the file is not read".into();
            self.at = self.lexemes.len() - 1;
        }
        self.problems.syntax(place, message);
        Failed
    }
}

impl From<Symbol> for Token {
    fn from(symbol: Symbol) -> Self {
        Self::Word(symbol)
    }
}

impl From<u8> for Token {
    fn from(mark: u8) -> Self {
        Self::Mark(mark)
    }
}
