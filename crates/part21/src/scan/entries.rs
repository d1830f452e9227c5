//! Decodes what is not an instance: header entities, anchors, external references and DATA parameters.

use super::outline::Outline;
use crate::section::Sections;
use crate::syntax::{Lexer, Parser, Span, SyntaxError, Token, upper_case};
use crate::{Anchor, DataSection, Encoding, ExternalReference, Header, Record, Value, header};

pub(crate) fn decode(bytes: &[u8], outline: &Outline, encoding: Encoding) -> (Header, Sections) {
    let parser = |span: &Span| Parser::new(&bytes[..span.end], span.start, encoding);
    let any_record =
        |span: &Span| record(&mut parser(span)).unwrap_or_else(|_| salvage(&bytes[span.clone()], encoding));
    let references: Vec<_> =
        outline.references.iter().filter_map(|span| reference(&mut parser(span)).ok()).collect();
    let mut external: Vec<_> =
        references.iter().filter_map(|reference| reference.name.as_reference()).collect();
    external.sort_unstable();
    let signature = |span: &Span| String::from_utf8_lossy(&bytes[span.clone()]).split_whitespace().collect();
    let sections = Sections {
        data: outline.data.iter().map(|data| data_section(&any_record(&data.opening))).collect(),
        anchors: outline.anchors.iter().filter_map(|span| anchor(&mut parser(span)).ok()).collect(),
        references,
        external,
        signatures: outline.signatures.iter().map(signature).collect(),
    };
    (Header { records: outline.header_entities.iter().map(any_record).collect() }, sections)
}

/// `NAME(values);`
pub(super) fn record(parser: &mut Parser) -> Result<Record, SyntaxError> {
    let first = parser.lexer.next();
    let record = parser.record(first)?;
    parser.expect(Token::Semicolon, "`;`")?;
    Ok(record)
}

/// `<name>=value{tag:value};`
pub(super) fn anchor(parser: &mut Parser) -> Result<Anchor, SyntaxError> {
    let name = resource(parser)?;
    parser.expect(Token::Equals, "`=`")?;
    let value = next_value(parser)?;
    let mut tags = Vec::new();
    while parser.lexer.accept_mark(b'{') {
        parser.expect(Token::Keyword, "a tag name")?;
        let tag = String::from_utf8_lossy(parser.lexer.text()).into_owned();
        parser.lexer.accept_mark(b':');
        tags.push((tag, next_value(parser)?));
        parser.lexer.accept_mark(b'}');
    }
    parser.expect(Token::Semicolon, "`;`")?;
    Ok(Anchor { name, value, tags })
}

/// `#12=<address>;`
pub(super) fn reference(parser: &mut Parser) -> Result<ExternalReference, SyntaxError> {
    let name = next_value(parser)?;
    parser.expect(Token::Equals, "`=`")?;
    let resource = resource(parser)?;
    parser.expect(Token::Semicolon, "`;`")?;
    Ok(ExternalReference { name, resource })
}

fn resource(parser: &mut Parser) -> Result<String, SyntaxError> {
    parser.expect(Token::Resource, "an address in `<` and `>`")?;
    let text = parser.lexer.text();
    Ok(String::from_utf8_lossy(&text[1..text.len() - 1]).into_owned())
}

fn next_value(parser: &mut Parser) -> Result<Value, SyntaxError> {
    let first = parser.lexer.next();
    parser.value(first, 0)
}

fn data_section(opening: &Record) -> DataSection {
    let text = |index| Some(header::texts(opening.values.get(index)?).first()?.to_string());
    DataSection { name: text(0), schema: text(1) }
}

/// Reads a faulty record value by value. One that does not parse becomes a string of its text.
fn salvage(text: &[u8], encoding: Encoding) -> Record {
    let mut lexer = Lexer::new(text, 0);
    let name = if lexer.accept(Token::Keyword) { upper_case(lexer.text()) } else { String::new() };
    let mut values = Vec::new();
    let mut depth = u32::from(lexer.accept(Token::Open));
    let mut start = lexer.end;
    while depth > 0 {
        let token = lexer.next();
        match token {
            Token::Open => depth += 1,
            Token::Close => depth -= 1,
            Token::End => depth = 0,
            _ => {}
        }
        if depth == 0 || (depth == 1 && token == Token::Comma) {
            values.push(salvage_value(&text[start..lexer.start], encoding));
            start = lexer.end;
        }
    }
    Record { name, values }
}

fn salvage_value(text: &[u8], encoding: Encoding) -> Value {
    let mut parser = Parser::new(text, 0, encoding);
    match next_value(&mut parser) {
        Ok(value) if parser.lexer.next() == Token::End => value,
        _ => {
            let mut lexer = Lexer::new(text, 0);
            lexer.next();
            let words = encoding.decode(&text[lexer.start..]);
            words.trim_matches(|edge: char| edge.is_whitespace() || "()';".contains(edge)).into()
        }
    }
}
