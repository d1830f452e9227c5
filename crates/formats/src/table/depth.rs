//! The tree of rows that each say how deep they are, as in an indented bill of materials.

/// Whether the cells are depths: each at most one below the one before, and none above the first.
pub(super) fn is_outline<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let is_dotted = is_dotted(cells.clone());
    let Some(depths) = cells.map(|cell| depth(cell, is_dotted)).collect::<Option<Vec<_>>>() else {
        return false;
    };
    depths.first().is_some_and(|&first| first <= 1 && depths.iter().all(|&depth| depth >= first))
        && depths.windows(2).all(|pair| pair[1] <= pair[0] + 1)
}

/// Whether the cells only number lines: `1`, `2`, `2.1`, or `10`, `20`.
pub(super) fn are_line_numbers<'a>(mut cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let is_number =
        |cell: &str| cell.trim_end_matches('.').split('.').all(|group| group.parse::<u16>().is_ok());
    cells.clone().next().and_then(|first| first.parse::<f64>().ok()).is_some_and(|first| first <= 10.0)
        && cells.all(is_number)
}

/// The index of the row above each row. `Err` has the index of a cell that is no depth. An empty cell is at the top.
pub(super) fn parents(cells: &[&str]) -> Result<Vec<Option<usize>>, usize> {
    let is_dotted = is_dotted(cells.iter().copied());
    let mut above: Vec<(usize, usize)> = Vec::new();
    let mut parents = Vec::new();
    for (index, cell) in cells.iter().enumerate() {
        if cell.is_empty() {
            parents.push(None);
            continue;
        }
        let depth = depth(cell, is_dotted).ok_or(index)?;
        above.truncate(above.partition_point(|&(other, _)| other < depth));
        parents.push(above.last().map(|&(_, parent)| parent));
        above.push((depth, index));
    }
    Ok(parents)
}

/// Whether the cells are like `1.2.1`, where the depth is the number of groups.
fn is_dotted<'a>(mut cells: impl Iterator<Item = &'a str>) -> bool {
    cells.any(|cell| cell.trim_end_matches(".0").trim_matches('.').contains('.'))
}

fn depth(cell: &str, is_dotted: bool) -> Option<usize> {
    let number = cell.trim_end_matches(".0").trim_matches(|character: char| ".…-+*>_ Ll".contains(character));
    match is_dotted {
        _ if number.is_empty() => Some(cell.chars().count()),
        true if number == "0" => Some(0),
        true => number.split('.').map(|group| group.parse::<u32>().ok().map(|_| 1)).sum(),
        false => number.parse::<u8>().ok().map(usize::from),
    }
}
