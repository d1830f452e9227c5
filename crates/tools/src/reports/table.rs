//! The rows of a report.

pub(crate) struct Table {
    pub(super) headings: Vec<String>,
    pub(super) rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(headings: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Table {
        Table { headings: headings.iter().map(ToString::to_string).collect(), rows: rows.collect() }
    }
}
