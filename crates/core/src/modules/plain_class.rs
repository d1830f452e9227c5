//! Modules 1070, 1114, 1275 and 1291: the classes without attributes that module 1111 imports.
//!
//! Their structs and mappings are in `classification`, because they share instances with its classes.

use super::{HeldBy, Module, entities};
use crate::Protocol::{Ap214, Ap239, Ap239Arm, Ap242};
use crate::words::Label;

pub(super) static MODULE: Module =
    Module { held_by: HeldBy::Only(&[Ap242, Ap214, Ap239, Ap239Arm]), ..Module::BASE };

entities! {
    Class = "Class" as "plain class",
    ExternalClass = "External_class" as "library class" {
        captions: &[(Self::external_source, "library")],
        held_by: HeldBy::Only(&[Ap242, Ap239, Ap239Arm]),
    },
    ExternalClassLibrary = "External_class_library" as "class library" {
        held_by: HeldBy::Only(&[Ap242, Ap239, Ap239Arm]),
    },
    PlibClassReference = "Plib_class_reference" as "PLIB class" {
        label: Label::Text(&[Self::code]),
        captions: &[(Self::supplier_bsu, "supplier")],
        held_by: HeldBy::Only(&[Ap242, Ap214]),
    },
    ClassificationAssignment = "Classification_assignment" as "classification" {
        label: Label::Link(Self::items, "in", Self::assigned_class),
        captions: &[(Self::assigned_class, "class")],
    },
}
