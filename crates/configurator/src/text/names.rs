//! What specifications are called in rules.

use armim_core::Model;
use armim_core::arm::{Key, Specification, SpecificationCategory};
use rustc_hash::FxHashMap;

use super::lex::{Token, quoted, tokens};

/// An index of a model's specifications by name, which reads, writes and completes rules. Its methods
/// must get the model that it was made from.
#[derive(Clone, Debug)]
pub struct Names {
    /// By id and by name, in lower case.
    specifications: FxHashMap<String, Vec<Key>>,
}

/// A way to go on typing a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// The whole rule, with the word in place.
    pub text: String,
    /// The name or operator.
    pub word: String,
    /// The specification that it names, if any.
    pub specification: Option<Key>,
}

impl Names {
    /// Indexes all specifications.
    pub fn new(model: &Model) -> Names {
        let mut specifications = FxHashMap::<String, Vec<Key>>::default();
        for (key, specification) in model.all::<Specification>() {
            for name in [&specification.id].into_iter().chain(&specification.name) {
                let keys = specifications.entry(name.to_lowercase()).or_default();
                keys.extend(Some(key.key()).filter(|key| keys.last() != Some(key)));
            }
        }
        Names { specifications }
    }

    /// At most `limit` ways to finish the last word of a rule, the best first. After a whole operand and a
    /// space, they are operators.
    pub fn complete(&self, model: &Model, text: &str, limit: usize) -> Vec<Completion> {
        let mut tokens = tokens(text);
        tokens.pop();
        let is_in_word = !text.ends_with(char::is_whitespace);
        let (mut start, typed) = match tokens.last().cloned() {
            Some((start, Token::Unclosed(typed))) => (start, typed),
            Some((start, Token::Name(typed))) if is_in_word => (start, typed),
            Some((start, Token::Not | Token::And | Token::Or | Token::OneOf))
                if text.ends_with(char::is_alphabetic) =>
            {
                (start, text[start..].into())
            }
            _ => (text.len(), String::new()),
        };
        tokens.retain(|&(offset, _)| offset < start);
        let (keywords, specifications): (&[&str], _) = match &tokens[..] {
            [.., (_, Token::Name(_) | Token::Close)]
                if tokens.iter().any(|(_, token)| *token == Token::Implies) =>
            {
                (&["and", "or"], Vec::new())
            }
            [.., (_, Token::Name(_) | Token::Close)] => (&["=>", "and", "or"], Vec::new()),
            [.., (offset, Token::Name(category)), (_, Token::Dot)] => {
                start = *offset;
                (&[], matching(model, Some(category), &typed))
            }
            _ => (&["not", "oneof("], matching(model, None, &typed)),
        };
        let typed = typed.to_lowercase();
        let keywords = keywords
            .iter()
            .filter(|keyword| keyword.starts_with(&typed))
            .map(|&keyword| (keyword.to_string(), None));
        let words = specifications.into_iter().map(|key| (self.name(model, key), Some(key))).chain(keywords);
        let completion = |(word, specification): (String, Option<Key>)| {
            let before = &text[..start];
            let gap = if before.is_empty() || before.ends_with([' ', '(', '!']) { "" } else { " " };
            let after = if specification.is_some() || word.ends_with('(') { "" } else { " " };
            Completion { text: format!("{before}{gap}{word}{after}"), word, specification }
        };
        words.take(limit).map(completion).collect()
    }

    /// The shortest name that means this specification and no other.
    pub(super) fn name(&self, model: &Model, key: Key) -> String {
        let Some(specification) = model.get::<Specification>(key) else { return key.to_string() };
        let (category, id) = (category_id(model, specification), &specification.id);
        if self.find(model, None, id) == [key] {
            quoted(id)
        } else if self.find(model, Some(category), id) == [key] {
            format!("{}.{}", quoted(category), quoted(id))
        } else {
            key.to_string()
        }
    }

    /// The specifications with this id; failing that, with this id or name in any letter case; failing
    /// that, with this key.
    pub(super) fn find(&self, model: &Model, category: Option<&str>, name: &str) -> Vec<Key> {
        let candidates = self.specifications.get(&name.to_lowercase()).into_iter().flatten();
        let candidates = candidates.filter_map(|&key| Some((key, model.get::<Specification>(key)?)));
        let similar = candidates.filter(|(_, specification)| is_in(model, specification, category));
        let exact = similar.clone().filter(|(_, specification)| specification.id == name);
        let by_key = name.parse().ok().filter(|&key: &Key| model.get::<Specification>(key).is_some());
        [exact.map(|(key, _)| key).collect(), similar.map(|(key, _)| key).collect()]
            .into_iter()
            .find(|keys: &Vec<Key>| !keys.is_empty())
            .unwrap_or_else(|| Vec::from_iter(by_key))
    }
}

/// The specifications whose id or name is the text, then those that start with it, then those that have it.
pub(super) fn matching(model: &Model, category: Option<&str>, typed: &str) -> Vec<Key> {
    let typed = typed.to_lowercase();
    let mut ranks: [Vec<Key>; 3] = Default::default();
    for (key, specification) in
        model.all::<Specification>().filter(|(_, specification)| is_in(model, specification, category))
    {
        let rank = |name: &String| {
            let name = name.to_lowercase();
            [name == typed, name.starts_with(&typed), name.contains(&typed)].iter().position(|&is_so| is_so)
        };
        if let Some(rank) = [&specification.id].into_iter().chain(&specification.name).filter_map(rank).min()
        {
            ranks[rank].push(key.key());
        }
    }
    ranks.concat()
}

fn is_in(model: &Model, specification: &Specification, category: Option<&str>) -> bool {
    category
        .is_none_or(|category| category_id(model, specification).to_lowercase() == category.to_lowercase())
}

fn category_id<'a>(model: &'a Model, specification: &Specification) -> &'a str {
    model.get::<SpecificationCategory>(specification.category).map_or("", |category| &category.id)
}
