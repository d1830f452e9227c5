//! Text search over instances.

use memchr::memmem::Finder;

use crate::{File, Id, Value};

/// What one slice of a search found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Matches {
    /// The matching instances, in the order of their numbers.
    pub ids: Vec<Id>,
    /// Where the next slice starts, or `None` if this was the last.
    pub next: Option<Id>,
}

impl File {
    /// Finds text, in any letter case, in the source of instances and in their decoded strings.
    ///
    /// It looks at up to `budget` instances from the number `first` on, so a long search can be done in slices.
    pub fn search(&self, text: &str, first: Id, budget: usize) -> Matches {
        let wanted = fold(text);
        let finder = Finder::new(&wanted);
        let mut folded = Vec::new();
        let mut matches = |&id: &Id| {
            let source = self.source_bytes(id).unwrap_or_default();
            folded.clear();
            folded.extend(source.iter().map(u8::to_ascii_lowercase));
            let contains = |text: &str| finder.find(fold(text).as_bytes()).is_some();
            if !source.is_ascii() {
                contains(&self.encoding().decode(source)) || self.any_string(id, &contains)
            } else {
                finder.find(&folded).is_some() || (has_escaped_text(source) && self.any_string(id, &contains))
            }
        };
        let mut rest = self.ids_from(first);
        let ids = rest.by_ref().take(budget.max(1)).filter(&mut matches).collect();
        Matches { ids, next: rest.next() }
    }

    fn any_string(&self, id: Id, test: &dyn Fn(&str) -> bool) -> bool {
        let records = self.get(id).map(|instance| instance.records).unwrap_or_default();
        records.iter().flat_map(|record| &record.values).any(|value| holds_string(value, test))
    }
}

/// Lower case, letter by letter, so that a word's end changes nothing.
fn fold(text: &str) -> String {
    text.chars().flat_map(char::to_lowercase).map(|letter| if letter == 'ς' { 'σ' } else { letter }).collect()
}

/// Whether a string may read differently from how it is written.
fn has_escaped_text(source: &[u8]) -> bool {
    let mut inside = false;
    memchr::memchr(b'\\', source).is_some()
        || memchr::memchr3_iter(b'\'', b'\n', b'\r', source).any(|at| {
            let is_apostrophe = source[at] == b'\'';
            let special =
                inside && (!is_apostrophe || matches!(source.get(at + 1), Some(b'\'' | b'\n' | b'\r')));
            inside ^= is_apostrophe;
            special
        })
}

fn holds_string(value: &Value, test: &dyn Fn(&str) -> bool) -> bool {
    match value {
        Value::String(text) => test(text),
        Value::List(members) => members.iter().any(|member| holds_string(member, test)),
        Value::Typed(_, value) => holds_string(value, test),
        _ => false,
    }
}
