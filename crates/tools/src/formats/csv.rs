//! CSV that spreadsheets open as it is meant.

/// Writes a table as UTF-8 with a byte order mark, without which Excel takes it for a legacy code page.
pub fn write(headings: &[impl AsRef<str>], rows: impl IntoIterator<Item = Vec<String>>) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new()
        .flexible(true)
        .terminator(csv::Terminator::CRLF)
        .from_writer("\u{feff}".as_bytes().to_vec());
    let headings = headings.iter().map(|heading| heading.as_ref().to_string()).collect();
    for row in std::iter::once(headings).chain(rows) {
        writer.write_record(row.into_iter().map(as_text)).expect("memory takes any record");
    }
    writer.into_inner().expect("memory needs no flushing")
}

/// The characters with which a spreadsheet takes a cell for a formula.
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// Puts an apostrophe before what would run as a formula, or what would lose one that it has.
fn as_text(cell: String) -> String {
    let is_number = cell.parse::<f64>().is_ok_and(f64::is_finite);
    let could_run = cell.trim_start_matches('\'').trim_start().starts_with(FORMULA_STARTS)
        || cell.starts_with(['\t', '\r']);
    if could_run && !is_number { format!("'{cell}") } else { cell }
}

#[cfg(test)]
mod tests {
    #[test]
    fn cells_never_run_as_formulas() {
        let row = ["=1+1", " @cmd", "-5", "-5 mm", "a,\"b\""].map(String::from).to_vec();
        let text = String::from_utf8(super::write(&["+x"], [row])).unwrap();
        assert_eq!(text, "\u{feff}'+x\r\n'=1+1,' @cmd,-5,'-5 mm,\"a,\"\"b\"\"\"\r\n");
    }
}
