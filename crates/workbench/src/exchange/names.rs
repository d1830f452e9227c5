//! The widgets of importing, exporting and comparing, with their labels.

crate::ui::names! {
    /// Buttons, menus and links that do something.
    pub(super) enum Command {
        ClassTableTemplate = "Class table template",
        Compare = "Compare",
        ConvertForEditing = "Convert for editing",
        Csv = "CSV",
        ExportAs = "Part 21 as",
        ExportClassTable = "Class table (CSV)",
        Import = "Import",
        ImportTable = "Class table from a file…",
        PasteTable = "Paste a class table…",
        PrintablePage = "Printable page",
        Reports = "Reports…",
    }

    /// Fields, in panels and in dialogs.
    pub(super) enum FieldId {
        Cells = "Cells",
        Column = "Column",
        Filter = "Filter",
        ShowEntities = "Show the entity types",
    }
}
