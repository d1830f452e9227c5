//! The widgets of importing, exporting and comparing, with their labels.

crate::ui::names! {
    /// Buttons, menus and links that do something.
    pub(super) enum Command {
        ClassTableTemplate = "Class table template",
        Compare = "Compare",
        ConvertForEditing = "Convert for editing",
        Csv = "CSV",
        ExportAs = "Part 21 as",
        ExportBsdd = "bSDD dictionary",
        ExportClassTable = "Class table (CSV)",
        ExportWorkbook = "Class table (XLSX)",
        Import = "Import",
        ImportTable = "Class table from a file…",
        PasteTable = "Paste a class table…",
        PrintablePage = "Printable page",
        Reports = "Reports…",
        UseClasses = "Use its classes",
    }

    /// Fields, in panels and in dialogs.
    pub(super) enum FieldId {
        Assembly = "Assembly",
        Cells = "Cells",
        Column = "Column",
        Encoding = "Encoding",
        Filter = "Filter",
        Sheet = "Sheet",
        ShowEntities = "Show the entity types",
    }
}
