//! The MIM entities that each ARM entity of the five modules is stored as, for people to look up.

use armim_core::arm::ObjectType;

use crate::modules::handling;

/// The entity of the main instance first, then those of its helpers. Empty for an imported entity.
pub fn mim_entities(object_type: ObjectType) -> Vec<String> {
    match handling(object_type).stored_as {
        [] if object_type.module().is_some() => vec![object_type.name().to_lowercase()],
        names => names.iter().map(|name| name.to_string()).collect(),
    }
}

#[cfg(test)]
mod tests {
    use armim_core::builtin;

    use super::*;

    #[test]
    fn every_entity_of_the_modules_leads_to_entities_of_the_mim() {
        for &object_type in ObjectType::ALL.iter().filter(|object_type| object_type.module().is_some()) {
            let names = mim_entities(object_type);
            assert!(
                !names.is_empty() && names.iter().all(|name| builtin::mim().entity(name).is_some()),
                "{names:?}"
            );
        }
    }
}
