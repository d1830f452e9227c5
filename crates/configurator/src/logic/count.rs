//! Counting solutions exactly: branch on a variable, split what remains into independent components,
//! and remember the count of each.

use std::mem::{replace, take};

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::propagator::Propagator;
use super::{Literal, Search, order};

/// The cache is emptied when it grows past about this many bytes.
const CACHE_BYTES: usize = 256 << 20;
/// What a cache entry takes beside its contents.
const ENTRY_BYTES: usize = 96;

/// The number of solutions that have all that the search assumes.
pub(crate) async fn count(mut search: Search<'_>) -> BigUint {
    let formula = search.propagator.formula;
    search.settle(formula.variables()).await;
    let Search { propagator, meter, .. } = search;
    let mut counter = Counter {
        ranks: order::ranks(&propagator, meter).await,
        propagator,
        cache: FxHashMap::default(),
        cache_bytes: 0,
        variable_visits: vec![0; formula.variables()],
        constraint_visits: vec![0; formula.constraints.len()],
        visit: 0,
    };
    let mut branch = counter.split(&Vec::from_iter(0..formula.variables() as u32));
    // The stack is explicit because it can be as deep as there are variables.
    let mut stack: Vec<Decision> = Vec::new();
    loop {
        meter.spend(take(&mut counter.propagator.work)).await;
        if let Some(component) = branch.pending.pop().filter(|_| branch.product != BigUint::ZERO) {
            if let Some(known) = counter.cache.get(&component) {
                branch.product *= known;
                continue;
            }
            let (literal, trail_length) = (counter.pick(&component), counter.propagator.trail.len());
            let outer = replace(&mut branch, counter.branch(&component, literal));
            stack.push(Decision { component, literal, trail_length, first_count: None, outer });
            continue;
        }
        let Some(mut decision) = stack.pop() else { return branch.product };
        counter.propagator.retract(decision.trail_length);
        if let Some(first_count) = decision.first_count {
            let total = first_count + replace(&mut branch, decision.outer).product;
            branch.product *= &total;
            counter.remember(decision.component, total);
        } else {
            let other = counter.branch(&decision.component, !decision.literal);
            decision.first_count = Some(replace(&mut branch, other).product);
            stack.push(decision);
        }
    }
}

/// Unassigned variables that constraints join. With the clauses that have lost literals but are not yet
/// met, they determine what remains of the formula there.
#[derive(PartialEq, Eq, Hash)]
struct Component {
    variables: Vec<u32>,
    shortened_clauses: Vec<u32>,
}

/// The product of the components counted so far, and the others.
#[derive(Default)]
struct Branch {
    product: BigUint,
    pending: Vec<Component>,
}

/// A component whose count is the sum of two branches: with a literal, and then with its negation.
struct Decision {
    component: Component,
    literal: Literal,
    trail_length: usize,
    first_count: Option<BigUint>,
    /// The branch that the component is a factor of.
    outer: Branch,
}

struct Counter<'a> {
    propagator: Propagator<'a>,
    ranks: Vec<usize>,
    cache: FxHashMap<Component, BigUint>,
    cache_bytes: usize,
    /// The split in which each was last met.
    variable_visits: Vec<u64>,
    constraint_visits: Vec<u64>,
    visit: u64,
}

impl Counter<'_> {
    fn pick(&self, component: &Component) -> Literal {
        let variables = component.variables.iter().map(|&variable| variable as usize);
        Literal::new(variables.max_by_key(|&variable| self.ranks[variable]).unwrap_or_default(), true)
    }

    fn branch(&mut self, component: &Component, literal: Literal) -> Branch {
        match self.propagator.assume(&[literal]) {
            Ok(()) => self.split(&component.variables),
            Err(_) => Branch::default(),
        }
    }

    fn split(&mut self, variables: &[u32]) -> Branch {
        self.visit += 1;
        let (mut pending, mut free) = (Vec::new(), 0_usize);
        for &variable in variables {
            if self.meet(Literal::new(variable as usize, true)) {
                match self.component_of(variable) {
                    component if component.variables.len() == 1 => free += 1,
                    component => pending.push(component),
                }
            }
        }
        Branch { product: BigUint::from(1_u32) << free, pending }
    }

    /// Whether the variable is unassigned, and new to this split.
    fn meet(&mut self, literal: Literal) -> bool {
        self.propagator.work += 2;
        self.propagator.is_open(literal)
            && replace(&mut self.variable_visits[literal.variable()], self.visit) != self.visit
    }

    fn component_of(&mut self, first: u32) -> Component {
        let formula = self.propagator.formula;
        let (mut variables, mut shortened_clauses, mut next) = (vec![first], Vec::new(), 0);
        while let Some(&variable) = variables.get(next) {
            next += 1;
            for index in formula.mentioning(variable as usize) {
                if replace(&mut self.constraint_visits[index], self.visit) == self.visit
                    || !self.propagator.is_active(index)
                {
                    continue;
                }
                let constraint = &formula.constraints[index];
                if constraint.is_clause && !self.propagator.is_untouched(index) {
                    shortened_clauses.push(index as u32);
                }
                let met = constraint.literals.iter().filter(|&&literal| self.meet(literal));
                variables.extend(met.map(|literal| literal.variable() as u32));
            }
        }
        variables.sort_unstable();
        shortened_clauses.sort_unstable();
        Component { variables, shortened_clauses }
    }

    fn remember(&mut self, component: Component, count: BigUint) {
        if self.cache_bytes > CACHE_BYTES {
            self.cache.clear();
            self.cache_bytes = 0;
        }
        let words = component.variables.capacity() + component.shortened_clauses.capacity();
        self.cache_bytes += ENTRY_BYTES + 4 * words + count.bits() as usize / 8;
        self.cache.insert(component, count);
    }
}
