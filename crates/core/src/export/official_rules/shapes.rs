//! The rules about shapes, their units, and their dimensions and tolerances.

use super::{OfficialRule, is_any, lacks_user};
use crate::Protocol::{Ap214, Ap239, Ap242};
use crate::mim::Node;
use crate::modules::part::relationship::{RELATED, RELATING};

const SHAPE_LINK: &str = "shape_definition_representation";
const ASPECT_LINK: &str = "shape_aspect_relationship";

pub(super) const RULES: &[OfficialRule] = &[
    OfficialRule {
        names: &[
            (Ap242, "representation_item.wr1"),
            (Ap214, "representation_item.wr1"),
            (Ap239, "representation_item.wr1"),
        ],
        demand: "wants each item to be in a representation",
        entity: "representation_item",
        breaks: |item| {
            ["representation_item", "representation", "founded_item"]
                .iter()
                .all(|user| lacks_user(item, user))
        },
    },
    OfficialRule {
        names: &[(Ap242, "founded_item.wr1"), (Ap214, "founded_item.wr1")],
        demand: "wants each style and curve segment to be used by an item",
        entity: "founded_item",
        breaks: |item| lacks_user(item, "representation_item") && lacks_user(item, "founded_item"),
    },
    OfficialRule {
        names: &[
            (Ap242, "geometric_representation_item.wr1"),
            (Ap214, "geometric_representation_item.wr1"),
            (Ap239, "geometric_representation_item.wr1"),
        ],
        demand: "wants geometry to be only in representations with a geometric context",
        entity: "representation",
        breaks: |representation| {
            let context = representation.follow("context_of_items");
            context.is_some_and(|context| !context.is("geometric_representation_context"))
                && has_item(representation, |item| item.is("geometric_representation_item"))
        },
    },
    OfficialRule {
        names: &[(Ap242, "subtype_mandatory_shape_representation.wr1")],
        demand: "wants a shape with more than placements to say what kind of shape it is",
        entity: "shape_representation",
        breaks: |shape| {
            shape.is_exactly("shape_representation")
                && !lacks_user(shape, SHAPE_LINK)
                && has_item(shape, |item| !item.is("axis2_placement_3d"))
        },
    },
    OfficialRule {
        names: &[(Ap214, "shape_definition_representation.wr2")],
        demand: "wants the representation of a shape to be a shape_representation",
        entity: SHAPE_LINK,
        breaks: |link| {
            link.follow("used_representation").is_some_and(|used| !used.is("shape_representation"))
        },
    },
    OfficialRule {
        names: &[(Ap214, "coordinated_assembly_and_shape.wr1")],
        demand: "wants the component's shape to come first where it is placed in the assembly's",
        entity: "next_assembly_usage_occurrence",
        breaks: is_placed_in_reverse,
    },
    OfficialRule {
        names: &[(Ap214, "global_length_and_angle_units_2d_or_3d.wr1")],
        demand: "wants a context with units to have at least two",
        entity: "global_unit_assigned_context",
        breaks: |context| context.each("units").len() < 2,
    },
    OfficialRule {
        names: &[(Ap214, "global_length_and_angle_units_2d_or_3d.wr2")],
        demand: "wants a context with units to have one for lengths and one for angles",
        entity: "global_unit_assigned_context",
        breaks: |context| {
            let units = context.each("units");
            let how_many = |kind| units.iter().filter(|unit| unit.is(kind)).count();
            how_many("length_unit") != 1 || how_many("plane_angle_unit") != 1
        },
    },
    OfficialRule {
        names: &[(Ap242, "si_unit.wr1"), (Ap214, "si_unit.wr1")],
        demand: "wants a derived unit to be built on the kilogram",
        entity: "si_unit",
        breaks: |unit| {
            let is_other_prefix =
                |prefix: &armim_part21::Value| !matches!(prefix.to_string().as_str(), ".KILO." | "$");
            unit.is("mass_unit")
                && is_other_prefix(unit.value("prefix"))
                && !lacks_user(unit, "derived_unit_element")
        },
    },
    OfficialRule {
        names: &[
            (Ap242, "area_measure_with_unit.wr1"),
            (Ap214, "area_measure_with_unit.wr1"),
            (Ap239, "area_measure_with_unit.wr1"),
        ],
        demand: "wants its own kind of unit for an area",
        entity: "area_measure_with_unit",
        breaks: |measure| lacks_unit(measure, "AREA_UNIT"),
    },
    OfficialRule {
        names: &[
            (Ap242, "volume_measure_with_unit.wr1"),
            (Ap214, "volume_measure_with_unit.wr1"),
            (Ap239, "volume_measure_with_unit.wr1"),
        ],
        demand: "wants its own kind of unit for a volume",
        entity: "volume_measure_with_unit",
        breaks: |measure| lacks_unit(measure, "VOLUME_UNIT"),
    },
    OfficialRule {
        names: &[(Ap242, "datum.wr3")],
        demand: "wants a datum not to be on the part's boundary",
        entity: "datum",
        breaks: |datum| datum.value("product_definitional").to_string() == ".T.",
    },
    OfficialRule {
        names: &[(Ap242, "datum.wr4")],
        demand: "wants a datum to have no name",
        entity: "datum",
        breaks: |datum| datum.optional("name").is_some(),
    },
    OfficialRule {
        names: &[(Ap214, "datum_feature.wr1")],
        demand: "wants a datum feature to be related only to its datum",
        entity: "datum_feature",
        breaks: |feature| aspects_from(feature).any(|aspect| !aspect.is("datum")),
    },
    OfficialRule {
        names: &[(Ap214, "datum_feature.feature_basis_relationship")],
        demand: "wants a datum feature to have exactly one relationship",
        entity: "datum_feature",
        breaks: |feature| aspects_from(feature).count() != 1,
    },
    OfficialRule {
        names: &[
            (Ap242, "datum.established_by_relationships"),
            (Ap214, "datum.established_by_relationships"),
        ],
        demand: "wants a datum to have a feature or a target",
        entity: "datum",
        breaks: |datum| datum.users_by(ASPECT_LINK, "related_shape_aspect").next().is_none(),
    },
    OfficialRule {
        names: &[(Ap214, "placed_datum_target_feature.wr1")],
        demand: "allows only a point, a line, a rectangle or a circle as a datum target",
        entity: "placed_datum_target_feature",
        breaks: |target| {
            let form = target.optional("description");
            form.is_some_and(|form| !["point", "line", "rectangle", "circle"].contains(&form.as_str()))
        },
    },
    OfficialRule {
        names: &[(Ap214, "shape_dimension_representation.wr1")],
        demand: "wants a dimension to hold only numbers",
        entity: "shape_dimension_representation",
        breaks: |dimension| has_item(dimension, |item| !item.is("measure_representation_item")),
    },
    OfficialRule {
        names: &[(Ap214, "shape_dimension_representation.wr2")],
        demand: "wants a dimension to hold at most three items",
        entity: "shape_dimension_representation",
        breaks: |dimension| dimension.each("items").len() > 3,
    },
    OfficialRule {
        names: &[(Ap214, "shape_dimension_representation.wr3")],
        demand: "wants a dimension's numbers to be positive",
        entity: "shape_dimension_representation",
        breaks: |dimension| {
            has_item(dimension, |item| item.number("value_component").is_some_and(|it| it <= 0.0))
        },
    },
    OfficialRule {
        names: &[(Ap214, "shape_representation_with_parameters.wr1")],
        demand: "allows only placements, numbers and texts as parameters",
        entity: "shape_representation_with_parameters",
        breaks: |shape| {
            let kinds = ["placement", "measure_representation_item", "descriptive_representation_item"];
            has_item(shape, |item| !is_any(item, &kinds))
        },
    },
];

