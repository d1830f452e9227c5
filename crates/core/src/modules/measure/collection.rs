//! Values made of other values.

use armim_part21::{Id, Value};

use super::{is_our_collection, is_our_item};
use crate::arm::{NumericalItemWithUnit, Ref, RepresentationItem, entity};
use crate::mim::{Gap, Lift, Lower, NOTHING, Node, ToValue, Writer, one, values};

pub(crate) const COMPOUND: &str = "compound_representation_item";
pub(super) const LOWER_LIMIT: &str = "lower limit";
pub(super) const UPPER_LIMIT: &str = "upper limit";

const SET: &str = "SET_REPRESENTATION_ITEM";
const LIST: &str = "LIST_REPRESENTATION_ITEM";

/// The `item_element` of a compound item that is a set.
pub(crate) fn set_of(members: impl ToValue) -> Value {
    Value::Typed(SET.into(), Box::new(members.to_value()))
}

fn is_list(compound: &Node<'_>) -> bool {
    matches!(compound.value("item_element"), Value::Typed(name, _) if name == LIST)
}

entity! {
    /// All numbers from one to another, both included.
    ValueRange {
        /// What the range is called; may be empty.
        name: String,
        /// The smallest number. Its name is stored as "lower limit".
        lower_limit: Ref<NumericalItemWithUnit>,
        /// The largest number, in the same unit. Its name is stored as "upper limit".
        upper_limit: Ref<NumericalItemWithUnit>,
    }
}

impl ValueRange {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if !is_our_item(node) {
            return NOTHING;
        }
        let members = node.each("item_element");
        let limit = |name: &str| {
            let member = members.iter().find(|member| member.says("name", name));
            member.map(Node::to_ref).ok_or_else(|| Gap::new(format!("the range has no item named '{name}'")))
        };
        one(ValueRange {
            name: node.text("name"),
            lower_limit: limit(LOWER_LIMIT)?,
            upper_limit: limit(UPPER_LIMIT)?,
        })
    }
}

impl Lower for ValueRange {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let limits = set_of([self.lower_limit, self.upper_limit]);
        out.put(id, "value_range", values! { "name" => &self.name, "item_element" => limits });
    }

    fn finish(&self, _: Id, out: &mut Writer<'_>) {
        out.set(self.lower_limit.id(), values! { "name" => LOWER_LIMIT });
        out.set(self.upper_limit.id(), values! { "name" => UPPER_LIMIT });
        let unit = |end| out.entity::<NumericalItemWithUnit>(end).map(|number| &number.unit);
        if unit(self.lower_limit) == unit(self.upper_limit)
            && let Some(shared) = out.find(self.lower_limit.id(), |lower| lower.follow("unit_component"))
        {
            out.set(self.upper_limit.id(), values! { "unit_component" => shared });
        }
    }
}

entity! {
    /// Several values, in no order.
    ValueSet {
        /// What the set is called; may be empty.
        name: String,
        /// The members.
        values: Vec<Ref<RepresentationItem>>,
    }
}

impl ValueSet {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if is_list(node) || !is_our_collection(node) {
            return NOTHING;
        }
        one(ValueSet { name: node.text("name"), values: node.references("item_element")? })
    }
}

impl Lower for ValueSet {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(id, COMPOUND, values! { "name" => &self.name, "item_element" => set_of(&self.values) });
    }
}

entity! {
    /// Several values, in order.
    ValueList {
        /// What the list is called; may be empty.
        name: String,
        /// The members.
        values: Vec<Ref<RepresentationItem>>,
    }
}

impl ValueList {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if !is_our_collection(node) {
            return NOTHING;
        }
        one(ValueList { name: node.text("name"), values: node.references("item_element")? })
    }
}

impl Lower for ValueList {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let members = Value::Typed(LIST.into(), Box::new(self.values.to_value()));
        out.put(id, COMPOUND, values! { "name" => &self.name, "item_element" => members });
    }
}
