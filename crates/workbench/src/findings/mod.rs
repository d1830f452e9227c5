//! Validation as the user works, and what it found.

mod panel;

use std::collections::BTreeMap;
use std::sync::Arc;

use armim_core::arm::Key;
use armim_core::validate::{Diagnostic, Fix, Validation};
use armim_express::Schemas;
use armim_part21::{Finding, Kind, Severity};
use armim_protocol::Tone;
pub(crate) use panel::{about, bar};

use crate::Session;

/// A finding, the object that it leads to, and its remedy.
#[derive(Clone)]
struct Entry {
    finding: Finding,
    object: Option<Key>,
    fix: Option<Fix>,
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
    checked: Vec<Entry>,
    /// What views have found, by view.
    reported: BTreeMap<&'static str, Vec<Entry>>,
    coverage: String,
    /// All entries, worst first and by rule.
    entries: Vec<Entry>,
    /// The positions in `entries` by object, and by the product of a version or view.
    by_object: BTreeMap<Key, Vec<usize>>,
    /// Counts the changes to `entries`.
    version: u64,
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
    let entry = |finding: Finding| Entry {
        object: finding.object.as_ref().and_then(|key| key.parse().ok()),
        finding,
        fix: None,
    };
    let mut checking = std::mem::take(session.state_mut::<Checking>());
    checking.reported.insert(view, findings.into_iter().map(entry).collect());
    checking.index(session);
    *session.state_mut() = checking;
}

/// The colour of an object's worst error or warning.
pub(crate) fn tone_of(session: &Session, key: Key) -> Option<Tone> {
    let checking = session.state::<Checking>()?;
    let worst = checking.entries.get(*checking.by_object.get(&key)?.first()?)?;
    Some(tone(worst.finding.severity)).filter(|&tone| tone != Tone::Muted)
}

fn restart(session: &mut Session) {
    let checking = session.state_mut::<Checking>();
    (checking.edition, checking.run, checking.is_cancelled) = (None, Run::Finished, false);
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

impl From<Diagnostic> for Entry {
    fn from(diagnostic: Diagnostic) -> Entry {
        Entry { finding: diagnostic.finding, object: diagnostic.object, fix: diagnostic.fix }
    }
}

impl Checking {
    fn step(&mut self, session: &Session) -> bool {
        if self.edition != Some(session.edition) {
            self.begin(session);
            return true;
        }
        let Run::Running(validation, progress) = &mut self.run else { return false };
        if let Some(done) = validation.step(&session.document) {
            *progress = done;
            validation.take_early().into_iter().for_each(|early| self.show_early(early, session));
        } else if let Run::Running(mut validation, _) = std::mem::take(&mut self.run) {
            let report = validation.finish();
            self.coverage = panel::coverage(&report, session.document.file().len());
            self.checked = report.diagnostics.into_iter().map(Entry::from).collect();
            self.index(session);
        }
        true
    }

    /// The old findings stay until they are found anew, so that the list does not flicker. Their fixes were
    /// for the document as it was.
    fn begin(&mut self, session: &Session) {
        self.edition = Some(session.edition);
        self.checked.iter_mut().chain(&mut self.entries).for_each(|entry| entry.fix = None);
        self.run = Run::Running(Box::new(Validation::new(&session.document, self.schemas.clone())), 0.0);
    }

    /// Shows what was found without EXPRESS, which is soon done.
    fn show_early(&mut self, early: Vec<Diagnostic>, session: &Session) {
        let is_formal =
            |entry: &Entry| !matches!(entry.finding.kind, Kind::Syntax | Kind::Mapping | Kind::Informal);
        self.checked.retain(|entry| !self.is_cancelled && is_formal(entry));
        self.checked.extend(early.into_iter().map(Entry::from));
        self.index(session);
        if self.is_cancelled {
            self.run = Run::Finished;
        }
    }

    fn index(&mut self, session: &Session) {
        self.entries = self.checked.iter().chain(self.reported.values().flatten()).cloned().collect();
        self.entries.sort_by(|a, b| a.group().cmp(&b.group()));
        self.by_object.clear();
        for (position, object) in
            self.entries.iter().enumerate().filter_map(|(position, entry)| Some((position, entry.object?)))
        {
            let product = Some(session.model().product_of(object)).filter(|&product| product != object);
            for key in product.into_iter().chain([object]) {
                self.by_object.entry(key).or_default().push(position);
            }
        }
        self.version += 1;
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
