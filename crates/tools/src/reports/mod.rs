//! Reports for people who do not read STEP.

mod page;
mod table;

use armim_core::{Document, Model};
pub(crate) use table::Table;

use crate::modules::MODULES;

/// A report, which can be written as CSV or as a page.
#[derive(Clone, Copy, Debug)]
pub struct Report {
    /// Its name on the command line, which is also that of its diagram.
    pub name: &'static str,
    /// Its heading.
    pub title: &'static str,
    pub(crate) table: fn(&Model) -> Table,
    /// More tables, each under its heading, for the page alone.
    pub(crate) matrices: fn(&Model) -> Vec<(String, Table)>,
}

impl Report {
    /// Every report.
    pub fn all() -> impl Iterator<Item = Report> {
        MODULES.iter().filter_map(|module| module.report)
    }

    /// The report with this name, in any letter case.
    pub fn named(name: &str) -> Option<Report> {
        Report::all().find(|report| report.name.eq_ignore_ascii_case(name))
    }

    /// The report's table as CSV.
    pub fn csv(&self, model: &Model) -> Vec<u8> {
        let table = (self.table)(model);
        crate::formats::csv::write(&table.headings, table.rows)
    }

    /// A printable page that needs no other file. `source` is the name of the document.
    pub fn html(&self, document: &Document, source: &str) -> String {
        page::write(self, document, source)
    }

    pub(crate) const fn plain(name: &'static str, title: &'static str, table: fn(&Model) -> Table) -> Report {
        Report { name, title, table, matrices: |_| Vec::new() }
    }
}
