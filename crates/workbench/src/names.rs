//! The widgets of the editor around the views, with their labels.

crate::ui::names! {
    /// Buttons, menus and links that do something.
    pub(crate) enum Command {
        AddAnotherIdentifier = "Add another identifier…",
        Cancel = "Cancel",
        CheckAgain = "Check again",
        Delete = "Delete",
        Duplicate = "Duplicate",
        Export = "Export",
        ExportJson = "Model JSON",
        Findings = "Findings",
        Fix = "Fix",
        Redo = "Redo",
        ResetLayout = "Reset layout",
        Save = "Save",
        Search = "Search (Ctrl+K)",
        Undo = "Undo",
        Unlink = "Unlink",
    }

    /// Fields, in panels and in dialogs.
    pub(crate) enum FieldId {
        Kind = "Kind",
        Search = "Search",
    }

    /// Tables and trees.
    pub(crate) enum GridId {
        FindingsList = "Findings list",
    }

    /// Sections that fold.
    pub(crate) enum SectionId {
        InFile = "In the file",
        RelatedObjects = "Related objects",
    }
}
