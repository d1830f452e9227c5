//! Reports for people who do not read STEP.

mod page;
mod tables;

use armim_core::{Document, Model};

/// A report, which can be written as CSV or as a page.
#[derive(Clone, Copy, Debug)]
pub struct Report {
    /// Its name on the command line, which is also that of its diagram.
    pub name: &'static str,
    /// Its heading.
    pub title: &'static str,
    table: fn(&Model) -> tables::Table,
    matrices: fn(&Model) -> Vec<(String, tables::Table)>,
}

impl Report {
    /// Every report.
    pub const ALL: [Report; 4] = [
        Report::plain("classes", "Class catalogue", tables::classes),
        Report {
            matrices: tables::matrices,
            ..Report::plain("interfaces", "Interface control table", tables::interfaces)
        },
        Report::plain("slots", "Slot register", tables::slots),
        Report::plain("rationale", "Rationale register", tables::rationale),
    ];

    /// The report with this name, in any letter case.
    pub fn named(name: &str) -> Option<Report> {
        Report::ALL.into_iter().find(|report| report.name.eq_ignore_ascii_case(name))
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

    const fn plain(name: &'static str, title: &'static str, table: fn(&Model) -> tables::Table) -> Report {
        Report { name, title, table, matrices: |_| Vec::new() }
    }
}
