//! The attributes of an instance, in the order of Part 21.

use super::*;

/// One position in a Part 21 record, with the redeclarations of the instance's entities applied.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Slot<'a> {
    /// The name in the declaring entity. `schemas[slot.effective].name` has any new name.
    pub name: &'a str,
    /// The entity that first declares the attribute.
    pub entity: EntityId,
    /// The first declaration.
    pub attribute: AttributeId,
    /// The redeclaration that applies, or else the first declaration.
    pub effective: AttributeId,
    /// Whether `$` is allowed.
    pub optional: bool,
    /// Whether a subtype redeclares it as derived, so that the file has `*`.
    pub derived: bool,
    /// The type that the effective declaration gives.
    pub ty: &'a Type,
}

impl Schemas {
    /// The values of a simple instance of `entity`, inherited ones first.
    pub fn slots(&self, entity: EntityId) -> Vec<Slot<'_>> {
        let lineage = &self[entity].lineage;
        lineage.iter().flat_map(|&owner| self.own_slots(owner, lineage)).collect()
    }

    /// The values of one record of a complex instance whose records are of the entities `parts`.
    pub fn record_slots(&self, record: EntityId, parts: &[EntityId]) -> Vec<Slot<'_>> {
        self.own_slots(record, &self.joint_lineage(parts)).collect()
    }

    /// The entities and all their supertypes, each once and after its own supertypes.
    pub(crate) fn joint_lineage(&self, parts: &[EntityId]) -> Vec<EntityId> {
        let mut lineage = Vec::new();
        for &entity in parts.iter().flat_map(|&part| &self[part].lineage) {
            if !lineage.contains(&entity) {
                lineage.push(entity);
            }
        }
        lineage
    }

    /// The declaration of an attribute and its redeclarations in a lineage, supertypes first.
    pub(crate) fn declarations_of(
        &self,
        original: AttributeId,
        lineage: &[EntityId],
    ) -> impl Iterator<Item = AttributeId> {
        let attributes = lineage.iter().flat_map(|&entity| self[entity].attributes.iter().copied());
        attributes.filter(move |&id| self[id].original == original)
    }

    /// The declaration that gives an attribute its value: the last derived one, or else the last.
    pub(crate) fn effective_declaration(&self, original: AttributeId, lineage: &[EntityId]) -> AttributeId {
        let is_derived = |id: &AttributeId| self[*id].kind == AttributeKind::Derived;
        self.declarations_of(original, lineage).max_by_key(is_derived).unwrap_or(original)
    }

    fn own_slots<'a>(&'a self, entity: EntityId, lineage: &[EntityId]) -> impl Iterator<Item = Slot<'a>> {
        let is_stored =
            |&id: &AttributeId| self[id].kind == AttributeKind::Explicit && self[id].redeclares.is_none();
        self[entity].attributes.iter().copied().filter(is_stored).map(move |attribute| {
            let effective = self.effective_declaration(attribute, lineage);
            Slot {
                name: &self[attribute].name,
                entity,
                attribute,
                effective,
                optional: self.declarations_of(attribute, lineage).all(|id| self[id].optional),
                derived: self[effective].kind == AttributeKind::Derived,
                ty: &self[effective].ty,
            }
        })
    }
}
