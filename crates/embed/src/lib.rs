//! What `js/drawing.js` calls to draw EXPRESS-G. Errors are messages for the page's author.

use armim_diagram::{Neighbourhood, Pages, Pins, Scene, SvgOptions, main_schema, schema_level};
use armim_express::{SchemaId, Schemas, Source};
use armim_part21::{Finding, Kind, Severity};
use armim_schemas::{Level, Module};
use wasm_bindgen::prelude::wasm_bindgen;

/// More messages than this would bury the page.
const MOST_MESSAGES: usize = 5;

/// Throws a panic's message and place as an `Error`, where the element would show only "unreachable".
#[wasm_bindgen(start)]
fn throw_panics() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&format!("Armim {panic}"))));
}

/// EXPRESS files that are to be compiled together.
#[wasm_bindgen]
#[derive(Default)]
pub struct Sources {
    files: Vec<Source>,
    /// The name of the schema to draw, where the sources imply it.
    subject: &'static str,
}

#[wasm_bindgen]
impl Sources {
    /// No files yet.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Sources {
        Sources::default()
    }

    /// Adds a file.
    pub fn add(&mut self, name: &str, bytes: Vec<u8>) {
        self.files.push(Source::new(name, bytes));
    }

    /// Adds a built-in module, with what it imports.
    #[wasm_bindgen(js_name = addModule)]
    pub fn add_module(&mut self, number: &str, mim: bool) -> Result<(), String> {
        let module = number.parse().ok().and_then(Module::find).ok_or_else(|| {
            let known: Vec<String> = Module::all().iter().map(|module| module.number.to_string()).collect();
            format!("There is no module \"{number}\". The modules are {}.", known.join(", "))
        })?;
        let level = if mim { Level::Mim } else { Level::Arm };
        self.files.extend(level.module_sources().map(|source| Source::new(source.name, source.text)));
        self.subject = module.schema(level).name;
        Ok(())
    }

    /// Fails on a syntax error. Other errors still allow a picture.
    pub fn compile(self) -> Result<Diagrams, String> {
        let schemas = Schemas::compile(self.files);
        let errors = || schemas.findings().iter().filter(|finding| finding.severity == Severity::Error);
        if errors().any(|finding| finding.kind == Kind::Syntax) {
            return Err(describe(errors().filter(|finding| finding.kind == Kind::Syntax).collect()));
        }
        let subject = schemas
            .schema(self.subject)
            .or_else(|| main_schema(&schemas))
            .ok_or("The text holds no SCHEMA.")?;
        let problems = describe(errors().filter(|finding| !is_missing_import(&schemas, finding)).collect());
        Ok(Diagrams { schemas, subject, is_module: !self.subject.is_empty(), problems, pages: None })
    }
}

/// Compiled schemas, ready to be drawn. Where a method takes a schema's name, an empty one means the main schema.
#[wasm_bindgen]
pub struct Diagrams {
    schemas: Schemas,
    subject: SchemaId,
    is_module: bool,
    problems: String,
    /// The pages of the schema that was last asked for.
    pages: Option<(SchemaId, Pages)>,
}

#[wasm_bindgen]
impl Diagrams {
    /// The errors that do not prevent a picture, one to a line.
    pub fn problems(&self) -> String {
        self.problems.clone()
    }

    /// The number of pages in the complete entity-level diagram.
    #[wasm_bindgen(js_name = pageCount)]
    pub fn page_count(&mut self, schema: &str) -> Result<usize, String> {
        Ok(self.paged(schema)?.1.count())
    }

    /// One page of the complete entity-level diagram, as SVG.
    pub fn page(&mut self, schema: &str, page: usize) -> Result<String, String> {
        let (schemas, pages) = self.paged(schema)?;
        let scene = pages.draw(schemas, page, &Pins::new());
        scene.map(svg).ok_or_else(|| format!("There is no page {page}. The last is page {}.", pages.count()))
    }

