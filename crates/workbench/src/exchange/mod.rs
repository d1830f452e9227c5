//! What goes in and out beside the document itself: protocols, class tables, reports and comparisons.

mod compare;
mod import;
mod names;
mod protocols;

use armim_messages::{Button, Item, Upload};
use armim_tools::class_table;
use armim_tools::reports::Report;

use self::names::Command;
use crate::Session;
use crate::problem::Handled;
use crate::ui::{Ui, muted};

pub(crate) use protocols::entries as protocols;

/// The entries of the Export menu.
pub(crate) fn exports(ui: &Ui<'_>) -> Vec<Button> {
    let table = ui.command(Command::ExportClassTable, |session| {
        session.download("-class-table.csv", class_table::export(session.model()));
    });
    vec![table, ui.command(Command::Reports, offer_reports)]
}

/// The toolbar's buttons after the Export menu.
pub(crate) fn buttons(ui: &Ui<'_>) -> Vec<Button> {
    let tables = vec![
        ui.upload(Command::ImportTable, ".csv,.tsv,.txt,.xlsx", |session, uploads| {
            uploads.first().map_or(Ok(()), |upload| import::from_file(session, upload))
        }),
        ui.command(Command::PasteTable, import::from_paste),
        ui.command(Command::ClassTableTemplate, |session| {
            session.download("-template.csv", class_table::template())
        }),
    ];
    let compare = ui.upload(Command::Compare, ".stp,.step,.p21,.stpz,.json,.uvl", compare::open);
    vec![protocols::conversion(ui).unwrap_or_else(|| ui.menu(Command::Import, tables)), compare]
}

/// Takes the first of the dropped files that is a table.
pub(crate) fn attach(session: &mut Session, uploads: &mut Vec<Upload>) -> Handled {
    let is_table = |upload: &Upload| {
        [".csv", ".tsv", ".xlsx"].iter().any(|ending| upload.name.to_lowercase().ends_with(ending))
    };
    uploads.iter().position(is_table).map_or(Ok(()), |at| import::from_file(session, &uploads.remove(at)))
}

fn offer_reports(session: &mut Session) {
    session.tell("Reports", |form| {
        for report in Report::all() {
            form.ui.scope(report.name, || {
                let page = form.ui.action(Command::PrintablePage, move |session| {
                    let page = report.html(&session.document, &session.name);
                    session.download(&format!("-{}.html", report.name), page);
                    Ok(())
                });
                let table = form.ui.action(Command::Csv, move |session| {
                    session.download(&format!("-{}.csv", report.name), report.csv(session.model()));
                    Ok(())
                });
                form.extend([Item::Line(report.title.into(), vec![page, muted(", "), table])]);
            });
        }
    });
}
