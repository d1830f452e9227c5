//! Analysing every product class after each change, for the findings.

use armim_configurator::{Analysis, Configurator};
use armim_core::arm::{Key, ObjectType};
use armim_part21::{Finding, Kind};

use super::job::{BUDGET_SECONDS, Job};
use crate::{Session, findings};

#[derive(Default)]
struct Analysing {
    edition: Option<u64>,
    /// The classes still to do. The job is for the last.
    pending: Vec<Key>,
    job: Job<Analysis>,
    found: Vec<Finding>,
    /// Whether the findings hold any of ours.
    has_reported: bool,
}

/// Does a slice of analysis. Returns whether there was any to do.
pub(super) fn work(session: &mut Session) -> bool {
    let mut state = std::mem::take(session.state_mut::<Analysing>());
    let is_stale = state.edition != Some(session.edition);
    if is_stale {
        let pending =
            Vec::from_iter(session.model().keys(ObjectType::ProductClass)).into_iter().rev().collect();
        state = Analysing {
            edition: Some(session.edition),
            pending,
            has_reported: state.has_reported,
            ..Analysing::default()
        };
    }
    let has_work = !state.pending.is_empty() || is_stale && state.has_reported;
    state.step(session);
    if has_work && state.pending.is_empty() {
        state.has_reported = !state.found.is_empty();
        findings::report(session, "Options", std::mem::take(&mut state.found));
    }
    *session.state_mut() = state;
    has_work
}

/// Whether the findings still lack those of a product class.
pub(crate) fn is_analysing(session: &Session) -> bool {
    match session.state::<Analysing>().filter(|state| state.edition == Some(session.edition)) {
        Some(state) => !state.pending.is_empty(),
        None => session.model().count(ObjectType::ProductClass) > 0,
    }
}

impl Analysing {
    fn step(&mut self, session: &Session) {
        let (model, Some(&class)) = (session.model(), self.pending.last()) else { return };
        let found = match &self.job {
            Job::Running(..) => {
                self.job.step(session.clock);
                return;
            }
            Job::Done(analysis) => analysis.findings(model),
            Job::OutOfTime(_) => {
                let message = format!(
                    "{} was not analysed: that takes more than {BUDGET_SECONDS} seconds.",
                    model.label(class)
                );
                vec![
                    Finding::note(Kind::Informal, message)
                        .with_rule("product_class.not_analysed")
                        .with_object(class.to_string()),
                ]
            }
            Job::NotAsked | Job::Cancelled => match Configurator::new(model, class) {
                Ok(configurator) => return self.job = Job::new(configurator.analyze()),
                // Validation reports the cycle that is the cause.
                Err(_) => Vec::new(),
            },
        };
        self.found.extend(found);
        self.pending.pop();
        self.job = Job::NotAsked;
    }
}
