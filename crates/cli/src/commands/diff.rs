//! `armim diff`.

use std::path::PathBuf;

use armim_tools::compare::{NotCompared, compare};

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
        let comparison = compare(old.model(), new.model());
        let not_compared = NotCompared::between(&old, &new);
        let text = if common.json {
            let mut json = comparison.to_json();
            json["not_compared"] = not_compared.to_json();
            format!("{json:#}")
        } else if not_compared.is_empty() {
            comparison.to_string()
        } else {
            format!("{comparison}{not_compared}")
        };
        files::write("-".as_ref(), format!("{}\n", text.trim_end()).as_bytes())
    }
}
