//! `armim model`.

use std::path::PathBuf;

use crate::failure::Outcome;
use crate::terminal::warn;
use crate::{Common, files, findings};

/// Print the ARM objects as model JSON
#[derive(clap::Args)]
#[command(after_help = "Example:\n  armim model pump.stp > pump.json")]
pub(crate) struct Model {
    /// Part 21, model JSON or UVL
    file: PathBuf,
}

impl Model {
    pub(crate) fn run(self, common: &Common) -> Outcome {
        let document = files::objects(&self.file, common)?;
        let found: Vec<_> =
            document.file().findings().into_iter().chain(document.mapping_findings()).collect();
        warn(&findings::in_file(&found, &self.file, document.file()));
        files::write("-".as_ref(), document.model().to_json().as_bytes())
    }
}
