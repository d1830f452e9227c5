//! The cells of a workbook. A formula counts as the result that was saved with it.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Dimensions, Ods, Range, Reader, SheetType, SheetVisible, Xls, Xlsx};

use super::shown::Formats;
use super::{Mark, Row, Sheet};
use crate::Error;
use crate::limits::{Budget, MAX_UNPACKED, too_large};

type Source<'a> = Cursor<&'a [u8]>;

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, Error> {
    let source = Cursor::new(bytes);
    if !bytes.starts_with(b"PK") {
        let open = Xls::new(source).map_err(|cause| unreadable(format!("it may have a password ({cause})")));
        return sheets(open?, |book, name, grid| {
            grid.fill(&book.worksheet_range(name).map_err(unreadable)?)?;
            grid.merge(&book.merge_cells_by_sheet_name(name).map_err(unreadable)?)
        });
    }
    let archive = survey(bytes)?;
    if archive.is_open_document {
        return sheets(Ods::new(source).map_err(unreadable)?, |book, name, grid| {
            grid.fill(&book.worksheet_range(name).map_err(unreadable)?)
        });
    }
    sheets(Xlsx::new(source).map_err(unreadable)?, |book, name, grid| {
        xlsx_cells(book, name, grid)?;
        if archive.has_formulas {
            mark_missing_results(book, name, grid)?;
        }
        if archive.has_merged_cells {
            grid.merge(&book.merge_cells_by_sheet_name(name).map_err(unreadable)?)?;
        }
        Ok(())
    })
}

fn unreadable(cause: impl Display) -> Error {
    format!("The workbook cannot be read: {cause}. Save it again as plain XLSX or CSV.").into()
}

/// What an archive holds. Formulas and merged cells each cost one more pass over the sheets.
#[derive(Default)]
struct Survey {
    is_open_document: bool,
    has_formulas: bool,
    has_merged_cells: bool,
}

/// Unpacks each member once, since the size that an archive states may be a lie.
fn survey(bytes: &[u8]) -> Result<Survey, Error> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let sizes =
        (0..archive.len()).map(|index| archive.by_index_raw(index).map(|member| u128::from(member.size())));
    if sizes.sum::<Result<u128, _>>().map_err(unreadable)? > MAX_UNPACKED as u128 {
        return Err(too_large("The workbook unpacks to more than 256 MiB"));
    }
    let mut survey =
        Survey { is_open_document: archive.index_for_name("content.xml").is_some(), ..Survey::default() };
    let mut content = Vec::new();
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(unreadable)?;
        let size = member.size();
        content.clear();
        if member.take(size + 1).read_to_end(&mut content).map_err(unreadable)? as u64 > size {
            return Err(unreadable("it unpacks to more than it says"));
        }
        let has = |text: &str| memchr::memmem::find(&content, text.as_bytes()).is_some();
        survey.has_formulas |= has("</f>") || has(":f>");
        survey.has_merged_cells |= has("mergeCell");
    }
    Ok(survey)
}

fn sheets<'a, Book: Reader<Source<'a>>>(
    mut book: Book,
    read_cells: impl Fn(&mut Book, &str, &mut Grid) -> Result<(), Error>,
) -> Result<Vec<Sheet>, Error> {
    let listed = book.sheets_metadata().to_vec();
    let mut grid = Grid::default();
    let mut sheets = Vec::new();
    for sheet in listed {
        if sheet.typ == SheetType::WorkSheet {
            read_cells(&mut book, &sheet.name, &mut grid)?;
        }
        let rows = std::mem::take(&mut grid.rows).into_values().collect();
        sheets.push(Sheet { name: sheet.name, is_hidden: sheet.visible != SheetVisible::Visible, rows });
    }
    if sheets.is_empty() { Err(unreadable("it has no sheets")) } else { Ok(sheets) }
}

fn xlsx_cells(book: &mut Xlsx<Source<'_>>, name: &str, grid: &mut Grid) -> Result<(), Error> {
    let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
        let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
        let code = format.map_or("General", |format| &format.format_code);
        let (text, marks) = grid.formats.show(cell.get_value().clone().into(), Some(code));
        grid.put(cell.get_position(), text, marks)?;
    }
    Ok(())
}

fn mark_missing_results(book: &mut Xlsx<Source<'_>>, name: &str, grid: &mut Grid) -> Result<(), Error> {
    let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(unreadable)? {
        if cell.formula.is_some() && cell.value == DataRef::Empty {
            grid.put(cell.pos, "=…".into(), vec![Mark::NoResult])?;
        }
    }
    Ok(())
}

/// The sheet that is being read, and what all sheets share.
#[derive(Default)]
struct Grid {
    rows: BTreeMap<u32, Row>,
    formats: Formats,
    budget: Budget,
}

impl Grid {
    fn put(&mut self, (index, column): (u32, u32), text: String, marks: Vec<Mark>) -> Result<(), Error> {
        if text.is_empty() {
            return Ok(());
        }
        let row = self.rows.entry(index).or_default();
        if row.cells.is_empty() {
            row.number = (index as usize).saturating_add(1);
            self.budget.add_row()?;
        }
        let column = column as usize;
        let added = column.saturating_add(1).saturating_sub(row.cells.len());
        self.budget.add_cells(added, column, text.len())?;
        row.cells.resize(row.cells.len() + added, String::new());
        row.cells[column] = text;
        row.marks.extend(marks.into_iter().map(|mark| (column, mark)));
        Ok(())
    }

    /// Takes the cells of a kind of workbook whose number formats are not known.
    fn fill(&mut self, range: &Range<Data>) -> Result<(), Error> {
        let Some((top, left)) = range.start() else { return Ok(()) };
        range.used_cells().try_for_each(|(row, column, data)| {
            let (text, marks) = self.formats.show(data.clone(), None);
            self.put((top + row as u32, left + column as u32), text, marks)
        })
    }

    /// A merged cell holds for each row that it spans. Across columns it is one cell, such as a title.
    fn merge(&mut self, areas: &[Dimensions]) -> Result<(), Error> {
        for &Dimensions { start: (top, left), end: (bottom, _) } in areas {
            let Some(first) = self.rows.get(&top).filter(|_| bottom > top) else { continue };
            let text = first.cell(left as usize).to_string();
            let marks: Vec<Mark> = first.marks(left as usize).cloned().collect();
            let below: Vec<u32> = self.rows.range(top + 1..=bottom).map(|(&index, _)| index).collect();
            self.budget.add_cells(below.len(), 0, 0)?;
            below.into_iter().try_for_each(|index| self.put((index, left), text.clone(), marks.clone()))?;
        }
        Ok(())
    }
}
