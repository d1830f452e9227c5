//! The widgets of the Classes view, with their labels.

crate::ui::names! {
    /// Its tabs.
    pub(super) enum Tab {
        Diagram = "Diagram",
        Members = "Members",
        Attributes = "Attributes",
    }

    /// Buttons, menus and links that do something.
    pub(super) enum Command {
        AddAttribute = "Add attribute",
        AddClass = "Add class",
        AddClassLibrary = "Add class library",
        AddExternalClass = "Add external class",
        AddPlainClass = "Add plain class",
        AddSystem = "Add system",
        Classify = "Classify",
        ClassifyParts = "Classify parts",
        Declassify = "Take out of",
        More = "More",
    }

    /// Fields, in panels and in dialogs.
    pub(super) enum FieldId {
        AllowedValues = "Allowed values",
        Class = "Class",
        DefinedIn = "Defined in",
        DefinesThem = "Defines them",
        Filter = "Filter",
        FilterClasses = "Filter classes",
        Id = "Id",
        Library = "Library",
        Name = "Name",
        Parts = "Parts",
        PlibVersion = "PLIB version",
        SubclassOf = "Subclass of",
        Supplier = "Supplier",
        System = "System",
        Unit = "Unit",
    }

    /// Tables and trees.
    pub(super) enum GridId {
        Attributes = "Attributes",
        ClassTree = "Class tree",
        Members = "Members",
    }
}