pub(super) fn has_item(representation: &Node<'_>, is_wanted: impl Fn(&Node<'_>) -> bool) -> bool {
    representation.each("items").iter().any(is_wanted)
}

fn lacks_unit(measure: &Node<'_>, record: &str) -> bool {
    measure.follow("unit_component").is_some_and(|unit| !unit.type_name().contains(record))
}

fn aspects_from<'a>(aspect: &Node<'a>) -> impl Iterator<Item = Node<'a>> + use<'a> {
    aspect
        .users_by(ASPECT_LINK, "relating_shape_aspect")
        .filter_map(|link| link.follow("related_shape_aspect"))
}

fn is_placed_in_reverse(usage: &Node<'_>) -> bool {
    let is_shape_of = |relationship: &Node<'_>, side, end| {
        let links = relationship.follow(side).into_iter().flat_map(|shape| shape.users(SHAPE_LINK));
        let mut views = links.filter_map(|link| link.follow("definition")?.follow("definition"));
        views.any(|view| usage.refers(end, view.id()))
    };
    let shapes = usage.users("product_definition_shape");
    let placements = shapes.flat_map(|shape| shape.users("context_dependent_shape_representation"));
    let mut relationships = placements.filter_map(|placement| placement.follow("representation_relation"));
    relationships.any(|link| is_shape_of(&link, "rep_1", RELATING) && is_shape_of(&link, "rep_2", RELATED))
}
