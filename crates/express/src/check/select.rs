//! What a select admits, and the rules of the selects inside it.

use armim_part21::Value as Written;
use rustc_hash::FxHashSet;

use super::value::Place;
use super::{Checker, RULE_STEPS};
use crate::eval::{Data, Value};
use crate::model::*;
use crate::syntax::Logical;

/// A select as one schema sees it.
pub(super) struct Select {
    /// The entities and types that a value can be of.
    pub(super) leaves: FxHashSet<Declaration>,
    /// The leaves that it lists itself.
    listed: FxHashSet<Declaration>,
    /// The selects that it lists.
    inner: Vec<DefinedTypeId>,
    /// Whether it, or a select in it, is extensible.
    is_open: bool,
    has_inner_rules: bool,
}

impl Select {
    pub(super) fn new(schemas: &Schemas, interface: &Interface, select: DefinedTypeId) -> Select {
        let members = |member| match schemas.as_select(member) {
            Some(select) => interface.select_members(schemas, select),
            None => Vec::new(),
        };
        let is_leaf = |member: &Declaration| schemas.as_select(*member).is_none();
        let all = reachable(Declaration::Type(select), members);
        let selects = || all.iter().filter_map(|&member| schemas.as_select(member));
        let direct = members(Declaration::Type(select));
        Select {
            leaves: all.iter().copied().filter(is_leaf).collect(),
            listed: direct.iter().copied().filter(is_leaf).collect(),
            inner: direct.iter().filter_map(|&member| schemas.as_select(member)).collect(),
            is_open: selects().any(|id| schemas[schemas.fundamental(id)].extensible),
            has_inner_rules: selects().skip(1).any(|id| schemas.has_rules(id)),
        }
    }
}

impl Checker<'_> {
    /// Checks a written value against a select, but for the select's own rules.
    pub(super) fn select(&mut self, place: Place, written: &Written, defined: DefinedTypeId) {
        let schemas = self.schemas;
        let select = self.select_at(place, defined);
        let is_lenient = self.typing.is_foreign && select.is_open;
        let is_member =
            |named| schemas.renamings(named).any(|it| select.leaves.contains(&Declaration::Type(it)));
        let name = &schemas[defined].name;
        match written {
            Written::Reference(_) => {
                let is_leaf = |entity| select.leaves.contains(&Declaration::Entity(entity));
                if !is_lenient && !self.refers_to(written, is_leaf) {
                    return self.mismatch(place, written, name);
                }
            }
            Written::Typed(type_name, inner) => match self.machine.type_named(place.id, type_name) {
                Some(named) if is_member(named) => self.defined(place, inner, named),
                None if self.typing.is_foreign => return,
                _ if is_lenient => return,
                _ => return self.mismatch(place, written, name),
            },
            _ => {
                let expected = format_args!("{name}, written as a reference or as TYPE_NAME(value)");
                return self.mismatch(place, written, expected);
            }
        }
        if select.has_inner_rules {
            let value = self.machine.convert(place.id, written, None);
            self.inner_select_rules(place, &value, defined);
        }
    }

    /// Runs the rules of the selects through which a value belongs to `outer`.
    ///
    /// A value that belongs in several ways needs only one that admits it.
    pub(super) fn inner_select_rules(&mut self, place: Place, value: &Value, outer: DefinedTypeId) {
        let mut path = vec![outer];
        let mut current = outer;
        loop {
            let ways = self.ways(place, value, current);
            let ways: Vec<_> = ways.into_iter().filter(|way| !path.contains(way)).collect();
            let Some(&first) = ways.first() else { return };
            let mut open_ways = ways.iter().copied().filter(|_| ways.len() > 1);
            current =
                open_ways.find(|&way| self.admits(place, value, way, &mut path.clone())).unwrap_or(first);
            path.push(current);
            self.type_rules(place, value, current);
        }
    }

    /// The selects in `outer` that hold a value. There are none if it needs none, or if they have no rules.
    fn ways(&mut self, place: Place, value: &Value, outer: DefinedTypeId) -> Vec<DefinedTypeId> {
        let outer = self.select_at(place, outer);
        if !outer.has_inner_rules || self.is_among(value, &outer.listed) {
            return Vec::new();
        }
        let holds = |inner: &DefinedTypeId| {
            let inner = self.select_at(place, *inner);
            self.is_among(value, &inner.leaves)
        };
        outer.inner.iter().copied().filter(holds).collect()
    }

    /// Whether a value breaks no rule of a select, nor of some way through it. Nothing is reported.
    fn admits(
        &mut self,
        place: Place,
        value: &Value,
        select: DefinedTypeId,
        tried: &mut Vec<DefinedTypeId>,
    ) -> bool {
        if tried.contains(&select) {
            return false;
        }
        tried.push(select);
        let schemas = self.schemas;
        let is_broken = schemas.renamings(select).flat_map(|id| &schemas[id].where_rules).any(|clause| {
            let verdict =
                self.machine.decide(value.clone(), RULE_STEPS, |machine| machine.evaluate(clause.condition));
            verdict == Ok(Logical::False)
        });
        let ways = self.ways(place, value, select);
        !is_broken && (ways.is_empty() || ways.into_iter().any(|way| self.admits(place, value, way, tried)))
    }

    /// Whether a value is of one of some entities and defined types.
    pub(super) fn is_among(&self, value: &Value, types: &FxHashSet<Declaration>) -> bool {
        let shape = match &value.data {
            Data::Instance(id) => self.machine.shape_of(*id),
            Data::Constructed(row) => Some(&row.shape),
            _ => None,
        };
        let entities = shape.into_iter().flat_map(|shape| &shape.lineage).copied().map(Declaration::Entity);
        let defined = value.ty.into_iter().flat_map(|id| self.schemas.renamings(id)).map(Declaration::Type);
        entities.chain(defined).any(|declaration| types.contains(&declaration))
    }
}
