//! Counts in words.

/// A number with its noun: `1 part`, `1,200 classes`, `2 links between reasons`.
pub fn count(number: usize, noun: &str) -> String {
    if number == 1 {
        return format!("1 {noun}");
    }
    let head_end = [" of ", " between ", " in ", " to ", " for ", " from ", " as "]
        .iter()
        .filter_map(|word| noun.find(word))
        .min();
    let (head, rest) = noun.split_at(head_end.unwrap_or(noun.len()));
    let plural = match head.strip_suffix('y') {
        _ if head == "person" => "people".into(),
        Some(stem) if !stem.ends_with(['a', 'e', 'o']) => format!("{stem}ies"),
        _ if head.ends_with(['s', 'x']) || head.ends_with("ch") => format!("{head}es"),
        _ => format!("{head}s"),
    };
    format!("{} {plural}{rest}", grouped(number))
}

/// A number with its thousands apart: `1,200`.
pub fn grouped(number: usize) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_have_their_plural() {
        assert_eq!(count(1, "class"), "1 class");
        assert_eq!(count(1_200_003, "class"), "1,200,003 classes");
        assert_eq!(count(0, "property"), "0 properties");
        assert_eq!(count(2, "use of a reason"), "2 uses of a reason");
    }
}
