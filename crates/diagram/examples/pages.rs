//! Draws every page of a schema into one SVG, and prints the geometry as JSON.
//!
//! `cargo run --release --example pages -- SCHEMA.exp|1251-arm [OUT.svg]`. With `OUT.svg` nothing is printed.

use armim_diagram::{Pages, Scene, SvgOptions, main_schema, pages_svg};
use armim_express::{Schemas, Source};
use armim_schemas::{Level, Module};
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let input = arguments.next().ok_or("usage: pages SCHEMA.exp|1251-arm [OUT.svg]")?;
    let module =
        input.split_once('-').and_then(|(number, level)| Some((Module::find(number.parse().ok()?)?, level)));
    let (schemas, name) = match module {
        Some((module, level)) => {
            let level = if level == "mim" { Level::Mim } else { Level::Arm };
            let sources = level.module_sources().map(|source| Source::new(source.name, source.text));
            (Schemas::compile(sources), module.schema(level).name)
        }
        None => (Schemas::compile([Source::new(&input, std::fs::read(&input)?)]), ""),
    };
    let schema = schemas.schema(name).or_else(|| main_schema(&schemas)).ok_or("no schema found")?;
    let pages = Pages::new(&schemas, schema).draw_all(&schemas);
    match arguments.next() {
        Some(path) => std::fs::write(path, pages_svg(&pages, &schemas[schema].name, &SvgOptions::default()))?,
        None => println!(
            "{}",
            serde_json::json!({ "pages": pages.iter().map(Scene::geometry).collect::<Vec<_>>() })
        ),
    }
    Ok(())
}
