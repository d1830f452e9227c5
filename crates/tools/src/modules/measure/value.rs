//! Values as people type them: `6 mm`, `M6 (6 mm)`, `5 to 40 mm`, `≥ 3 mm`, `10 ±0.1 mm`, `slotted`, `{a, b}`.

use armim_core::arm::*;
use armim_core::{Model, Transaction};

/// Collections inside collections, past which text is taken as text.
const MAX_DEPTH: usize = 8;

/// Units that measure nothing, but still make a number of what stands before them.
const COUNTING_UNITS: [&str; 5] = ["%", "each", "pcs", "rpm", "dB"];

/// A value that is not in a model yet.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Words.
    Text(String),
    /// A name, which may be empty, and a number or an interval.
    Measure(String, Measure, Unit),
    /// Several values in no order.
    Set(Vec<Value>),
    /// Several values in order.
    List(Vec<Value>),
}

/// The numbers of a [`Value::Measure`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    /// One number.
    Exactly(f64),
    /// From one number to another.
    Range(f64, f64),
    /// A smallest or largest number.
    Limit(LimitQualifier, f64),
    /// A number, then its lower and upper deviation.
    Tolerances(f64, f64, f64),
}

impl Value {
    /// Reads one value. A number without a unit gets `unit`, and whatever is no number is text.
    pub fn parse(text: &str, unit: &Unit) -> Value {
        parse(text, unit, MAX_DEPTH)
    }

    /// Reads values between semicolons, line ends or commas with a space. If `unit` is empty, the last
    /// number's unit serves those that have none: `6; 8; 10 mm`.
    pub fn parse_all(text: &str, unit: &Unit) -> Vec<Value> {
        parse_all(text, unit, MAX_DEPTH)
    }

    /// The allowed value of an attribute that has a unit and no limits: `any number in mm`.
    pub fn any_number(unit: &Unit) -> Value {
        Value::Measure(String::new(), Measure::Limit(LimitQualifier::Minimum, ValueLimit::NONE), unit.clone())
    }

    /// Adds the objects that hold the value.
    pub(crate) fn add_to(&self, transaction: &mut Transaction) -> Ref<RepresentationItem> {
        let mut members = |values: &[Value]| values.iter().map(|value| value.add_to(transaction)).collect();
        match self {
            Value::Text(text) => transaction
                .add(StringRepresentationItem { name: String::new(), string_value: text.clone() })
                .into(),
            Value::Set(values) => {
                let values = members(values);
                transaction.add(ValueSet { name: String::new(), values }).into()
            }
            Value::List(values) => {
                let values = members(values);
                transaction.add(ValueList { name: String::new(), values }).into()
            }
            Value::Measure(name, measure, unit) => add_measure(transaction, name.clone(), *measure, unit),
        }
    }
}

/// A value of a model as text that [`Value::parse`] reads back, given the same `unit`.
pub fn text_of(model: &Model, item: Key, unit: &Unit) -> String {
    match model.object(item) {
        Some(Object::Representation(representation)) => texts_of(model, &representation.items, unit),
        Some(Object::StringRepresentationItem(StringRepresentationItem { string_value: text, .. }))
            if Value::parse_all(text, unit) != [Value::Text(text.clone())] =>
        {
            format!("\"{}\"", text.replace('"', "\"\""))
        }
        _ => model.label(item),
    }
}

/// Several values as text that [`Value::parse_all`] reads back.
pub fn texts_of(model: &Model, items: &[Ref<RepresentationItem>], unit: &Unit) -> String {
    items.iter().map(|item| text_of(model, item.key(), unit)).collect::<Vec<_>>().join("; ")
}

/// The unit of the first number in some values; empty if there is none.
pub fn unit_of(model: &Model, items: &[Ref<RepresentationItem>]) -> Unit {
    let unit = |item: &Ref<RepresentationItem>| {
        let mut object = model.object(*item)?;
        for _ in 0..MAX_DEPTH {
            match object.read(NumericalItemWithUnit::unit) {
                Datum::Text(symbol) => return Some(Unit::new(&symbol)),
                _ => object = model.object(object.references().first()?.1)?,
            }
        }
        None
    };
    items.iter().find_map(unit).unwrap_or_default()
}

