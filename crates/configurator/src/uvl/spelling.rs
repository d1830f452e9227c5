//! What UVL's own grammar accepts, which is less than Armim reads.

const KEYWORDS: &str = "namespace include imports as features constraint constraints cardinality mandatory optional or \
    alternative true false Boolean Integer Real String Arithmetic Type sum avg len floor ceil";

/// How deeply the values of attributes may nest.
const MAX_DEPTH: usize = 32;

/// An id without what a name cannot hold, even in quotes.
pub(super) fn name_text(id: &str) -> String {
    if id.is_empty() {
        "unnamed".into()
    } else {
        id.replace('.', "_").replace('"', "'").replace(['\r', '\n'], " ")
    }
}

/// A name as it is written.
pub(super) fn quoted(name: &str) -> String {
    if is_plain(name) { name.into() } else { format!("\"{name}\"") }
}

/// An id as a namespace, which is names with dots between them.
pub(super) fn namespace(id: &str) -> String {
    if id.split('.').any(str::is_empty) {
        return quoted(&name_text(id));
    }
    id.split('.').map(|part| quoted(&name_text(part))).collect::<Vec<_>>().join(".")
}

/// Text that is not empty, as a string.
pub(super) fn string(text: &str) -> String {
    format!("'{}'", text.replace('\'', "’").replace(['\r', '\n'], " "))
}

/// Whether a text is attributes in braces, and nothing more.
pub(super) fn is_attributes(text: &str) -> bool {
    text.starts_with('{') && after_value(text, 0) == Some("")
}

fn is_plain(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.chars().all(is_in_name)
        && !KEYWORDS.split(' ').any(|keyword| keyword == name)
}

fn is_in_name(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_'
}

/// What follows the value that a text starts with.
fn after_value(text: &str, depth: usize) -> Option<&str> {
    match text.chars().next().filter(|_| depth < MAX_DEPTH)? {
        '\'' => after_quotes(text, '\'', &['\n', '\r']),
        '{' => after_list(&text[1..], '}', |entry| {
            let rest = after_key(entry)?;
            let value = skip_blanks(rest);
            if value.starts_with([',', '}']) {
                return Some(rest);
            }
            // A quote would be part of the key.
            after_value(value, depth + 1).filter(|_| !rest.starts_with('\''))
        }),
        '[' => {
            // `[2]` is a cardinality.
            let is_cardinality = text[1..].split_once(']').is_some_and(|(inside, _)| is_integer(inside));
            after_list(&text[1..], ']', |element| after_value(element, depth + 1)).filter(|_| !is_cardinality)
        }
        _ => {
            let end = text.find(|letter| !is_in_name(letter) && !"-.".contains(letter)).unwrap_or(text.len());
            let (word, rest) = text.split_at(end);
            (matches!(word, "true" | "false") || is_integer(word) || is_float(word)).then_some(rest)
        }
    }
}

fn after_key(text: &str) -> Option<&str> {
    if text.starts_with('"') {
        return after_quotes(text, '"', &['\n', '\r', '.']);
    }
    let (name, rest) = text.split_at(text.find(|letter| !is_in_name(letter))?);
    is_plain(name).then_some(rest)
}

fn after_quotes<'a>(text: &'a str, quote: char, forbidden: &[char]) -> Option<&'a str> {
    let (inside, rest) = text[1..].split_once(quote)?;
    (!inside.is_empty() && !inside.contains(forbidden)).then_some(rest)
}

/// What follows some items with commas between them, and their closing bracket.
fn after_list(text: &str, closing: char, after_item: impl Fn(&str) -> Option<&str>) -> Option<&str> {
    let mut rest = skip_blanks(text);
    if !rest.starts_with(closing) {
        rest = skip_blanks(after_item(rest)?);
        while let Some(next) = rest.strip_prefix(',') {
            rest = skip_blanks(after_item(skip_blanks(next))?);
        }
    }
    rest.strip_prefix(closing)
}

fn skip_blanks(text: &str) -> &str {
    text.trim_start_matches([' ', '\t', '\n'])
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_integer(word: &str) -> bool {
    let digits = word.strip_prefix('-').unwrap_or(word);
    word == "0" || !digits.is_empty() && !digits.starts_with('0') && is_digits(digits)
}

fn is_float(word: &str) -> bool {
    let parts = word.strip_prefix('-').unwrap_or(word).split_once('.');
    parts.is_some_and(|(whole, fraction)| is_digits(whole) && !fraction.is_empty() && is_digits(fraction))
}
