//! The dialog that imports a table, a dictionary or a classification.

use std::cell::RefCell;
use std::rc::Rc;

use armim_core::Document;
use armim_formats::remote::Client;
use armim_formats::{Meaning, Options, Reading, SheetSummary};
use armim_messages::{Choice, Item, Tone, Upload};
use armim_part21::Encoding;
use armim_tools::formats::catalogue::{self, Import};

use super::names::FieldId;
use crate::add_ons::{AddOn, Call};
use crate::problem::{Handled, Problem};
use crate::ui::{Action, Form, Named};
use crate::{Session, views};

pub(super) fn from_file(session: &mut Session, upload: Upload) -> Handled {
    let stem = upload.name.rsplit_once('.').map_or(upload.name.as_str(), |(stem, _)| stem).into();
    let title = format!("Import {}", upload.name);
    open(session, title, Source { bytes: upload.bytes, stem, starts_document: false })
}

pub(super) fn from_paste(session: &mut Session) -> Handled {
    session.ask("Paste a class table", "Preview", |form| {
        let text = form
            .required(FieldId::Cells)
            .hint("Copy them from a spreadsheet, with their headings.")
            .lines("");
        let source = Source { bytes: text.into(), stem: String::new(), starts_document: false };
        Ok(Box::new(move |session| open(session, "Import pasted cells".into(), source)))
    });
    // The readers load while the user pastes.
    session.with_add_on(AddOn::Formats, |_, _| Ok(()))
}

/// Makes a model of the classes in the open IFC file, which cannot hold Armim's objects itself.
pub(super) fn from_document(session: &mut Session) -> Handled {
    let source = Source {
        bytes: session.document.file().to_bytes(),
        stem: session.stem().into(),
        starts_document: true,
    };
    open(session, format!("Make a model of the classes in {}", session.name), source)
}

struct Source {
    bytes: Vec<u8>,
    /// The file's name without its extension.
    stem: String,
    /// Whether the import goes into a new document, which takes the place of the open one.
    starts_document: bool,
}

fn open(session: &mut Session, title: String, source: Source) -> Handled {
    session.with_add_on(AddOn::Formats, move |session, call| {
        let mut dialog = Dialog {
            source,
            call,
            has_legacy_text: false,
            recognised: Memo::default(),
            of_sheet: Memo::default(),
            corrected: Memo::default(),
            plan: Memo::default(),
        };
        let reading = dialog.read(&dialog.recognised, &dialog.options());
        // Where no choice in the dialog could help, there is no dialog.
        if let Err(error) = reading.catalogue.as_ref().map_err(ToString::to_string)
            && reading.sheets.iter().all(|sheet| sheet.columns.is_empty())
            && !reading.has_legacy_text
        {
            return Err(error.into());
        }
        dialog.has_legacy_text = reading.has_legacy_text;
        session.ask(title, "Import table", move |form| dialog.show(form));
        Ok(())
    })
}

/// The last result of some work, which takes too long to do for each frame.
struct Memo<K, V>(RefCell<Option<(K, Rc<V>)>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(RefCell::new(None))
    }
}

impl<K: PartialEq, V> Memo<K, V> {
    fn get(&self, key: K, work: impl FnOnce() -> V) -> Rc<V> {
        let kept = self.0.take().filter(|(last, _)| *last == key);
        let value = kept.map_or_else(|| Rc::new(work()), |(_, value)| value);
        self.0.replace(Some((key, Rc::clone(&value))));
        value
    }
}

struct Dialog {
    source: Source,
    call: Call,
    /// Whether there is an encoding to choose.
    has_legacy_text: bool,
    /// The file in the chosen encoding.
    recognised: Memo<Options, Reading>,
    /// The same for the chosen sheet.
    of_sheet: Memo<Options, Reading>,
    /// The same with all that the user said.
    corrected: Memo<Options, Reading>,
    /// For the options and the document's edition.
    plan: Memo<(Options, u64), Result<Import, String>>,
}

impl Dialog {
    fn options(&self) -> Options {
        let mut options = Options::default();
        options.name.clone_from(&self.source.stem);
        options
    }

    fn read(&self, memo: &Memo<Options, Reading>, options: &Options) -> Rc<Reading> {
        memo.get(options.clone(), || Client(&*self.call).inspect(&self.source.bytes, options))
    }

