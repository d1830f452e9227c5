//! `armim diagram`.

use std::path::{Path, PathBuf};

use armim_core::builtin;
use armim_diagram::{Neighbourhood, Pages, Pins, Scene, SvgOptions, main_schema, pages_svg};
use armim_express::{SchemaId, Schemas};
use armim_part21::Id;
use armim_schemas::{Level, Module};
use armim_tools::inspect::Dictionary;
use armim_tools::pictures;
use serde_json::json;

use crate::failure::{Failure, Outcome};
use crate::terminal::{print_json, warn};
use crate::{Common, files, findings};

/// Draw a schema in EXPRESS-G, or a model, as SVG
#[derive(clap::Args)]
#[command(after_help = "Examples:
  armim diagram --module 1251 -o interface.svg
  armim diagram --schema ap203.exp --entity product --depth 1 -o product.svg
  armim diagram pump.stp --view interfaces -o pump.svg")]
pub(crate) struct Diagram {
    /// A model to draw, or an .exp file
    #[arg(required_unless_present_any = ["schema", "module", "entity"])]
    file: Option<PathBuf>,
    /// EXPRESS files or folders to draw; with a model, to name attributes from
    #[arg(long, value_name = "PATH", conflicts_with = "module")]
    schema: Vec<PathBuf>,
    /// One of the five modules: 1103, 1111, 1250, 1251 or 1263
    #[arg(long, value_name = "NUMBER", conflicts_with = "file")]
    module: Option<u16>,
    /// Draw the module's MIM instead of its ARM
    #[arg(long)]
    mim: bool,
    /// Draw only around this entity or type
    #[arg(long, value_name = "NAME", conflicts_with = "instance")]
    entity: Option<String>,
    /// Draw only around this instance of the file
    #[arg(long, value_name = "ID", requires = "file")]
    instance: Option<Id>,
    /// How many steps from the entity or instance to draw
    #[arg(long, value_name = "N", default_value_t = 1)]
    depth: usize,
    #[arg(help = format!("What to draw of a model: {}", pictures::overview_names().join(", ")))]
    #[arg(long, default_value = "objects", requires = "file", conflicts_with = "instance")]
    view: String,
    /// Draw the schemas and their imports, instead of their entities
    #[arg(long, conflicts_with_all = ["entity", "instance"])]
    schema_level: bool,
    /// Where to write the SVG
    #[arg(short, long, value_name = "OUT", required_unless_present = "json")]
    output: Option<PathBuf>,
}

impl Diagram {
    pub(crate) fn run(mut self, common: &Common) -> Outcome {
        self.schema.extend(self.file.take_if(|file| files::extension(file) == "exp"));
        let own = files::schemas(&self.schema)?;
        if own.has_errors() {
            warn(&findings::in_schemas(&own));
        }
        let (title, pages, omission) = match self.file.as_deref().filter(|_| self.entity.is_none()) {
            Some(path) => {
                let (scene, omission) = self.model(path, &own, common)?;
                (String::new(), vec![scene], omission)
            }
            None => {
                let (schemas, schema) = self.subject(&own)?;
                (schemas[schema].name.clone(), self.express_g(schemas, schema)?, None)
            }
        };
        if let Some(omission) = omission {
            warn(&format!("Note: the diagram is cut short. {omission}\n"));
        }
        if common.json {
            let pages: Vec<_> = pages.iter().map(page_json).collect();
            print_json(&json!({ "pages": pages, "partial": omission.is_some() }))?;
        }
        self.output.map_or(Ok(()), |path| {
            files::write(&path, pages_svg(&pages, &title, &SvgOptions::default()).as_bytes())
        })
    }

    /// The drawing, and if it leaves something out, a sentence on what.
    fn model(&self, path: &Path, own: &Schemas, common: &Common) -> Outcome<(Scene, Option<&'static str>)> {
        let file = files::part21(path, common)?;
        match self.instance {
            Some(id) if !file.contains(id) => {
                Err(Failure::usage(format!("{} has no instance {id}", path.display())))
            }
            Some(id) => {
                let picture =
                    pictures::instances_around(&file, Dictionary::new(&file, Some(own)), id, self.depth);
                let omission =
                    "Only the first few references of each instance are drawn; `armim show` lists more.";
                Ok((picture.graph.draw(&Pins::new()), picture.is_partial.then_some(omission)))
            }
            None => {
                let (scene, is_partial) =
                    pictures::overview_and_extent(&file.into(), &self.view).map_err(Failure::usage)?;
                let omission = "The model has more than can be read in one picture; --instance draws around one instance.";
                Ok((scene, is_partial.then_some(omission)))
            }
        }
    }

    fn subject<'a>(&self, own: &'a Schemas) -> Outcome<(&'a Schemas, SchemaId)> {
        let (level, schemas) =
            if self.mim { (Level::Mim, builtin::mim()) } else { (Level::Arm, builtin::arm()) };
        let (schemas, schema) = match self.module {
            Some(number) => {
                let module = Module::find(number)
                    .ok_or_else(|| Failure::usage("the modules are 1103, 1111, 1250, 1251 and 1263"))?;
                (schemas, schemas.schema(module.schema(level).name))
            }
            None if self.schema.is_empty() => (schemas, schemas.schema(level.schema_name())),
            None => (own, main_schema(own)),
        };
        Ok((schemas, schema.ok_or_else(|| Failure::usage("there is no schema to draw"))?))
    }

    fn express_g(&self, schemas: &Schemas, schema: SchemaId) -> Outcome<Vec<Scene>> {
        Ok(match &self.entity {
            Some(name) => {
                let scene = Neighbourhood::new(name, self.depth).draw(schemas, schema, &Pins::new());
                vec![scene.ok_or_else(|| {
                    Failure::usage(format!("{} has no entity or type {name}", schemas[schema].name))
                })?]
            }
            None if self.schema_level && self.schema.is_empty() => {
                vec![armim_diagram::schema_level(schemas, &[schema], &Pins::new())]
            }
            None if self.schema_level => vec![armim_diagram::schema_level(
                schemas,
                &schemas.schemas().collect::<Vec<_>>(),
                &Pins::new(),
            )],
            None => Pages::new(schemas, schema).draw_all(schemas),
        })
    }
}

fn page_json(page: &Scene) -> serde_json::Value {
    let geometry = page.geometry();
    let boxes = geometry.boxes.iter().map(|it| {
        json!({ "name": it.name, "kind": it.kind, "x": it.rect.x, "y": it.rect.y, "width": it.rect.width, "height": it.rect.height })
    });
    let lines = geometry.lines.iter().map(|line| {
        let labels = line.labels.iter().map(|it| json!({ "text": it.text, "x": it.rect.x, "y": it.rect.y, "width": it.rect.width, "height": it.rect.height }));
        json!({ "points": line.points, "labels": labels.collect::<Vec<_>>() })
    });
    json!({ "title": geometry.title, "boxes": boxes.collect::<Vec<_>>(), "lines": lines.collect::<Vec<_>>() })
}
