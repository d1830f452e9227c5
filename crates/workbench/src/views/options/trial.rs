//! The configuration that the user is trying out. It is no part of the document, but its choices are kept with it.

use std::collections::BTreeMap;

use armim_configurator::{Choice, Configurator, Count, Explanation, State};
use armim_core::arm::{Attr, Key, Specification};
use armim_core::words::attribute_text;
use armim_messages::View;

use super::job::Job;
use super::names::Tab;
use crate::Session;
use crate::problem::Handled;

/// Slices of work done before a frame, so that what is quick never shows as pending.
const SLICES_FOR_STATES: usize = 25;
const SLICES_FOR_COUNT: usize = 2;

#[derive(Default)]
pub(super) struct Trials {
    /// For each class, in the order in which they were made.
    choices: BTreeMap<Key, Vec<Choice>>,
    /// The edition of the document and the class that `current` is for.
    made_for: Option<(u64, Key)>,
    pub(super) current: Option<Result<Trial, String>>,
}

pub(super) struct Trial {
    pub(super) configurator: Configurator,
    pub(super) choices: Vec<Choice>,
    /// Counts the changes of the choices.
    pub(super) version: u64,
    pub(super) states: Job<Result<Vec<State>, Explanation>>,
    pub(super) count: Job<Count>,
    pub(super) completion: Job<Option<Vec<Key>>>,
    /// The selected specification, and why it is forced or impossible.
    pub(super) why: Option<(Key, Job<Option<Explanation>>)>,
    is_export_wanted: bool,
}

/// By the key of each class: the key of each specification that was decided on, and whether it was chosen.
pub(crate) type StoredChoices = BTreeMap<String, Vec<(String, bool)>>;

pub(crate) fn stored_choices(session: &Session) -> StoredChoices {
    let Some(trials) = session.state::<Trials>() else { return StoredChoices::new() };
    let mut by_class: BTreeMap<Key, &Vec<Choice>> =
        trials.choices.iter().map(|(&class, made)| (class, made)).collect();
    if let (Some((_, class)), Some(Ok(trial))) = (trials.made_for, &trials.current) {
        by_class.insert(class, &trial.choices);
    }
    by_class.retain(|&class, made| !made.is_empty() && session.model().object(class).is_some());
    let stored = |choice: &Choice| (choice.specification.to_string(), choice.is_chosen);
    by_class.into_iter().map(|(class, made)| (class.to_string(), made.iter().map(stored).collect())).collect()
}

pub(crate) fn restore_choices(session: &mut Session, stored: StoredChoices) -> Handled {
    let mut trials = Trials::default();
    for (class, made) in stored {
        let choices = trials.choices.entry(class.parse()?).or_default();
        for (specification, is_chosen) in made {
            choices.push(Choice { specification: specification.parse()?, is_chosen });
        }
    }
    *session.state_mut() = trials;
    Ok(())
}

/// Brings the trial in line with the document, the class and the selection.
pub(super) fn settle(session: &mut Session) {
    let Some(class) = session.focus().filter(|_| is_shown(session)) else { return };
    let mut trials = std::mem::take(session.state_mut::<Trials>());
    if trials.made_for != Some((session.edition, class)) {
        if let (Some((_, former)), Some(Ok(trial))) =
            (trials.made_for.replace((session.edition, class)), trials.current.take())
        {
            trials.choices.insert(former, trial.choices);
        }
        let choices = trials.choices.get(&class).cloned().unwrap_or_default();
        let configurator = Configurator::new(session.model(), class).map_err(|error| error.to_string());
        trials.current = Some(configurator.map(|configurator| Trial::new(configurator, choices, 0)));
    }
    if let Some(Ok(trial)) = &mut trials.current {
        trial.ask_why(session.selected());
        (0..SLICES_FOR_STATES).all(|_| trial.step_questions(session));
        (0..SLICES_FOR_COUNT).all(|_| trial.count.step(session.clock));
    }
    *session.state_mut() = trials;
    export_if_ready(session);
}

