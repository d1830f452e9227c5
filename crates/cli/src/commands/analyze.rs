//! `armim analyze`.

use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::time::Instant;

use armim_configurator::{Configurator, State, uvl};
use armim_core::Model;
use armim_core::arm::{Attr, Key, ObjectType};
use armim_core::words::{attribute_text, grouped};
use serde_json::json;

use crate::failure::{Failure, Outcome};
use crate::terminal::{BOLD, aligned, plain, print, print_json};
use crate::{Common, files};

/// How many specifications of each kind a person is shown.
const MAX_LISTED: usize = 20;

/// Analyse each product class: what can never or must always be chosen, and how many configurations there are
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  armim analyze sofa.stp\n  armim analyze cars.uvl --no-count --json")]
pub(crate) struct Analyze {
    /// Part 21, model JSON or UVL
    file: PathBuf,
    /// Do not count the configurations
    #[arg(long)]
    no_count: bool,
    /// How long to count each class's configurations before giving up
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0)]
    budget: f64,
    /// Also find the redundant rules, and explain everything; slow for large classes
    #[arg(long)]
    explain: bool,
}

impl Analyze {
    pub(crate) fn run(self, common: &Common) -> Outcome {
        // The process is about to end, and freeing a large model piece by piece takes time.
        let model = ManuallyDrop::new(self.model(common)?);
        let classes = model.keys(ObjectType::ProductClass).map(|class| self.class(&model, class, common));
        let classes = classes.collect::<Outcome<Vec<_>>>()?;
        if common.json {
            print_json(&json!({ "classes": classes }))?;
        } else if classes.is_empty() {
            print("The model has no product class.\n")?;
        }
        Ok(())
    }

    /// A feature model needs no instances, unless findings are to name them.
    fn model(&self, common: &Common) -> Outcome<Model> {
        let bytes = files::read(&self.file)?;
        if !self.explain && uvl::is_uvl(&bytes) {
            let import =
                uvl::import(&bytes).map_err(|error| Failure::unreadable(&self.file, error.finding()))?;
            return Ok(Model::drafted(import.transaction).expect("an import refers only to its own objects"));
        }
        Ok(ManuallyDrop::new(files::document_of(bytes, &self.file, common)?).model().clone())
    }

    /// Prints the class for a person unless JSON is wanted, and gives its JSON.
    fn class(&self, model: &Model, class: Key, common: &Common) -> Outcome<serde_json::Value> {
        let configurator =
            Configurator::new(model, class).map_err(|error| Failure::refused(&self.file, error.finding()))?;
        let states = configurator.propagate(&[]).finish();
        let with_state = |wanted| {
            let pairs = configurator.specifications().iter().zip(states.iter().flatten());
            pairs
                .filter(|&(_, &state)| state == wanted)
                .map(|(&specification, _)| specification)
                .collect::<Vec<_>>()
        };
        let (dead, core) = (with_state(State::Impossible), with_state(State::Forced));
        let started = Instant::now();
        let count = (!self.no_count)
            .then(|| configurator.count(&[]).run_while(|| started.elapsed().as_secs_f64() < self.budget));
        let configurations = count.as_ref().and_then(|count| count.as_ref().map(ToString::to_string));
        let ids =
            |keys: &[Key]| keys.iter().map(|&key| attribute_text(model, key, Attr::ID)).collect::<Vec<_>>();
        let is_explained =
            self.explain || !common.json && configurator.specifications().len() <= 10 * MAX_LISTED;
        let findings = is_explained.then(|| configurator.analyze().finish().findings(model));

        if !common.json {
            let listed = |keys: &[Key]| match keys.len() {
                0 => "none".into(),
                1..=MAX_LISTED => ids(keys).join(", "),
                many => format!("{}, … ({} in all)", ids(&keys[..MAX_LISTED]).join(", "), grouped(many)),
            };
            let mut rows = vec![("  Specifications", grouped(configurator.specifications().len()))];
            rows.extend(count.map(|_| {
                (
                    "  Configurations",
                    configurations.clone().unwrap_or(format!("not counted within {} s", self.budget)),
                )
            }));
            match &states {
                Ok(_) => rows.extend([("  Never chosen", listed(&dead)), ("  Always chosen", listed(&core))]),
                Err(contradiction) => rows.push(("  None is valid", contradiction.words(model))),
            }
            let explanations =
                findings.iter().flatten().map(|finding| crate::findings::render(finding, "", None));
            print(&format!(
                "{BOLD}{}{BOLD:#}\n{}\n{}",
                plain(&model.label(class)),
                aligned(&rows),
                explanations.collect::<String>()
            ))?;
        }
        let id = attribute_text(model, class, Attr::ID);
        let mut result = json!({ "id": id, "satisfiable": states.is_ok(), "dead": ids(&dead), "core": ids(&core), "configurations": configurations });
        if let Some(findings) = findings {
            result["findings"] = json!(findings);
        }
        Ok(result)
    }
}