    fn show(&self, form: &Form<'_, '_>) -> Result<Action, Problem> {
        let (options, reading) = self.ask(form);
        let starts_document = self.source.starts_document;
        let plan = self.plan.get((options, form.ui.session.edition), || {
            let read = reading.catalogue.as_ref().map_err(ToString::to_string)?;
            if starts_document {
                catalogue::plan(Document::new().model(), read)
            } else {
                catalogue::plan(form.ui.model, read)
            }
        });
        match &*plan {
            Ok(import) => {
                form.extend([Item::Text(import.summary.clone(), Tone::Normal)]);
                let recognised = reading.catalogue.iter().flat_map(|read| &read.recognised);
                recognised.chain(&import.notes).for_each(|note| form.note(note));
            }
            Err(faults) => form.extend(faults.lines().map(|fault| Item::Text(fault.into(), Tone::Error))),
        }
        Ok(Box::new(move |session| {
            let import =
                plan.as_ref().as_ref().map_err(|_| "Nothing was imported. Correct the table first.")?;
            if starts_document {
                session.name = format!("{}-classes.stp", session.stem());
                session.replace(Document::new());
                session.place.selection.clear();
            }
            let was_empty = session.document.file().is_empty();
            if !import.transaction.is_empty() {
                session.apply(import.transaction.clone())?;
            }
            if was_empty {
                session.switch_to(views::first_view(&session.document));
            }
            session.notify(Tone::Normal, import.summary.clone(), None);
            Ok(())
        }))
    }

    /// Asks how to read the file. Each answer bears on the questions after it.
    fn ask(&self, form: &Form<'_, '_>) -> (Options, Rc<Reading>) {
        let mut options = self.options();
        if self.has_legacy_text {
            let names = Encoding::all().map(|encoding| (Some(encoding.name()), encoding.name()));
            let choices: Vec<_> = [(None, "Detect")].into_iter().chain(names).collect();
            options.encoding = form.optional(FieldId::Encoding).choose(&choices).map(String::from);
        }
        let mut reading = self.read(&self.recognised, &options);
        if reading.sheets.len() > 1 {
            let names = reading.sheets.iter().map(|sheet| (Some(&sheet.name), sheet.name.as_str()));
            let choices: Vec<_> = [(None, "Those that hold the data")].into_iter().chain(names).collect();
            options.sheets.extend(form.optional(FieldId::Sheet).choose(&choices).cloned());
        }
        if !options.sheets.is_empty() {
            reading = self.read(&self.of_sheet, &options);
        }
        let as_recognised = options.clone();
        let tables: Vec<&SheetSummary> =
            reading.sheets.iter().filter(|sheet| !sheet.columns.is_empty()).collect();
        let meanings: Vec<_> =
            tables.iter().flat_map(|sheet| ask_columns(form, sheet, tables.len() > 1)).collect();
        if meanings.iter().any(|(_, meaning)| *meaning == Meaning::Quantity) {
            let hint = "The id of the assembly that the top lines are in.";
            options.assembly =
                Some(form.optional(FieldId::Assembly).hint(hint).text("")).filter(|id| !id.is_empty());
        }
        let guesses = tables.iter().flat_map(|sheet| &sheet.columns).map(|column| column.meaning);
        if !guesses.eq(meanings.iter().map(|(_, meaning)| *meaning)) {
            // All is then as the dialog shows it, and nothing is recognised anew to suit the change.
            options.sheets = tables.iter().map(|sheet| sheet.name.clone()).collect();
            options.columns = meanings;
        }
        if options != as_recognised {
            reading = self.read(&self.corrected, &options);
        }
        (options, reading)
    }
}

/// Asks what each column holds, beside its first cells.
fn ask_columns(form: &Form<'_, '_>, sheet: &SheetSummary, names_sheet: bool) -> Vec<(String, Meaning)> {
    let mut meanings = Vec::new();
    for column in &sheet.columns {
        let address = format!("{}!{}", sheet.name, column.letters);
        let lead = if names_sheet { &address } else { &column.letters };
        let label =
            if column.heading.is_empty() { lead.clone() } else { format!("{lead}: {}", column.heading) };
        let mut offered: Vec<Meaning> = Meaning::offered().collect();
        offered.sort_by_key(|&meaning| meaning != column.meaning);
        let choice = |meaning: &Meaning| Choice {
            value: meaning.word().into(),
            label: meaning.label().into(),
            detail: String::new(),
        };
        let field = form.optional(FieldId::Column.each(&address, label)).hint(column.samples.join(" · "));
        let word = field.select(offered.iter().map(choice).collect());
        meanings.push((
            address,
            offered.into_iter().find(|meaning| meaning.word() == word).unwrap_or(column.meaning),
        ));
    }
    meanings
}
