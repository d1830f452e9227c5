//! One pass over the text, which checks every token and notes where everything is.

#[cfg(not(target_family = "wasm"))]
mod ahead;
pub(crate) mod entries;
mod instances;
pub(crate) mod outline;
pub(crate) mod problems;
mod quick;
mod recover;
mod sections;
pub(crate) mod spelling;

use instances::{Halt, InstanceReader, Opening};
use outline::{Outline, Scope, TaggedComment};
use problems::{Problems, Topic};
use sections::Section;
use spelling::Liberties;

use crate::index::{Position, Table};
use crate::syntax::{Lexer, Token, comment, is_blank, string};
use crate::{Finding, Id, Kind, MAX_DEPTH};

pub(crate) struct Scan {
    pub(crate) table: Table,
    pub(crate) outline: Outline,
    pub(crate) problems: Problems,
    pub(crate) liberties: Liberties,
    /// The start and end of each string with bytes outside ASCII.
    pub(crate) raw_strings: Vec<(u32, u32)>,
    /// Numbers that the text uses outside any instance of the table.
    pub(crate) reserved: Vec<Id>,
}

/// Scans the exchange structure that begins at `start`, telling `progress` the offsets that it reaches.
pub(crate) fn scan(bytes: &[u8], start: usize, progress: &mut dyn FnMut(usize)) -> Result<Scan, Finding> {
    let mut scanner = Scanner::new(bytes, start);
    #[cfg(target_family = "wasm")]
    let outcome = {
        scanner.reader.table.reserve_for(bytes.len());
        scanner.statements(progress, |_| {})
    };
    #[cfg(not(target_family = "wasm"))]
    let outcome = std::thread::scope(|scope| {
        let mut ahead = ahead::Ahead::start(scope, bytes);
        scanner.statements(progress, |scanner| ahead.catch_up(scanner))
    });
    match outcome {
        Ok(()) => scanner.after_the_end(),
        Err(Halt::Cut(offset)) => scanner.cut_short(offset),
        Err(Halt::TooDeep(offset)) => {
            let Position { line, column } = Position::START.after(&bytes[..offset]);
            let message = format!("The file nests deeper than the limit of {MAX_DEPTH} levels");
            return Err(Finding::syntax(message).at(line, column));
        }
    }
    let Scanner {
        reader: InstanceReader { table, problems, liberties, raw_strings, .. },
        outline,
        reserved,
        ..
    } = scanner;
    Ok(Scan { table, outline, problems, liberties, raw_strings, reserved })
}

struct Scanner<'a> {
    bytes: &'a [u8],
    at: usize,
    reader: InstanceReader<'a>,
    outline: Outline,
    section: Option<Section>,
    open_scopes: Vec<Opening>,
    reserved: Vec<Id>,
    /// Whether a `*/` may still lie ahead.
    comments_close: bool,
    ended: bool,
}

const PROGRESS_STEP: usize = 1 << 20;

impl<'a> Scanner<'a> {
    fn new(bytes: &'a [u8], start: usize) -> Self {
        Self {
            bytes,
            at: start,
            reader: InstanceReader::new(bytes),
            outline: Outline { missing_header: Some(start), header_end: start, ..Outline::default() },
            section: None,
            open_scopes: Vec::new(),
            reserved: Vec::new(),
            comments_close: true,
            ended: false,
        }
    }

    /// Reads up to END-ISO-10303-21.
    fn statements(
        &mut self,
        progress: &mut dyn FnMut(usize),
        mut catch_up: impl FnMut(&mut Self),
    ) -> Result<(), Halt> {
        while !self.ended {
            progress(self.at);
            self.statements_before(self.at + PROGRESS_STEP, &mut catch_up)?;
        }
        Ok(())
    }

    // Browsers optimise a WebAssembly function between calls, never during one, so the loop must return.
    #[inline(never)]
    fn statements_before(&mut self, end: usize, catch_up: &mut impl FnMut(&mut Self)) -> Result<(), Halt> {
        while !self.ended && self.at < end {
            self.skip_comments();
            catch_up(self);
            self.at = self.statement(self.at)?;
        }
        Ok(())
    }

    /// Reads the statement at `start`, and gives its end.
    fn statement(&mut self, start: usize) -> Result<usize, Halt> {
        match (self.bytes.get(start), self.section) {
            (None, _) => Err(Halt::Cut(start)),
            (Some(b'<'), Some(Section::Anchor)) | (Some(b'#' | b'@'), Some(Section::Reference)) => {
                self.entry(start)
            }
            (Some(b'#'), _) => self.instance(start),
            (Some(b'A'..=b'Z' | b'a'..=b'z' | b'!'), _) => self.keyword_statement(start),
            _ => self.stray_text(start),
        }
    }

