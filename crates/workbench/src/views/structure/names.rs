//! The widgets of the Structure view, with their labels.

crate::ui::names! {
    /// Its tabs.
    pub(super) enum Tab {
        Diagram = "Diagram",
        Parts = "Parts",
        BillOfMaterials = "Bill of materials",
        Objects = "Objects",
    }

    /// Buttons, menus and links that do something.
    pub(super) enum Command {
        AddComponent = "Add component",
        AddPart = "Add part",
        AddValue = "Add value",
        AddVersion = "Add version…",
        ExportCsv = "Export CSV",
        RelateToAnotherView = "Relate to another view…",
        Remove = "Remove",
        RemoveValue = "Remove value",
    }

    /// Fields, in panels and in dialogs.
    pub(super) enum FieldId {
        Assembly = "Assembly",
        Filter = "Filter",
        FilterParts = "Filter parts",
        FilterValues = "Filter values",
        Id = "Id",
        InAssembly = "In assembly",
        Name = "Name",
        Part = "Part",
        Position = "Position",
        Quantity = "Quantity",
        Value = "Value",
        Version = "Version",
        VersionShown = "Version shown",
    }

    /// Tables and trees.
    pub(super) enum GridId {
        AssemblyTree = "Assembly tree",
        BillOfMaterials = "Bill of materials",
        Parts = "Parts",
    }

    /// Sections that fold.
    pub(super) enum SectionId {
        VersionsAndViews = "Versions and views",
    }
}
