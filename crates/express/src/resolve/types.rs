//! Resolves data types and defined types.

use std::mem::{discriminant, replace};

use super::Resolver;
use crate::model::*;

/// The longest chain of defined types that each stand for the next.
const MOST_RENAMINGS: usize = 100;

impl Resolver<'_> {
    pub(super) fn defined_types(&mut self) {
        for id in self.model.defined_types() {
            self.enter(self.model[id].schema, self.model[id].parent);
            let mut underlying = self.take_underlying(id);
            match &mut underlying {
                Underlying::Type(ty) => self.type_names(ty),
                Underlying::Select { members, .. } => {
                    members.iter_mut().for_each(|member| self.type_reference(member))
                }
                Underlying::Enumeration { items } => self.declare_items(id, items),
            }
            self.model.types[id.index()].underlying = underlying;
        }
        for id in self.model.defined_types() {
            self.extension(id);
            if self.model.renamings(id).nth(MOST_RENAMINGS).is_some() {
                self.break_renaming_cycle(id);
            }
        }
    }

    fn take_underlying(&mut self, id: DefinedTypeId) -> Underlying {
        replace(&mut self.model.types[id.index()].underlying, Underlying::Type(Type::Generic))
    }

    fn declare_items(&mut self, id: DefinedTypeId, items: &[String]) {
        for item in items {
            let owners = self.items.entry(self.model.symbols.intern(item)).or_default();
            if owners.last() == Some(&id) {
                self.problems
                    .error(self.model[id].span, format!("`{}` lists `{item}` twice", self.model[id].name));
            }
            owners.push(id);
        }
    }

    fn break_renaming_cycle(&mut self, id: DefinedTypeId) {
        let message = format!("`{}` is defined by a chain of types that does not end", self.model[id].name);
        self.problems.error(self.model[id].span, message);
        if let Underlying::Type(Type::Named(name)) = &mut self.model.types[id.index()].underlying {
            name.target = None;
        }
    }

    fn extension(&mut self, id: DefinedTypeId) {
        let Some(mut reference) = self.model.types[id.index()].based_on.take() else { return };
        self.enter(self.model[id].schema, self.model[id].parent);
        if let Some(base) =
            self.require(reference.symbol, reference.span, "a type", Declaration::defined_type)
        {
            let model = &*self.model;
            let bases = reachable(base, |id| model[id].based_on.as_ref().and_then(|base| base.target));
            if bases.contains(&id) {
                self.problems.error(reference.span, format!("`{}` is based on itself", model[id].name));
            } else if discriminant(&model[base].underlying) != discriminant(&model[id].underlying) {
                let message =
                    format!("`{}` is not the same kind of type as `{}`", reference.name, model[id].name);
                self.problems.error(reference.span, message);
            } else {
                if !model[base].extensible {
                    self.problems.error(reference.span, format!("`{}` is not EXTENSIBLE", reference.name));
                }
                reference.target = Some(base);
                self.model.types[base.index()].extensions.push(id);
            }
        }
        self.model.types[id.index()].based_on = Some(reference);
    }

    /// Resolves the name in a type. Its bounds may name attributes, so they wait for [`Self::type_bounds`].
    pub(super) fn type_names(&mut self, ty: &mut Type) {
        match ty {
            Type::Named(name) => self.type_reference(name),
            Type::Aggregate(aggregate) => self.type_names(&mut aggregate.element),
            _ => {}
        }
    }

    pub(super) fn type_bounds(&mut self, ty: &Type) {
        match ty {
            Type::Simple { width: Some(width), .. } => self.expression(width.node),
            Type::Aggregate(aggregate) => {
                if let Some((lower, upper)) = &aggregate.bounds {
                    self.expression(lower.node);
                    self.expression(upper.node);
                    if lower.value.zip(upper.value).is_some_and(|(lower, upper)| lower > upper) {
                        let message =
                            format!("the lower bound {} is above the upper bound {}", lower.text, upper.text);
                        self.problems.error(self.model[lower.node].span, message);
                    }
                }
                self.type_bounds(&aggregate.element);
            }
            _ => {}
        }
    }
}
