//! `armim check`.

use std::path::PathBuf;
use std::sync::Arc;

use armim_core::validate::Validation;
use armim_core::words::{count, grouped};
use armim_part21::Finding;

use crate::failure::{Failure, Outcome};
use crate::terminal::{BOLD, Progress, print, print_json, warn};
use crate::{Common, files, findings};

/// Validate a file: its structure and every rule
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  armim check pump.stp\n  armim check house.ifc --schema IFC2X3.exp")]
pub(crate) struct Check {
    /// Part 21, model JSON or UVL
    file: PathBuf,
    /// Check only against these EXPRESS files or folders, instead of the built-in schemas
    #[arg(long, value_name = "PATH")]
    schema: Vec<PathBuf>,
}

impl Check {
    pub(crate) fn run(self, common: &Common) -> Outcome {
        let (document, schemas) = std::thread::scope(|scope| {
            let schemas =
                scope.spawn(|| (!self.schema.is_empty()).then(|| files::schemas(&self.schema)).transpose());
            (files::document(&self.file, common), schemas.join().expect("compiling does not panic"))
        });
        let (document, schemas) = (document?, schemas?);
        if let Some(faulty) = schemas.as_ref().filter(|schemas| schemas.has_errors()) {
            warn(&findings::in_schemas(faulty));
            if faulty.entities().len() == 0 {
                return Err(Failure::usage("the schemas have no entity to check against"));
            }
        }
        let (mut validation, progress) =
            (Validation::new(&document, schemas.map(Arc::new)), Progress::new("Checking"));
        while let Some(share) = validation.step(&document) {
            progress.show(share);
        }
        drop(progress);

        let report = validation.finish();
        if common.json {
            print_json(&armim_tools::formats::verdict::to_json(&report))?;
        } else {
            let found: Vec<Finding> =
                report.diagnostics.iter().map(|diagnostic| diagnostic.finding.clone()).collect();
            let [passed, failed, unknown, not_evaluated] =
                [report.rules.passed, report.rules.failed, report.rules.unknown, report.rules.not_evaluated]
                    .map(|number| grouped(number as usize));
            print(&findings::in_file(&found, &self.file, document.file()))?;
            print(&format!("{BOLD}{}: {}{BOLD:#}\n", self.file.display(), findings::tally(&found)))?;
            print(&format!(
                "Rules: {passed} passed, {failed} failed, {unknown} unknown, {not_evaluated} not evaluated\n"
            ))?;
            if report.not_checked.instances > 0 {
                let (part, whole) =
                    (grouped(report.not_checked.instances), count(document.file().len(), "instance"));
                print(&format!(
                    "Not checked: {part} of {whole}, whose types are not built in. Give the file's schema with --schema.\n"
                ))?;
            }
        }
        let has_errors = report.has_errors();
        // The process is about to end, and freeing a large file piece by piece takes time.
        std::mem::forget((document, validation, report));
        if has_errors { Err(Failure::FoundErrors) } else { Ok(()) }
    }
}
