//! Single values.

use armim_part21::{Id, Value};

use super::unit::Unit;
use super::{is_our_item, is_quantity, plain, unit_mapping};
use crate::arm::{entity, select};
use crate::mim::{Gap, Lift, Lower, NOTHING, Node, Writer, one, values};

pub(super) const MEASURE: &str = "measure_representation_item";
pub(super) const DESCRIPTIVE: &str = "descriptive_representation_item";

select! {
    /// `Measure_item` with its subtypes, and text, which Armim admits wherever they are.
    RepresentationItem = NumericalItemWithUnit | StringRepresentationItem | ValueRange | ValueLimit
        | ValueWithTolerances | ValueSet | ValueList
}

select! {
    /// `Value_with_unit` with its subtype.
    Quantity = ValueWithUnit | NumericalItemWithUnit
}

entity! {
    /// A number with its unit.
    ValueWithUnit {
        /// The number.
        value_component: f64,
        /// The unit.
        unit: Unit,
    }
}

impl ValueWithUnit {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let is_ours = is_quantity(node)
            || node.stands_alone()
                && !node.is("representation_item")
                && !node.is("uncertainty_measure_with_unit");
        if is_ours { one(Self::read(node)?) } else { NOTHING }
    }

    pub(super) fn read(node: &Node<'_>) -> Result<Self, Gap> {
        Ok(ValueWithUnit {
            value_component: node
                .number("value_component")
                .ok_or_else(|| Gap::new("its value is not a number"))?,
            unit: unit_mapping::read(&node.need("unit_component")?),
        })
    }

    fn write(&self, id: Id, out: &mut Writer<'_>) {
        if out.read(id, |node| Self::read(node).ok()).as_ref() == Some(self) {
            return;
        }
        // A file may have one unit many times over, and the ends of a range must keep the same instance.
        let kept = out.read(id, |node| {
            let unit = node.follow("unit_component").filter(|held| unit_mapping::read(held) == self.unit)?;
            let old = node.value("value_component");
            let is_measure = matches!(old, Value::Typed(..)) && node.number("value_component").is_some();
            Some((unit.id(), is_measure.then(|| plain::number_like(old, self.value_component))))
        });
        let (unit, value) = kept.unwrap_or_else(|| (unit_mapping::write(out, &self.unit), None));
        let value = value.unwrap_or_else(|| {
            Value::Typed(self.unit.measure_type().into(), Box::new(Value::Real(self.value_component)))
        });
        out.set(id, values! { "value_component" => value, "unit_component" => unit });
    }
}

impl Lower for ValueWithUnit {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.shape(id, &["measure_with_unit"], &[]);
        self.write(id, out);
    }
}

entity! {
    /// A named number with its unit.
    NumericalItemWithUnit {
        /// What the value is called, such as "M6"; may be empty.
        name: String,
        /// The number.
        value_component: f64,
        /// The unit.
        unit: Unit,
    }
}

impl NumericalItemWithUnit {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if is_our_item(node) { one(Self::read(node)?) } else { NOTHING }
    }

    pub(super) fn read(node: &Node<'_>) -> Result<Self, Gap> {
        let ValueWithUnit { value_component, unit } = ValueWithUnit::read(node)?;
        Ok(NumericalItemWithUnit { name: node.text("name"), value_component, unit })
    }
}

impl Lower for NumericalItemWithUnit {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        if plain::rewrite_number(self, id, out) {
            return;
        }
        out.put(id, MEASURE, values! { "name" => &self.name });
        ValueWithUnit { value_component: self.value_component, unit: self.unit.clone() }.write(id, out);
    }
}

entity! {
    /// A value in words, such as "slotted".
    StringRepresentationItem {
        /// What the value is called; may be empty.
        name: String,
        /// The text.
        string_value: String,
    }
}

impl StringRepresentationItem {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if !is_our_item(node) {
            return NOTHING;
        }
        one(StringRepresentationItem { name: node.text("name"), string_value: node.text("description") })
    }
}

impl Lower for StringRepresentationItem {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        if plain::rewrite_text(self, id, out) {
            return;
        }
        out.put(id, DESCRIPTIVE, values! { "name" => &self.name, "description" => &self.string_value });
    }
}
