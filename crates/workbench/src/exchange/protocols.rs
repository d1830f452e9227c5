//! Exporting to an application protocol, and converting an ARM file for editing.

use std::rc::Rc;

use armim_core::words::capitalized;
use armim_core::{Export, Protocol};
use armim_messages::{Button, Item, Tone};
use armim_tools::formats::exports::{entities, things_by_reason};

use super::names::{Command, FieldId};
use crate::problem::Handled;
use crate::ui::{Named, Styled, Ui, line, text};
use crate::{Session, views};

/// The Export menu's entries for the standard protocols.
pub(crate) fn entries(ui: &Ui<'_>) -> Vec<Button> {
    let entry = |&protocol: &Protocol| {
        ui.button(Command::ExportAs.of(protocol.name(), protocol), move |session| {
            let export = session.document.export(protocol)?;
            confirm(
                session,
                export,
                format!("Export as {protocol}?"),
                "Export the rest",
                move |session, export| {
                    session.download(&format!("-{}.stp", protocol.name()), session.dated_bytes(&export.file));
                },
            )
        })
    };
    Protocol::ALL.iter().filter(|&&protocol| protocol != Protocol::Armim).map(entry).collect()
}

/// The button that an AP239 ARM file has.
pub(super) fn conversion(ui: &Ui<'_>) -> Option<Button> {
    let document = &ui.session.document;
    let button = || {
        ui.button(Command::ConvertForEditing, |session| {
            let export = session.document.export(Protocol::Armim)?;
            confirm(session, export, "Convert for editing?".into(), "Convert the rest", |session, export| {
                session.name = format!("{}-converted.stp", session.stem());
                session.replace(export.file.clone().into());
                session.saved_revision = None;
                session.place.selection.clear();
                session.switch_to(views::first_view(&session.document));
            })
        })
    };
    (document.is_arm() && Protocol::Ap239Arm.is_declared_by(document.file())).then(|| {
        button()
            .main()
            .tooltip("Make a model of this AP239 ARM file's parts, classes, slots, interfaces and reasons")
    })
}

/// Goes ahead at once if nothing is lost, and else lists the losses first.
fn confirm(
    session: &mut Session,
    export: Export,
    title: String,
    submit: &str,
    go_ahead: impl Fn(&mut Session, &Export) + Copy + 'static,
) -> Handled {
    if export.losses.is_empty() {
        go_ahead(session, &export);
        match export.notes.as_slice() {
            [] => {}
            [note] => session.notify(Tone::Accent, note, None),
            // Notices fade and push each other out, and these may name rules that the file breaks.
            _ => session.tell("About the new file", move |form| {
                form.note("Nothing was left out.");
                form.extend(export.notes.iter().map(|note| Item::Text(note.clone(), Tone::Normal)));
            }),
        }
        return Ok(());
    }
    let export = Rc::new(export);
    session.ask(title, submit, move |form| {
        form.note("The new file cannot hold everything. The present one stays as it is.");
        let is_unfolded = form.optional(FieldId::ShowEntities).flag(false);
        for (reason, kinds) in things_by_reason(&export.lost_things) {
            form.extend([Item::Text(format!("{}. Left out:", capitalized(&reason)), Tone::Warning)]);
            for things in kinds {
                form.extend([line([text(&things.summary)])]);
                if is_unfolded {
                    form.note(entities(things));
                }
            }
        }
        if !export.notes.is_empty() {
            form.extend([Item::Text(
                "All else is kept. If the file will be checked against the schema:".into(),
                Tone::Normal,
            )]);
        }
        export.notes.iter().for_each(|note| form.note(note));
        let export = Rc::clone(&export);
        Ok(Box::new(move |session| {
            go_ahead(session, &export);
            Ok(())
        }))
    });
    Ok(())
}