/// Reads a finite number, with a decimal point or comma.
pub fn parse_number(text: &str) -> Option<f64> {
    let text = text.trim().replace(',', ".").replace('−', "-");
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Refuses typed values with a number such as `7,850`, whose comma may be a decimal one or set thousands apart.
pub fn refuse_doubtful(text: &str) -> Result<(), String> {
    let is_doubtful = |number: &&str| {
        number.split_once(',').is_some_and(|(whole, rest)| {
            (1..=3).contains(&whole.len())
                && !whole.starts_with('0')
                && rest.len() == 3
                && !rest.contains(',')
        })
    };
    let amounts = split(text)
        .into_iter()
        .filter(|piece| !matches!(Value::parse(piece, &Unit::default()), Value::Text(_)));
    let mut numbers = amounts
        .flat_map(|piece| piece.split(|character: char| !character.is_ascii_digit() && character != ','));
    match numbers.find(is_doubtful) {
        Some(number) => Err(format!(
            "“{number}” could be {} or {}. Type one of those.",
            number.replace(',', ""),
            number.replace(',', ".")
        )),
        None => Ok(()),
    }
}

/// A number without the noise of adding and converting.
pub fn rounded(number: f64) -> f64 {
    format!("{number:.11e}").parse().unwrap_or(number)
}

/// The values in some text, split as [`Value::parse_all`] splits them.
pub fn split(text: &str) -> Vec<&str> {
    let (mut pieces, mut start, mut depth, mut is_quoted) = (Vec::new(), 0, 0usize, false);
    for (at, character) in text.char_indices() {
        let is_separator = matches!(character, ';' | '\n') || text[at..].starts_with(", ");
        match character {
            // After a number, a quotation mark means inches.
            '"' if is_quoted || text[start..at].trim().is_empty() || text[..at].ends_with('"') => {
                is_quoted = !is_quoted
            }
            _ if is_quoted => {}
            '(' | '{' | '[' => depth += 1,
            ')' | '}' | ']' => depth = depth.saturating_sub(1),
            _ if is_separator && depth == 0 => pieces.push(&text[std::mem::replace(&mut start, at + 1)..at]),
            _ => {}
        }
    }
    pieces.push(&text[start..]);
    pieces.into_iter().map(str::trim).filter(|piece| !piece.is_empty()).collect()
}

fn parse_all(text: &str, unit: &Unit, depth: usize) -> Vec<Value> {
    let pieces = split(text);
    let unit =
        match pieces.last().filter(|_| *unit == Unit::default()).and_then(|last| parse_measure(last, unit)) {
            Some((_, last_unit)) => last_unit,
            None => unit.clone(),
        };
    pieces.into_iter().map(|piece| parse(piece, &unit, depth)).collect()
}

fn parse(text: &str, unit: &Unit, depth: usize) -> Value {
    let text = text.trim();
    let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    let members = |open, close| {
        let members = parse_all(inside(open, close)?, unit, depth.checked_sub(1)?);
        (!members.is_empty()).then_some(members)
    };
    let named = || {
        let (name, measure) = text
            .strip_suffix(')')
            .and_then(|text| text.rsplit_once(" ("))
            .or_else(|| text.split_once(" = "))?;
        parse_measure(measure, unit).map(|(measure, unit)| Value::Measure(name.trim().into(), measure, unit))
    };
    (inside('"', '"').map(|quoted| Value::Text(quoted.replace("\"\"", "\""))))
        .or_else(|| text.strip_prefix("any number in ").map(|unit| Value::any_number(&Unit::new(unit))))
        .or_else(|| members('{', '}').map(Value::Set))
        .or_else(|| members('[', ']').map(Value::List))
        .or_else(|| {
            parse_measure(text, unit).map(|(measure, unit)| Value::Measure(String::new(), measure, unit))
        })
        .or_else(named)
        .unwrap_or_else(|| Value::Text(text.into()))
}

fn parse_measure(text: &str, default_unit: &Unit) -> Option<(Measure, Unit)> {
    let after = |text: &'_ str, signs: &[&str]| {
        signs.iter().find_map(|sign| text.trim_start().strip_prefix(sign)).and_then(leading_number)
    };
    let unit = |rest: &str| {
        let unit = Unit::new(rest);
        let is_unit = unit.is_known() || unit == *default_unit || COUNTING_UNITS.contains(&unit.symbol());
        if rest.trim().is_empty() { Some(default_unit.clone()) } else { is_unit.then_some(unit) }
    };
    for (qualifier, signs) in
        [(LimitQualifier::Minimum, ["≥", ">=", "min "]), (LimitQualifier::Maximum, ["≤", "<=", "max "])]
    {
        if let Some((limit, rest)) = after(text, &signs) {
            return Some((Measure::Limit(qualifier, limit), unit(&rest)?));
        }
    }
    let (number, rest) = leading_number(text)?;
    if let Some((deviation, rest)) = after(&rest, &["±", "+-", "+/-"]) {
        return Some((Measure::Tolerances(number, -deviation, deviation), unit(&rest)?));
    }
    if let Some((upper, rest)) = leading_number(&rest).filter(|_| rest.trim_start().starts_with(['+', '-']))
        && let Some((lower, rest)) = after(&rest, &["/"])
    {
        return Some((Measure::Tolerances(number, lower, upper), unit(&rest)?));
    }
    let range = ["...", "..", "…", "–", "to "].iter().find_map(|sign| rest.split_once(sign));
    let Some((lower_unit, upper)) = range else { return Some((Measure::Exactly(number), unit(&rest)?)) };
    let (upper, upper_unit) = leading_number(upper).and_then(|(upper, rest)| Some((upper, unit(&rest)?)))?;
    let lower =
        if lower_unit.trim().is_empty() { number } else { unit(lower_unit)?.convert(number, &upper_unit)? };
    Some((Measure::Range(lower, upper), upper_unit))
}

