//! The schema-level diagram.

use super::symbols;
use crate::scene::{Direction, Label, Line, Stroke, Tip, Tone};
use crate::text::Font;
use crate::{Pins, Scene};
use armim_express::{ImportKind, ImportedItem, SchemaId, Schemas};

/// The longest row of imported names.
const NAMES_WIDTH: i32 = 190;

/// Draws the schemas in `shown`, their imports, and the schemas that they import from.
pub fn schema_level(schemas: &Schemas, shown: &[SchemaId], pins: &Pins) -> Scene {
    let mut scene = Scene { captioned: true, ..Scene::default() };
    let mut names: Vec<Vec<String>> = Vec::new();
    for &schema in shown {
        let from = shape(&mut scene, &schemas[schema].name, true);
        for import in &schemas[schema].imports {
            let target = import.schema.target.map(|target| &schemas[target].name);
            let shapes = [from, shape(&mut scene, target.unwrap_or(&import.schema.name), target.is_some())];
            let (stroke, verb) = if import.kind == ImportKind::Use {
                (Stroke::Plain, "uses")
            } else {
                (Stroke::Dashed, "references")
            };
            let index = scene
                .lines
                .iter()
                .position(|line| (line.shapes, line.stroke) == (shapes, stroke))
                .unwrap_or(names.len());
            if index == names.len() {
                let key = format!("{}:{verb}:{}", scene.shapes[from].key, scene.shapes[shapes[1]].key);
                scene.lines.push(Line { key, shapes, stroke, tip: Tip::Circle, ..Line::default() });
                names.push(Vec::new());
            }
            names[index].extend(import.items.iter().map(item_text));
        }
    }
    for (line, names) in scene.lines.iter_mut().zip(names).filter(|(_, names)| !names.is_empty()) {
        line.labels[0] = Some(Label::new(Font::SMALL.wrap(&names.join(", "), NAMES_WIDTH).join("\n")));
    }
    scene.title = match shown {
        [only] => format!("Schema-level diagram of {}", schemas[*only].name),
        _ => format!("Schema-level diagram of {} schemas", shown.len()),
    };
    crate::layout::arrange(&mut scene, Direction::Right, pins);
    scene
}

/// The box of a schema, which is added if need be. One that the sources lack is muted.
fn shape(scene: &mut Scene, name: &str, is_known: bool) -> usize {
    scene.shapes.iter().position(|shape| shape.name.eq_ignore_ascii_case(name)).unwrap_or_else(|| {
        let mut shape = symbols::schema(name);
        shape.tone = if is_known { Tone::Normal } else { Tone::Muted };
        scene.shapes.push(shape);
        scene.shapes.len() - 1
    })
}

fn item_text(item: &ImportedItem) -> String {
    item.rename
        .as_ref()
        .map_or_else(|| item.item.name.clone(), |rename| format!("{}>{rename}", item.item.name))
}
