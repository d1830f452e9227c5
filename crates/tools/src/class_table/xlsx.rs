//! The cells of an XLSX workbook. A formula counts as the result that was saved with it.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use quick_xml::events::{BytesStart, Event};

use super::Row;

/// The most that one member of the archive may unpack to.
const MAX_MEMBER_BYTES: u64 = 256 << 20;
const MAX_COLUMNS: usize = 1024;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

enum Node<'a> {
    Start(&'a str, &'a BytesStart<'a>),
    /// Text, after the name of its element.
    Text(&'a str, &'a str),
}

/// The visible sheets, each after its name.
pub(super) fn read(bytes: &[u8]) -> Outcome<Vec<(String, Vec<Row>)>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
    let mut member = |name: &str| -> Outcome<Option<String>> {
        let Some(index) = archive.index_for_name(name) else { return Ok(None) };
        let mut text = String::new();
        if archive.by_index(index)?.take(MAX_MEMBER_BYTES).read_to_string(&mut text)? as u64
            == MAX_MEMBER_BYTES
        {
            return Err(format!("{name} is too large").into());
        }
        Ok(Some(text))
    };
    let workbook = member("xl/workbook.xml")?.ok_or("the archive holds no XLSX workbook")?;
    let strings = shared_strings(&member("xl/sharedStrings.xml")?.unwrap_or_default())?;
    let dates = date_styles(&member("xl/styles.xml")?.unwrap_or_default())?;
    let (mut targets, mut sheets) = (BTreeMap::new(), Vec::new());
    walk(&member("xl/_rels/workbook.xml.rels")?.unwrap_or_default(), |node| {
        if let Node::Start("Relationship", tag) = node {
            targets.insert(attribute(tag, "Id"), attribute(tag, "Target"));
        }
        Ok(())
    })?;
    walk(&workbook, |node| {
        if let Node::Start("sheet", tag) = node
            && matches!(attribute(tag, "state").as_str(), "" | "visible")
        {
            let target = targets.get(&attribute(tag, "id")).ok_or("a sheet is missing")?;
            let path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), String::from);
            let xml = member(&path)?.ok_or("a sheet is missing")?;
            sheets.push((attribute(tag, "name"), rows(&xml, &strings, &dates)?));
        }
        Ok(())
    })?;
    Ok(sheets)
}

fn shared_strings(xml: &str) -> Outcome<Vec<String>> {
    let mut strings = Vec::new();
    walk(xml, |node| {
        match (node, strings.last_mut()) {
            (Node::Start("si", _), _) => strings.push(String::new()),
            (Node::Text("t", text), Some(string)) => string.push_str(text),
            _ => {}
        }
        Ok(())
    })?;
    Ok(strings)
}

/// Whether each cell style shows a number as a date.
fn date_styles(xml: &str) -> Outcome<Vec<bool>> {
    let (mut custom, mut styles) = (BTreeMap::new(), Vec::new());
    walk(xml, |node| {
        match node {
            Node::Start("numFmt", tag) => {
                let code = attribute(tag, "formatCode").to_lowercase();
                let is_date = !code.contains(['0', '#']) || code.starts_with("[$-");
                custom.insert(attribute(tag, "numFmtId"), is_date && code.contains(['d', 'y']));
            }
            Node::Start("cellXfs", _) => styles.clear(),
            Node::Start("xf", tag) => {
                let format = attribute(tag, "numFmtId");
                styles.push(custom.get(&format).copied().unwrap_or(matches!(format.parse(), Ok(14..=22))));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

fn rows(xml: &str, strings: &[String], dates: &[bool]) -> Outcome<Vec<Row>> {
    let (mut rows, mut columns, mut kind, mut is_date) = (Vec::<Row>::new(), 0, String::new(), false);
    walk(xml, |node| {
        match (node, rows.last_mut()) {
            (Node::Start("row", tag), last) => {
                let next = last.map_or(1, |row| row.number.saturating_add(1));
                rows.push(Row { number: attribute(tag, "r").parse().unwrap_or(next), ..Row::default() });
                columns = 0;
            }
            (Node::Start("c", tag), _) => {
                columns = column_number(&attribute(tag, "r")).unwrap_or(columns + 1);
                kind = attribute(tag, "t");
                is_date =
                    attribute(tag, "s").parse().is_ok_and(|style: usize| dates.get(style) == Some(&true));
            }
            (Node::Text("v" | "t", text), Some(row)) if columns > 0 => {
                if columns > MAX_COLUMNS {
                    return Err(format!("row {} has more than {MAX_COLUMNS} columns", row.number).into());
                }
                let is_number = matches!(kind.as_str(), "" | "n");
                row.dates.extend((kind == "d" || is_date && is_number).then_some(columns - 1));
                row.cells.resize(row.cells.len().max(columns), String::new());
                row.cells[columns - 1] += &match kind.as_str() {
                    "s" => strings.get(text.parse::<usize>()?).ok_or("a cell's text is missing")?.clone(),
                    "b" => (text == "1").to_string(),
                    // Spreadsheets store 17 digits and show 15.
                    _ if is_number => format!("{:.14e}", text.parse::<f64>()?).parse::<f64>()?.to_string(),
                    _ => text.into(),
                };
            }
            _ => {}
        }
        Ok(())
    })?;
    rows.iter_mut().flat_map(|row| &mut row.cells).for_each(|cell| *cell = cell.trim().into());
    Ok(rows)
}

/// The column of a reference such as `AB12`, counted from 1.
fn column_number(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.map(|letter| usize::from(letter - b'A') + 1).reduce(|number, digit| number * 26 + digit)
}

fn walk(xml: &str, mut visit: impl FnMut(Node<'_>) -> Outcome<()>) -> Outcome<()> {
    let (mut reader, mut element) = (quick_xml::Reader::from_str(xml), String::new());
    reader.config_mut().expand_empty_elements = true;
    loop {
        match reader.read_event()? {
            // A phonetic hint is no part of a cell's text.
            Event::Start(tag) if tag.local_name().as_ref() == b"rPh" => {
                reader.read_to_end(tag.name())?;
            }
            Event::Start(tag) => {
                element = String::from_utf8_lossy(tag.local_name().as_ref()).into();
                visit(Node::Start(&element, &tag))?;
            }
            Event::Text(text) => visit(Node::Text(&element, &text.unescape()?))?,
            Event::End(_) => element.clear(),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> String {
    let found = tag.attributes().flatten().find(|found| found.key.local_name().as_ref() == name.as_bytes());
    found.and_then(|found| Some(found.unescape_value().ok()?.into_owned())).unwrap_or_default()
}
