//! Types and roles as strings: `TYPEOF`, `USEDIN` and `ROLESOF`.
//!
//! A declaration has a qualified name in every schema that imports it, and another in each long form.
//! So a name is compared by the declaration that it means, whatever schema qualifies it.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::value::{Aggregate, Naming, Text};
use super::{Data, Evaluated, Machine, Role, Value};
use crate::model::*;
use crate::syntax::Logical;

impl Machine<'_> {
    /// The declaration that `SCHEMA.NAME` means.
    pub(super) fn declaration_of(&self, text: &Text) -> Option<Declaration> {
        *text.declaration.get_or_init(|| self.schemas.qualified(&text.text))
    }

    /// The role that `SCHEMA.ENTITY.ATTRIBUTE` means.
    pub(super) fn role_of(&self, text: &Text) -> Option<Role> {
        *text.role.get_or_init(|| {
            let (entity, attribute) = self.schemas.role_named(&text.text)?;
            Some((entity, self.schemas[attribute].original))
        })
    }

    pub(super) fn used_in(&mut self, used: &Value, role: &Value) -> Evaluated {
        match &role.data {
            Data::String(role) if role.text.is_empty() => self.users(used, None),
            Data::String(role) if let Some(meant) = self.role_of(role) => self.users(used, Some(meant)),
            _ => Ok(Value::collection(Some(AggregateKind::Bag), Vec::new())),
        }
    }

    pub(super) fn roles_of(&mut self, used: &Value) -> Evaluated {
        let Some(id) = used.instance() else {
            return Ok(Value::collection(Some(AggregateKind::Set), Vec::new()));
        };
        let users = self.users(used, None)?;
        let mut roles = std::collections::BTreeSet::new();
        for row in
            users.aggregate().iter().flat_map(|users| &users.elements).filter_map(|user| self.row(user))
        {
            roles.extend(
                row.shape
                    .slots
                    .iter()
                    .zip(&row.values)
                    .filter(|(_, value)| value.holds(id))
                    .map(|(slot, _)| (slot.entity, slot.attribute)),
            );
        }
        let name = |role @ (entity, attribute): Role| {
            let attribute = self.schemas[attribute].name.to_uppercase();
            let text = format!("{}.{attribute}", self.full_name(Declaration::Entity(entity)));
            let text = Text { text, naming: Naming::Role, role: Some(role).into(), ..Text::default() };
            Data::String(Rc::new(text)).into()
        };
        Ok(Value::collection(Some(AggregateKind::Set), roles.into_iter().map(name).collect()))
    }

    pub(super) fn type_of(&mut self, value: &Value) -> Value {
        let shape = match &value.data {
            Data::Instance(id) => self.shape_of(*id).cloned(),
            Data::Constructed(row) => Some(Rc::clone(&row.shape)),
            _ => return self.type_of_plain(value),
        };
        self.blind_spots += u64::from(shape.is_none());
        let names = |machine: &mut Self, entities: &[EntityId]| {
            let declarations =
                machine.with_selects(entities.iter().copied().map(Declaration::Entity).collect());
            let mut names = Aggregate::default();
            names.kind = Some(AggregateKind::Set);
            names.nesting = 1;
            names.elements = declarations.iter().map(|&declaration| machine.type_name(declaration)).collect();
            names.types = Some(Rc::new(declarations.into_iter().collect()));
            Value::from(names)
        };
        match shape {
            Some(shape) => shape.type_names.get_or_init(|| names(self, &shape.lineage)).clone(),
            None => names(self, &[]),
        }
    }

    fn type_of_plain(&mut self, value: &Value) -> Value {
        let simple: &[&str] = match &value.data {
            Data::Integer(_) => &["INTEGER", "REAL", "NUMBER"],
            Data::Real(_) => &["REAL", "NUMBER"],
            Data::Logical(Logical::Unknown) => &["LOGICAL"],
            Data::Logical(_) => &["BOOLEAN", "LOGICAL"],
            Data::String(_) => &["STRING"],
            Data::Bits(_) => &["BINARY"],
            Data::Aggregate(aggregate) => match aggregate.kind {
                Some(AggregateKind::Array) => &["ARRAY"],
                Some(AggregateKind::Bag) => &["BAG"],
                Some(AggregateKind::Set) => &["SET", "BAG"],
                _ => &["LIST"],
            },
            _ => &[],
        };
        let mut names: Vec<Value> = simple.iter().map(|name| name.to_string().into()).collect();
        if let Some(defined) = value.ty.filter(|_| !value.is_none()) {
            let known = self.memory.type_names.get(&defined).cloned();
            let defined_names = known.unwrap_or_else(|| {
                let schemas = self.schemas;
                let base = |id: &DefinedTypeId| schemas[*id].based_on.as_ref()?.target;
                let bases = std::iter::successors(base(&schemas.fundamental(defined)), base);
                let all = self
                    .with_selects(schemas.renamings(defined).chain(bases).map(Declaration::Type).collect());
                all.into_iter().map(|declaration| self.type_name(declaration)).collect()
            });
            names.extend(self.memory.type_names.entry(defined).or_insert(defined_names).iter().cloned());
        }
        Value::collection(Some(AggregateKind::Set), names)
    }

    /// Some declarations, and every select that admits one of them.
    fn with_selects(&mut self, mut declarations: Vec<Declaration>) -> Vec<Declaration> {
        let schemas = self.schemas;
        let selects_with = self.memory.selects_with.get_or_insert_with(|| {
            let mut selects_with = FxHashMap::<_, Vec<_>>::default();
            for interface in self.memory.vocabularies.iter().map(|vocabulary| &vocabulary.interface) {
                let types =
                    schemas.defined_types().map(Declaration::Type).filter(|&it| interface.contains(it));
                for select in types.filter_map(|declaration| schemas.as_select(declaration)) {
                    for member in interface.select_members(schemas, select) {
                        selects_with.entry(member).or_default().push(select);
                    }
                }
            }
            selects_with
        });
        let (mut seen, mut done) = (rustc_hash::FxHashSet::default(), 0);
        while let Some(member) = declarations.get(done) {
            let selects =
                selects_with.get(member).into_iter().flatten().filter(|&&select| seen.insert(select));
            declarations.extend(selects.map(|&select| Declaration::Type(select)).collect::<Vec<_>>());
            done += 1;
        }
        declarations
    }

    fn type_name(&self, declaration: Declaration) -> Value {
        let text = Text {
            text: self.full_name(declaration),
            naming: Naming::Type,
            declaration: Some(declaration).into(),
            ..Text::default()
        };
        Data::String(Rc::new(text)).into()
    }

    fn full_name(&self, declaration: Declaration) -> String {
        format!(
            "{}.{}",
            self.schemas[self.schemas.schema_of(declaration)].name,
            self.schemas.name(declaration)
        )
        .to_uppercase()
    }
}
