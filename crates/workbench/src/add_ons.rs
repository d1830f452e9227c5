//! Code that few need, which the browser loads when it is first used.

use std::rc::Rc;

use armim_messages::Effect;

use crate::Session;
use crate::problem::{Handled, Problem};

/// A crate `add-on-NAME`: one function from a request to its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AddOn {
    /// Reading and writing tables and dictionaries.
    Formats,
}

/// An add-on's function. It fails if the add-on does, as when memory runs out.
pub type Call = Rc<dyn Fn(&[u8]) -> Result<Vec<u8>, String>>;

impl AddOn {
    /// What the loader calls it.
    pub fn name(self) -> &'static str {
        match self {
            AddOn::Formats => "formats",
        }
    }

    fn job(self) -> &'static str {
        match self {
            AddOn::Formats => "reads and writes tables",
        }
    }

    /// Outside the browser, an add-on is part of the program.
    fn linked(self) -> Option<Call> {
        #[cfg(not(target_arch = "wasm32"))]
        return Some(match self {
            AddOn::Formats => Rc::new(|request| Ok(armim_formats::remote::serve(request))),
        });
        #[cfg(target_arch = "wasm32")]
        None
    }
}

type Waiting = Box<dyn FnOnce(&mut Session, Call) -> Handled>;

#[derive(Default)]
struct AddOns {
    loaded: Vec<(AddOn, Call)>,
    waiting: Vec<(AddOn, Waiting)>,
    /// Those that the worker has yet to be told to load.
    wanted: Vec<AddOn>,
}

impl Session {
    /// Does something with an add-on: at once if that is loaded, and else when it is.
    pub(crate) fn with_add_on(
        &mut self,
        add_on: AddOn,
        then: impl FnOnce(&mut Session, Call) -> Handled + 'static,
    ) -> Handled {
        let add_ons = self.state_mut::<AddOns>();
        let loaded = add_ons.loaded.iter().find(|(own, _)| *own == add_on).map(|(_, call)| Rc::clone(call));
        if let Some(call) = loaded.or_else(|| add_on.linked()) {
            return then(self, call);
        }
        if add_ons.waiting.iter().all(|(own, _)| *own != add_on) {
            add_ons.wanted.push(add_on);
        }
        add_ons.waiting.push((add_on, Box::new(then)));
        Ok(())
    }

    /// The add-ons to load now. Each is answered with [`Session::add_on_loaded`].
    pub fn take_wanted_add_ons(&mut self) -> Vec<AddOn> {
        std::mem::take(&mut self.state_mut::<AddOns>().wanted)
    }

    /// Does what waited for an add-on, or tells the user why it could not be loaded.
    pub fn add_on_loaded(&mut self, add_on: AddOn, outcome: Result<Call, String>) {
        let add_ons = self.state_mut::<AddOns>();
        let waiting: Vec<_> = add_ons.waiting.extract_if(.., |(own, _)| *own == add_on).collect();
        let problems: Vec<Problem> = match outcome {
            Ok(call) => {
                add_ons.loaded.push((add_on, Rc::clone(&call)));
                waiting.into_iter().filter_map(|(_, then)| then(self, Rc::clone(&call)).err()).collect()
            }
            Err(cause) => {
                let text = format!(
                    "The part of Armim that {} could not be loaded. Go online and try again.",
                    add_on.job()
                );
                let mut problem = Problem::from(text);
                problem.0.hint = Some(cause);
                vec![problem]
            }
        };
        self.effects.extend(problems.into_iter().map(|Problem(notice)| Effect::Notify(notice)));
    }
}
