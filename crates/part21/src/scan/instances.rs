//! Reads the instances of a DATA section into the table, with damage kept to the instance that has it.

use super::problems::{Problems, Topic};
use super::quick::Quick;
use super::recover;
use super::spelling::Liberties;
use crate::index::{Entry, Table};
use crate::syntax::{
    Fault, Lexer, Parser, Span, SyntaxError, Token, decimal, string, upper_case, without_line_breaks,
};
use crate::{Encoding, Finding, Id, Instance};

/// Why a statement could not be read to an end.
pub(super) enum Halt {
    /// The text ends within the statement that starts here.
    Cut(usize),
    /// Nesting passes the limit here.
    TooDeep(usize),
}

pub(super) struct InstanceReader<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) table: Table,
    pub(super) problems: Problems,
    pub(super) liberties: Liberties,
    /// The strings with bytes outside ASCII, which can be checked only once the encoding is known.
    pub(super) raw_strings: Vec<(u32, u32)>,
    /// How far failed attempts have read. Up to here a statement may not run into the next, or a file full of
    /// unclosed comments would be read over and over.
    pub(super) overrun: usize,
    /// The last answer of [`recover::next_statement`].
    next_statement: usize,
    quick: Quick<'a>,
}

/// The `#12=&SCOPE` that opens a scope.
pub(super) struct Opening {
    pub(super) id: Id,
    pub(super) span: Span,
}

