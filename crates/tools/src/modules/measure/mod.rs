//! Numbers with units, and other values.

pub mod value;

use armim_core::arm::*;

use super::{Handling, Module, Standing};

pub(super) static MODULE: Module = Module {
    entities: &[
        Handling { standing: Standing::Value, ..Handling::of::<ValueWithUnit>() },
        Handling { standing: Standing::Value, ..Handling::of::<NumericalItemWithUnit>() },
        Handling { standing: Standing::Value, ..Handling::of::<StringRepresentationItem>() },
        Handling { standing: Standing::Value, ..Handling::of::<ValueRange>() },
        Handling { standing: Standing::Value, ..Handling::of::<ValueLimit>() },
        Handling { standing: Standing::Value, ..Handling::of::<ValueWithTolerances>() },
        Handling { standing: Standing::Value, ..Handling::of::<ValueSet>() },
        Handling { standing: Standing::Value, ..Handling::of::<ValueList>() },
    ],
    ..Module::BASE
};
