//! The schemas that a document can be written in, and which objects each can hold.

use std::fmt;
use std::str::FromStr;

use armim_part21::File;

use crate::Error;
use crate::arm::ObjectType;
use crate::modules::HeldBy;

/// The name of the schema that joins the five modules.
pub(crate) const ARMIM_MIM: &str = "ARMIM_MIM";

/// A schema that a document can be exported to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Protocol {
    /// `ARMIM_MIM`, which joins the five modules.
    Armim,
    /// AP242, with product classes and classification.
    Ap242,
    /// AP214, with product classes and classification.
    Ap214,
    /// The MIM of AP239's first edition, with slots, interfaces and justifications.
    Ap239,
    /// The ARM of AP239's first edition, which PLCS tools exchange.
    Ap239Arm,
}

impl Protocol {
    /// Every protocol.
    pub const ALL: &[Protocol] =
        &[Protocol::Ap242, Protocol::Ap214, Protocol::Ap239, Protocol::Ap239Arm, Protocol::Armim];

    /// Its name on the command line, which [`FromStr`] reads: `ap242`.
    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    /// What stands in `FILE_SCHEMA`.
    pub(crate) fn schema(self) -> &'static str {
        self.names()[2]
    }

    fn names(self) -> [&'static str; 3] {
        match self {
            Protocol::Armim => ["armim", "Armim's schema", ARMIM_MIM],
            Protocol::Ap242 => {
                ["ap242", "AP242", "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }"]
            }
            Protocol::Ap214 => ["ap214", "AP214", "AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }"],
            Protocol::Ap239 => ["ap239", "AP239 MIM", "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_MIM_LF"],
            Protocol::Ap239Arm => ["ap239-arm", "AP239 ARM", "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM_LF"],
        }
    }

    /// By a name of `FILE_SCHEMA`, in any case, with or without the object identifier.
    pub(crate) fn of_schema(schema: &str) -> Option<Protocol> {
        match bare_name(schema).as_str() {
            ARMIM_MIM => Some(Protocol::Armim),
            "AUTOMOTIVE_DESIGN" => Some(Protocol::Ap214),
            name if name.starts_with("AP242") => Some(Protocol::Ap242),
            name if name.starts_with("AP239") && is_arm(name) => Some(Protocol::Ap239Arm),
            name if name.starts_with("AP239") => Some(Protocol::Ap239),
            _ => None,
        }
    }

    /// Whether the file's `FILE_SCHEMA` names this protocol.
    pub fn is_declared_by(self, file: &File) -> bool {
        file.schemas().iter().any(|schema| Protocol::of_schema(schema) == Some(self))
    }

    pub(crate) fn holds(self, object_type: ObjectType) -> bool {
        match object_type.description().held_by {
            HeldBy::AnySchema => true,
            HeldBy::Only(protocols) => self == Protocol::Armim || protocols.contains(&self),
        }
    }
}

impl fmt::Display for Protocol {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.names()[1])
    }
}

impl FromStr for Protocol {
    type Err = Error;

    fn from_str(name: &str) -> Result<Protocol, Error> {
        let all = || Protocol::ALL.iter().copied();
        all().find(|protocol| protocol.name().eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
            let names: Vec<_> = all().map(Protocol::name).collect();
            Error::new(format!("\"{name}\" is not one of {}", names.join(", ")))
        })
    }
}

/// Whether a schema of `FILE_SCHEMA` has the type. An unknown one is taken to have parts, assemblies and
/// plain values, as nearly all protocols do.
pub(crate) fn schema_holds(schema: &str, object_type: ObjectType) -> bool {
    match Protocol::of_schema(schema) {
        Some(protocol) => protocol.holds(object_type),
        None => object_type.description().held_by == HeldBy::AnySchema,
    }
}

/// Whether the file's instances are ARM ones. Some share a name with a MIM entity, and mean something else.
pub(crate) fn is_arm_file(file: &File) -> bool {
    let schemas = file.schemas();
    !schemas.is_empty() && schemas.iter().all(|schema| is_arm(&bare_name(schema)))
}

/// The word ends the name or has only a qualifier after it, unlike in `ROBOT_ARM_DESIGN`.
fn is_arm(name: &str) -> bool {
    ["_ARM", "_ARM_LF", "_ARM_EXTENDED"].iter().any(|ending| name.ends_with(ending))
}

fn bare_name(schema: &str) -> String {
    schema.trim_start().split([' ', '{']).next().unwrap_or_default().to_ascii_uppercase()
}
