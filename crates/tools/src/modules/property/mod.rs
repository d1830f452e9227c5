//! Properties, and the values that parts have for them.

mod change;
pub mod values;

use armim_core::arm::*;

use super::{Handling, Module, Standing};

pub(super) static MODULE: Module = Module {
    entities: &[
        Handling { standing: Standing::Dependent, ..Handling::of::<IndependentProperty>() },
        Handling {
            belongs_to: &[AppliedIndependentProperty::described_element],
            ..Handling::of::<AppliedIndependentProperty>()
        },
        Handling {
            belongs_to: &[PropertyRepresentation::property],
            ..Handling::of::<PropertyRepresentation>()
        },
        Handling { standing: Standing::Value, ..Handling::of::<Representation>() },
        Handling { standing: Standing::Dependent, ..Handling::of::<RepresentationContext>() },
        Handling {
            stored_as: &["material_designation"],
            belongs_to: &[MaterialIdentification::items],
            ..Handling::of::<MaterialIdentification>()
        },
    ],
    ..Module::BASE
};
