//! The states that things can be in, and were found in.

use armim_core::arm::*;

use super::{Handling, Module, Standing};

pub(super) static MODULE: Module = Module {
    entities: &[
        Handling { standing: Standing::Dependent, ..Handling::of::<StateObserved>() },
        Handling { standing: Standing::Dependent, ..Handling::of::<StateRole>() },
        Handling { standing: Standing::Dependent, ..Handling::of::<StateDefinitionRole>() },
    ],
    ..Module::BASE
};
