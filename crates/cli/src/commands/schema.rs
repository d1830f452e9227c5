//! `armim schema`.

use std::path::PathBuf;

use armim_core::builtin;
use armim_core::words::count;
use armim_express::{Declaration, SchemaId, Schemas};
use armim_schemas::Level;
use serde_json::json;

use crate::failure::{Failure, Outcome};
use crate::terminal::{BOLD, aligned, print, print_json};
use crate::{Common, files, findings};

/// Compile EXPRESS schemas, or write a built-in one as a long form
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  armim schema ap242.exp\n  armim schema --builtin mim -o armim_mim.exp")]
pub(crate) struct Schema {
    /// EXPRESS files or folders, which are compiled together
    #[arg(required_unless_present = "builtin", conflicts_with = "builtin")]
    paths: Vec<PathBuf>,
    /// Write this built-in schema
    #[arg(long, value_parser = ["arm", "mim"], ignore_case = true)]
    builtin: Option<String>,
    /// Where to write it
    #[arg(short, long, value_name = "OUT", requires = "builtin")]
    output: Option<PathBuf>,
}

impl Schema {
    pub(crate) fn run(self, common: &Common) -> Outcome {
        if let Some(level) = self.builtin {
            let (schemas, level) = if level.eq_ignore_ascii_case("arm") {
                (builtin::arm(), Level::Arm)
            } else {
                (builtin::mim(), Level::Mim)
            };
            let root = schemas.schema(level.schema_name()).expect("the joining schema is built in");
            return files::write(&self.output.unwrap_or("-".into()), schemas.long_form(root).as_bytes());
        }
        let schemas = files::schemas(&self.paths)?;
        let counted = schemas.schemas().map(|schema| (&schemas[schema].name, counts(&schemas, schema)));
        if common.json {
            let each = counted.map(|(name, [entities, types, functions, rules])| {
                json!({ "name": name, "entities": entities, "types": types, "functions": functions, "rules": rules })
            });
            print_json(&json!({ "schemas": each.collect::<Vec<_>>(), "findings": schemas.findings() }))?;
        } else {
            let words = |counts: [usize; 4]| {
                counts
                    .iter()
                    .zip(["entity", "type", "function", "rule"])
                    .map(|(&number, noun)| count(number, noun))
                    .collect::<Vec<_>>()
            };
            let rows: Vec<_> = counted.map(|(name, counts)| (name, words(counts).join(", "))).collect();
            print(&format!(
                "{}{}{BOLD}{}{BOLD:#}\n",
                findings::in_schemas(&schemas),
                aligned(&rows),
                findings::tally(schemas.findings())
            ))?;
        }
        if schemas.has_errors() { Err(Failure::FoundErrors) } else { Ok(()) }
    }
}

/// How many entities, types, functions and global rules a schema declares.
fn counts(schemas: &Schemas, schema: SchemaId) -> [usize; 4] {
    let mut counts = [0; 4];
    for declaration in &schemas[schema].declarations {
        match declaration {
            Declaration::Entity(_) => counts[0] += 1,
            Declaration::Type(_) => counts[1] += 1,
            Declaration::Function(_) => counts[2] += 1,
            Declaration::Rule(_) => counts[3] += 1,
            _ => {}
        }
    }
    counts
}
