//! Properties, and the values that parts have for them.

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
    ],
    ..Module::BASE
};