    /// The view round an entity or type, as SVG.
    pub fn around(&self, schema: &str, name: &str, depth: usize) -> Result<String, String> {
        let schema = self.schema(schema)?;
        let scene = Neighbourhood::new(name, depth).draw(&self.schemas, schema, &Pins::new());
        scene
            .map(svg)
            .ok_or_else(|| format!("{} has no entity or type \"{name}\".", self.schemas[schema].name))
    }

    /// The schema-level diagram, as SVG: of the named schema or the module, or else of all.
    #[wasm_bindgen(js_name = schemaLevel)]
    pub fn schema_level(&self, schema: &str) -> Result<String, String> {
        let shown = if schema.is_empty() && !self.is_module {
            self.schemas.schemas().collect()
        } else {
            vec![self.schema(schema)?]
        };
        Ok(svg(schema_level(&self.schemas, &shown, &Pins::new())))
    }
}

impl Diagrams {
    fn schema(&self, name: &str) -> Result<SchemaId, String> {
        let found = if name.is_empty() { Some(self.subject) } else { self.schemas.schema(name) };
        found.ok_or_else(|| format!("There is no schema \"{name}\"."))
    }

    fn paged(&mut self, name: &str) -> Result<(&Schemas, &Pages), String> {
        let schema = self.schema(name)?;
        self.pages.take_if(|(paged, _)| *paged != schema);
        let (_, pages) = self.pages.get_or_insert_with(|| (schema, Pages::new(&self.schemas, schema)));
        Ok((&self.schemas, pages))
    }
}

fn svg(scene: Scene) -> String {
    scene.svg(&SvgOptions::default())
}

/// A short form is often shown without the schemas that it imports from, and its picture is still right.
fn is_missing_import(schemas: &Schemas, finding: &Finding) -> bool {
    let imports = schemas.schemas().flat_map(|schema| &schemas[schema].imports);
    let mut missing = imports.filter(|import| import.schema.target.is_none());
    missing.any(|import| Some(schemas.position(import.schema.span)) == finding.line.zip(finding.column))
}

fn describe(findings: Vec<&Finding>) -> String {
    let line = |finding: &&Finding| {
        let file = finding
            .file
            .as_deref()
            .filter(|file| !file.is_empty())
            .map_or("Line".to_owned(), |file| format!("{file}, line"));
        let (line, column) = (finding.line.unwrap_or(1), finding.column.unwrap_or(1));
        let hint = finding.hint.as_ref().map_or(String::new(), |hint| format!(" ({hint})"));
        format!("{file} {line}, column {column}: {}{hint}", finding.message)
    };
    let mut lines: Vec<String> = findings.iter().take(MOST_MESSAGES).map(line).collect();
    if findings.len() > MOST_MESSAGES {
        lines.push(format!("and {} more", findings.len() - MOST_MESSAGES));
    }
    lines.join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn compile(text: &str) -> Result<Diagrams, String> {
        let mut sources = Sources::new();
        sources.add("", text.into());
        sources.compile()
    }

    #[test]
    fn a_syntax_error_gives_its_place_and_no_picture() {
        let message = compile("SCHEMA s;\nENTITY a; x STRING; END_ENTITY; END_SCHEMA;").err().unwrap();
        assert!(message.starts_with("Line 2, column "), "{message}");
    }

    #[test]
    fn an_unknown_name_is_a_problem_but_a_missing_schema_is_not() {
        let entity = "ENTITY a; x : b; END_ENTITY; END_SCHEMA;";
        assert!(compile(&format!("SCHEMA s; {entity}")).unwrap().problems().starts_with("Line 1, column 25"));
        let mut short_form = compile(&format!("SCHEMA s; USE FROM other (b); {entity}")).unwrap();
        assert_eq!(short_form.problems(), "");
        assert!(short_form.page("", 1).unwrap().contains(r#"data-key="other.b""#));
        assert_eq!(short_form.page("S", 2), Err("There is no page 2. The last is page 1.".to_owned()));
    }
}
