//! Schemas, imports and constants.

use super::keyword::*;
use super::lexer::{Token, string_value};
use super::parser::{Parsed, Parser};
use crate::{Constant, ConstantId, Declaration, Import, ImportKind, ImportedItem, Schema, SchemaId};

impl Parser<'_> {
    pub(super) fn file(&mut self) {
        loop {
            if self.schema().is_err() {
                while !self.is(SCHEMA) && !self.is(Token::End) {
                    self.advance();
                }
            }
            if self.is(Token::End) {
                break;
            }
        }
    }

    fn schema(&mut self) -> Parsed<()> {
        let start = self.here();
        self.expect(SCHEMA)?;
        let name = self.name::<()>()?.name;
        let version = self.is(Token::String).then(|| string_value(self.advance()));
        if self.semicolon().is_err() {
            self.skip_item();
        }
        self.schema = SchemaId::new(self.out.schemas.len());
        let (mut imports, mut declarations) = (Vec::new(), Vec::new());
        while !matches!(self.peek(), Token::End | Token::Word(SCHEMA | END_SCHEMA)) {
            if self.schema_item(&mut imports, &mut declarations).is_err() {
                while !self.at_declaration() && !self.is(USE) && !self.is(REFERENCE) {
                    self.advance();
                }
            }
        }
        let end = self.expect(END_SCHEMA).and_then(|()| self.semicolon());
        let span = self.since(start);
        self.out.schemas.push(Schema {
            name,
            version,
            imports,
            declarations,
            span,
            visible: Default::default(),
        });
        end
    }

    fn schema_item(&mut self, imports: &mut Vec<Import>, declarations: &mut Vec<Declaration>) -> Parsed<()> {
        match self.peek() {
            Token::Word(USE) => self.import(ImportKind::Use, imports)?,
            Token::Word(REFERENCE) => self.import(ImportKind::Reference, imports)?,
            Token::Word(CONSTANT) => {
                self.advance();
                self.clause(|parser| {
                    parser.constant().map(|id| declarations.push(Declaration::Constant(id)))
                });
                self.close(END_CONSTANT, Ok(()));
            }
            Token::Word(RULE) => declarations.push(self.algorithm()?),
            _ => declarations.push(self.declaration()?),
        }
        Ok(())
    }

    /// A declaration that both schemas and algorithms may hold.
    pub(super) fn declaration(&mut self) -> Parsed<Declaration> {
        match self.peek() {
            Token::Word(ENTITY) => self.entity().map(Declaration::Entity),
            Token::Word(TYPE) => self.defined_type().map(Declaration::Type),
            Token::Word(FUNCTION | PROCEDURE) => self.algorithm(),
            Token::Word(SUBTYPE_CONSTRAINT) => self.subtype_constraint().map(Declaration::SubtypeConstraint),
            _ => Err(self.expected("a declaration or `END_SCHEMA`")),
        }
    }

    fn import(&mut self, kind: ImportKind, imports: &mut Vec<Import>) -> Parsed<()> {
        self.advance();
        self.expect(FROM)?;
        let schema = self.name()?;
        let items = if self.is(b'(') { self.bracketed(Self::imported_item) } else { Ok(Vec::new()) };
        // After an error in the list the whole schema is imported, which spares errors about its names.
        let (items, sound) = items.map_or_else(|failed| (Vec::new(), Err(failed)), |items| (items, Ok(())));
        imports.push(Import { kind, schema, items });
        sound.and_then(|()| self.semicolon())
    }

    fn imported_item(&mut self) -> Parsed<ImportedItem> {
        let item = self.name()?;
        let rename = self.after(AS, Self::name::<()>)?;
        let local_symbol = rename.as_ref().map_or(item.symbol, |rename| rename.symbol);
        Ok(ImportedItem { item, rename: rename.map(|rename| rename.name), local_symbol })
    }

    fn constant(&mut self) -> Parsed<ConstantId> {
        let name = self.name::<()>()?;
        self.expect(b':')?;
        let ty = self.data_type()?;
        self.expect(Token::Assign)?;
        let value = self.expression_to_semicolon();
        let (schema, span) = (self.schema, self.since(name.span));
        self.out.constants.push(Constant { name: name.name, schema, span, ty, symbol: name.symbol, value });
        Ok(ConstantId::new(self.out.constants.len() - 1))
    }
}
