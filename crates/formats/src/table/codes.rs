//! The tree that codes show by themselves.

use rustc_hash::{FxHashMap, FxHashSet};

/// No scheme has longer codes, and the work grows with the square of their length.
const MAX_LENGTH: usize = 64;

/// Whether a cell is more like `Pr_15`, `23-11 00` or `AB` than like words.
pub(super) fn is_code(cell: &str) -> bool {
    let is_word = |piece: &str| piece.chars().filter(|character| character.is_alphabetic()).count() > 3;
    let is_capitals = cell.len() <= 3 && cell.bytes().all(|byte| byte.is_ascii_uppercase());
    is_capitals
        || cell.contains(|character: char| character.is_ascii_digit())
            && !(cell.contains(' ') && cell.split([' ', '_', '-', '.']).any(is_word))
}

/// The index of each code's parent, if the codes are those of a tree. Where a level is missing, the parent is the
/// nearest class above it.
pub(crate) fn parents(codes: &[&str]) -> Option<Vec<Option<usize>>> {
    if codes.iter().any(|code| code.len() > MAX_LENGTH) {
        return None;
    }
    let links = |parents: &Vec<Option<usize>>| parents.iter().flatten().count();
    let trees = [by_characters(codes), by_pairs(codes), Some(by_groups(codes))];
    // A few links among many codes are chance, as between `M6` and `M6-1`.
    trees
        .into_iter()
        .flatten()
        .max_by_key(links)
        .filter(|tree| links(tree) > 0 && links(tree) * 3 >= codes.len())
}

/// `Pr_15_31` is below `Pr_15`, and `23-11 11 00` below `23-11 00 00`.
fn by_groups(codes: &[&str]) -> Vec<Option<usize>> {
    let groups = |code| -> Vec<&str> {
        let groups = str::split(code, |character: char| !character.is_alphanumeric());
        groups.filter(|group| !group.is_empty()).collect()
    };
    let whole: Vec<Vec<&str>> =
        codes.iter().map(|code| if is_code(code) { groups(code) } else { Vec::new() }).collect();
    let written: FxHashSet<&Vec<&str>> = whole.iter().collect();
    // Beside `Pr_75`, the zeros of `Pr_75_00` are no padding.
    let unpadded =
        |groups: &Vec<_>| Some(without_zeros(groups.clone())).filter(|short| !written.contains(short));
    by_prefix(whole.iter().map(|groups| vec![unpadded(groups).unwrap_or_else(|| groups.clone())]).collect())
}

/// `10101500` is below `10100000`, as in UNSPSC and eCl@ss.
fn by_pairs(codes: &[&str]) -> Option<Vec<Option<usize>>> {
    let length = codes.first()?.len();
    let fits = |code: &&str| code.len() == length && code.bytes().all(|byte| byte.is_ascii_digit());
    if length < 4 || length % 2 == 1 || !codes.iter().all(fits) || are_serial(codes) {
        return None;
    }
    let pairs = codes.iter().map(|code| (0..length).step_by(2).map(|at| &code[at..at + 2]).collect());
    Some(by_prefix(pairs.map(|pairs| vec![without_zeros(pairs)]).collect()))
}

/// `1111` is below `111`, and `AAB` below `AA`. `31-33` stands for 31, 32 and 33, as in NAICS.
fn by_characters(codes: &[&str]) -> Option<Vec<Option<usize>>> {
    if !codes.iter().all(|code| is_code(code)) || are_serial(codes) {
        return None;
    }
    let spellings = |code: &&str| -> Vec<Vec<char>> {
        let range = code
            .split_once('-')
            .and_then(|(first, last)| Some(first.parse::<u8>().ok()?..=last.parse().ok()?));
        match range.filter(|range| code.len() == 5 && *range.start() >= 10 && (2..=5).contains(&range.len()))
        {
            Some(range) => range.map(|number| number.to_string().chars().collect()).collect(),
            None => vec![code.chars().collect()],
        }
    };
    // In `1.10`, the group `10` is not below the group `1`.
    let has_groups = |code: &&str| code.contains(['.', '_', ' ']);
    let is_outline =
        codes.iter().any(has_groups) && by_groups(codes).iter().flatten().count() * 2 >= codes.len();
    let spelled: Vec<_> = codes.iter().map(spellings).collect();
    let lengths = spelled.iter().filter_map(|spellings| Some(spellings.first()?.len()));
    let shortest = lengths.clone().min()?;
    let longer = lengths.filter(|&length| length > shortest).count();
    let parents = by_prefix(spelled);
    let linked = parents.iter().flatten().count();
    (!is_outline && linked > 1 && linked * 5 >= longer * 4).then_some(parents)
}

