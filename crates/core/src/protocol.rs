//! Which application protocol can hold which objects.

use armim_part21::File;

use crate::arm::ObjectType;

/// The name of the schema that joins the five modules.
pub(crate) const ARMIM_MIM: &str = "ARMIM_MIM";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Protocol {
    Armim,
    Ap242,
    Ap214,
    Ap239,
    /// Taken to have parts, assemblies and plain values, as nearly all protocols do.
    Other,
}

impl Protocol {
    /// By a name of `FILE_SCHEMA`, in any case, with or without the object identifier.
    pub(crate) fn named(schema: &str) -> Protocol {
        match bare_name(schema).as_str() {
            ARMIM_MIM => Protocol::Armim,
            "AUTOMOTIVE_DESIGN" => Protocol::Ap214,
            name if name.starts_with("AP242") => Protocol::Ap242,
            name if name.starts_with("AP239") => Protocol::Ap239,
            _ => Protocol::Other,
        }
    }

    pub(crate) fn holds(self, object_type: ObjectType) -> bool {
        use ObjectType::*;
        use Protocol::*;
        let protocols: &[Protocol] = match object_type {
            Assumption | AssumptionAssignment | AssumptionRelationship | ItemAssumed => &[],
            StateObserved | StateRole | AppliedStateAssignment => &[Ap239],
            StateDefinition | StateDefinitionRole | AppliedStateDefinitionAssignment => &[Ap239],
            ExternalClassLibrary | ExternalClass => &[Ap242, Ap239],
            PlibClassReference => &[Ap242, Ap214],
            Class
            | ClassificationAssignment
            | IdentificationAssignment
            | IndependentProperty
            | AppliedIndependentProperty
            | ValueRange
            | ValueLimit
            | ValueWithTolerances
            | ValueSet
            | ValueList => &[Ap242, Ap214, Ap239],
            _ => match object_type.module() {
                Some(1103 | 1111) => &[Ap242, Ap214],
                Some(_) => &[Ap239],
                None => return true,
            },
        };
        self == Armim || protocols.contains(&self)
    }
}

/// Whether the file's instances are ARM ones. Some share a name with a MIM entity, and mean something else.
pub(crate) fn is_arm_file(file: &File) -> bool {
    let is_arm = |schema: &String| bare_name(schema).split('_').any(|word| word == "ARM");
    !file.schemas().is_empty() && file.schemas().iter().all(is_arm)
}

fn bare_name(schema: &str) -> String {
    schema.trim_start().split([' ', '{']).next().unwrap_or_default().to_ascii_uppercase()
}
