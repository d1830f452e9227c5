//! The widgets of the Instances view, with their labels.

crate::ui::names! {
    /// Its tabs.
    pub(super) enum Tab {
        Summary = "Summary",
        Table = "Table",
        Source = "Source",
        Graph = "Graph",
        Search = "Search",
    }

    /// Buttons, menus and links that do something.
    pub(super) enum Command {
        Delete = "Delete",
        ExportCsv = "Export CSV",
    }

    /// Fields, in panels and in dialogs.
    pub(super) enum FieldId {
        Depth = "Depth",
        Encoding = "Encoding",
        Filter = "Filter",
        FilterTypes = "Filter types",
        SearchInstances = "Search instances",
        Text = "Text",
    }

    /// Tables and trees.
    pub(super) enum GridId {
        Instances = "Instances",
        Matches = "Matches",
        Source = "Source",
        Types = "Types",
    }
}
