//! How the user has narrowed, sorted, scrolled and folded the widgets, which decides what fields a frame has.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Widgets;
use super::widgets::GridState;

#[derive(Serialize, Deserialize)]
pub(crate) struct Outlook {
    settings: BTreeMap<String, String>,
    toggled: BTreeSet<String>,
    grids: BTreeMap<String, GridOutlook>,
}

/// Those fields of a [`GridState`].
#[derive(Serialize, Deserialize)]
struct GridOutlook {
    window: Range<usize>,
    reach: usize,
    followed: (Option<usize>, String),
    order: Option<(usize, bool)>,
}

impl Widgets {
    pub(crate) fn outlook(&self) -> Outlook {
        let grid = |(id, state): (&String, &GridState)| {
            let GridState { reach, order, .. } = *state;
            (
                id.clone(),
                GridOutlook { window: state.window.clone(), reach, followed: state.followed.clone(), order },
            )
        };
        Outlook {
            settings: self.settings.clone().into_iter().collect(),
            toggled: self.toggled.iter().cloned().collect(),
            grids: self.grids.borrow().iter().map(grid).collect(),
        }
    }

    pub(crate) fn restore(&mut self, outlook: Outlook) {
        self.settings.extend(outlook.settings);
        self.toggled.extend(outlook.toggled);
        for (id, GridOutlook { window, reach, followed, order }) in outlook.grids {
            self.grid(&id, |state| {
                *state = GridState { window, reach, followed, order, ..std::mem::take(state) }
            });
        }
    }
}
