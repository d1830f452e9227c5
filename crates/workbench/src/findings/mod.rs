//! Validation as the user works, and what it found.

mod panel;
mod verdict;

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use armim_core::arm::Key;
use armim_core::validate::{DeferredDrop, Diagnostic, Fix, Validation};
use armim_express::Schemas;
use armim_messages::Tone;
use armim_part21::{Finding, Kind, Severity};
use armim_tools::wording::tally;
pub(crate) use panel::{about, bar};
use verdict::Coverage;

use crate::Session;

/// A finding, the object that it leads to, and its remedy.
struct Entry {
    finding: Finding,
    object: Option<Key>,
    fix: Option<Fix>,
    /// The state of the document that it was found in, and that alone its fix is for.
    edition: u64,
}

#[derive(Default)]
struct Checking {
    /// The state of the document that `checked` is for.
    edition: Option<u64>,
    run: Run,
    /// The formal rules stay off until the user asks for them again.
    is_cancelled: bool,
    /// The user's schemas, where they match the file.
    schemas: Option<Arc<Schemas>>,
    checked: Vec<Rc<Entry>>,
    /// What views have found, by view.
    reported: BTreeMap<&'static str, Vec<Rc<Entry>>>,
    coverage: Coverage,
    /// All entries, worst first and by rule.
    entries: Vec<Rc<Entry>>,
    /// How many there are of each severity, in words.
    tally: Option<String>,
    /// The positions in `entries`, sorted by object, and by the product of a version or view.
    by_object: Vec<(Key, usize)>,
    /// Counts the changes to `entries`.
    version: u64,
    /// What is no longer needed, and is freed a little at a time so that no edit waits for it.
    spent: DeferredDrop,
}

#[derive(Default)]
enum Run {
    #[default]
    Finished,
    Running(Box<Validation>, f64),
}

/// Does a slice of checking. Returns whether there was any to do.
pub(crate) fn work(session: &mut Session) -> bool {
    let mut checking = std::mem::take(session.state_mut::<Checking>());
    let has_worked = checking.step(session);
    *session.state_mut() = checking;
    has_worked
}

/// Whether the document has changed since it was last checked.
pub(crate) fn is_due(session: &Session) -> bool {
    session
        .state::<Checking>()
        .and_then(|checking| checking.edition)
        .is_some_and(|edition| edition != session.edition)
}

/// Checks against these schemas from now on, or with `None` against the built-in ones.
pub(crate) fn use_schemas(session: &mut Session, schemas: Option<Arc<Schemas>>) {
    session.state_mut::<Checking>().schemas = schemas;
    restart(session);
}

/// Replaces what a view has found. A finding's `object` says what it leads to.
pub(crate) fn report(session: &mut Session, view: &'static str, findings: Vec<Finding>) {
    let edition = session.edition;
    let entry = |finding: Finding| {
        Rc::new(Entry {
            object: finding.object.as_ref().and_then(|key| key.parse().ok()),
            finding,
            fix: None,
            edition,
        })
    };
    let mut checking = std::mem::take(session.state_mut::<Checking>());
    checking.reported.insert(view, findings.into_iter().map(entry).collect());
    checking.index(session);
    *session.state_mut() = checking;
}

/// The colour of an object's worst error or warning.
pub(crate) fn tone_of(session: &Session, key: Key) -> Option<Tone> {
    let worst = session.state::<Checking>()?.about(key).next()?;
    Some(tone(worst.finding.severity)).filter(|&tone| tone != Tone::Muted)
}

fn restart(session: &mut Session) {
    let checking = session.state_mut::<Checking>();
    checking.stop();
    (checking.edition, checking.is_cancelled) = (None, false);
}

fn tone(severity: Severity) -> Tone {
    match severity {
        Severity::Error => Tone::Error,
        Severity::Warning => Tone::Warning,
        _ => Tone::Muted,
    }
}

fn rank(severity: Severity) -> u8 {
    match severity {
        Severity::Error => 0,
        Severity::Warning => 1,
        _ => 2,
    }
}

impl Checking {
    fn step(&mut self, session: &Session) -> bool {
        if self.spent.free_slice() {
            return true;
        }
        if self.edition != Some(session.edition) {
            // The old findings stay until they are found anew, so that the list does not flicker.
            self.stop();
            self.edition = Some(session.edition);
            self.run = Run::Running(Box::new(Validation::new(&session.document, self.schemas.clone())), 0.0);
            return true;
        }
        let Run::Running(validation, progress) = &mut self.run else { return false };
        if let Some(done) = validation.step(&session.document) {
            *progress = done;
            validation.take_early().into_iter().for_each(|early| self.show_early(early, session));
        } else {
            let report = validation.finish();
            let has_faulty_schema = self.schemas.as_ref().is_some_and(|schemas| schemas.has_errors());
            self.coverage = Coverage::of(&report, session.document.file().len(), has_faulty_schema);
            self.checked.clear();
            self.add(report.diagnostics, session);
            self.stop();
        }
        true
    }

    fn stop(&mut self) {
        if let Run::Running(validation, _) = std::mem::take(&mut self.run) {
            self.spent.push(validation.dismantle());
        }
    }

    /// Shows what was found without EXPRESS, which is soon done.
    fn show_early(&mut self, early: Vec<Diagnostic>, session: &Session) {
        let is_formal =
            |entry: &Entry| !matches!(entry.finding.kind, Kind::Syntax | Kind::Mapping | Kind::Informal);
        self.checked.retain(|entry| !self.is_cancelled && is_formal(entry));
        self.add(early, session);
        if self.is_cancelled {
            self.stop();
        }
    }

    fn add(&mut self, diagnostics: Vec<Diagnostic>, session: &Session) {
        let entry = |Diagnostic { finding, object, fix, .. }| {
            Rc::new(Entry { finding, object, fix, edition: session.edition })
        };
        self.checked.extend(diagnostics.into_iter().map(entry));
        self.index(session);
    }

    fn index(&mut self, session: &Session) {
        let mut groups = BTreeMap::<_, Vec<Rc<Entry>>>::new();
        for entry in self.checked.iter().chain(self.reported.values().flatten()) {
            groups.entry(entry.group()).or_default().push(Rc::clone(entry));
        }
        let old = std::mem::replace(&mut self.entries, groups.into_values().flatten().collect());
        self.spent.push(old.into_iter().map(drop));
        self.tally = tally(self.entries.iter().map(|entry| &entry.finding));
        self.by_object.clear();
        for (position, object) in
            self.entries.iter().enumerate().filter_map(|(position, entry)| Some((position, entry.object?)))
        {
            let product = Some(session.model().product_of(object)).filter(|&product| product != object);
            self.by_object.extend(product.into_iter().chain([object]).map(|key| (key, position)));
        }
        self.by_object.sort();
        self.version += 1;
    }

    /// The entries on an object, worst first.
    fn about(&self, key: Key) -> impl Iterator<Item = &Entry> {
        let rest = &self.by_object[self.by_object.partition_point(|&(other, _)| other < key)..];
        rest.iter()
            .take_while(move |&&(other, _)| other == key)
            .map(|&(_, position)| &*self.entries[position])
    }
}

impl Entry {
    /// Findings with the same group are shown as one until unfolded.
    fn group(&self) -> (u8, &str) {
        (rank(self.finding.severity), self.finding.rule.as_deref().unwrap_or(kind_name(self.finding.kind)))
    }
}

fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Syntax => "syntax",
        Kind::Mapping => "mapping",
        _ => "structure",
    }
}