    fn instance(&mut self, start: usize) -> Result<usize, Halt> {
        if self.section != Some(Section::Data) {
            if !self.bytes.get(start + 1).is_some_and(u8::is_ascii_digit) {
                return self.stray_text(start);
            }
            self.warn(start, "`DATA;` is missing before this instance");
            self.open(Section::Data, start..start);
        }
        if let Some(end) = self.reader.ordinary_instance(start) {
            return Ok(end);
        }
        let Some(opening) = self.reader.scope_opening(start) else {
            return self.reader.instance(start, None);
        };
        if self.open_scopes.len() == MAX_DEPTH {
            return Err(Halt::TooDeep(start));
        }
        let end = opening.span.end;
        self.open_scopes.push(opening);
        Ok(end)
    }

    /// Reads the export list after ENDSCOPE, and the record of the scope's owner.
    fn end_scope(&mut self, mut lexer: Lexer) -> Result<usize, Halt> {
        let start = lexer.start;
        let Some(opening) = self.open_scopes.pop() else { return self.stray_text(start) };
        while lexer.accept_mark(b'/') || lexer.accept(Token::Reference) || lexer.accept(Token::Comma) {}
        let token = lexer.next();
        let record = lexer.start;
        let end = if token == Token::End {
            Err(Halt::Cut(record))
        } else {
            self.reader.instance(record, Some(opening.id))
        };
        if let Err(Halt::Cut(_)) = end {
            self.open_scopes.push(opening);
            return Err(Halt::Cut(start));
        }
        self.outline.scopes.push(Scope { opening: opening.span, closing: start..record });
        end
    }

    /// Moves past blanks and comments, and notes the tagged ones.
    fn skip_comments(&mut self) {
        loop {
            self.at += self.bytes[self.at..].iter().take_while(|&&byte| is_blank(byte)).count();
            if !self.comments_close || !self.bytes[self.at..].starts_with(b"/*") {
                return;
            }
            let mut lexer = Lexer::new(self.bytes, self.at);
            self.comments_close = lexer.next_or_comment() == Token::Comment;
            if self.comments_close {
                let tagged = comment::decode(lexer.text());
                if tagged.is_none() && comment::is_tagged(lexer.text()) {
                    self.warn(lexer.start, "This `armim:` comment is damaged, so what it holds is not read");
                }
                self.outline.comments.extend(tagged.map(|(tag, text)| TaggedComment {
                    span: lexer.span(),
                    tag,
                    text,
                }));
                self.at = lexer.end;
            } else {
                self.reader.overrun = self.bytes.len();
            }
        }
    }

    fn stray_text(&mut self, start: usize) -> Result<usize, Halt> {
        let end = recover::end_of_stray_text(self.bytes, start);
        if end == self.bytes.len() {
            return Err(Halt::Cut(start));
        }
        let text = &self.bytes[start..end];
        self.reader.problems.add(Topic::Stray, start, || {
            let finding = match text {
                [b'/', b'*', ..] => Finding::syntax("A comment is not closed"),
                _ => Finding::syntax(format!("`{}` is not Part 21 and is skipped", string::excerpt(text))),
            };
            finding.with_hint(stray_hint(text))
        });
        Ok(end)
    }

    fn after_the_end(&mut self) {
        loop {
            self.skip_comments();
            let mut lexer = Lexer::new(self.bytes, self.at);
            let token = lexer.next();
            if token == Token::End {
                return;
            }
            match lexer.is("SIGNATURE").then(|| self.signature(lexer.clone())) {
                Some(Ok(end)) => self.at = end,
                _ => break,
            }
        }
        let rest = &self.bytes[self.at..];
        let message = format!("The text after END-ISO-10303-21 is not read: `{}`", string::excerpt(rest));
        self.reader
            .problems
            .add_single(self.at, Finding::warning(Kind::Syntax, message).with_hint(stray_hint(rest)));
    }

    fn cut_short(&mut self, offset: usize) {
        let mut lexer = Lexer::new(self.bytes, offset);
        let last = lexer.accept(Token::Reference).then(|| instances::number(&lexer)).flatten();
        let last = last.filter(|_| lexer.accept(Token::Equals));
        let place = match (last, self.section) {
            (Some(id), _) => format!("in the middle of {id}"),
            (None, Some(section)) => format!("inside the {} section", section.keyword()),
            (None, None) => "without END-ISO-10303-21".into(),
        };
        let message = format!("The file is cut short: it ends {place}");
        let hint = "The download, copy or export probably stopped early. Get the file again.";
        self.reader
            .problems
            .add_single(offset, Finding { instance: last, ..Finding::syntax(message).with_hint(hint) });
        self.reserved.extend(last);
        self.outline.truncated = true;
        self.outline.ends_in_section = self.section.is_some();
        self.outline.end = offset;
        self.close(offset);
    }

    fn warn(&mut self, offset: usize, message: &str) {
        self.reader.problems.add(Topic::Outline, offset, || Finding::warning(Kind::Syntax, message));
    }
}

pub(crate) fn stray_hint(text: &[u8]) -> &'static str {
    if [b"<<<<<<<", b"=======", b">>>>>>>"].iter().any(|marker| text.starts_with(*marker)) {
        "This looks like a merge conflict that was never resolved."
    } else {
        "The text is kept as it is when the file is saved."
    }
}
