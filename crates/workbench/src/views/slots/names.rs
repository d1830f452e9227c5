//! The widgets of the Slots view, with their labels.

crate::ui::names! {
    /// Its tabs.
    pub(super) enum Tab {
        WhatFitsWhere = "What fits where",
        LifeCycle = "Life cycle",
        Register = "Register",
    }

    /// Buttons, menus and links that do something.
    pub(super) enum Command {
        AddPartsFirst = "Add parts first",
        AddSlot = "Add slot",
        AddStage = "Add stage",
        FollowDesign = "Follow a design",
        FollowPlan = "Follow a plan",
        PutOnAnother = "Put on another",
        PutProductIn = "Put a product in",
    }

    /// Fields, in panels and in dialogs.
    pub(super) enum FieldId {
        AtStage = "At stage",
        Filter = "Filter",
        FilterSlots = "Filter slots",
        Follows = "Follows",
        Id = "Id",
        Name = "Name",
        On = "On",
        Product = "Product",
        Stage = "Stage",
        Version = "Version",
    }

    /// Tables and trees.
    pub(super) enum GridId {
        SlotRegister = "Slot register",
        SlotsByProduct = "Slots by product",
    }
}
