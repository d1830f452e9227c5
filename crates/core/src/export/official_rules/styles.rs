//! The rules about colours, layers and drawn annotations.

use armim_part21::Value;

use super::shapes::has_item;
use super::{OfficialRule, is_any, lacks_user};
use crate::Protocol::{Ap214, Ap242};
use crate::mim::Node;

const PRESENTATION: &str = "mechanical_design_geometric_presentation_representation";
const COLOURS: &[&str] = &["colour_rgb", "draughting_pre_defined_colour"];

/// The same rule of a presentation, which AP214 numbers one higher than AP242.
macro_rules! of_presentation {
    ($ap242:literal, $ap214:literal) => {
        &[
            (Ap242, concat!("mechanical_design_geometric_presentation_representation.", $ap242)),
            (Ap214, concat!("mechanical_design_geometric_presentation_representation.", $ap214)),
        ]
    };
}

pub(super) const RULES: &[OfficialRule] = &[
    OfficialRule {
        names: &[(Ap214, "subtype_mandatory_founded_item.wr1")],
        demand: "fails for any colour or style, in files of AP214 too",
        entity: "founded_item",
        breaks: |item| !is_any(item, &["composite_curve_segment", "surface_patch", "view_volume"]),
    },
    OfficialRule {
        names: &[(Ap242, "styled_item.wr2")],
        demand: "forbids a style on a styled item",
        entity: "styled_item",
        breaks: |styled| has(styled, "item", |item| item.is("styled_item")),
    },
    OfficialRule {
        names: &[(Ap242, "styled_item.wr3")],
        demand: "allows a style on geometry, but not on a shell or other topology",
        entity: "styled_item",
        breaks: |styled| {
            !styled.is("context_dependent_over_riding_styled_item")
                && has(styled, "item", |item| {
                    !is_any(item, &["mapped_item", "geometric_representation_item"])
                })
        },
    },
    OfficialRule {
        names: &[(Ap242, "styled_curve.wr1"), (Ap214, "styled_curve.wr1")],
        demand: "wants a styled curve to have exactly one curve style",
        entity: "styled_item",
        breaks: |styled| {
            let has_curve_style =
                |assignment: &&Node<'_>| has(assignment, "styles", |style| style.is("curve_style"));
            has(styled, "item", |item| item.is("curve"))
                && styled.each("styles").iter().filter(has_curve_style).count() != 1
        },
    },
    OfficialRule {
        names: &[(Ap214, "mechanical_design_geometric_presentation_representation.wr1")],
        demand: "allows only styled items, mapped items, placements and cameras in a presentation",
        entity: PRESENTATION,
        breaks: |presentation| has_item(presentation, |item| !is_presented(item, "camera_model_d3")),
    },
    OfficialRule {
        names: of_presentation!("wr3", "wr4"),
        demand: "allows only styles for points, curves and surfaces",
        entity: PRESENTATION,
        breaks: |presentation| {
            let is_other =
                |style: &Node<'_>| !is_any(style, &["point_style", "curve_style", "surface_style_usage"]);
            has_assignment(presentation, |assignment| {
                let styles = assignment.value("styles").as_list().unwrap_or(&[]);
                styles.iter().any(|style| style.as_reference().is_none())
                    || has(assignment, "styles", is_other)
            })
        },
    },
    OfficialRule {
        names: of_presentation!("wr5", "wr6"),
        demand: "wants a point style to have a positive size and a colour",
        entity: PRESENTATION,
        breaks: |presentation| {
            has_style(presentation, "point_style", |style| {
                !is_sized_and_coloured(style, "marker_size", "marker_colour")
            })
        },
    },
    OfficialRule {
        names: of_presentation!("wr6", "wr7"),
        demand: "wants a curve style to have a positive width, a colour and a font",
        entity: PRESENTATION,
        breaks: |presentation| {
            has_style(presentation, "curve_style", |style| {
                let fonts = ["curve_style_font", "draughting_pre_defined_curve_font"];
                !is_sized_and_coloured(style, "curve_width", "curve_colour")
                    || !has(style, "curve_font", |font| is_any(font, &fonts))
            })
        },
    },
    OfficialRule {
        names: of_presentation!("wr8", "wr9"),
        demand: "has no place for transparency and other rendering",
        entity: PRESENTATION,
        breaks: |presentation| {
            has_style(presentation, "surface_style_usage", |usage| {
                has(usage, "style", |side| has(side, "styles", |style| style.is("surface_style_rendering")))
            })
        },
    },
    OfficialRule {
        names: &[(Ap214, "curve_font_usage.wr2")],
        demand: "wants a curve font to be used",
        entity: "pre_defined_curve_font",
        breaks: |font| lacks_user(font, "curve_style"),
    },
    OfficialRule {
        names: &[(Ap242, "text_font_usage.wr1"), (Ap214, "text_font_usage.wr1")],
        demand: "wants a text font to be used",
        entity: "pre_defined_text_font",
        breaks: |font| lacks_user(font, "text_literal"),
    },
    OfficialRule {
        names: &[(Ap214, "subtype_exclusiveness_pre_defined_item.wr1")],
        demand: "fails for any point marker symbol",
        entity: "pre_defined_marker",
        breaks: |marker| marker.is("pre_defined_symbol"),
    },
    OfficialRule {
        names: &[(Ap214, "presentation_layer_assignment_constraint_2d_or_3d.wr1")],
        demand: "forbids a shape's own points on a layer",
        entity: "presentation_layer_assignment",
        breaks: |layer| has_shape_item(layer, "point"),
    },
    OfficialRule {
        names: &[(Ap214, "presentation_layer_assignment_constraint_2d_or_3d.wr2")],
        demand: "forbids a shape's own curves on a layer",
        entity: "presentation_layer_assignment",
        breaks: |layer| has_shape_item(layer, "curve"),
    },
    OfficialRule {
        names: &[(Ap214, "presentation_layer_assignment_constraint_2d_or_3d.wr3")],
        demand: "forbids a shape's own surfaces on a layer",
        entity: "presentation_layer_assignment",
        breaks: |layer| has_shape_item(layer, "surface"),
    },
    OfficialRule {
        names: &[(Ap214, "draughting_model.wr1")],
        demand: "allows only styled items, mapped items, placements and cameras in a model of annotations",
        entity: "draughting_model",
        breaks: |model| has_item(model, |item| !is_presented(item, "camera_model")),
    },
    OfficialRule {
        names: &[(Ap242, "draughting_model_items_constraint.wr1")],
        demand: "wants the annotations of a model to be draughting annotations",
        entity: "draughting_model",
        breaks: |model| {
            has_item(model, |item| {
                item.is("annotation_occurrence") && !item.is("draughting_annotation_occurrence")
            })
        },
    },
    OfficialRule {
        names: &[(Ap242, "draughting_model_items_constraint.wr2")],
        demand: "wants the callouts of a model to be draughting elements",
        entity: "draughting_model",
        breaks: |model| {
            has_item(model, |item| {
                item.is("draughting_callout") && !item.type_name().contains("DRAUGHTING_ELEMENTS")
            })
        },
    },
    OfficialRule {
        names: &[(Ap214, "subtype_mandatory_draughting_callout.wr1")],
        demand: "wants a callout to say what kind it is",
        entity: "draughting_callout",
        breaks: |callout| callout.is_exactly("draughting_callout"),
    },
    OfficialRule {
        names: &[(Ap214, "subtype_mandatory_annotation_occurrence.wr1")],
        demand: "wants an annotation to be a curve, an area, a symbol or a text",
        entity: "annotation_occurrence",
        breaks: |annotation| {
            let kinds = [
                "annotation_curve_occurrence",
                "annotation_fill_area_occurrence",
                "annotation_symbol_occurrence",
                "annotation_text_occurrence",
                "draughting_annotation_occurrence",
            ];
            !is_any(annotation, &kinds)
        },
    },
    OfficialRule {
        names: &[(Ap214, "draughting_annotation_occurrence.wr7")],
        demand: "fails for any draughting annotation but a text",
        entity: "draughting_annotation_occurrence",
        breaks: |annotation| {
            !annotation.is("annotation_text_occurrence")
                && has(annotation, "item", |item| !is_any(item, &["composite_text", "text_literal"]))
        },
    },
];

