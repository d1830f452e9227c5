//! The short names that a Part 21 file may use in place of entity names.

/// The MIM entity, in lower case, that a short name in any letter case stands for.
pub fn long_name(short: &str) -> Option<&'static str> {
    pairs().find(|pair| pair.0.eq_ignore_ascii_case(short)).map(|pair| pair.1)
}

/// The short name, in upper case, of a MIM entity named in any letter case.
pub fn short_name(entity: &str) -> Option<&'static str> {
    pairs().find(|pair| pair.1.eq_ignore_ascii_case(entity)).map(|pair| pair.0)
}

/// Each short name with its entity.
fn pairs() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("short_names.txt").lines().filter(|line| !line.starts_with('#')).filter_map(|line| {
        let (short, long) = line.split_once(' ')?;
        Some((short, long.trim()))
    })
}
