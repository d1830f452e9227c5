//! The widgets of the Options view, with their labels.

crate::ui::names! {
    /// Its tabs.
    pub(super) enum Tab {
        Specifications = "Specifications",
        Categories = "Categories",
        Matrix = "Matrix",
        Rules = "Rules",
        Configure = "Configure",
    }

    /// Buttons, menus and links that do something.
    pub(super) enum Command {
        AddCategory = "Add category",
        AddPackage = "Add package",
        AddProductClass = "Add product class",
        AddRule = "Add rule",
        AddSpecification = "Add specification",
        CancelCounting = "Cancel counting",
        Choose = "Choose",
        ChooseItAnyway = "Choose it anyway",
        Complete = "Complete",
        Count = "Count",
        Edit = "Edit",
        EditRule = "Edit rule",
        ExportConfiguration = "Export configuration",
        ExportUvl = "Feature model (UVL)",
        ImportUvl = "Import UVL",
        KeepGoing = "Keep going",
        More = "More",
        Relate = "Relate to another class",
        RuleItOutAnyway = "Rule it out anyway",
        RuleOut = "Rule out",
        StartAgain = "Start again",
        TakeBack = "Take back",
    }

    /// Fields, in panels and in dialogs.
    pub(super) enum FieldId {
        AppliesTo = "Applies to",
        Category = "Category",
        Contains = "Contains",
        Description = "Description",
        Filter = "Filter",
        FilterClasses = "Filter classes",
        Id = "Id",
        Level = "Level",
        Mandatory = "Mandatory",
        Name = "Name",
        OfferedAs = "Offered as",
        OnlyOne = "Only one",
        Rule = "Rule",
        Show = "Show",
        Specifications = "Specifications",
        Type = "Type",
        Under = "Under",
    }

    /// Tables and trees.
    pub(super) enum GridId {
        Categories = "Categories",
        Configuration = "Configuration",
        Matrix = "Matrix",
        ProductClasses = "Product classes",
        Rules = "Rules",
        Specifications = "Specifications",
    }

    /// Sections that fold.
    pub(super) enum SectionId {
        ExactCount = "Exact count",
    }
}
