//! Indexing of strings, `LIKE`, `FORMAT` and `VALUE`.

use std::ops::Range;

use super::Value;

/// The widest field that `FORMAT` fills.
const MAX_WIDTH: usize = 1000;

/// The bytes of the characters from `first` to `last`, counted from 1, if the text has them.
pub(super) fn range(text: &str, first: i64, last: i64) -> Option<Range<usize>> {
    let skipped = usize::try_from(first.checked_sub(1)?).ok()?;
    let further = usize::try_from(last.checked_sub(first)?).ok()?;
    let mut edges = text.char_indices().map(|(at, _)| at).chain([text.len()]);
    Some(edges.nth(skipped)?..edges.nth(further)?)
}

/// The number that a text is the literal of, with any sign.
pub(super) fn number(text: &str) -> Value {
    let text = text.trim();
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let rest = unsigned.trim_start_matches(|digit: char| digit.is_ascii_digit());
    if rest.len() == unsigned.len() || !(rest.is_empty() || rest.starts_with('.')) {
        return Value::NONE;
    }
    text.parse::<i64>().map_or_else(|_| text.parse::<f64>().ok().into(), Value::from)
}

/// Whether text matches a pattern. Takes time in proportion to the product of their lengths.
pub(super) fn is_like(text: &str, pattern: &str) -> bool {
    let text: Vec<char> = text.chars().collect();
    // Which lengths of the text the pattern so far can match.
    let mut reached = vec![false; text.len() + 1];
    reached[0] = true;
    let mut pattern = pattern.chars();
    while let Some(mut symbol) = pattern.next() {
        let is_negated = symbol == '!';
        if is_negated {
            symbol = pattern.next().unwrap_or('!');
        }
        let escaped = (symbol == '\\').then(|| pattern.next().unwrap_or('\\'));
        let matches_one = |character: char| match symbol {
            '@' => character.is_alphabetic(),
            '^' => character.is_uppercase(),
            '#' => character.is_ascii_digit(),
            '?' => true,
            _ => character == escaped.unwrap_or(symbol),
        };
        let (mut next, mut is_open) = (vec![false; reached.len()], false);
        for end in 0..reached.len() {
            let last = end.checked_sub(1).map(|last| text[last]);
            is_open = reached[end] || is_open && (symbol != '$' || last != Some(' '));
            next[end] = match symbol {
                '*' => is_open,
                '&' => is_open && end == text.len(),
                '$' => is_open && text.get(end).is_none_or(|&after| after == ' '),
                _ => last.is_some_and(|last| reached[end - 1] && matches_one(last) != is_negated),
            };
        }
        reached = next;
    }
    reached[text.len()]
}

/// A number in a symbolic format such as `+7.2F`, or in a picture such as `###,###.##`.
pub(super) fn format(number: f64, is_integer: bool, format: &str) -> Option<String> {
    match format {
        "" => symbolic(number, if is_integer { "7I" } else { "10E" }),
        _ if format.contains('#') => Some(picture(number, format)),
        _ => symbolic(number, format),
    }
}

fn symbolic(number: f64, format: &str) -> Option<String> {
    let (kind, size) =
        (format.chars().last()?, format.get(..format.len() - 1)?.trim_start_matches(['+', '-']));
    let (width, decimals) = size
        .split_once('.')
        .map_or((size, None), |(width, decimals)| (width, decimals.parse::<usize>().ok()));
    let (is_zero_padded, width) =
        (width.starts_with('0'), width.parse::<usize>().unwrap_or(0).min(MAX_WIDTH));
    let digits = match (kind, decimals.map(|decimals| decimals.min(MAX_WIDTH))) {
        ('I', _) => format!("{:.0}", number.abs().round()),
        ('F', decimals) => fixed(number, decimals.unwrap_or(2)),
        ('E', decimals) => {
            let written = format!("{:.*e}", decimals.unwrap_or(width.saturating_sub(7)), number.abs());
            let (mantissa, exponent) = written.split_once('e')?;
            format!("{mantissa}E{:+03}", exponent.parse::<i32>().ok()?)
        }
        _ => return None,
    };
    let sign = if number < 0.0 { "-" } else { &format[..usize::from(format.starts_with('+'))] };
    let digit_width = width.saturating_sub(sign.len());
    Some(if is_zero_padded {
        format!("{sign}{digits:0>digit_width$}")
    } else {
        format!("{:>width$}", format!("{sign}{digits}"))
    })
}

/// A number without its sign. A half is rounded up, where Rust would round it to the even digit.
fn fixed(number: f64, decimals: usize) -> String {
    let is_half = (number.abs() * 10f64.powi(decimals as i32)).fract() == 0.5;
    format!("{:.decimals$}", if is_half { number.abs().next_up() } else { number.abs() })
}

fn picture(number: f64, picture: &str) -> String {
    // The separator that comes last is the decimal one, unless it is the only kind and a comma.
    let point =
        picture.rfind(['.', ',']).filter(|&at| picture[at..].starts_with('.') || picture.contains('.'));
    let (whole, fraction) = picture.split_at(point.unwrap_or(picture.len()));
    let written = fixed(number, fraction.matches('#').count().min(MAX_WIDTH));
    let (whole_digits, fraction_digits) = written.split_once('.').unwrap_or((&written, ""));
    let (mut before, mut after) = (whole_digits.chars().rev().peekable(), fraction_digits.chars());
    let sign = |symbol| match (symbol, number < 0.0) {
        ('+', true) => '-',
        ('-' | '(' | ')', false) => ' ',
        _ => symbol,
    };
    let mut left = Vec::new();
    for symbol in whole.chars().rev() {
        left.push(match symbol {
            '#' => before.next().unwrap_or(' '),
            '.' | ',' if before.peek().is_none() => ' ',
            _ => sign(symbol),
        });
    }
    left.extend(before);
    let right =
        fraction.chars().map(|symbol| if symbol == '#' { after.next().unwrap_or('0') } else { sign(symbol) });
    left.into_iter().rev().chain(right).collect()
}
