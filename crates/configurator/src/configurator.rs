//! The questions that can be asked of a product class.

use std::fmt;
use std::rc::Rc;

use armim_core::arm::Key;
use armim_core::{Error, Model};
use num_bigint::BigUint;

use crate::class::Encoded;
use crate::logic::{self, Literal, Search};
use crate::task::Meter;
use crate::{Analysis, Explanation, Task, analysis};

/// One product class's rules, as they were when it was made. Cloning is cheap.
///
/// A configuration is a set of the specifications that the class [offers](crate::offers). It is valid if
/// it has the standards, meets the mandatory and exclusive categories, and satisfies the inclusions and the
/// `validity` and `identification` conditions. Choices of specifications that are not offered are ignored.
#[derive(Clone)]
pub struct Configurator(Rc<Encoded>);

/// A user's decision on one specification.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    /// The specification.
    pub specification: Key,
    /// Whether it is chosen, or else ruled out.
    pub is_chosen: bool,
}

impl Choice {
    /// The product is to have this specification.
    pub fn choose(specification: Key) -> Choice {
        Choice { specification, is_chosen: true }
    }

    /// The product is not to have this specification.
    pub fn rule_out(specification: Key) -> Choice {
        Choice { specification, is_chosen: false }
    }
}

/// Where a specification stands after some choices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Some of the remaining configurations have it, and some do not.
    Open,
    /// The user chose it.
    Chosen,
    /// The user ruled it out.
    RuledOut,
    /// All remaining configurations have it.
    Forced,
    /// No remaining configuration has it.
    Impossible,
}

/// An exact number of configurations, of any size. It prints in decimal.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Count(BigUint);

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl Configurator {
    /// Reads a class's rules. Fails if the key is not a product class's, or an expression contains itself.
    pub fn new(model: &Model, class: impl Into<Key>) -> Result<Configurator, Error> {
        Encoded::new(model, class.into()).map(|encoded| Configurator(Rc::new(encoded)))
    }

    /// The specifications that the class offers, in the order of their keys.
    pub fn specifications(&self) -> &[Key] {
        &self.0.specifications
    }

    /// The state of each of the [specifications](Self::specifications), or else why no valid configuration
    /// has these choices. With no choices, the impossible ones are dead and the forced ones are core.
    pub fn propagate(&self, choices: &[Choice]) -> Task<Result<Vec<State>, Explanation>> {
        self.task(choices, async |class, choices, meter| {
            let mut search =
                Search::new(&class.formula, meter).await.map_err(|premises| class.explanation(premises))?;
            if let Some(premises) = search.refute(choices, &[Vec::new()]).await {
                return Err(class.explanation(premises));
            }
            search.assume(choices).await;
            search.settle(class.specifications.len()).await;
            let state = |variable| match Literal::new(variable, true) {
                literal if search.holds(literal) => State::Forced,
                literal if search.holds(!literal) => State::Impossible,
                _ => State::Open,
            };
            let mut states: Vec<State> = (0..class.specifications.len()).map(state).collect();
            for choice in choices {
                states[choice.variable()] = if choice.value() { State::Chosen } else { State::RuledOut };
            }
            Ok(states)
        })
    }

    /// Why a specification is forced or impossible after these choices; `None` if it is neither. If the
    /// rules alone settle it, the explanation has no choice in it.
    pub fn explain(&self, choices: &[Choice], specification: Key) -> Task<Option<Explanation>> {
        self.task(choices, async move |class, choices, meter| {
            let literal = class.literal(specification, true)?;
            let mut search = match Search::new(&class.formula, meter).await {
                Ok(search) => search,
                Err(premises) => return Some(class.explanation(premises)),
            };
            for (choices, case) in
                [(&[][..], literal), (&[], !literal), (choices, literal), (choices, !literal)]
            {
                if let Some(premises) = search.refute(choices, &[vec![case]]).await {
                    return Some(class.explanation(premises));
                }
            }
            None
        })
    }

    /// The specifications of a valid configuration that has these choices; `None` if there is none.
    ///
    /// It keeps every replaceable standard that it can, and adds nothing that it could do without. Among
    /// equals, the specification with the lowest key wins.
    pub fn complete(&self, choices: &[Choice]) -> Task<Option<Vec<Key>>> {
        self.task(choices, async |class, choices, meter| {
            let mut search = search_with(class, choices, meter).await?;
            for (standard, options) in &class.standards {
                if !options.iter().any(|&option| search.holds(option)) {
                    search.assume(&[*standard]).await;
                }
            }
            let mut configuration = Vec::new();
            for (variable, &specification) in class.specifications.iter().enumerate().rev() {
                let literal = Literal::new(variable, true);
                if search.holds(literal) || !search.assume(&[!literal]).await {
                    search.assume(&[literal]).await;
                    configuration.push(specification);
                }
            }
            configuration.reverse();
            Some(configuration)
        })
    }

    /// How many valid configurations have these choices. Counting can take very long: give it a budget.
    pub fn count(&self, choices: &[Choice]) -> Task<Count> {
        self.task(choices, async |class, choices, meter| match search_with(class, choices, meter).await {
            Some(search) => Count(logic::count(search).await),
            None => Count::default(),
        })
    }

    /// Whether the class has any valid configuration, and its dead and core specifications and redundant
    /// rules, each with its explanation.
    pub fn analyze(&self) -> Task<Analysis> {
        self.task(&[], async |class, _, meter| analysis::analyze(class, meter).await)
    }

    fn task<T>(
        &self,
        choices: &[Choice],
        work: impl AsyncFnOnce(&Encoded, &[Literal], &Meter) -> T + 'static,
    ) -> Task<T> {
        let class = Rc::clone(&self.0);
        let choices: Vec<Literal> = choices
            .iter()
            .filter_map(|choice| class.literal(choice.specification, choice.is_chosen))
            .collect();
        Task::new(|meter| async move { work(&class, &choices, &meter).await })
    }
}

async fn search_with<'a>(class: &'a Encoded, choices: &[Literal], meter: &'a Meter) -> Option<Search<'a>> {
    let mut search = Search::new(&class.formula, meter).await.ok()?;
    search.assume(choices).await.then_some(search)
}