/// Does a slice of work on the trial that is in sight. Returns whether there was any.
pub(super) fn work(session: &mut Session) -> bool {
    let mut trials = std::mem::take(session.state_mut::<Trials>());
    let trial = trials.current.as_mut().and_then(|trial| trial.as_mut().ok()).filter(|_| is_shown(session));
    let has_worked =
        trial.is_some_and(|trial| trial.step_questions(session) || trial.count.step(session.clock));
    *session.state_mut() = trials;
    has_worked
}

pub(super) fn change(session: &mut Session, alter: impl FnOnce(&mut Trial)) {
    if let Some(Ok(trial)) = &mut session.state_mut::<Trials>().current {
        alter(trial);
    }
}

fn is_shown(session: &Session) -> bool {
    session.place.view == View::Options && session.is_at(Tab::Configure)
}

fn export_if_ready(session: &mut Session) {
    let Some(Ok(trial)) = session.state::<Trials>().and_then(|trials| trials.current.as_ref()) else {
        return;
    };
    let Some(Some(configuration)) = trial.completion.result().filter(|_| trial.is_export_wanted) else {
        return;
    };
    let row = |&key: &Key| {
        let origin = match trial.state(key) {
            Some(State::Chosen) => "chosen",
            Some(State::Forced) => "forced",
            _ => "added to complete",
        };
        let texts = [Specification::category, Attr::ID, Attr::NAME]
            .map(|attribute| attribute_text(session.model(), key, attribute));
        texts.into_iter().chain([origin.into()]).collect()
    };
    let table =
        armim_tools::formats::csv::write(&["Category", "Id", "Name", "Why"], configuration.iter().map(row));
    change(session, |trial| trial.is_export_wanted = false);
    session.download("-configuration.csv", table);
}

impl Trial {
    fn new(configurator: Configurator, mut choices: Vec<Choice>, version: u64) -> Trial {
        choices.retain(|choice| configurator.specifications().binary_search(&choice.specification).is_ok());
        Trial {
            states: Job::new(configurator.propagate(&choices)),
            count: Job::new(configurator.count(&choices)),
            completion: Job::NotAsked,
            why: None,
            is_export_wanted: false,
            configurator,
            choices,
            version,
        }
    }

    /// `None` while it is being worked out, and while the choices contradict each other.
    pub(super) fn state(&self, specification: Key) -> Option<State> {
        let position = self.configurator.specifications().binary_search(&specification).ok()?;
        Some(self.states.result()?.as_ref().ok()?[position])
    }

    /// Takes back the choices on these specifications, and makes a new one.
    pub(super) fn revise(&mut self, taken_back: &[Key], new: Option<Choice>) {
        let kept = self.choices.iter().copied().filter(|choice| !taken_back.contains(&choice.specification));
        let was_cancelled = matches!(self.count, Job::Cancelled);
        *self = Trial::new(self.configurator.clone(), kept.chain(new).collect(), self.version + 1);
        if was_cancelled {
            self.count = Job::Cancelled;
        }
    }

    pub(super) fn complete(&mut self) {
        self.completion = Job::new(self.configurator.complete(&self.choices));
    }

    /// Offers the completed configuration as a file, once it is there.
    pub(super) fn export(&mut self) {
        self.complete();
        self.is_export_wanted = true;
    }

    pub(super) fn count_again(&mut self) {
        self.count = Job::new(self.configurator.count(&self.choices));
    }

    /// Goes on with all that ran out of time.
    pub(super) fn resume(&mut self) {
        self.states.resume();
        self.count.resume();
        self.completion.resume();
        self.why.iter_mut().for_each(|(_, job)| job.resume());
    }

    fn ask_why(&mut self, selected: Option<Key>) {
        let is_undecided = |&key: &Key| self.choices.iter().all(|choice| choice.specification != key);
        let subject = selected
            .filter(|key| self.configurator.specifications().binary_search(key).is_ok())
            .filter(is_undecided);
        if subject != self.why.as_ref().map(|(key, _)| *key) {
            self.why = subject.map(|key| (key, Job::new(self.configurator.explain(&self.choices, key))));
        }
    }

    fn step_questions(&mut self, session: &Session) -> bool {
        let clock = session.clock;
        self.states.step(clock)
            || self.why.as_mut().is_some_and(|(_, job)| job.step(clock))
            || self.completion.step(clock)
    }
}
