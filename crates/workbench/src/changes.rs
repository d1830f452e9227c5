//! Changing the document. Every view goes through here.

use std::collections::BTreeMap;
use std::rc::Rc;

use armim_core::arm::{Key, Object, ObjectType};
use armim_core::words::{count, kind_of};
use armim_core::{Document, Outcome, Transaction};
use armim_messages::{Item, Tone};
use armim_tools::editing::builder::Builder;
use armim_tools::editing::tidy::{is_dependent, tidy};
use armim_tools::outline::Outline;

use crate::Session;
use crate::problem::{Handled, Problem};

/// How many of the objects that go with a deleted one are named, for each kind.
const MAX_NAMED: usize = 6;
/// A change to more objects than this is an import or the like, rather than an edit.
const SWEEPING: usize = 200;

impl Session {
    /// Applies a transaction, together with the removal of what it leaves without a purpose.
    pub(crate) fn apply(&mut self, mut transaction: Transaction) -> Result<Outcome, Problem> {
        tidy(&mut self.document, &mut transaction)?;
        self.apply_tidied(&transaction)
    }

    fn apply_tidied(&mut self, transaction: &Transaction) -> Result<Outcome, Problem> {
        let outcome = self.document.apply(transaction)?;
        self.changed(&outcome);
        Ok(outcome)
    }

    /// Builds a transaction and applies it.
    pub(crate) fn change(
        &mut self,
        label: impl Into<String>,
        build: impl FnOnce(&mut Builder<'_>),
    ) -> Handled {
        let mut builder = Builder::new(self.model(), label);
        build(&mut builder);
        self.apply(builder.transaction).map(drop)
    }

    /// Changes one object.
    pub(crate) fn edit(
        &mut self,
        label: impl Into<String>,
        key: Key,
        alter: impl FnOnce(&mut Object, &mut Builder<'_>) -> Handled,
    ) -> Handled {
        let mut object = self.model().object(key).ok_or("That object no longer exists.")?.clone();
        let mut builder = Builder::new(self.model(), label);
        alter(&mut object, &mut builder)?;
        builder.transaction.put(key, object);
        let moved = self.apply(builder.transaction)?.key(key);
        self.place
            .selection
            .iter_mut()
            .filter(|selected| **selected == key.to_string())
            .for_each(|selected| *selected = moved.to_string());
        Ok(())
    }

    /// Removes a link or the like at once. Deleting what users made themselves asks first.
    pub(crate) fn remove(&mut self, label: impl Into<String>, key: Key) -> Handled {
        self.change(label, |builder| builder.transaction.remove(key))
    }

    pub(crate) fn undo(&mut self) {
        self.document.undo().inspect(|outcome| self.changed(outcome));
    }

    pub(crate) fn redo(&mut self) {
        self.document.redo().inspect(|outcome| self.changed(outcome));
    }

    /// Goes on with another reading of the document, or another document. Nothing can be undone after it.
    pub(crate) fn replace(&mut self, document: Document) {
        let is_saved = self.saved_revision == Some(self.document.revision());
        self.saved_revision = is_saved.then(|| document.revision());
        self.outline = Outline::new(document.model());
        self.document = document;
        self.edition += 1;
        self.sweeping_edition = self.edition;
        self.relinked.extend(ObjectType::ALL.iter().map(|&of_type| (of_type, self.edition)));
        self.rebase();
    }

    fn changed(&mut self, outcome: &Outcome) {
        if !outcome.patch.is_empty() {
            self.edition += 1;
            if outcome.touched.len() > SWEEPING {
                self.sweeping_edition = self.edition;
            }
            self.relinked.extend(outcome.relinked.iter().map(|&of_type| (of_type, self.edition)));
            self.outline.update(self.document.model(), outcome);
            self.record(&outcome.patch);
        }
        for note in &outcome.notes {
            self.notify(Tone::Accent, &note.message, note.hint.clone());
        }
    }
}

/// Says what else would go, and deletes on confirmation.
pub(crate) fn ask_to_delete(session: &mut Session, keys: Vec<Key>) -> Handled {
    let what = match keys.as_slice() {
        [] => return Ok(()),
        [only] => session.model().label(*only),
        many => count(many.len(), "object"),
    };
    let mut transaction = Transaction::new(format!("Delete {what}"));
    keys.iter().for_each(|&key| transaction.remove(key));
    tidy(&mut session.document, &mut transaction)?;
    let consequences = consequences(&mut session.document, &transaction, &keys)?;
    let transaction = Rc::new(transaction);
    session.ask(format!("Delete {what}?"), "Delete", move |form| {
        form.extend(consequences.clone());
        form.note("Undo brings everything back.");
        let transaction = Rc::clone(&transaction);
        Ok(Box::new(move |session| session.apply_tidied(&transaction).map(drop)))
    });
    Ok(())
}

fn consequences(
    document: &mut Document,
    transaction: &Transaction,
    named: &[Key],
) -> Result<Vec<Item>, Problem> {
    let before = document.file().len();
    let (fates, after) = document.preview(transaction, |after, outcome| {
        let fates: Vec<_> =
            outcome.touched.iter().map(|&key| (key, after.model().object(key).is_none())).collect();
        (fates, after.file().len())
    })?;
    let model = document.model();
    let is_worth_naming = |key: Key| {
        let object = model.object(key).filter(|object| !is_dependent(object.object_type()));
        !named.contains(&key) && !named.contains(&model.product_of(key)) && object.is_some()
    };
    let mut items = Vec::new();
    for (heading, is_removed) in [("These go with it:", true), ("These lose their reference to it:", false)] {
        let mut kinds = BTreeMap::<String, Vec<Key>>::new();
        for &(key, _) in fates.iter().filter(|&&(key, is_gone)| is_gone == is_removed && is_worth_naming(key))
        {
            kinds.entry(kind_of(model, key)).or_default().push(key);
        }
        items.extend((!kinds.is_empty()).then(|| Item::Text(heading.into(), Tone::Normal)));
        items.extend(kinds.iter().map(|(kind, keys)| {
            let names = keys
                .iter()
                .take(MAX_NAMED)
                .map(|&key| model.label(key))
                .chain((keys.len() > MAX_NAMED).then(|| "…".into()));
            Item::Line(count(keys.len(), kind), vec![crate::ui::text(names.collect::<Vec<_>>().join("; "))])
        }));
    }
    items.push(Item::Text(
        format!("The file loses {}.", count(before.saturating_sub(after), "instance")),
        Tone::Normal,
    ));
    Ok(items)
}

/// Copies objects, with the versions, attributes and values that are theirs alone.
pub(crate) fn duplicate(session: &mut Session, keys: Vec<Key>) -> Handled {
    let (transaction, copies) = armim_tools::editing::duplicate::duplicate(session.model(), &keys);
    if !copies.is_empty() {
        let outcome = session.apply(transaction)?;
        session.place.selection = copies.into_iter().map(|copy| outcome.key(copy).to_string()).collect();
    }
    Ok(())
}
