//! A survey aircraft with pylons: modules 1250 and 1251.

use super::sketch::{Item, Sketch, some};
use crate::arm::*;

/// A slot with its design, and the view of that.
struct Pylon(Ref<AttachmentSlot>, Ref<AttachmentSlotDesign>, Ref<AttachmentSlotDefinition>);

pub(super) fn build(sketch: &mut Sketch) {
    let [aircraft, fuselage, wing] = [("SA-2", "survey aircraft"), ("FU-1", "fuselage"), ("WG-1", "wing")]
        .map(|(id, name)| sketch.part(id, name));
    let [tank, camera, sampler] = [("TK-3", "fuel tank"), ("CP-1", "camera pod"), ("AS-4", "air sampler")]
        .map(|(id, name)| sketch.part(id, name));
    let body = sketch.usage(aircraft, fuselage, "");
    let root = sketch.port(wing.view, "root");
    for (side, name) in [("left", "left mount"), ("right", "right mount")] {
        let (mount, usage) = (sketch.port(fuselage.view, name), sketch.usage(aircraft, wing, side));
        let ends = (sketch.placed(body, mount), sketch.placed(usage, root));
        sketch.connect(ends.0, ends.1, "mechanical");
    }

    let inner = pylon(sketch, wing, "PY-1", "inner pylon", &[(tank, "ferry flights"), (camera, "mapping")]);
    let outer = pylon(sketch, wing, "PY-2", "outer pylon", &[(sampler, "air survey")]);
    let belly = pylon(sketch, fuselage, "PY-3", "belly station", &[(camera, "mapping")]);
    life_cycle(sketch, &inner, &outer);
    sketch.add(AttachmentSlotVersion {
        id: "study".into(),
        description: some("A wider station, not yet designed"),
        of_product: belly.0,
    });

    let (socket, plug) = (sketch.port(inner.2, "fuel socket"), sketch.port(tank.view, "fuel plug"));
    let (id, connecting, connected) = (sketch.id("C"), plug.0.into(), socket.0.into());
    sketch.add(InterfaceDefinitionConnection {
        id,
        description: None,
        connection_type: "fluid".into(),
        connecting,
        connected,
    });
    let transfer = sketch.specification("ICD-12", "fuel transfer", &[socket, plug]);

    let inboard =
        sketch.reason("fuel stays inboard", "A full tank further out would bend the spar too far.", inner.0);
    sketch.support(inboard, transfer, "evidence");
    let weight = sketch.assumption(
        "a full tank is under 180 kg",
        "confirmed",
        ("weighing", "The prototype tank weighed 171 kg when full."),
    );
    sketch.support(inboard, weight, "premise");
    let spar = sketch.assumption(
        "the spar needs no stiffening",
        "open",
        ("first sizing", "The margin was 20 % at that weight."),
    );
    sketch.add(AssumptionRelationship {
        description: None,
        role: "premise".into(),
        relating_assumption: weight,
        related_assumption: spar,
    });
    sketch.add(AssumptionAssignment {
        assumption: spar,
        description: None,
        item: wing.part.into(),
        role: "design context".into(),
    });
    let described_state_definition =
        sketch.add(StateDefinition { name: "refuted".into(), description: some("The static test fails") });
    let role = sketch.add(StateDefinitionRole { name: "possible state".into(), description: None });
    sketch.add(AppliedStateDefinitionAssignment {
        described_state_definition,
        assigned_to: spar.into(),
        role,
    });
}

fn pylon(sketch: &mut Sketch, on: Item, id: &str, name: &str, stores: &[(Item, &str)]) -> Pylon {
    let slot = sketch.add(AttachmentSlot { id: id.into(), name: some(name), description: None });
    let design = sketch.add(AttachmentSlotDesign { id: "A".into(), description: None, of_product: slot });
    let (id, initial_context, defined_version) = ("design".into(), sketch.context, design.into());
    let attachment_slot =
        sketch.add(AttachmentSlotDefinition { id, initial_context, defined_version, ..Default::default() });
    let id = sketch.id("S");
    sketch.add(AttachmentSlotOnProduct {
        id,
        name: "slot on product".into(),
        description: None,
        product: on.view.into(),
        attachment_slot,
    });
    for &(store, purpose) in stores {
        let id = Some(sketch.id("S"));
        sketch.add(ProductInAttachmentSlot {
            id,
            name: purpose.into(),
            description: None,
            product: store.view.into(),
            attachment_slot,
        });
    }
    Pylon(slot, design, attachment_slot)
}

/// The inner pylon of aircraft 7 was planned and then built; the outer one was built straight from its design.
fn life_cycle(sketch: &mut Sketch, inner: &Pylon, outer: &Pylon) {
    let planned = sketch.add(AttachmentSlotAsPlanned {
        id: "no. 7 plan".into(),
        description: None,
        of_product: inner.0,
    });
    let [inner_built, outer_built] = [inner.0, outer.0].map(|of_product| {
        sketch.add(AttachmentSlotAsRealized { id: "no. 7 built".into(), description: None, of_product })
    });
    let [first, second, third] = [(); 3].map(|()| sketch.id("T"));
    sketch.add(AttachmentSlotDesignToPlanned {
        id: first,
        name: "planned".into(),
        description: None,
        design: inner.1,
        planned,
    });
    sketch.add(AttachmentSlotPlannedToRealized {
        id: second,
        name: "built".into(),
        description: None,
        planned,
        realized: inner_built,
    });
    sketch.add(AttachmentSlotDesignToRealized {
        id: third,
        name: "built".into(),
        description: None,
        design: outer.1,
        realized: outer_built,
    });
}
