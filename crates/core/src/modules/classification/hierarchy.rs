//! The class tree.

use armim_part21::Id;

use crate::arm::{AnyClassWithAttributes, Ref, entity};
use crate::mim::{Lift, Lower, NOTHING, Node, Writer, one, values};

const NAME: &str = "class hierarchy";

entity! {
    /// Makes one class a subclass of another.
    ClassHierarchy {
        /// The wider class.
        super_class: Ref<AnyClassWithAttributes>,
        /// The narrower class.
        sub_class: Ref<AnyClassWithAttributes>,
    }
}

impl ClassHierarchy {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if !node.says("name", NAME) {
            return NOTHING;
        }
        one(ClassHierarchy {
            super_class: node.reference("relating_group")?,
            sub_class: node.reference("related_group")?,
        })
    }
}

impl Lower for ClassHierarchy {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            "group_relationship",
            values! {
                "name" => NAME,
                "relating_group" => self.super_class,
                "related_group" => self.sub_class,
            },
        );
    }
}
