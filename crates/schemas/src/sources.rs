//! The files under `express/`, apart from the five modules' own.

use crate::Level;

/// One file of EXPRESS text, which holds one or more schemas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Source {
    /// The file's name, such as `mim/interface.exp`.
    pub name: &'static str,
    /// The EXPRESS text. The `--` comment above each definition and rule says what it means.
    pub text: &'static str,
}

macro_rules! source {
    ($name:expr) => {
        Source { name: $name, text: include_str!(concat!("../express/", $name)) }
    };
}
pub(crate) use source;

/// What the five modules import.
pub(crate) fn imported(level: Level) -> &'static [Source] {
    match level {
        Level::Arm => &[
            source!("arm/imported/management.exp"),
            source!("arm/imported/product.exp"),
            source!("arm/imported/property.exp"),
        ],
        Level::Mim => &[
            source!("mim/imported.exp"),
            source!("mim/resources/foundation.exp"),
            source!("mim/resources/management.exp"),
            source!("mim/resources/measure.exp"),
            source!("mim/resources/product.exp"),
            source!("mim/resources/property.exp"),
        ],
    }
}

/// The joining schema, and what only it needs.
pub(crate) fn joining(level: Level) -> &'static [Source] {
    match level {
        Level::Arm => &[source!("arm/armim_arm.exp")],
        Level::Mim => &[
            source!("mim/armim_mim.exp"),
            source!("mim/cad/annotation.exp"),
            source!("mim/cad/appearance.exp"),
            source!("mim/cad/attributes.exp"),
            source!("mim/cad/changes.exp"),
            source!("mim/cad/colours.exp"),
            source!("mim/cad/dates.exp"),
            source!("mim/cad/dimensions.exp"),
            source!("mim/cad/geometry.exp"),
            source!("mim/cad/records.exp"),
            source!("mim/cad/solids.exp"),
            source!("mim/cad/tessellation.exp"),
            source!("mim/cad/tolerances.exp"),
            source!("mim/cad/topology.exp"),
            source!("mim/cad/views.exp"),
            source!("mim/other_editions.exp"),
        ],
    }
}
