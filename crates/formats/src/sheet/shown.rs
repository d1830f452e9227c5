//! What a workbook's cell shows.

use calamine::{Data, ExcelDateTime};
use rustc_hash::FxHashMap;
use ssfmt::{FormatOptions, NumberFormat};

use super::{Mark, trimmed};

/// The number formats of a workbook, each parsed once. `None` stands for one that cannot be parsed.
#[derive(Default)]
pub(super) struct Formats(FxHashMap<String, Option<NumberFormat>>);

impl Formats {
    /// The text and the marks of a cell with this format code, which is `None` if the workbook does not tell.
    pub(super) fn show(&mut self, data: Data, code: Option<&str>) -> (String, Vec<Mark>) {
        match data {
            Data::Empty => (String::new(), Vec::new()),
            Data::String(text) => (trimmed(&text).into(), Vec::new()),
            Data::Bool(truth) => (truth.to_string(), Vec::new()),
            Data::Int(number) => self.number(number as f64, code),
            Data::Float(number) => self.number(number, code),
            Data::DateTime(moment) if moment.is_duration() || moment.as_f64() < 1.0 => {
                let minutes = (moment.as_f64() * 24.0 * 60.0).round() as i64;
                (format!("{}:{:02}", minutes / 60, minutes % 60), vec![Mark::Time])
            }
            Data::DateTime(moment) => (date(&moment), vec![Mark::Date]),
            Data::DateTimeIso(text) => (text, vec![Mark::Date]),
            Data::DurationIso(text) => (text, vec![Mark::Time]),
            Data::Error(error) => (error.to_string(), vec![Mark::Error]),
        }
    }

    fn number(&mut self, number: f64, code: Option<&str>) -> (String, Vec<Mark>) {
        let Some(code) = code else { return (general(number), vec![Mark::Unformatted]) };
        if code.eq_ignore_ascii_case("general") || code == "@" || code.is_empty() {
            return (general(number), Vec::new());
        }
        if !self.0.contains_key(code) {
            self.0.insert(code.into(), NumberFormat::parse(code).ok());
        }
        let format = self.0[code].as_ref();
        let Some(Ok(shown)) = format.map(|format| format.try_format(number, &FormatOptions::default()))
        else {
            return (general(number), vec![Mark::Unformatted]);
        };
        let shown = shown.trim();
        let plain = plainly(shown, number);
        let mut marks = Vec::new();
        if digits(&plain).is_some_and(|digits| general(digits) != general(number.abs())) {
            marks.push(Mark::Rounded);
        }
        if plain != shown {
            marks.push(Mark::Plainly(plain));
        }
        (shown.into(), marks)
    }
}

/// A number without a format. Spreadsheets store 17 digits and show 15, and an exponent where those do not do.
fn general(number: f64) -> String {
    let rounded: f64 = format!("{number:.14e}").parse().unwrap_or(number);
    if rounded.abs() < 1e15 { rounded.to_string() } else { format!("{rounded:E}").replace('E', "E+") }
}

/// A shown number without the habits of accounts: commas between thousands, brackets for a minus, a dash for 0.
fn plainly(shown: &str, number: f64) -> String {
    let bracketed = shown.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    match bracketed {
        _ if number == 0.0 && shown == "-" => "0".into(),
        Some(inner) if number < 0.0 => format!("-{}", inner.replace(',', "")),
        _ => shown.replace(',', ""),
    }
}

/// The size of the one number in some text, with a percentage as a fraction.
fn digits(text: &str) -> Option<f64> {
    let number: f64 =
        text.trim_matches(|character: char| !character.is_ascii_digit() && character != '.').parse().ok()?;
    Some(if text.contains('%') { number / 100.0 } else { number })
}

fn date(moment: &ExcelDateTime) -> String {
    // The serial number of the last day of the year 9999.
    if moment.as_f64() > 2_958_465.0 {
        return general(moment.as_f64());
    }
    let (year, month, day, ..) = moment.to_ymd_hms_milli();
    format!("{year}-{month:02}-{day:02}")
}
