//! EXPRESS-G (ISO 10303-11, annex D): schemas at schema level, at entity level in pages, and in part.

mod around;
mod figure;
mod links;
mod pages;
mod partition;
mod schema_level;
mod symbols;

pub use around::Neighbourhood;
pub use pages::Pages;
pub use schema_level::schema_level;

use armim_express::{Declaration, SchemaId, Schemas};

/// The schema that a set of sources is about: of those that no other imports, the one that declares most.
pub fn main_schema(schemas: &Schemas) -> Option<SchemaId> {
    let mut imported = vec![false; schemas.schemas().len()];
    for import in schemas.schemas().flat_map(|schema| &schemas[schema].imports) {
        import.schema.target.into_iter().for_each(|target| imported[target.index()] = true);
    }
    schemas
        .schemas()
        .min_by_key(|&schema| (imported[schema.index()], usize::MAX - schemas[schema].declarations.len()))
}

/// The entities, types and subtype constraints of a schema: all that EXPRESS-G has a symbol for.
fn definitions(schemas: &Schemas, schema: SchemaId) -> impl Iterator<Item = Declaration> {
    schemas[schema].declarations.iter().copied().filter(|&declaration| has_symbol(declaration))
}

fn has_symbol(declaration: Declaration) -> bool {
    matches!(declaration, Declaration::Entity(_) | Declaration::Type(_) | Declaration::SubtypeConstraint(_))
}
