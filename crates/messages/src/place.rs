//! Where the user is.

use serde::{Deserialize, Serialize};

/// What the browser's Back button retraces.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    /// The view.
    pub view: View,
    /// The view's tab; empty for its first.
    pub tab: String,
    /// The keys of the selected objects or instances, which all views share. The last is the current one.
    pub selection: Vec<String>,
    /// What the view shows where that is not the selection: an assembly, a type, a schema's entity.
    pub focus: String,
}

/// The editor's views, in the order of their tabs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum View {
    /// Parts and assemblies.
    #[default]
    Structure,
    /// Module 1111.
    Classes,
    /// Module 1251.
    Interfaces,
    /// Module 1250.
    Slots,
    /// Module 1103.
    Options,
    /// Module 1263.
    Rationale,
    /// The Part 21 inspector.
    Instances,
    /// EXPRESS and EXPRESS-G.
    Schema,
}
