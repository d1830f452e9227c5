//! Functions, procedures and global rules.

use super::keyword::*;
use super::lexer::Token;
use super::parser::{Parsed, Parser};
use super::{Symbol, Variable};
use crate::model::{NodeId, VariableId};
use crate::{Algorithm, AlgorithmId, Declaration, Reference, Type};

impl Parser<'_> {
    pub(super) fn algorithm(&mut self) -> Parsed<Declaration> {
        let (start, id) = (self.here(), AlgorithmId::new(self.out.algorithms.len()));
        let (end, declaration) = match self.peek() {
            Token::Word(FUNCTION) => (END_FUNCTION, Declaration::Function(id)),
            Token::Word(PROCEDURE) => (END_PROCEDURE, Declaration::Procedure(id)),
            _ => (END_RULE, Declaration::Rule(id)),
        };
        self.advance();
        let name = self.name::<()>()?;
        // It takes its place first, so that the declarations inside it can name it as their parent.
        self.out.algorithms.push(Algorithm {
            name: name.name,
            schema: self.schema,
            span: start,
            entities: Vec::new(),
            where_rules: Vec::new(),
            symbol: name.symbol,
            parent: self.parent,
            declarations: Vec::new(),
            variables: Vec::new(),
            parameter_count: 0,
            result: None,
            body: Vec::new(),
            damaged: false,
        });
        let outer = self.parent.replace(id);
        let body = self.nested(|parser| {
            parser.signature(id, end)?;
            parser.algorithm_body(id, end)
        });
        self.parent = outer;
        self.current(id).damaged |= !self.close(end, body);
        self.current(id).span = self.since(start);
        Ok(declaration)
    }

    fn current(&mut self, id: AlgorithmId) -> &mut Algorithm {
        &mut self.out.algorithms[id.index()]
    }

    fn signature(&mut self, id: AlgorithmId, end: Symbol) -> Parsed<()> {
        if end == END_RULE {
            self.expect(FOR)?;
            self.current(id).entities = self.bracketed(Self::name)?;
        } else if self.eat(b'(') {
            loop {
                let by_reference = end == END_PROCEDURE && self.eat(VAR);
                let (names, ty) = self.typed_names()?;
                self.declare(id, names, &ty, None, by_reference);
                if !self.eat(b';') {
                    break;
                }
            }
            self.expect(b')')?;
            self.current(id).parameter_count = self.current(id).variables.len();
        }
        if end == END_FUNCTION {
            self.expect(b':')?;
            self.current(id).result = Some(self.data_type()?);
        }
        self.semicolon()
    }

    fn algorithm_body(&mut self, id: AlgorithmId, end: Symbol) -> Parsed<()> {
        while matches!(self.peek(), Token::Word(ENTITY | TYPE | FUNCTION | PROCEDURE | SUBTYPE_CONSTRAINT)) {
            let declaration = self.declaration()?;
            self.current(id).declarations.push(declaration);
        }
        for (open, close) in [(CONSTANT, END_CONSTANT), (LOCAL, END_LOCAL)] {
            if self.eat(open) {
                self.current(id).damaged |= !self.clause(|parser| parser.locals(id));
                self.expect(close)?;
                self.semicolon()?;
            }
        }
        self.current(id).body = self.statements()?;
        if end == END_RULE {
            if !self.is(WHERE) {
                return Err(self.expected("`WHERE`"));
            }
            self.current(id).where_rules = self.where_clause();
        }
        Ok(())
    }

    fn locals(&mut self, id: AlgorithmId) -> Parsed<()> {
        let (names, ty) = self.typed_names()?;
        let initial = self.eat(Token::Assign).then(|| self.expression_to_semicolon());
        self.declare(id, names, &ty, initial, false);
        if initial.is_some() { Ok(()) } else { self.semicolon() }
    }

    /// `name { , name } : type`
    fn typed_names(&mut self) -> Parsed<(Vec<Reference<()>>, Type)> {
        let names = self.separated(Self::name)?;
        self.expect(b':')?;
        Ok((names, self.data_type()?))
    }

    fn declare(
        &mut self,
        id: AlgorithmId,
        names: Vec<Reference<()>>,
        ty: &Type,
        initial: Option<NodeId>,
        by_reference: bool,
    ) {
        for name in names {
            let variable = self.add_variable(Variable { name, ty: Some(ty.clone()), initial, by_reference });
            self.current(id).variables.push(variable);
        }
    }

    /// The variable of a query, a loop or an alias.
    pub(super) fn implicit_variable(&mut self) -> Parsed<VariableId> {
        let name = self.name()?;
        Ok(self.add_variable(Variable { name, ty: None, initial: None, by_reference: false }))
    }

    fn add_variable(&mut self, variable: Variable) -> VariableId {
        self.out.variables.push(variable);
        VariableId::new(self.out.variables.len() - 1)
    }
}
