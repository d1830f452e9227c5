//! Hints for misspelt names.

/// A hint that offers the known name nearest to `name`, if one is near enough to be a slip.
pub(crate) fn did_you_mean<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<String> {
    let most = (name.len() / 4).min(2);
    let near = known.filter(|other| other.len().abs_diff(name.len()) <= most && other.len() <= 200);
    let (edits, nearest) =
        near.map(|other| (edit_distance(name.as_bytes(), other.as_bytes()), other)).min()?;
    (edits <= most).then(|| format!("Did you mean `{nearest}`?"))
}

/// The Levenshtein distance, without regard to letter case.
fn edit_distance(left: &[u8], right: &[u8]) -> usize {
    let mut row: Vec<usize> = (0..=right.len()).collect();
    for (line, a) in left.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], line + 1);
        for (column, b) in right.iter().enumerate() {
            let replaced = diagonal + usize::from(!a.eq_ignore_ascii_case(b));
            diagonal = row[column + 1];
            row[column + 1] = replaced.min(diagonal + 1).min(row[column] + 1);
        }
    }
    row[right.len()]
}
