//! A question to the configurator that is answered in the background.

use armim_configurator::Task;

use crate::Clock;

/// After this many seconds of work a job stops, until the user asks for more.
pub(super) const BUDGET_SECONDS: f64 = 20.0;

#[derive(Default)]
pub(super) enum Job<T> {
    #[default]
    NotAsked,
    /// With the milliseconds that it has had.
    Running(Task<T>, f64),
    OutOfTime(Task<T>),
    Cancelled,
    Done(T),
}

impl<T> Job<T> {
    pub(super) fn new(task: Task<T>) -> Self {
        Job::Running(task, 0.0)
    }

    pub(super) fn result(&self) -> Option<&T> {
        if let Job::Done(result) = self { Some(result) } else { None }
    }

    /// Does a slice of work. Returns whether there was any.
    pub(super) fn step(&mut self, clock: Clock) -> bool {
        let Job::Running(task, spent) = self else { return false };
        let start = clock();
        let result = task.step();
        *spent += clock() - start;
        *self = match (result, std::mem::take(self)) {
            (Some(result), _) => Job::Done(result),
            (None, Job::Running(task, spent)) if spent > 1000.0 * BUDGET_SECONDS => Job::OutOfTime(task),
            (None, running) => running,
        };
        true
    }

    /// Gives a job that is out of time another budget.
    pub(super) fn resume(&mut self) {
        *self = match std::mem::take(self) {
            Job::OutOfTime(task) => Job::new(task),
            other => other,
        };
    }
}