/// The longest number that the text starts with, and the text after it.
fn leading_number(text: &str) -> Option<(f64, String)> {
    let text = text.trim_start();
    let digits = text
        .char_indices()
        .take_while(|(_, character)| character.is_ascii_digit() || "+-−.,eE".contains(*character));
    let ends: Vec<usize> =
        digits.take(40).filter(|(_, character)| character.is_ascii_digit()).map(|(at, _)| at + 1).collect();
    ends.into_iter().rev().find_map(|end| Some((parse_number(&text[..end])?, text[end..].into())))
}

fn add_measure(
    transaction: &mut Transaction,
    name: String,
    measure: Measure,
    unit: &Unit,
) -> Ref<RepresentationItem> {
    let mut number = |name: &str, value_component| {
        transaction.add(NumericalItemWithUnit { name: name.into(), value_component, unit: unit.clone() })
    };
    match measure {
        Measure::Exactly(value) => number(&name, value).into(),
        Measure::Range(lower, upper) => {
            let (lower_limit, upper_limit) = (number("lower limit", lower), number("upper limit", upper));
            transaction.add(ValueRange { name, lower_limit, upper_limit }).into()
        }
        Measure::Tolerances(value, lower_limit, upper_limit) => {
            let item_value = number(&name, value);
            transaction.add(ValueWithTolerances { name, item_value, lower_limit, upper_limit }).into()
        }
        Measure::Limit(limit_qualifier, value_component) => {
            let limit = transaction.add(ValueWithUnit { value_component, unit: unit.clone() }).into();
            transaction.add(ValueLimit { name, limit_qualifier, limit }).into()
        }
    }
}

#[cfg(test)]
mod tests {
    use armim_core::Document;

    use super::*;

    #[test]
    fn a_comma_before_three_digits_is_in_doubt() {
        assert_eq!(
            refuse_doubtful("7,850 kg/m^3").unwrap_err(),
            "“7,850” could be 7850 or 7.850. Type one of those."
        );
        assert!(refuse_doubtful("5; 10 to 1,200 mm").is_err());
        for clear in ["7,85 g", "0,125", "1234,567", "100, 200", "lot 1,200", "\"1,200\""] {
            assert_eq!(refuse_doubtful(clear), Ok(()), "{clear}");
        }
    }

    /// Stores what was typed, and gives it back as text.
    fn stored(typed: &str, unit: &str) -> String {
        let (mut document, mut transaction, unit) = (Document::new(), Transaction::new(""), Unit::new(unit));
        let items: Vec<_> =
            Value::parse_all(typed, &unit).iter().map(|value| value.add_to(&mut transaction)).collect();
        let outcome = document.apply(&transaction).unwrap();
        let items: Vec<_> = items.into_iter().map(|item| Ref::new(outcome.key(item))).collect();
        texts_of(document.model(), &items, &unit)
    }

    #[test]
    fn typed_values_are_stored_as_meant_and_read_back_the_same() {
        let cases = [
            ("6; 8; 10 mm", "", "6 mm; 8 mm; 10 mm"),
            ("1,6, 2", "mm", "1.6 mm; 2 mm"),
            ("M6 = 6; M1,6 (1.6 mm)", "mm", "M6 (6 mm); M1,6 (1.6 mm)"),
            ("5..40", "mm", "5 to 40 mm"),
            ("1 in to 40 mm", "", "25.4 to 40 mm"),
            ("-40 – 85 °C", "", "-40 to 85 °C"),
            (">= 3mm; max 1e3", "mm", "≥ 3 mm; ≤ 1000 mm"),
            ("10 +-0.1 mm; 10 +0.2/-0.1", "mm", "10 ±0.1 mm; 10 +0.2/-0.1 mm"),
            ("0.25\"; 0.5\"", "", "0.25 in; 0.5 in"),
            ("slotted, hex socket; A2-70; 3 phase", "", "slotted; hex socket; A2-70; 3 phase"),
            ("\"8.8\"; \"a; b\"; \"say \"\"6\"\", ok\"", "", "\"8.8\"; \"a; b\"; \"say \"\"6\"\", ok\""),
            ("{red, blue}; [1, 2 m]", "", "{red, blue}; [1 m, 2 m]"),
            ("any number in bar(g)", "", "any number in bar(g)"),
            ("inf; NaN; {}", "", "inf; NaN; {}"),
        ];
        for (typed, unit, text) in cases {
            assert_eq!(stored(typed, unit), text);
            assert_eq!(stored(text, unit), text);
        }
    }

    #[test]
    fn deep_brackets_become_text() {
        let text = format!("{}1{}", "{".repeat(10_000), "}".repeat(10_000));
        assert!(matches!(Value::parse(&text, &Unit::default()), Value::Set(_)));
    }
}
