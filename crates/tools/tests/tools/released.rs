//! The paths and signatures of the first release.

#![allow(deprecated, reason = "they are what is tested")]

use armim_core::arm::ObjectType;
use armim_core::examples::Example;
use armim_tools::reports::Report;
use armim_tools::{assembly, class_table, pictures, slots, wording};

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

#[test]
fn a_class_table_is_planned_with_the_roles_that_a_program_gives() {
    let mut sheets = class_table::read(b"Code,Title,Owner\nT_1,Tools,\nT_1_2,Saws,stores").unwrap();
    assert_eq!(sheets[0].columns[2], ("Owner".into(), class_table::Role::Ignored));
    sheets[0].columns[2].1 = class_table::Role::Description;
    sheets[0].rows[1].cells[2] = "toothed".into();
    let mut document = armim_core::Document::new();
    let import = class_table::plan(document.model(), &sheets).unwrap();
    assert_eq!(import.summary, "2 new classes, 1 subclass link.");
    document.apply(&import.transaction).unwrap();
    assert!(
        String::from_utf8(class_table::export(document.model())).unwrap().contains("T_1_2,Saws,T_1,toothed")
    );
}
