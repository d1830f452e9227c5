//! `LIKE` and `FORMAT`.

/// The widest field that `FORMAT` fills.
const MAX_WIDTH: usize = 1000;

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
        ('F', decimals) => format!("{:.*}", decimals.unwrap_or(2), number.abs()),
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

fn picture(number: f64, picture: &str) -> String {
    // The separator that comes last is the decimal one, unless it is the only kind and a comma.
    let point =
        picture.rfind(['.', ',']).filter(|&at| picture[at..].starts_with('.') || picture.contains('.'));
    let (whole, fraction) = picture.split_at(point.unwrap_or(picture.len()));
    let written = format!("{:.*}", fraction.matches('#').count().min(MAX_WIDTH), number.abs());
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
