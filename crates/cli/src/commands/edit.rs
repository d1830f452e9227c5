//! `armim edit`.

use std::path::PathBuf;

use armim_core::Transaction;
use armim_core::words::count;

use crate::failure::{Failure, Outcome};
use crate::terminal::warn;
use crate::{Common, files, findings};

/// Apply a change file, whole or not at all
#[derive(clap::Args)]
#[command(after_help = r##"Example:
  echo '{"objects": [{"key": "p", "type": "Part", "id": "P-7"}], "remove": ["#12"]}' | armim edit pump.stp - -o new.stp"##)]
pub(crate) struct Edit {
    /// Part 21, model JSON or UVL
    file: PathBuf,
    /// JSON: the objects to create or replace, and the keys to remove
    changes: PathBuf,
    /// Where to write the result
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
}

impl Edit {
    pub(crate) fn run(self, common: &Common) -> Outcome {
        let mut document = files::document(&self.file, common)?;
        let text = armim_tools::formats::open::text(&files::read(&self.changes)?)
            .map_err(|error| Failure::unreadable(&self.changes, error.finding()))?;
        let change = Transaction::from_json(&text).map_err(|error| match error.finding().kind {
            armim_part21::Kind::Syntax => Failure::unreadable(&self.changes, error.finding()),
            _ => Failure::refused(&self.changes, error.finding()),
        })?;
        let before = document.model().clone();
        let outcome =
            document.apply(&change).map_err(|error| Failure::refused(&self.changes, error.finding()))?;
        super::convert::write(&document, &self.output, None)?;

        let fates: Vec<_> = outcome
            .touched
            .iter()
            .map(|&key| (before.object(key).is_some(), document.model().object(key).is_some()))
            .collect();
        let number = |fate| fates.iter().filter(|&&other| other == fate).count();
        warn(&findings::in_file(&outcome.notes, &self.output, document.file()));
        warn(&format!(
            "{} added, {} changed, {} removed\n",
            count(number((false, true)), "object"),
            number((true, true)),
            number((true, false))
        ));
        Ok(())
    }
}
