//! Reading a constraint.

use armim_core::arm::{ExpressionOperator, Key};
use rustc_hash::FxHashMap;

use super::lex::{Fault, Token, TokenKind};
use crate::expressions::{Expressions, MAX_DEPTH};

/// The outermost operator decides what kind of rule a constraint becomes.
pub(super) enum Constraint {
    Feature(Key),
    Expression(Key),
    Implication(Key, Key),
    Equivalence(Key, Key),
}

/// Reads some tokens, of which there is at least one.
pub(super) fn read(
    tokens: &[Token<'_>],
    features: &FxHashMap<&str, Key>,
    expressions: &mut Expressions<'_>,
) -> Result<Constraint, Fault> {
    refuse_higher_levels(tokens)?;
    let end = tokens.last().map_or(0, Token::end);
    let mut parser = Parser { tokens, end, depth: 0, features, expressions };
    let constraint = parser.equivalence()?;
    if parser.tokens.is_empty() { Ok(constraint) } else { Err(parser.unexpected("&, |, => or <=>")) }
}

fn refuse_higher_levels(tokens: &[Token<'_>]) -> Result<(), Fault> {
    for (token, next) in tokens.iter().zip(tokens.iter().skip(1).map(|next| next.source).chain([""])) {
        let what = match token.source {
            "sum" | "avg" | "len" | "floor" | "ceil" if next == "(" => "The function",
            "==" | "!=" | "<" | "<=" | ">" | ">=" => "The comparison",
            _ => continue,
        };
        return Err(Fault::unsupported(token, &format!("{what} “{}” is", token.source)));
    }
    match tokens.iter().find(|token| token.source == ".") {
        Some(dot) => Err(Fault::unsupported(dot, "A reference to an attribute or an imported model is")),
        None => Ok(()),
    }
}

struct Parser<'p, 'e> {
    tokens: &'p [Token<'p>],
    end: usize,
    depth: usize,
    features: &'p FxHashMap<&'p str, Key>,
    expressions: &'p mut Expressions<'e>,
}

type Read<P> = fn(&mut P) -> Result<Constraint, Fault>;

impl Parser<'_, '_> {
    fn equivalence(&mut self) -> Result<Constraint, Fault> {
        self.pairs("<=>", Constraint::Equivalence, |parser| {
            parser.pairs("=>", Constraint::Implication, Self::disjunction)
        })
    }

    fn disjunction(&mut self) -> Result<Constraint, Fault> {
        self.chain("|", ExpressionOperator::Or, |parser| {
            parser.chain("&", ExpressionOperator::And, Self::operand)
        })
    }

    /// An operator that groups from the left, as in UVL's grammar.
    fn pairs(
        &mut self,
        sign: &str,
        pair: fn(Key, Key) -> Constraint,
        read: Read<Self>,
    ) -> Result<Constraint, Fault> {
        let mut left = read(self)?;
        while self.eat(sign) {
            let right = read(self)?;
            left = pair(self.store(left), self.store(right));
        }
        Ok(left)
    }

    fn chain(
        &mut self,
        sign: &str,
        operation: ExpressionOperator,
        read: Read<Self>,
    ) -> Result<Constraint, Fault> {
        let (mut last, mut operands) = (read(self)?, Vec::new());
        while self.eat(sign) {
            operands.push(self.store(last));
            last = read(self)?;
        }
        if operands.is_empty() {
            return Ok(last);
        }
        let is_feature = matches!(last, Constraint::Feature(_));
        let last = self.store(last);
        operands.push(last);
        let joined = self.expressions.join(operation, operands);
        Ok(if is_feature && joined == last {
            Constraint::Feature(last)
        } else {
            Constraint::Expression(joined)
        })
    }

    fn operand(&mut self) -> Result<Constraint, Fault> {
        if self.depth == MAX_DEPTH {
            return Err(Fault(
                self.offset(),
                format!("The constraint is nested more than {MAX_DEPTH} levels deep."),
            ));
        }
        self.depth += 1;
        let operand = if self.eat("!") {
            let negated = self.operand()?;
            let negated = self.store(negated);
            Constraint::Expression(self.expressions.not(negated))
        } else if self.eat("(") {
            let inner = self.equivalence()?;
            self.eat(")")
                .then_some(inner)
                .ok_or_else(|| self.unexpected("&, |, =>, <=> or a closing bracket"))?
        } else {
            Constraint::Feature(self.feature()?)
        };
        self.depth -= 1;
        Ok(operand)
    }

    fn feature(&mut self) -> Result<Key, Fault> {
        let name = self
            .tokens
            .first()
            .filter(|token| token.is_name())
            .ok_or_else(|| self.unexpected("a feature"))?;
        self.tokens = &self.tokens[1..];
        let key = self.features.get(name.content());
        key.copied().ok_or_else(|| Fault(name.offset, format!("There is no feature “{}”.", name.content())))
    }

    fn store(&mut self, constraint: Constraint) -> Key {
        match constraint {
            Constraint::Feature(key) | Constraint::Expression(key) => key,
            Constraint::Implication(condition, consequence) => {
                let unmet = self.expressions.not(condition);
                self.expressions.join(ExpressionOperator::Or, vec![unmet, consequence])
            }
            Constraint::Equivalence(left, right) => {
                let differ = self.expressions.add(ExpressionOperator::OneOf, vec![left, right]);
                self.expressions.not(differ)
            }
        }
    }

    fn eat(&mut self, sign: &str) -> bool {
        let is_next =
            self.tokens.first().is_some_and(|token| token.kind == TokenKind::Sign && token.source == sign);
        self.tokens = &self.tokens[usize::from(is_next)..];
        is_next
    }

    fn offset(&self) -> usize {
        self.tokens.first().map_or(self.end, |token| token.offset)
    }

    fn unexpected(&self, expected: &str) -> Fault {
        match self.tokens.first() {
            Some(token) => Fault::unexpected(token, expected),
            None => Fault(self.end, format!("Expected {expected}, but the constraint ends.")),
        }
    }
}
