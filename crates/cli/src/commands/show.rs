//! `armim show`.

use std::path::PathBuf;

use armim_part21::{Finding, Id, Kind, Value};
use armim_tools::inspect::{Dictionary, instance_label, literal, type_name};
use serde_json::json;

use crate::failure::{Failure, Outcome};
use crate::terminal::{BOLD, aligned, plain, print, print_json};
use crate::{Common, files};

/// How many references each way a person is shown.
const MAX_LISTED: usize = 40;

/// Show one instance, decoded, with its references both ways
#[derive(clap::Args)]
#[command(after_help = "Example:\n  armim show pump.stp 12")]
pub(crate) struct Show {
    /// Part 21, which may be zipped
    file: PathBuf,
    /// The instance's number: 12 or #12
    id: Id,
    /// Take attribute names from these EXPRESS files or folders too
    #[arg(long, value_name = "PATH")]
    schema: Vec<PathBuf>,
}

impl Show {
    pub(crate) fn run(self, common: &Common) -> Outcome {
        let (file, schemas, id) =
            (files::part21(&self.file, common)?, files::schemas(&self.schema)?, self.id);
        let Some((instance, of_type)) = file.get(id).zip(file.type_of(id)) else {
            let damage = file.findings().into_iter().find(|finding| finding.instance == Some(id));
            let missing = || Finding::error(Kind::Structure, format!("the file has no instance {id}"));
            return Err(Failure::unreadable(&self.file, &damage.unwrap_or_else(missing)));
        };
        let attributes = Dictionary::new(&file, Some(&schemas)).attributes(&instance);
        if common.json {
            let attributes = attributes.iter().map(|it| json!({ "name": it.slot.map(|slot| slot.name.to_lowercase()), "value": to_json(it.value(&instance)) }));
            let (attributes, used_by): (Vec<_>, Vec<_>) = (attributes.collect(), file.used_by(id).collect());
            print_json(
                &json!({ "id": id, "type": type_name(&file, of_type), "attributes": attributes, "used_by": used_by }),
            )?;
            return Ok(());
        }
        let rows: Vec<_> =
            attributes.iter().map(|it| (format!("  {}", it.label()), literal(it.value(&instance)))).collect();
        print(&format!("{BOLD}{id} {}{BOLD:#}\n{}", type_name(&file, of_type), aligned(&rows)))?;
        for (heading, ids) in [("Refers to", instance.references()), ("Used by", file.used_by(id).collect())]
        {
            let lines = ids
                .iter()
                .take(MAX_LISTED)
                .map(|&other| format!("  {}\n", plain(&instance_label(&file, other))));
            let rest = (ids.len() > MAX_LISTED).then(|| format!("  … and {} more\n", ids.len() - MAX_LISTED));
            if !ids.is_empty() {
                print(&format!("\n{BOLD}{heading}{BOLD:#}\n{}", lines.chain(rest).collect::<String>()))?;
            }
        }
        Ok(())
    }
}

fn to_json(value: &Value) -> serde_json::Value {
    match value {
        Value::Unset => json!(null),
        Value::Derived => json!({ "derived": true }),
        Value::Integer(number) => json!(number),
        Value::Real(number) => json!(number),
        Value::String(text) => json!(text),
        Value::Enumeration(item) => json!({ "enum": item }),
        Value::Binary(digits) => json!({ "binary": digits }),
        Value::Reference(id) => json!({ "ref": id }),
        Value::List(members) => members.iter().map(to_json).collect(),
        Value::Typed(name, inner) => json!({ "type": name, "value": to_json(inner) }),
        other => json!({ "part21": other.to_string() }),
    }
}
