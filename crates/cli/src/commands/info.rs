//! `armim info`.

use std::path::PathBuf;

use armim_core::words::grouped;
use armim_tools::inspect;
use serde_json::{Value, json};

use crate::failure::Outcome;
use crate::terminal::{aligned, print, print_json};
use crate::{Common, files, findings};

/// Summarise a file: its header, its units, and how many instances each type has
#[derive(clap::Args)]
#[command(after_help = "Example:\n  armim info pump.stp")]
pub(crate) struct Info {
    /// Part 21, which may be zipped
    file: PathBuf,
}

impl Info {
    pub(crate) fn run(self, common: &Common) -> Outcome {
        let file = files::part21(&self.file, common)?;
        let (types, found) = (inspect::type_counts(&file), file.findings());
        if common.json {
            let types: Value = types.into_iter().map(|(name, _, count)| (name, count)).collect();
            print_json(&json!({
                "schemas": file.schemas(),
                "encoding": file.encoding().name(),
                "instances": file.len(),
                "types": types,
                "findings": found,
                "exporter": file.header().preprocessor_version(),
                "system": file.header().originating_system(),
                "units": inspect::units(&file),
            }))?;
            return Ok(());
        }
        let mut rows = inspect::summary(&file);
        let guess = if file.encoding_is_guessed() { " (detected; --encoding overrides it)" } else { "" };
        rows.extend([
            ("Encoding", format!("{}{guess}", file.encoding())),
            ("Instances", grouped(file.len())),
            ("Findings", findings::tally(&found)),
        ]);
        let width = types.first().map_or(0, |(.., most)| grouped(*most).len());
        let counts: Vec<_> =
            types.into_iter().map(|(name, _, count)| (format!("{:>width$}", grouped(count)), name)).collect();
        print(&format!(
            "{}\n{}\n{}",
            aligned(&rows),
            aligned(&counts),
            findings::in_file(&found, &self.file, &file)
        ))?;
        Ok(())
    }
}
