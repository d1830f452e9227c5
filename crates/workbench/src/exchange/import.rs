//! The dialog that imports a class table.

use std::cell::RefCell;
use std::rc::Rc;

use armim_messages::{Item, Tone, Upload};
use armim_tools::class_table::{self, Role, Sheet, column_letters};

use super::names::FieldId;
use crate::Session;
use crate::problem::{Handled, Problem};
use crate::ui::{Action, Form, Named};

/// How many of a column's cells the preview shows.
const SAMPLES: usize = 3;

pub(super) fn from_file(session: &mut Session, upload: &Upload) -> Handled {
    let sheets = class_table::read(&upload.bytes).map_err(|cause| format!("{}: {cause}", upload.name))?;
    ask(session, &upload.name, sheets);
    Ok(())
}

pub(super) fn from_paste(session: &mut Session) {
    session.ask("Paste a class table", "Preview", |form| {
        let text = form
            .required(FieldId::Cells)
            .hint("Copy them from a spreadsheet, with their headings.")
            .lines("");
        Ok(Box::new(move |session| {
            ask(session, "pasted cells", class_table::read(text.as_bytes())?);
            Ok(())
        }))
    });
}

fn ask(session: &mut Session, source: &str, sheets: Vec<Sheet>) {
    // The plan is kept until a column's role or the document changes, because a large table takes a while.
    let last = RefCell::new(None);
    session.ask(format!("Import {source}"), "Import table", move |form| -> Result<Action, Problem> {
        let roles: Vec<Vec<Role>> = sheets.iter().map(|sheet| map_columns(form, sheet)).collect();
        let inputs = (roles, form.ui.session.edition);
        let kept = last.take().filter(|(before, _)| *before == inputs);
        let plan = kept.map_or_else(
            || Rc::new(class_table::plan(form.ui.model, &mapped(&sheets, &inputs.0))),
            |(_, plan)| plan,
        );
        last.replace(Some((inputs, plan.clone())));
        match &*plan {
            Ok(import) => {
                form.extend([Item::Text(import.summary.clone(), Tone::Normal)]);
                import.notes.iter().for_each(|note| form.note(note));
            }
            Err(faults) => form.extend(faults.lines().map(|fault| Item::Text(fault.into(), Tone::Error))),
        }
        Ok(Box::new(move |session| {
            let import =
                plan.as_ref().as_ref().map_err(|_| "Nothing was imported. Correct the table first.")?;
            if !import.transaction.is_empty() {
                session.apply(import.transaction.clone())?;
            }
            session.notify(Tone::Normal, import.summary.clone(), None);
            Ok(())
        }))
    });
}

/// Asks what each column holds, beside its first cells.
fn map_columns(form: &Form<'_, '_>, sheet: &Sheet) -> Vec<Role> {
    let ask = |(column, (heading, guess)): (usize, &(String, Role))| {
        let cells = sheet.rows.iter().filter_map(|row| row.cells.get(column)).filter(|cell| !cell.is_empty());
        let samples: Vec<String> = cells.take(SAMPLES).map(|cell| cell.chars().take(30).collect()).collect();
        if samples.is_empty() {
            return *guess;
        }
        let mut roles = Role::ALL;
        roles.sort_by_key(|(role, ..)| role != guess);
        let label = format!("{} {}: {heading}", sheet.name, column_letters(column));
        let name = FieldId::Column.each(format_args!("{} {column}", sheet.name), label.trim());
        form.optional(name).hint(samples.join(" · ")).choose(&roles.map(|(role, name, _)| (role, name)))
    };
    sheet.columns.iter().enumerate().map(ask).collect()
}

fn mapped(sheets: &[Sheet], roles: &[Vec<Role>]) -> Vec<Sheet> {
    let mut sheets = sheets.to_vec();
    for (column, &role) in sheets.iter_mut().flat_map(|sheet| &mut sheet.columns).zip(roles.iter().flatten())
    {
        column.1 = role;
    }
    sheets
}
