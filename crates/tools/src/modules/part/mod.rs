//! Parts and assemblies.

pub mod assembly;
pub mod bill;
pub mod picture;
pub mod versions;

use armim_core::arm::*;

use super::{Handling, Module};

pub(super) static MODULE: Module = Module {
    entities: &[
        Handling { can_be_classified: true, can_have_connectors: true, ..Handling::of::<Part>() },
        Handling {
            belongs_to: &[NextAssemblyUsage::relating_view],
            id_within: &[NextAssemblyUsage::relating_view],
            ..Handling::of::<NextAssemblyUsage>()
        },
        Handling {
            belongs_to: &[ViewDefinitionRelationship::relating_view],
            id_within: &[ViewDefinitionRelationship::relating_view],
            ..Handling::of::<ViewDefinitionRelationship>()
        },
    ],
    overview: Some(picture::OVERVIEW),
    ..Module::BASE
};