impl<'a> InstanceReader<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        let (table, problems, liberties, quick) = Default::default();
        Self {
            bytes,
            table,
            problems,
            liberties,
            raw_strings: Vec::new(),
            overrun: 0,
            next_statement: 0,
            quick,
        }
    }

    /// Reads the instance at `start` if it is sound and has nothing unusual, and gives its end.
    #[inline]
    pub(super) fn ordinary_instance(&mut self, start: usize) -> Option<usize> {
        let bytes = self.reach(start);
        let checked = self.quick.instance(bytes, start, &mut self.table)?;
        if checked.has_special_string {
            self.check_strings(start..checked.end, Some(checked.id));
        }
        if checked.liberties != 0 && self.liberties.lacks_any(checked.liberties) {
            self.liberties.look_at(self.bytes, start..checked.end);
        }
        Some(checked.end)
    }

    /// Reads the instance at `start`, and gives its end. The owner of a scope comes with the number it opened with.
    pub(super) fn instance(&mut self, start: usize, owner: Option<Id>) -> Result<usize, Halt> {
        let flags = if owner.is_some() { Entry::SCOPED } else { 0 };
        let (id, instance, end) = match statement(self.reach(start), start, owner) {
            Ok(parsed) => parsed,
            Err(error) => {
                let span = self.recover(start, &error)?;
                match statement(&without_line_breaks(&self.bytes[span.clone()]), 0, owner) {
                    Ok((id, instance, end)) if end + self.line_breaks(&span) == span.len() => {
                        (id, instance, span.end)
                    }
                    _ => return Ok(self.damaged(span, owner, error, flags)),
                }
            }
        };
        instance.references().into_iter().for_each(|target| self.table.push_reference(target));
        let type_id = self.table.types.of(&instance);
        self.table.push(id, start..end, type_id, flags);
        self.check_strings(start..end, Some(id));
        self.liberties.look_at(self.bytes, start..end);
        Ok(end)
    }

    fn line_breaks(&self, span: &Span) -> usize {
        memchr::memchr2_iter(b'\n', b'\r', &self.bytes[span.clone()]).count()
    }

    /// The text that the statement at `start` may take up.
    pub(super) fn reach(&mut self, start: usize) -> &'a [u8] {
        if start < self.overrun { &self.bytes[..self.next_statement(start)] } else { self.bytes }
    }

    /// The extent of the statement at `start`, which failed to parse.
    pub(super) fn recover(&mut self, start: usize, error: &SyntaxError) -> Result<Span, Halt> {
        if error.fault == Fault::TooDeep {
            return Err(Halt::TooDeep(error.span.start));
        }
        let next = self.next_statement(start);
        if error.span.start > next || error.span.end > next + 32 {
            self.overrun = self.overrun.max(error.span.end);
        }
        let end = recover::end_of_statement(self.bytes, start..next);
        let is_cut = next == self.bytes.len() && (error.span.end == next || self.bytes[end - 1] != b';');
        if is_cut { Err(Halt::Cut(start)) } else { Ok(start..end) }
    }

    fn next_statement(&mut self, start: usize) -> usize {
        if self.next_statement <= start {
            self.next_statement = recover::next_statement(self.bytes, start);
        }
        self.next_statement
    }

    /// Reports a damaged instance, and indexes its number, its type and its references as far as they show.
    fn damaged(&mut self, span: Span, owner: Option<Id>, error: SyntaxError, flags: u32) -> usize {
        let own_text = &self.bytes[..span.end];
        // An unclosed string fails somewhere in the instances after it. Within its own text the cause shows.
        let error = statement(own_text, span.start, owner).err().unwrap_or(error);
        let mut lexer = Lexer::new(own_text, span.start);
        let id = owner.or_else(|| lexer.accept(Token::Reference).then(|| number(&lexer)).flatten());
        let id = id.filter(|_| owner.is_some() || lexer.accept(Token::Equals));
        self.problems.add(Topic::Damage, error.span.start, || {
            let subject = id.map_or("An instance".into(), |id| id.to_string());
            let finding = Finding::syntax(format!("{subject} is damaged: {}", error.describe(self.bytes)));
            Finding { instance: id, ..finding.with_hint("Its text is kept as it is when the file is saved.") }
        });
        if let Some(id) = id {
            let names = self.salvage(lexer);
            let type_id = self.table.types.intern(names);
            self.table.push(id, span.clone(), type_id, flags | Entry::DAMAGED);
        }
        span.end
    }

    /// Notes the references in a damaged instance, and gives its entity names.
    fn salvage(&mut self, mut lexer: Lexer) -> Vec<String> {
        let complex = lexer.accept(Token::Open);
        let (mut names, mut depth) = (Vec::new(), 0);
        loop {
            match lexer.next() {
                Token::Keyword if depth == 0 && (complex || names.is_empty()) => {
                    names.push(upper_case(lexer.text()))
                }
                Token::Reference => number(&lexer).into_iter().for_each(|id| self.table.push_reference(id)),
                Token::Open => depth += 1,
                Token::Close => depth -= 1,
                Token::End if names.is_empty() => return vec!["?".into()],
                Token::End => return names,
                _ => {}
            }
        }
    }

    pub(super) fn check_strings(&mut self, span: Span, owner: Option<Id>) {
        let mut lexer = Lexer::new(&self.bytes[..span.end], span.start);
        loop {
            match lexer.next() {
                Token::String => self.check_string(lexer.span(), owner),
                Token::End => return,
                _ => {}
            }
        }
    }

    fn check_string(&mut self, span: Span, owner: Option<Id>) {
        let inside = &self.bytes[span.start + 1..span.end - 1];
        if !inside.is_ascii() {
            self.raw_strings.push((span.start as u32, span.end as u32));
        } else if let Some(flaw) = string::decode(inside, Encoding::UTF_8).flaw {
            self.problems.add_flaw(flaw, span.start, owner);
        }
    }

    /// The `#12=&SCOPE` at `start`, if there is one.
    pub(super) fn scope_opening(&mut self, start: usize) -> Option<Opening> {
        let mut parser = Parser::new(self.reach(start), start, Encoding::UTF_8);
        let id = parser.instance_name().ok()?;
        (parser.lexer.next() == Token::Keyword && parser.lexer.is("&SCOPE"))
            .then_some(Opening { id, span: start..parser.lexer.end })
    }
}

/// Parses `#12=NAME(values);`, or what follows the scope of `owner`, and gives its end too.
fn statement(bytes: &[u8], start: usize, owner: Option<Id>) -> Result<(Id, Instance, usize), SyntaxError> {
    let mut parser = Parser::new(bytes, start, Encoding::UTF_8);
    let id = owner.map_or_else(|| parser.instance_name(), Ok)?;
    let instance = parser.instance()?;
    parser.expect(Token::Semicolon, "`;`")?;
    Ok((id, instance, parser.lexer.end))
}

pub(super) fn number(reference: &Lexer) -> Option<Id> {
    decimal(&reference.text()[1..]).map(Id)
}
