//! The widgets of the Rationale view, with their labels.

crate::ui::names! {
    /// Its tabs.
    pub(super) enum Tab {
        Overview = "Overview",
        Around = "Around the selection",
        Register = "Register",
    }

    /// Buttons, menus and links that do something.
    pub(super) enum Command {
        AddAssumption = "Add assumption",
        AddReason = "Add reason",
        AddSupport = "Add support",
        ApplyTo = "Apply to…",
        Assume = "Assume",
        GiveReason = "Give a reason",
        RecordState = "Record state",
        RelateToReason = "Relate to a reason",
    }

    /// Fields, in panels and in dialogs.
    pub(super) enum FieldId {
        Description = "Description",
        Evidence = "Evidence",
        Existing = "Existing",
        Filter = "Filter",
        FilterReasons = "Filter reasons",
        For = "For",
        Id = "Id",
        Name = "Name",
        OnlyAssumed = "Only assumed",
        OnlyPossible = "Only possible",
        Reason = "Reason",
        Role = "Role",
        State = "State",
        Support = "Support",
        To = "To",
    }

    /// Tables and trees.
    pub(super) enum GridId {
        RationaleRegister = "Rationale register",
        ReasonsAndAssumptions = "Reasons and assumptions",
    }
}
