//! A part, its versions, and their views.

use armim_part21::Id;

use crate::arm::entity;
use crate::mim::{Lift, Lower, Node, Writer, one, values};
use crate::shapes::derived::DESCRIPTION;
use crate::shapes::product::{product, version, view};

product! {
    /// A single part or an assembly.
    Part
}

version! {
    /// A revision of a part.
    PartVersion of Part as "product_definition_formation"
}

view! {
    /// A version of a part as one discipline sees it. Assemblies and connectors hang on views.
    PartViewDefinition of PartVersion: Part as "product_definition"
}

entity! {
    /// The discipline and life-cycle stage of a view.
    ViewDefinitionContext {
        /// The discipline, such as "mechanical design".
        application_domain: String,
        /// The stage, such as "design".
        life_cycle_stage: String,
        /// More about it.
        description: Option<String>,
    }
}

impl ViewDefinitionContext {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let application = node.need("frame_of_reference")?;
        one(ViewDefinitionContext {
            application_domain: application.text("application"),
            life_cycle_stage: node.text("life_cycle_stage"),
            description: DESCRIPTION.read(&application),
        })
    }

    fn is_held_by(&self, application: &Node<'_>) -> bool {
        application.text("application") == self.application_domain
            && DESCRIPTION.read(application) == self.description
    }
}

impl Lower for ViewDefinitionContext {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        // Other contexts share the application, so it is replaced rather than changed.
        let application = out
            .find(id, |context| context.follow("frame_of_reference").filter(|held| self.is_held_by(held)))
            .or_else(|| out.first("application_context", |other| self.is_held_by(other)))
            .unwrap_or_else(|| {
                let application =
                    out.create("application_context", values! { "application" => &self.application_domain });
                DESCRIPTION.write(out, application, self.description.as_deref());
                application
            });
        let name = out.read(id, |context| Some(context.text("name")));
        out.put(
            id,
            "product_definition_context",
            values! {
                "name" => name.as_deref().unwrap_or("part definition"),
                "frame_of_reference" => application,
                "life_cycle_stage" => &self.life_cycle_stage,
            },
        );
    }
}