fn has(node: &Node<'_>, attribute: &str, is_wanted: impl Fn(&Node<'_>) -> bool) -> bool {
    node.each(attribute).iter().any(is_wanted)
}

fn is_presented(item: &Node<'_>, camera: &str) -> bool {
    is_any(item, &["mapped_item", "styled_item", "axis2_placement_2d", "axis2_placement_3d", camera])
}

fn has_assignment(presentation: &Node<'_>, is_wanted: impl Fn(&Node<'_>) -> bool) -> bool {
    has_item(presentation, |item| item.is("styled_item") && has(item, "styles", &is_wanted))
}

fn has_style(presentation: &Node<'_>, entity: &str, is_wanted: impl Fn(&Node<'_>) -> bool) -> bool {
    has_assignment(presentation, |assignment| {
        has(assignment, "styles", |style| style.is(entity) && is_wanted(style))
    })
}

fn is_sized_and_coloured(style: &Node<'_>, size: &str, colour: &str) -> bool {
    matches!(style.value(size), Value::Typed(name, _) if name == "POSITIVE_LENGTH_MEASURE")
        && has(style, colour, |colour| is_any(colour, COLOURS))
}

fn has_shape_item(layer: &Node<'_>, entity: &str) -> bool {
    has(layer, "assigned_items", |item| item.is(entity) && !lacks_user(item, "shape_representation"))
}
