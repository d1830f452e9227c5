//! Numbers with a qualifier. The number is an object of its own, stored in the same instance.

use armim_part21::Id;

use super::collection::{LOWER_LIMIT, UPPER_LIMIT};
use super::is_our_item;
use super::item::MEASURE;
use crate::arm::{Key, NumericalItemWithUnit, Quantity, Ref, ValueWithUnit, entity, enumeration};
use crate::mim::{Lift, Lower, NOTHING, Node, Writer, values};

const QUALIFIED: &str = "qualified_representation_item";

fn qualifier<'a>(item: &Node<'a>, entity: &str, attribute: &str, name: &str) -> Option<Node<'a>> {
    item.each("qualifiers")
        .into_iter()
        .find(|qualifier| qualifier.is(entity) && qualifier.says(attribute, name))
}

enumeration! {
    /// Which end of the number line a [`ValueLimit`] closes.
    LimitQualifier {
        /// This much or more.
        Minimum = "minimum",
        /// This much or less.
        Maximum = "maximum",
    }
}

entity! {
    /// A smallest or a largest number.
    ValueLimit {
        /// What the limit is called; may be empty.
        name: String,
        /// Which of the two it is.
        limit_qualifier: LimitQualifier,
        /// The number, which nothing else may use.
        limit: Ref<Quantity>,
    }
}

impl ValueLimit {
    /// The minimum that stands for no limit. An attribute keeps its unit only in its allowed values, so one that
    /// allows any number needs such a value.
    pub const NONE: f64 = -1e300;

    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let mut candidates = LimitQualifier::ALL.iter().copied();
        let found =
            candidates.find(|limit| qualifier(node, "type_qualifier", "name", limit.name()).is_some());
        let Some(limit_qualifier) = found.filter(|_| is_our_item(node)) else { return NOTHING };
        let limit = ValueLimit { name: node.text("name"), limit_qualifier, limit: node.embedded_ref() };
        Ok(vec![limit.into(), ValueWithUnit::read(node)?.into()])
    }
}

impl Lower for ValueLimit {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let qualifier = out.share("type_qualifier", values! { "name" => self.limit_qualifier.name() });
        out.shape(id, &[MEASURE, QUALIFIED], &[]);
        out.set(id, values! { "name" => &self.name, "qualifiers" => [qualifier] });
    }

    fn embedded(&self) -> Option<Key> {
        Some(self.limit.key())
    }
}

entity! {
    /// A number with the deviations that are allowed.
    ValueWithTolerances {
        /// What the value is called; may be empty.
        name: String,
        /// The nominal number, which nothing else may use. It shares this object's name.
        item_value: Ref<NumericalItemWithUnit>,
        /// What is added to the number to give the smallest value; usually negative.
        lower_limit: f64,
        /// What is added to the number to give the largest value.
        upper_limit: f64,
    }
}

impl ValueWithTolerances {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let deviation =
            |name| qualifier(node, "standard_uncertainty", "measure_name", name)?.number("uncertainty_value");
        let limits = deviation(LOWER_LIMIT).zip(deviation(UPPER_LIMIT));
        let Some((lower_limit, upper_limit)) = limits.filter(|_| is_our_item(node)) else { return NOTHING };
        let value =
            Self { name: node.text("name"), item_value: node.embedded_ref(), lower_limit, upper_limit };
        Ok(vec![value.into(), NumericalItemWithUnit::read(node)?.into()])
    }
}

impl Lower for ValueWithTolerances {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let qualifiers =
            [(LOWER_LIMIT, self.lower_limit), (UPPER_LIMIT, self.upper_limit)].map(|(name, value)| {
                out.share(
                    "standard_uncertainty",
                    values! { "measure_name" => name, "uncertainty_value" => value },
                )
            });
        out.shape(id, &[MEASURE, QUALIFIED], &[]);
        out.set(id, values! { "name" => &self.name, "qualifiers" => qualifiers });
    }

    fn embedded(&self) -> Option<Key> {
        Some(self.item_value.key())
    }
}
