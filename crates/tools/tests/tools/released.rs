//! The paths and signatures of the first release.

#![allow(deprecated, reason = "they are what is tested")]

use armim_core::arm::ObjectType;
use armim_core::examples::Example;
use armim_tools::reports::Report;
use armim_tools::{assembly, pictures, slots, wording};

#[test]
fn moved_items_answer_at_their_old_paths() {
    let aircraft = Example::all().iter().find(|example| example.name == "aircraft").unwrap().document();
    let model = aircraft.model();
    let slot = model.keys(ObjectType::AttachmentSlot).next().unwrap();
    assert_eq!(wording::kind_of(model, slot), "slot");
    assert_eq!(wording::attribute_text(model, slot, "name"), model.label(slot));
    assert_eq!(wording::attribute_text(model, slot, "colour"), "");
    assert_eq!(wording::attribute_name(ObjectType::NextAssemblyUsage, "related_view"), "Part");
    assert_eq!(slots::STEPS[2], (ObjectType::AttachmentSlotPlannedToRealized, "planned", "realized"));
    assert_eq!(slots::mountings(model, slot)[0].slot, slot);
    assert_eq!(pictures::structure(model, assembly::roots(model)).graph.title, "Assembly structure");
    assert_eq!(Report::ALL.map(|report| report.name), ["classes", "interfaces", "slots", "rationale"]);
}
