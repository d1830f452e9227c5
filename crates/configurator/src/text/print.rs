//! Writing an expression out, in any of three notations.

use armim_core::Model;
use armim_core::arm::{ExpressionOperator, Key, SpecificationExpression};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Notation {
    /// What [`parse`](super::parse) reads back as the same objects.
    Rule,
    Words,
    Uvl,
}

#[derive(Clone, Copy)]
enum Piece {
    Text(&'static str),
    /// An operand that needs no brackets where it stands.
    Bare(Key),
    Nested(Key),
    /// UVL has no `oneof`: the case that only the operand at this position holds, and the cases after it.
    Cases(Key, usize),
}

/// The text of a specification or an expression, or else as much as fits in `limit` bytes. Shared
/// operands can make a text of any length, and a cycle an endless one.
pub(crate) fn print(
    model: &Model,
    key: Key,
    notation: Notation,
    name: &dyn Fn(Key) -> String,
    limit: usize,
) -> Result<String, String> {
    let (mut text, mut pending) = (String::new(), vec![Piece::Bare(key)]);
    while let Some(piece) = pending.pop() {
        // Each pending piece will add to the text.
        if text.len() > limit || pending.len() > limit.max(1 << 20) {
            return Err(text);
        }
        let key = match piece {
            Piece::Text(part) => {
                text += part;
                continue;
            }
            Piece::Bare(key) | Piece::Nested(key) | Piece::Cases(key, _) => key,
        };
        match model.get::<SpecificationExpression>(key) {
            Some(expression) => pending.extend(pieces(piece, key, expression, notation).into_iter().rev()),
            None => text += &name(key),
        }
    }
    Ok(text)
}

fn pieces(piece: Piece, key: Key, expression: &SpecificationExpression, notation: Notation) -> Vec<Piece> {
    use ExpressionOperator::{And, Not, OneOf, Or};
    use Piece::{Bare, Cases, Nested, Text};
    let operands = || expression.operand.iter().map(|operand| operand.key());
    let list = |wrap: fn(Key) -> Piece, separator| {
        operands().flat_map(move |key| [Text(separator), wrap(key)]).skip(1)
    };
    let call = |start| [Text(start)].into_iter().chain(list(Bare, ", ")).chain([Text(")")]).collect();
    let is_lone = expression.operand.len() == 1;
    match (piece, expression.operation, notation) {
        (Cases(_, position), ..) => {
            let factor =
                |(index, key)| [Text(" & "), Text(if index == position { "" } else { "!" }), Nested(key)];
            let rest =
                (position + 1 < expression.operand.len()).then_some([Text(" | "), Cases(key, position + 1)]);
            operands().enumerate().flat_map(factor).skip(1).chain(rest.into_iter().flatten()).collect()
        }
        (_, Not, Notation::Uvl) => [Text("!")].into_iter().chain(list(Nested, " & !")).collect(),
        (_, Not, _) => [Text("not ")].into_iter().chain(list(Nested, " and not ")).collect(),
        (_, OneOf, Notation::Rule) => call("oneof("),
        (_, OneOf, Notation::Words) => call("exactly one of ("),
        (_, And, Notation::Rule) if is_lone => call("and("),
        (_, Or, Notation::Rule) if is_lone => call("or("),
        (Nested(_), ..) => vec![Text("("), Bare(key), Text(")")],
        (_, OneOf, Notation::Uvl) => vec![Cases(key, 0)],
        (_, And, Notation::Uvl) => list(Nested, " & ").collect(),
        (_, Or, Notation::Uvl) => list(Nested, " | ").collect(),
        (_, And, _) => list(Nested, " and ").collect(),
        (_, Or, _) => list(Nested, " or ").collect(),
    }
}
