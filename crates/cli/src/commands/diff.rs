//! `armim diff`.

use std::path::PathBuf;

use crate::failure::Outcome;
use crate::{Common, files};

/// List the objects that were added, removed or changed, matched by id and not by instance number
#[derive(clap::Args)]
#[command(after_help = "Example:\n  armim diff pump-a.stp pump-b.stp")]
pub(crate) struct Diff {
    /// The earlier version
    old: PathBuf,
    /// The later version
    new: PathBuf,
}

impl Diff {
    pub(crate) fn run(self, common: &Common) -> Outcome {
        let (old, new) = (files::objects(&self.old, common)?, files::objects(&self.new, common)?);
        let comparison = armim_tools::compare::compare(old.model(), new.model());
        let text = if common.json { format!("{:#}", comparison.to_json()) } else { comparison.to_string() };
        files::write("-".as_ref(), format!("{}\n", text.trim_end()).as_bytes())
    }
}
