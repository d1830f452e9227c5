//! Small pieces of wording that the readers share.

/// How many names a note lists, where they are not all needed to act on it.
const MAX_EXAMPLES: usize = 8;

/// The letters and digits of a heading or a key, in lower case.
pub(crate) fn letters(text: &str) -> String {
    text.to_lowercase().chars().filter(|character| character.is_alphanumeric()).collect()
}

/// A note such as "Columns left out: Owner, Price.", unless there is nothing to name.
pub(crate) fn naming(lead: &str, names: &[impl AsRef<str>]) -> Option<String> {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    (!names.is_empty()).then(|| format!("{lead}: {}.", names.join(", ")))
}

/// Like [`naming`], for what may be thousands.
pub(crate) fn naming_some(lead: &str, names: &[impl AsRef<str>]) -> Option<String> {
    let mut some: Vec<String> = names.iter().take(MAX_EXAMPLES).map(|name| name.as_ref().into()).collect();
    if names.len() > MAX_EXAMPLES {
        some.push(format!("and {} more", names.len() - MAX_EXAMPLES));
    }
    naming(lead, &some)
}

/// What a catalogue calls one of several things with the same id, counted from 1: `R1 [#2]`.
pub fn namesake(id: &str, number: usize) -> String {
    format!("{id} [#{number}]").trim_start().into()
}

/// The id and the number of a [`namesake`]. Any other text is an id, and the first with it.
pub fn split_namesake(text: &str) -> (&str, usize) {
    let split = || {
        let (id, digits) = text.strip_suffix(']')?.rsplit_once("[#")?;
        Some((id.trim_end(), digits.parse().ok().filter(|&number| number > 0)?))
    };
    split().unwrap_or((text, 1))
}
