//! A feature's attributes. Module 1103 has no place for them, so a specification's description holds
//! the feature's description, and then the other attributes in braces: `A warm light {abstract true}`.

use super::lex::{Fault, TAB_WIDTH, Token, TokenKind, lines};
use super::spelling::{is_attributes, string};

/// Where FeatureIDE keeps a description.
const DESCRIPTION: &str = "featureDescription__";
/// Where the id is kept if the feature's name cannot be it.
const ID: &str = "originalId__";

#[derive(Default)]
pub(super) struct Attributes<'t, 'a> {
    pub(super) id: Option<&'a str>,
    pub(super) description: Option<String>,
    pub(super) constraints: Vec<&'t [Token<'a>]>,
}

/// Reads what follows a feature's name.
pub(super) fn read<'t, 'a>(text: &str, tokens: &'t [Token<'a>]) -> Result<Attributes<'t, 'a>, Fault> {
    let entries = match tokens {
        [] => return Ok(Attributes::default()),
        [Token { source: "{", .. }, entries @ .., Token { source: "}", .. }] => entries,
        [Token { source: "{", .. }, .., last] => {
            return Err(Fault::unexpected(last, "the end of the line after the attributes"));
        }
        [first @ Token { source: "cardinality", .. }, ..] => {
            return Err(Fault::unsupported(first, "Feature cardinality is"));
        }
        [first @ Token { source: ".", .. }, ..] => {
            return Err(Fault::unsupported(first, "A reference to an imported model is"));
        }
        [first, ..] => {
            return Err(Fault::unexpected(
                first,
                "attributes in braces or the end of the line (a name with spaces or signs needs double quotes)",
            ));
        }
    };
    let (mut parts, mut others, mut constraints) = (Vec::new(), Vec::new(), Vec::new());
    let mut id = None;
    for entry in split(entries) {
        match entry {
            [Token { source: "constraint", .. }, constraint @ ..] if !constraint.is_empty() => {
                constraints.push(constraint)
            }
            [
                Token { source: "constraints", .. },
                Token { source: "[", .. },
                list @ ..,
                Token { source: "]", .. },
            ] => constraints.extend(split(list)),
            [Token { source: ID, .. }, value] if value.kind == TokenKind::Text => id = Some(value.content()),
            [key, value]
                if key.content() == DESCRIPTION
                    && matches!(value.kind, TokenKind::Quoted | TokenKind::Text) =>
            {
                parts.push(value.content().to_string())
            }
            _ => others.push(&text[entry[0].offset..entry[entry.len() - 1].end()]),
        }
    }
    parts.extend((!others.is_empty()).then(|| format!("{{{}}}", others.join(", "))));
    Ok(Attributes {
        id,
        description: Some(parts.join(" ")).filter(|description| !description.is_empty()),
        constraints,
    })
}

/// The attributes that a description and an id stand for, with a space in front; empty if there are none.
pub(super) fn write(description: &str, id: Option<&str>) -> String {
    let start = description
        .match_indices('{')
        .map(|(start, _)| start)
        .take(8)
        .find(|&start| is_attribute_list(&description[start..]));
    let (prose, others) = description.split_at(start.unwrap_or(description.len()));
    let mut entries =
        Vec::from_iter(others.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).map(String::from));
    let prose = if start.is_some() { prose.trim_end() } else { prose };
    if !prose.is_empty() {
        entries.push(format!("{DESCRIPTION} {}", string(prose)));
    }
    entries.extend(id.map(|id| format!("{ID} {}", string(id))));
    if entries.is_empty() { String::new() } else { format!(" {{{}}}", entries.join(", ")) }
}

/// Whether the text is what [`read`] makes of attributes, and not prose that happens to have braces.
fn is_attribute_list(text: &str) -> bool {
    let Ok(lines) = lines(text, TAB_WIDTH) else { return false };
    let [line] = &lines[..] else { return false };
    is_attributes(text)
        && read(text, &line.tokens).is_ok_and(|read| read.description.as_deref() == Some(text))
}

/// The parts between the commas that are outside all brackets, but for empty ones.
fn split<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = &'t [Token<'a>]> {
    let mut depth = 0;
    let parts = tokens.split(move |token| {
        depth += token.nesting();
        depth == 0 && token.source == ","
    });
    parts.filter(|part| !part.is_empty())
}
