//! What goes in and out beside the document itself: class tables, reports and comparisons.

use armim_protocol::{Button, Upload};

use crate::Session;
use crate::problem::Handled;
use crate::ui::Ui;

/// The entries of the Export menu.
pub(crate) fn exports(_: &Ui<'_>) -> Vec<Button> {
    Vec::new()
}

/// The toolbar's buttons after the Export menu.
pub(crate) fn buttons(_: &Ui<'_>) -> Vec<Button> {
    Vec::new()
}

/// Takes those of the dropped files that are tables.
pub(crate) fn attach(_: &mut Session, _: &mut Vec<Upload>) -> Handled {
    Ok(())
}
