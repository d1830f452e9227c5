//! A Part 21 file with its model and its history.

use armim_part21::{File, Finding, Id, Patch};

use crate::edit::{self, Outcome, Transaction};
use crate::lifting::Lifted;
use crate::mim::Remark;
use crate::protocol::ARMIM_MIM;
use crate::{Error, Model};

/// An open Part 21 file, and the objects in it. The file is the only state: saving is writing it.
#[derive(Clone)]
pub struct Document {
    file: File,
    lifted: Lifted,
    undoable: Vec<Step>,
    redoable: Vec<Step>,
    last_revision: u64,
}

#[derive(Clone)]
struct Step {
    label: String,
    revision: u64,
    /// What undoes the step, or what redoes it once it is undone.
    patch: Patch,
}

impl Document {
    /// An empty document in the schema that joins the five modules.
    pub fn new() -> Document {
        File::new(ARMIM_MIM).into()
    }

    /// The file, with all edits.
    pub fn file(&self) -> &File {
        &self.file
    }

    /// The objects.
    pub fn model(&self) -> &Model {
        &self.lifted.model
    }

    /// A finding for each instance that looks like a module's data but could not be made an object, and for
    /// all that had to be guessed or left out to make the others.
    pub fn mapping_findings(&self) -> impl Iterator<Item = Finding> {
        self.lifted.findings()
    }

    pub(crate) fn remarks(&self) -> impl Iterator<Item = (Id, &Remark)> {
        self.lifted.remarks()
    }

    /// Applies a transaction whole, or else says why not and changes nothing.
    pub fn apply(&mut self, transaction: &Transaction) -> Result<Outcome, Error> {
        let (outcome, patch) = edit::apply(&mut self.file, &mut self.lifted, transaction)?;
        if !patch.is_empty() {
            self.last_revision += 1;
            self.undoable.push(Step {
                label: transaction.label.clone(),
                revision: self.last_revision,
                patch,
            });
            self.redoable.clear();
        }
        Ok(outcome)
    }

    /// Lets `inspect` see the file and the model as the transaction would leave them, and changes nothing.
    pub fn preview<T>(
        &mut self,
        transaction: &Transaction,
        inspect: impl FnOnce(&Document, &Outcome) -> T,
    ) -> Result<T, Error> {
        let (outcome, patch) = edit::apply(&mut self.file, &mut self.lifted, transaction)?;
        let result = inspect(self, &outcome);
        edit::replay(&mut self.file, &mut self.lifted, patch);
        Ok(result)
    }

    /// Takes back the last transaction, byte for byte. `None` if there is none.
    pub fn undo(&mut self) -> Option<Outcome> {
        let step = self.undoable.pop()?;
        let (outcome, patch) = edit::replay(&mut self.file, &mut self.lifted, step.patch);
        self.redoable.push(Step { patch, ..step });
        Some(outcome)
    }

    /// Applies again the transaction that was last undone. `None` if there is none.
    pub fn redo(&mut self) -> Option<Outcome> {
        let step = self.redoable.pop()?;
        let (outcome, patch) = edit::replay(&mut self.file, &mut self.lifted, step.patch);
        self.undoable.push(Step { patch, ..step });
        Some(outcome)
    }

    /// Makes the present state the one that the document was opened in: nothing can be undone or redone.
    pub fn forget_history(&mut self) {
        self.undoable.clear();
        self.redoable.clear();
    }

    /// The label of the transaction that [`Document::undo`] would take back.
    pub fn undo_label(&self) -> Option<&str> {
        self.undoable.last().map(|step| step.label.as_str())
    }

    /// The label of the transaction that [`Document::redo`] would apply.
    pub fn redo_label(&self) -> Option<&str> {
        self.redoable.last().map(|step| step.label.as_str())
    }

    /// Names the present state: 0 as opened, a new number after each transaction, and the earlier
    /// number after an undo.
    pub fn revision(&self) -> u64 {
        self.undoable.last().map_or(0, |step| step.revision)
    }
}

impl Default for Document {
    fn default() -> Document {
        Document::new()
    }
}

impl From<File> for Document {
    /// Lifts the file's objects.
    fn from(file: File) -> Document {
        let lifted = Lifted::new(&file);
        Document { file, lifted, undoable: Vec::new(), redoable: Vec::new(), last_revision: 0 }
    }
}
