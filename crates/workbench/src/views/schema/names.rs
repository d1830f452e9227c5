//! The widgets of the Schema view, with their labels.

crate::ui::names! {
    /// Its tabs.
    pub(super) enum Tab {
        Express = "EXPRESS",
        Diagram = "Diagram",
        Around = "Around",
        Schemas = "Schemas",
    }

    /// Buttons, menus and links that do something.
    pub(super) enum Command {
        AddSchema = "Add .exp",
        EditCopy = "Edit a copy",
        Forget = "Forget",
        New = "New",
        ResetLayout = "Reset layout",
        SaveExp = "Save .exp",
    }

    /// Fields, in panels and in dialogs.
    pub(super) enum FieldId {
        Depth = "Depth",
        ExpressText = "EXPRESS text",
        FilterDefinitions = "Filter definitions",
        Page = "Page",
        Schema = "Schema",
    }

    /// Tables and trees.
    pub(super) enum GridId {
        Definitions = "Definitions",
        ExpressText = "EXPRESS text",
    }
}
