//! Resolves inheritance, and the attributes that refer to other attributes.

use std::mem::{replace, take};

use super::Resolver;
use crate::model::*;

/// The most levels of inheritance.
const MOST_LEVELS: usize = 200;

impl Resolver<'_> {
    pub(super) fn hierarchy(&mut self) {
        for id in self.model.entities() {
            self.enter(self.model[id].schema, self.model[id].parent);
            let mut supertypes = take(&mut self.model.entities[id.index()].supertypes);
            supertypes.iter_mut().for_each(|supertype| self.entity_reference(supertype));
            self.model.entities[id.index()].supertypes = supertypes;
        }
        for id in self.model.entities() {
            self.trace_lineage(id, &mut Vec::new());
            for supertype in self.direct_supertypes(id) {
                self.model.entities[supertype.index()].subtypes.push(id);
            }
        }
        for id in self.model.entities() {
            self.enter(self.model[id].schema, self.model[id].parent);
            let mut expression = self.model.entities[id.index()].supertype_expression.take();
            expression.iter_mut().for_each(|expression| self.supertype_expression(expression, Some(id)));
            self.model.entities[id.index()].supertype_expression = expression;
        }
        (0..self.model.constraints.len())
            .for_each(|index| self.subtype_constraint(SubtypeConstraintId::new(index)));
    }

    fn direct_supertypes(&self, id: EntityId) -> Vec<EntityId> {
        self.model[id].supertypes.iter().filter_map(|supertype| supertype.target).collect()
    }

    /// Works out an entity's lineage, cutting any link that closes a cycle. `path` holds the subtypes that wait.
    fn trace_lineage(&mut self, id: EntityId, path: &mut Vec<EntityId>) {
        if !self.model[id].lineage.is_empty() {
            return;
        }
        path.push(id);
        for position in 0..self.model[id].supertypes.len() {
            let Reference { target: Some(supertype), span, .. } = self.model[id].supertypes[position] else {
                continue;
            };
            let name = self.model[id].name.clone();
            let message = if path.contains(&supertype) {
                format!("`{name}` is its own supertype")
            } else {
                if path.len() < MOST_LEVELS {
                    self.trace_lineage(supertype, path);
                }
                if (1..MOST_LEVELS).contains(&self.model[supertype].lineage.len()) {
                    continue;
                }
                format!("`{name}` is in a hierarchy of more than {MOST_LEVELS} supertypes")
            };
            self.problems.error(span, message);
            self.model.entities[id.index()].supertypes[position].target = None;
        }
        path.pop();
        let mut lineage = self.model.joint_lineage(&self.direct_supertypes(id));
        lineage.push(id);
        let is_lost =
            |supertype: &Reference<EntityId>| supertype.target.is_none_or(|id| self.model[id].damaged);
        let inherits_damage = self.model[id].supertypes.iter().any(is_lost);
        let entity = &mut self.model.entities[id.index()];
        entity.lineage = lineage;
        entity.damaged |= inherits_damage;
    }

    fn supertype_expression(&mut self, expression: &mut SupertypeExpression, supertype: Option<EntityId>) {
        match expression {
            SupertypeExpression::Entity(subtype) => self.subtype_reference(subtype, supertype),
            SupertypeExpression::OneOf(operands)
            | SupertypeExpression::And(operands)
            | SupertypeExpression::AndOr(operands) => {
                operands.iter_mut().for_each(|operand| self.supertype_expression(operand, supertype));
            }
        }
    }

    fn subtype_reference(&mut self, reference: &mut Reference<EntityId>, supertype: Option<EntityId>) {
        self.entity_reference(reference);
        if let Some((subtype, supertype)) = reference.target.zip(supertype)
            && !self.model.is_subtype(subtype, supertype)
            && !self.model[subtype].damaged
        {
            let message =
                format!("`{}` is not a subtype of `{}`", reference.name, self.model[supertype].name);
            self.problems.error(reference.span, message);
        }
    }

    fn subtype_constraint(&mut self, id: SubtypeConstraintId) {
        self.enter(self.model[id].schema, self.model[id].parent);
        let constraint = &mut self.model.constraints[id.index()];
        let (mut entity, mut total_over, mut expression) =
            (constraint.entity.clone(), take(&mut constraint.total_over), constraint.expression.take());
        self.entity_reference(&mut entity);
        total_over.iter_mut().for_each(|subtype| self.subtype_reference(subtype, entity.target));
        expression.iter_mut().for_each(|expression| self.supertype_expression(expression, entity.target));
        if let Some(supertype) = entity.target {
            self.model.entities[supertype.index()].constraints.push(id);
        }
        let constraint = &mut self.model.constraints[id.index()];
        (constraint.entity, constraint.total_over, constraint.expression) = (entity, total_over, expression);
    }

    pub(super) fn attributes(&mut self) {
        for entity in self.model.entities() {
            self.enter_entity(entity);
            let attributes = self.model[entity].attributes.clone();
            for (position, &id) in attributes.iter().enumerate() {
                self.check_name_is_new(id, &attributes[..position]);
                let mut ty = replace(&mut self.model.attributes[id.index()].ty, Type::Generic);
                self.type_names(&mut ty);
                self.model.attributes[id.index()].ty = ty;
                self.redeclaration(id);
                self.inverse(id);
            }
            let mut rules = take(&mut self.model.entities[entity.index()].unique_rules);
            for reference in rules.iter_mut().flat_map(|rule| &mut rule.attributes) {
                self.attribute_reference(reference, Some(entity));
                self.mark_constrained(entity, reference.attribute.target);
            }
            self.model.entities[entity.index()].unique_rules = rules;
        }
        for index in 0..self.model.attributes.len() {
            let redeclared = |&id: &AttributeId| self.model[id].redeclares.as_ref()?.attribute.target;
            let original = std::iter::successors(Some(AttributeId::new(index)), redeclared).last();
            self.model.attributes[index].original = original.unwrap_or(AttributeId::new(index));
        }
    }

    fn check_name_is_new(&mut self, id: AttributeId, earlier: &[AttributeId]) {
        let attribute = &self.model[id];
        let is_new_name = |attribute: &Attribute| attribute.redeclares.is_none() || attribute.renamed;
        let clashes = |&other: &AttributeId| {
            self.model[other].symbol == attribute.symbol && is_new_name(&self.model[other])
        };
        if is_new_name(attribute) && earlier.iter().any(clashes) {
            let entity = &self.model[attribute.entity].name;
            self.problems
                .error(attribute.span, format!("`{entity}` already has an attribute `{}`", attribute.name));
        }
    }

    fn redeclaration(&mut self, id: AttributeId) {
        let Some(mut reference) = self.model.attributes[id.index()].redeclares.take() else { return };
        let entity = self.model[id].entity;
        self.attribute_reference(&mut reference, Some(entity));
        if let Some(qualifier) =
            reference.entity.as_ref().filter(|qualifier| qualifier.target == Some(entity))
        {
            self.problems
                .error(qualifier.span, format!("`{}` cannot redeclare its own attribute", qualifier.name));
            reference.attribute.target = None;
        }
        self.model.attributes[id.index()].redeclares = Some(reference);
    }

    fn inverse(&mut self, id: AttributeId) {
        let Some(mut reference) = self.model.attributes[id.index()].inverts.take() else { return };
        let user = self.model[id].ty.innermost().declaration();
        if !matches!(self.model[id].ty.innermost(), Type::Named(_))
            || user.is_some_and(|user| user.entity().is_none())
        {
            let message = "an inverse attribute must be an entity, or a set or bag of one";
            self.problems.error(self.model[id].span, message.into());
        }
        self.attribute_reference(&mut reference, user.and_then(Declaration::entity));
        self.model.attributes[id.index()].inverts = Some(reference);
    }

    /// Resolves the name of an attribute of `entity`, which one of its supertypes may qualify.
    fn attribute_reference(&mut self, reference: &mut AttributeReference, entity: Option<EntityId>) {
        let mut owner = entity;
        if let Some(qualifier) = &mut reference.entity {
            self.entity_reference(qualifier);
            owner = qualifier.target;
            if let Some((entity, supertype)) =
                entity.zip(owner).filter(|&(a, b)| !self.model.is_subtype(a, b))
            {
                if !self.model[entity].damaged {
                    let [entity, supertype] = [entity, supertype].map(|id| &self.model[id].name);
                    self.problems
                        .error(qualifier.span, format!("`{supertype}` is not a supertype of `{entity}`"));
                }
                return;
            }
        }
        let (Some(owner), name) = (owner, &mut reference.attribute) else { return };
        name.target = self.model.attribute_by_symbol(owner, name.symbol);
        if name.target.is_none() && !self.model[owner].damaged {
            self.problems
                .error(name.span, format!("`{}` has no attribute `{}`", self.model[owner].name, name.name));
        }
    }

    pub(super) fn mark_constrained(&mut self, entity: EntityId, attribute: Option<AttributeId>) {
        if let Some(id) = attribute.filter(|&id| self.model[id].entity == entity) {
            self.model.attributes[id.index()].constrained = true;
        }
    }
}
