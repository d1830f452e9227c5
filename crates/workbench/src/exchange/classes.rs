//! Exporting the classes as a table or a dictionary.

use armim_formats::remote::Client;
use armim_messages::{Button, Tone};
use armim_tools::formats::{catalogue, class_table};

use super::names::Command;
use crate::Session;
use crate::add_ons::AddOn;
use crate::ui::Ui;

/// The Export menu's entries.
pub(super) fn entries(ui: &Ui<'_>) -> [Button; 3] {
    let csv = ui.command(Command::ExportClassTable, |session| {
        let model = session.model();
        offer(session, "-class-table.csv", (class_table::export(model), class_table::left_out(model)));
    });
    let xlsx = ui.button(Command::ExportWorkbook, |session| {
        session.with_add_on(AddOn::Formats, |session, call| {
            let model = session.model();
            let bytes = Client(&*call).write_xlsx(&class_table::workbook(model)).map_err(String::from)?;
            offer(session, "-class-table.xlsx", (bytes, class_table::left_out(model)));
            Ok(())
        })
    });
    let bsdd = ui.button(Command::ExportBsdd, |session| {
        session.with_add_on(AddOn::Formats, |session, call| {
            let classes = catalogue::export(session.model(), session.stem());
            let (bytes, notes) = Client(&*call).write_bsdd(&classes).map_err(String::from)?;
            offer(session, "-bsdd.json", (bytes, [classes.notes, notes].concat()));
            Ok(())
        })
    });
    [csv, xlsx, bsdd]
}

fn offer(session: &mut Session, ending: &str, (bytes, notes): (Vec<u8>, Vec<String>)) {
    session.download(ending, bytes);
    if !notes.is_empty() {
        session.notify(Tone::Accent, notes.join(" "), None);
    }
}
