//! The boxes of EXPRESS-G, each sized to its text.

use super::links::End;
use crate::geometry::Size;
use crate::scene::{Kind, Role, Shape, Tone};
use crate::text::Font;
use armim_express::{Abstractness, Declaration, ImportKind, SchemaId, Schemas, Underlying};

/// The longest row of page numbers in an anchor.
const ANCHOR_WIDTH: i32 = 170;

/// An entity, a type or a subtype constraint.
pub(super) fn definition(schemas: &Schemas, definition: Declaration) -> Shape {
    let (kind, has_rule, mark) = match definition {
        Declaration::Entity(id) => {
            let mark = match schemas[id].abstractness {
                Abstractness::Concrete => "",
                Abstractness::AbstractSupertype => "(ABS)",
                Abstractness::AbstractEntity => "(AE)",
            };
            (Kind::Entity, !schemas[id].global_rules.is_empty(), mark)
        }
        Declaration::Type(id) => {
            let kind = match schemas[id].underlying {
                Underlying::Type(_) => Kind::Defined,
                Underlying::Select { .. } => Kind::Select,
                Underlying::Enumeration { .. } => Kind::Enumeration,
            };
            (kind, !schemas[id].where_rules.is_empty(), if schemas[id].extensible { "(EX)" } else { "" })
        }
        Declaration::SubtypeConstraint(id) => {
            (Kind::Constraint, false, if schemas[id].is_abstract { "(ABS)" } else { "" })
        }
        _ => (Kind::Defined, false, ""),
    };
    let name = schemas.name(definition);
    let mut shape = sized(kind, name, vec![[if has_rule { "*" } else { "" }, mark, name].concat()]);
    shape.data =
        vec![("name", name.to_owned()), ("schema", schemas[schemas.schema_of(definition)].name.clone())];
    shape
}

pub(super) fn simple(name: String) -> Shape {
    sized(Kind::Simple, &name.clone(), vec![name])
}

pub(super) fn schema(name: &str) -> Shape {
    Shape { data: vec![("schema", name.to_owned())], ..sized(Kind::Schema, name, vec![name.to_owned()]) }
}

/// `page,number name`, which stands for a definition on that page.
pub(super) fn page_reference(name: &str, page: usize, number: usize) -> Shape {
    let mut shape = sized(Kind::PageReference, name, vec![format!("{page},{number} {name}")]);
    shape.data =
        vec![("name", name.to_owned()), ("page", page.to_string()), ("target", name.to_ascii_lowercase())];
    shape.tooltip = format!("{name}, on page {page}");
    shape
}

/// `page,number (referring pages)`.
pub(super) fn page_anchor(page: usize, number: usize, referring: &[usize]) -> Shape {
    let pages = referring.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
    let text = format!("{page},{number} ({pages})");
    let mut shape = sized(Kind::PageAnchor, &text, Font::SMALL.wrap(&text, ANCHOR_WIDTH));
    let first = referring.iter().find(|&&other| other != page).unwrap_or(&page);
    shape.data = vec![("page", first.to_string()), ("target", format!("page:{first}"))];
    shape.tooltip = format!("Referred to on page{} {pages}", if referring.len() == 1 { "" } else { "s" });
    shape
}

/// Something that `home` does not declare, as it came into `home`.
pub(super) fn imported(schemas: &Schemas, home: SchemaId, end: End) -> Shape {
    let (mut name, declaration) = (end.name(schemas), end.declaration());
    let imports = &schemas[home].imports;
    let listed = imports.iter().flat_map(|import| import.items.iter().map(move |item| (import, item))).find(
        |(_, item)| match declaration {
            Some(_) => item.item.target == declaration,
            None => item.rename.as_ref().unwrap_or(&item.item.name).eq_ignore_ascii_case(&name),
        },
    );
    // Otherwise it came with a whole schema: one that has it or, for a missing name, one that is missing too.
    let whole =
        imports.iter().filter(|import| import.items.is_empty()).find(|import| match import.schema.target {
            Some(source) => declaration.is_some() && schemas.lookup(source, &name) == declaration,
            None => declaration.is_none(),
        });
    let import = listed.map(|(import, _)| import).or(whole);
    let declared_in = declaration.map(|declaration| &schemas[schemas.schema_of(declaration)].name);
    let source = listed.map(|(import, _)| &import.schema.name).or(declared_in);
    listed.into_iter().for_each(|(_, item)| name.clone_from(&item.item.name));

    let kind = if import.is_some_and(|import| import.kind == ImportKind::Use) {
        Kind::Used
    } else {
        Kind::Referenced
    };
    let mut shape = sized(
        kind,
        &name,
        source.map(|source| format!("{source}.")).into_iter().chain([name.clone()]).collect(),
    );
    if let Some(rename) = listed.and_then(|(_, item)| item.rename.clone()) {
        shape.rect.width = shape.rect.width.max(Font::SMALL.width(&rename) + 2 * Shape::PADDING);
        shape.rect.height += Shape::ROW_HEIGHT;
        shape.footer = rename;
    }
    shape.key = source.map_or(String::new(), |source| format!("{source}.")).to_ascii_lowercase() + &shape.key;
    shape.data = vec![("name", name), ("schema", declared_in.or(source).cloned().unwrap_or_default())];
    if declaration.is_none() && import.is_none() {
        (shape.tone, shape.tooltip) = (Tone::Warning, "Neither declared nor imported".to_owned());
    }
    shape
}

fn sized(kind: Kind, name: &str, lines: Vec<String>) -> Shape {
    let (font, role) = match kind {
        Kind::Entity | Kind::Schema => (Font::NAME, Role::Main),
        Kind::Constraint => (Font::SMALL, Role::Main),
        _ => (Font::SMALL, Role::Minor),
    };
    let heading = lines.into_iter().map(|line| (line, font)).collect();
    let mut shape = Shape {
        key: name.to_ascii_lowercase(),
        name: name.to_owned(),
        kind,
        role,
        heading,
        ..Shape::default()
    };
    let text = shape.heading_size();
    let (width, height) = match kind {
        Kind::Entity => ((text.width + 28).max(88), 38),
        Kind::Schema => ((text.width + 28).max(100), 52),
        Kind::Constraint => (text.width * 6 / 5 + 32, 38),
        Kind::Simple => (text.width + 16 + Shape::BAR, 22),
        Kind::Select | Kind::Enumeration => (text.width + 20 + Shape::BAR, 26),
        Kind::PageReference | Kind::PageAnchor => (text.width + 20, text.height + 8),
        Kind::Used | Kind::Referenced => (text.width + 28, text.height + 14),
        Kind::Defined | Kind::Node => (text.width + 20, 26),
    };
    shape.rect = Size { width: width + width % 2, height }.at(0, 0);
    shape
}
