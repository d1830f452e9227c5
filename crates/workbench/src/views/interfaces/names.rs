//! The widgets of the Interfaces view, with their labels.

crate::ui::names! {
    /// Its tabs.
    pub(super) enum Tab {
        Diagram = "Diagram",
        Matrix = "N² matrix",
        Connections = "Connections",
        Specifications = "Specifications",
    }

    /// Buttons, menus and links that do something.
    pub(super) enum Command {
        AddConnector = "Add connector",
        AddSpecification = "Add specification",
        AttachSpecification = "Attach specification",
        AttachTo = "Attach to…",
        Connect = "Connect",
        GoToStructure = "Go to Structure",
        Remove = "Remove",
        SayWhatItFits = "Say what it fits",
        UpLevel = "Up a level",
    }

    /// Fields, in panels and in dialogs.
    pub(super) enum FieldId {
        Filter = "Filter",
        From = "From",
        Id = "Id",
        Name = "Name",
        On = "On",
        Specification = "Specification",
        To = "To",
        Type = "Type",
    }

    /// Tables and trees.
    pub(super) enum GridId {
        Connections = "Connections",
        Matrix = "N² matrix",
        Specifications = "Specifications",
    }
}