/// Whether codes only count, as `C1` to `C12` do. Then `C10` is not below `C1`.
fn are_serial(codes: &[&str]) -> bool {
    let number = |code: &&str| {
        code.trim_start_matches(|character: char| !character.is_ascii_digit()).parse::<u64>().ok()
    };
    let Some(numbers) = codes.iter().map(number).collect::<Option<FxHashSet<u64>>>() else { return false };
    let span = numbers.iter().max().zip(numbers.iter().min()).map_or(0, |(last, first)| last - first);
    span / 2 < numbers.len() as u64
}

fn without_zeros(mut groups: Vec<&str>) -> Vec<&str> {
    while groups.len() > 1 && groups.last().is_some_and(|group| group.bytes().all(|byte| byte == b'0')) {
        groups.pop();
    }
    groups
}

/// For each code, given in all its spellings, the one that is the longest start of it.
fn by_prefix<T: Eq + std::hash::Hash>(codes: Vec<Vec<Vec<T>>>) -> Vec<Option<usize>> {
    let mut indices: FxHashMap<&[T], usize> = FxHashMap::default();
    for (index, spellings) in codes.iter().enumerate() {
        for spelling in spellings {
            indices.entry(spelling).or_insert(index);
        }
    }
    let parent = |spellings: &Vec<Vec<T>>| {
        let code = spellings.first()?;
        (1..code.len()).rev().find_map(|length| indices.get(&code[..length]).copied())
    };
    codes.iter().map(parent).collect()
}

#[cfg(test)]
mod tests {
    /// Each code's parent, with a dash for none.
    fn tree(codes: &str) -> Option<String> {
        let codes: Vec<&str> = codes.split(',').collect();
        let parents =
            super::parents(&codes)?.into_iter().map(|parent| parent.map_or("-", |index| codes[index]));
        Some(parents.collect::<Vec<_>>().join(","))
    }

    #[test]
    fn each_scheme_of_codes_gives_its_tree() {
        for (codes, parents) in [
            ("Ab_10,Ab_10_20,Ab_10_30_05,Ab_11", "-,Ab_10,Ab_10,-"),
            ("29-11 00 00,29-11 13 00,29-11 13 15,29-11 13 15 11", "-,29-11 00 00,29-11 13 00,29-11 13 15"),
            ("07 00 00,07 21 00,07 21 13,07 21 13.19", "-,07 00 00,07 21 00,07 21 13"),
            ("31000000,31160000,31161500,31161501,31170000", "-,31000000,31160000,31161500,31000000"),
            ("11,111,1111,31-33,311,325,3251", "-,11,111,-,31-33,31-33,325"),
            ("Ab_10,Ab_10_20,Ab_10_20_00", "-,Ab_10,Ab_10_20"),
            ("11,111,31-33,311", "-,11,-,31-33"),
            ("B,BA,BAA,BB,C", "-,B,BA,B,-"),
            ("1,1.1,1.10,1.10.1,10", "-,1,1,1.10,-"),
        ] {
            assert_eq!(tree(codes).as_deref(), Some(parents));
        }
    }

    #[test]
    fn serial_numbers_and_names_give_none() {
        let serial: Vec<String> = (1..=40).map(|number| format!("C{number}")).collect();
        for codes in [&serial.join(","), "1000,1001,1002", "Bolt,Bolts,Bolt hex", "M6,M8,M10,M12,M6-1"] {
            assert_eq!(tree(codes), None, "{codes}");
        }
    }
}
