//! Long work in short slices.
//!
//! The algorithms are `async` functions only so that they can pause: nothing is ever waited for.

use std::cell::Cell;
use std::future::poll_fn;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

/// The work in one slice, in visits to a literal or a constraint. It takes about a millisecond.
const SLICE: usize = 200_000;

/// A computation that advances only when asked. Dropping it cancels it.
#[must_use = "a task does nothing until `step` or `finish` is called"]
pub struct Task<T>(Option<Pin<Box<dyn Future<Output = T>>>>);

impl<T> Task<T> {
    pub(crate) fn new<F: Future<Output = T> + 'static>(start: impl FnOnce(Meter) -> F) -> Task<T> {
        Task(Some(Box::pin(start(Meter::default()))))
    }

    /// Works for a few milliseconds. The step that ends the work gives the result; all others give `None`.
    pub fn step(&mut self) -> Option<T> {
        let Poll::Ready(result) = self.0.as_mut()?.as_mut().poll(&mut Context::from_waker(Waker::noop()))
        else {
            return None;
        };
        self.0 = None;
        Some(result)
    }

    /// Works to the end, or until `is_time_left` says no. A later call goes on from there.
    pub fn run_while(&mut self, mut is_time_left: impl FnMut() -> bool) -> Option<T> {
        loop {
            let result = self.step();
            if self.0.is_none() || !is_time_left() {
                return result;
            }
        }
    }

    /// Works to the end, however long that takes.
    ///
    /// # Panics
    ///
    /// If the task has already given its result.
    pub fn finish(mut self) -> T {
        self.run_while(|| true).expect("a task gives its result once")
    }
}

/// Counts a task's work, and pauses it after each slice.
#[derive(Clone, Default)]
pub(crate) struct Meter(Rc<Cell<usize>>);

impl Meter {
    pub(crate) async fn spend(&self, work: usize) {
        self.0.set(self.0.get().saturating_add(work));
        poll_fn(|_| {
            if self.0.get() < SLICE {
                return Poll::Ready(());
            }
            self.0.set(0);
            Poll::Pending
        })
        .await;
    }
}
