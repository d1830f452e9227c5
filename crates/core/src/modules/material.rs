//! Module 1116: what parts are made of.

use armim_part21::Id;

use super::{HeldBy, Module, entities};
use crate::Protocol::{Ap214, Ap242};
use crate::arm::{ObjectType, PartViewDefinition, Ref, entity};
use crate::mim::{Lift, Lower, NOTHING, Node, Writer, one, values};
use crate::shapes::product::ProductKind;
use crate::words::Label;

const DESIGNATION: &str = "material_designation";

pub(super) static MODULE: Module = Module {
    held_by: HeldBy::Only(&[Ap242, Ap214]),
    lifters: &[(DESIGNATION, MaterialIdentification::lift)],
    ..Module::BASE
};

entities! {
    MaterialIdentification = "Material_identification" as "material" {
        label: Label::Text(&[Self::material_name]),
        captions: &[(Self::material_name, "name"), (Self::items, "of")],
    },
}

entity! {
    /// Names the material of some parts.
    MaterialIdentification {
        /// The name, such as "S235JR".
        material_name: String,
        /// What is made of it.
        items: Vec<Ref<PartViewDefinition>>,
    }
}

impl MaterialIdentification {
    fn lift(node: &Node<'_>) -> Lift {
        let items: Vec<_> =
            node.each("definitions").into_iter().filter(is_part_view).map(|view| view.to_ref()).collect();
        if items.is_empty() {
            return NOTHING;
        }
        one(MaterialIdentification { material_name: node.text("name"), items })
    }
}

impl Lower for MaterialIdentification {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        // The instance may also name the material of shapes and the like.
        let others = out.find_all(id, |node| {
            let definitions = if node.is(DESIGNATION) { node.each("definitions") } else { Vec::new() };
            definitions.into_iter().filter(|definition| !is_part_view(definition)).collect()
        });
        let definitions: Vec<Id> = self.items.iter().map(|view| view.id()).chain(others).collect();
        out.put(id, DESIGNATION, values! { "name" => &self.material_name, "definitions" => definitions });
    }
}

fn is_part_view(node: &Node<'_>) -> bool {
    node.is("product_definition") && matches!(ProductKind::of_view(node), ProductKind::Of(ObjectType::Part))
}
