//! The statements that open and close sections, and the entries of those other than DATA.

use super::instances::Halt;
use super::outline::DataOutline;
use super::problems::Topic;
use super::{Scanner, entries};
use crate::syntax::{Lexer, Parser, Span, SyntaxError, Token, starts_with_ignoring_case};
use crate::{Encoding, Finding, Kind};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Section {
    Header,
    Anchor,
    Reference,
    Data,
}

impl Section {
    const ALL: [Self; 4] = [Self::Header, Self::Anchor, Self::Reference, Self::Data];

    pub(super) fn keyword(self) -> &'static str {
        match self {
            Self::Header => "HEADER",
            Self::Anchor => "ANCHOR",
            Self::Reference => "REFERENCE",
            Self::Data => "DATA",
        }
    }
}

/// The keywords that start a statement and open no [`Section`].
const OTHER_KEYWORDS: [&str; 5] = ["ISO-10303-21", "END-ISO-10303-21", "ENDSEC", "ENDSCOPE", "SIGNATURE"];

impl Scanner<'_> {
    pub(super) fn keyword_statement(&mut self, start: usize) -> Result<usize, Halt> {
        let mut lexer = Lexer::new(self.reader.reach(start), start);
        lexer.next();
        let is_known =
            Section::ALL.map(Section::keyword).iter().chain(&OTHER_KEYWORDS).any(|it| lexer.is(it));
        if is_known || self.section == Some(Section::Header) {
            self.reader.liberties.look_at(self.bytes, lexer.span());
        }
        if let Some(section) = Section::ALL.into_iter().find(|section| lexer.is(section.keyword())) {
            self.opening(section, lexer)
        } else if lexer.is("ENDSEC") {
            let end = self.semicolon(lexer)?;
            if self.section.is_none() {
                self.warn(start, "This ENDSEC closes no section");
            }
            self.close(start);
            Ok(end)
        } else if lexer.is("END-ISO-10303-21") {
            let end = self.semicolon(lexer)?;
            self.close_unended(start);
            (self.outline.end, self.ended) = (start, true);
            Ok(end)
        } else if lexer.is("ISO-10303-21") && self.outline.missing_header == Some(start) {
            let end = self.semicolon(lexer)?;
            (self.outline.missing_header, self.outline.header_end) = (Some(end), end);
            Ok(end)
        } else if lexer.is("ENDSCOPE") {
            self.end_scope(lexer)
        } else if lexer.is("SIGNATURE") {
            self.close_unended(start);
            self.signature(lexer)
        } else if self.section == Some(Section::Header) {
            self.entry(start)
        } else if self.outline.missing_header.is_some() && self.section.is_none() && is_file_entity(&lexer) {
            self.warn(start, "`HEADER;` is missing before this entity");
            self.open(Section::Header, start..start);
            self.entry(start)
        } else {
            self.stray_text(start)
        }
    }

    fn opening(&mut self, section: Section, keyword: Lexer) -> Result<usize, Halt> {
        let start = keyword.start;
        let end = if section == Section::Data && keyword.clone().accept(Token::Open) {
            self.checked(start, "The DATA section's parameters are", |parser| {
                entries::record(parser).map(drop)
            })?
        } else {
            self.semicolon(keyword)?
        };
        self.open(section, start..end);
        Ok(end)
    }

    pub(super) fn open(&mut self, section: Section, opening: Span) {
        self.close_unended(opening.start);
        self.section = Some(section);
        match section {
            Section::Header => self.outline.missing_header = None,
            Section::Data => self.outline.data.push(DataOutline { end: opening.end, opening }),
            Section::Anchor | Section::Reference => {}
        }
    }

    fn close_unended(&mut self, offset: usize) {
        if let Some(section) = self.section {
            self.warn(offset, &format!("The {} section has no ENDSEC", section.keyword()));
        }
        self.close(offset);
    }

    pub(super) fn close(&mut self, offset: usize) {
        for opening in std::mem::take(&mut self.open_scopes) {
            let finding = || Finding::syntax(format!("{} is damaged: its scope has no ENDSCOPE", opening.id));
            self.reader.problems.add(Topic::Damage, opening.span.start, finding);
            self.reserved.push(opening.id);
        }
        match (self.section.take(), self.outline.data.last_mut()) {
            (Some(Section::Header), _) => self.outline.header_end = offset,
            (Some(Section::Data), Some(data)) => data.end = offset,
            _ => {}
        }
    }

    /// The end of a statement that is only a keyword.
    fn semicolon(&mut self, mut keyword: Lexer) -> Result<usize, Halt> {
        if !keyword.accept(Token::Semicolon) {
            if self.bytes[keyword.end..].trim_ascii_start().is_empty() && !keyword.is("END-ISO-10303-21") {
                return Err(Halt::Cut(keyword.start));
            }
            self.warn(keyword.end, "`;` is missing");
        }
        Ok(keyword.end)
    }

    /// Reads a header entity, an anchor or an external reference.
    pub(super) fn entry(&mut self, start: usize) -> Result<usize, Halt> {
        let end;
        let list = match self.section {
            Some(Section::Anchor) => {
                end = self.checked(start, "An anchor is", |parser| entries::anchor(parser).map(drop))?;
                &mut self.outline.anchors
            }
            Some(Section::Reference) => {
                end = self.checked(start, "A reference is", |parser| entries::reference(parser).map(drop))?;
                &mut self.outline.references
            }
            _ => {
                end =
                    self.checked(start, "A header entity is", |parser| entries::record(parser).map(drop))?;
                &mut self.outline.header_entities
            }
        };
        list.push(start..end);
        Ok(end)
    }

    /// Checks the statement at `start`, and gives its end. It is decoded later, when the encoding is known.
    fn checked(
        &mut self,
        start: usize,
        subject: &str,
        parse: fn(&mut Parser) -> Result<(), SyntaxError>,
    ) -> Result<usize, Halt> {
        let mut parser = Parser::new(self.reader.reach(start), start, Encoding::UTF_8);
        let end = match parse(&mut parser) {
            Ok(()) => parser.lexer.end,
            Err(error) => {
                let span = self.reader.recover(start, &error)?;
                let own_error =
                    parse(&mut Parser::new(&self.bytes[..span.end], start, Encoding::UTF_8)).err();
                let error = own_error.unwrap_or(error);
                let message = format!("{subject} faulty: {}", error.describe(self.bytes));
                self.reader
                    .problems
                    .add(Topic::Outline, error.span.start, || Finding::warning(Kind::Syntax, message));
                span.end
            }
        };
        self.reader.check_strings(start..end, None);
        Ok(end)
    }

    /// Reads a whole SIGNATURE section, whose Base64 text is not made of tokens.
    pub(super) fn signature(&mut self, mut keyword: Lexer) -> Result<usize, Halt> {
        let start = keyword.start;
        keyword.accept(Token::Semicolon);
        let length = memchr::memchr(b';', &self.bytes[keyword.end..]).ok_or(Halt::Cut(start))?;
        let text = self.bytes[keyword.end..][..length].trim_ascii_end();
        let content = text.len().saturating_sub("ENDSEC".len());
        if !starts_with_ignoring_case(&text[content..], "ENDSEC") {
            self.warn(start, "The SIGNATURE section has no ENDSEC");
        }
        self.outline.signatures.push(keyword.end..keyword.end + content);
        Ok(keyword.end + length + 1)
    }
}

fn is_file_entity(keyword: &Lexer) -> bool {
    starts_with_ignoring_case(keyword.text(), "FILE_")
}
