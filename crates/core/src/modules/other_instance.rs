//! A stand-in for what the modules can point at but do not describe.

use armim_part21::Id;

use super::{HeldBy, Module, entities};
use crate::arm::{Object, entity};
use crate::mim::{Lower, Node, Writer};
use crate::words::{Label, Labeller};

pub(super) static MODULE: Module = Module { held_by: HeldBy::AnySchema, ..Module::BASE };

entities! {
    OtherInstance = "Other_instance" as "instance" { label: Label::Custom(label) },
}

fn label(_: &mut Labeller<'_>, object: &Object) -> Option<String> {
    let Object::OtherInstance(other) = object else { return None };
    Some(other.name.clone().unwrap_or_else(|| other.entity.to_lowercase()))
}

entity! {
    /// An instance outside the five modules that one of their assignments names, such as a classified
    /// shape aspect. It is not an entity of the standard, and cannot be created or changed as an object.
    OtherInstance {
        /// The instance's type, as in the file.
        entity: String,
        /// Its first text that is not empty.
        name: Option<String>,
    }
}

impl OtherInstance {
    pub(crate) fn of(node: &Node<'_>) -> OtherInstance {
        OtherInstance { entity: node.type_name(), name: node.first_text() }
    }
}

impl Lower for OtherInstance {
    /// The instance is in the file already, and the object says nothing more.
    fn lower(&self, _: Id, _: &mut Writer<'_>) {}
}
