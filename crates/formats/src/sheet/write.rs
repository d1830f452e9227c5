//! Writing a table as XLSX.

use rust_xlsxwriter::{
    DataValidation, DataValidationErrorStyle, DocProperties, ExcelDateTime, Format, Formula, Worksheet,
    XlsxError,
};
use serde::{Deserialize, Serialize};

use super::column_letters;
use crate::Error;

/// The hidden sheet that holds the choices of all drop-down lists.
const LISTS: &str = "Lists";
/// The narrowest and the widest column, in characters.
const WIDTHS: (usize, usize) = (10, 50);
/// Excel's limit for a list that is written into the rule itself, in characters.
const MAX_INLINE_LIST: usize = 255;

/// A table to write as a workbook.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Workbook {
    /// The name of its sheet.
    pub name: String,
    /// The headings, then the other rows.
    pub rows: Vec<Vec<String>>,
    /// The cells that offer choices.
    pub drop_downs: Vec<DropDown>,
}

/// Choices, and the cells that offer them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DropDown {
    /// The choices.
    pub choices: Vec<String>,
    /// Each cell's row and column, counted from 0.
    pub cells: Vec<(u32, u16)>,
}

impl Workbook {
    /// Writes XLSX. Every cell is text, so that a spreadsheet neither runs nor converts it.
    ///
    /// # Errors
    ///
    /// If a cell or the table is larger than a workbook can hold.
    pub fn to_xlsx(&self) -> Result<Vec<u8>, Error> {
        self.write()
            .map_err(|cause| format!("The table does not fit a workbook: {cause} Export CSV instead.").into())
    }

    fn write(&self) -> Result<Vec<u8>, XlsxError> {
        let mut book = rust_xlsxwriter::Workbook::new();
        // A fixed date keeps the output the same from run to run.
        book.set_properties(
            &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?),
        );
        let mut sheet = self.sheet()?;
        let mut lists = Worksheet::new();
        lists.set_name(LISTS)?.set_hidden(true);
        let mut listed = 0;
        for drop_down in &self.drop_downs {
            let Some(&(row, column)) = drop_down.cells.first() else { continue };
            let cells = drop_down.cells.iter();
            let cells: Vec<_> =
                cells.map(|&(row, column)| format!("{}{}", column_letters(column.into()), row + 1)).collect();
            // A value may also be several choices, or a number in another unit.
            let rule = rule(&drop_down.choices, &mut lists, &mut listed)?
                .set_error_style(DataValidationErrorStyle::Warning)
                .set_multi_range(cells.join(" "));
            sheet.add_data_validation(row, column, row, column, &rule)?;
        }
        book.push_worksheet(sheet);
        if listed > 0 {
            book.push_worksheet(lists);
        }
        book.save_to_buffer()
    }

    fn sheet(&self) -> Result<Worksheet, XlsxError> {
        let text = Format::new().set_num_format("@");
        let heading = text.clone().set_bold();
        let mut sheet = Worksheet::new();
        sheet.set_name(&self.name)?.set_freeze_panes(1, 0)?;
        for (row, cells) in (0..).zip(&self.rows) {
            for (column, cell) in (0..).zip(cells).filter(|(_, cell)| !cell.is_empty()) {
                sheet.write_string_with_format(row, column, cell, if row == 0 { &heading } else { &text })?;
            }
        }
        let width = self.rows.first().map_or(0, Vec::len);
        for (column, index) in (0..).zip(0..width) {
            let lengths =
                self.rows.iter().filter_map(|row| row.get(index)).map(|cell| cell.chars().count() + 4);
            let longest = lengths.fold(WIDTHS.0, usize::max).min(WIDTHS.1);
            sheet.set_column_format(column, &text)?.set_column_width(column, longest as f64)?;
        }
        sheet.autofilter(0, 0, self.rows.len().saturating_sub(1) as u32, width.saturating_sub(1) as u16)?;
        Ok(sheet)
    }
}

/// A rule that offers some choices. Those that it cannot hold itself go below the `listed` rows of `lists`.
fn rule(choices: &[String], lists: &mut Worksheet, listed: &mut u32) -> Result<DataValidation, XlsxError> {
    let is_plain =
        |choice: &String| !choice.contains([',', '"', '\n']) && !choice.starts_with(['=', '+', '-', '@']);
    if choices.iter().all(is_plain)
        && choices.iter().map(|choice| choice.len() + 1).sum::<usize>() < MAX_INLINE_LIST
    {
        return DataValidation::new().allow_list_strings(choices);
    }
    let first = *listed + 1;
    for choice in choices {
        lists.write_string(*listed, 0, choice)?;
        *listed += 1;
    }
    Ok(DataValidation::new().allow_list_formula(Formula::new(format!("={LISTS}!$A${first}:$A${listed}"))))
}
