//! What goes in and out beside the document itself: protocols, class tables, reports and comparisons.

mod classes;
mod compare;
mod import;
mod names;
mod protocols;

use armim_messages::{Button, Item, Upload};
use armim_tools::formats::{class_table, open};
use armim_tools::reports::Report;

use self::names::Command;
use crate::Session;
use crate::problem::Handled;
use crate::ui::{Styled, Ui, muted};

pub(crate) use protocols::entries as protocols;

/// The entries of the Export menu.
pub(crate) fn exports(ui: &Ui<'_>) -> Vec<Button> {
    classes::entries(ui).into_iter().chain([ui.command(Command::Reports, offer_reports)]).collect()
}

/// The toolbar's buttons after the Export menu.
pub(crate) fn buttons(ui: &Ui<'_>) -> Vec<Button> {
    let tables = vec![
        ui.upload(
            Command::ImportTable,
            ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods,.json,.ifc",
            |session, uploads| with_one(session, uploads, import::from_file),
        ),
        ui.button(Command::PasteTable, import::from_paste),
        ui.command(Command::ClassTableTemplate, |session| {
            session.download("-template.csv", class_table::template())
        }),
    ];
    let compare = ui.upload(Command::Compare, ".stp,.step,.p21,.stpz,.json,.uvl", |session, uploads| {
        with_one(session, uploads, compare::open)
    });
    let classes = armim_formats::is_ifc_classification(ui.session.document.file()).then(|| {
        ui.button(Command::UseClasses, import::from_document)
            .tooltip("Make a model of this IFC file's classification")
    });
    vec![protocols::conversion(ui).or(classes).unwrap_or_else(|| ui.menu(Command::Import, tables)), compare]
}

/// Hands over the one file that was chosen. Several are refused, since all but one would be passed over.
fn with_one(
    session: &mut Session,
    mut uploads: Vec<Upload>,
    take: fn(&mut Session, Upload) -> Handled,
) -> Handled {
    if uploads.len() > 1 {
        return Err("Choose one file at a time.".into());
    }
    uploads.pop().map_or(Ok(()), |upload| take(session, upload))
}

/// Takes the first of the dropped files that is a table or a dictionary.
pub(crate) fn attach(session: &mut Session, uploads: &mut Vec<Upload>) -> Handled {
    let is_table = |upload: &Upload| open::is_catalogue(&upload.name, &upload.bytes);
    uploads.iter().position(is_table).map_or(Ok(()), |at| import::from_file(session, uploads.remove(at)))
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
