//! Models too large to show at once.

use armim_core::Document;
use armim_core::arm::{ClassHierarchy, ClassWithAttributes, Key, Logical};
use armim_messages::{Grid, Input, Message, Shortcut};
use armim_tools::editing::builder::Builder;
use armim_tools::editing::ids::Ids;

use crate::driver::Driver;

/// A plant of the parts P0 to P199, the first of which holds the last too. All are in the class "all", which has
/// twelve attributes and the subclasses K0 to K69.
fn plant() -> Driver {
    let mut document = Document::new();
    let mut builder = Builder::new(document.model(), "Build");
    let plant = builder.part("plant", "", "A").1.key();
    let parts: Vec<_> = (0..200).map(|number| builder.part(&format!("P{number}"), "", "A")).collect();
    for (assembly, (_, view)) in
        parts.iter().map(|part| (plant, part)).chain([(parts[0].1.key(), &parts[199])])
    {
        builder.usage(&Ids::default(), assembly, view.key(), "", None);
    }
    let class = |name: String| ClassWithAttributes { id: name.clone(), name, ..Default::default() };
    let all = builder.transaction.add(class("all".into()));
    for number in 0..70 {
        let sub_class = builder.transaction.add(class(format!("K{number}"))).into();
        builder.transaction.add(ClassHierarchy { super_class: all.into(), sub_class });
    }
    for name in (0..12).map(|number| format!("a{number}")) {
        builder.attribute(all.key(), &name, &name, &[]);
    }
    builder.classify(
        all.key(),
        &parts.iter().map(|(part, _)| part.key()).collect::<Vec<Key>>(),
        Logical::False,
    );
    document.apply(&builder.transaction).unwrap();
    let mut editor = Driver::open("plant.stp", document.file().to_bytes());
    editor.press("Structure");
    editor
}

fn draws(editor: &Driver, text: &str) -> bool {
    editor.svg.contains(&format!(">{text}</text>"))
}

fn click_box(editor: &mut Driver, text: &str) {
    let before = editor.svg.split(&format!(">{text}</text>")).next().unwrap();
    let key = before.rsplit("data-key=\"").next().unwrap().split('"').next().unwrap().to_string();
    editor.act(editor.picture().id, Input::Select(key));
}

fn names(editor: &Driver, grid: &str) -> Vec<String> {
    editor.rows(grid).iter().map(|row| row.split_whitespace().next().unwrap().into()).collect()
}

#[test]
fn the_structure_is_drawn_a_page_at_a_time() {
    let mut editor = plant();
    assert!(["plant", "P0", "1 part", "P19", "180 more"].iter().all(|text| draws(&editor, text)));
    click_box(&mut editor, "180 more");
    assert!(["20 before", "P20", "P39", "160 more"].iter().all(|text| draws(&editor, text)));
    editor.complete("Add part", &[("Name", "late"), ("In assembly", "plant")]);
    assert!(draws(&editor, "late") && draws(&editor, "200 before"));
}

#[test]
fn a_shared_part_stays_in_the_assembly_that_it_was_clicked_in() {
    let mut editor = plant();
    click_box(&mut editor, "P0");
    click_box(&mut editor, "P199");
    assert!(draws(&editor, "P0") && !draws(&editor, "P198"));
}

#[test]
fn the_classes_are_drawn_a_page_at_a_time() {
    let mut editor = plant();
    editor.press("Classes").select("K9").press("Diagram");
    assert!(
        ["200 members, 70 subclasses", "8 before", "K9", "54 more"].iter().all(|text| draws(&editor, text))
    );
}

#[test]
fn a_deleted_class_gives_way_to_its_neighbour() {
    let mut editor = plant();
    editor.press("Classes").select("K9").complete("Delete", &[]);
    assert_eq!(editor.frame.main.title, "K10");
    editor.complete("Add class", &[("Name", "only")]).send(Message::Shortcut(Shortcut::Undo));
    assert_eq!(editor.frame.main.title, "K10");
}

#[test]
fn the_rows_around_a_new_part_come_with_it() {
    let mut editor = plant();
    let Grid { cursor, rows, .. } =
        editor.complete("Add part", &[("Name", "late"), ("In assembly", "plant")]).grid("Assembly tree");
    assert!(cursor > Some(200) && rows.iter().any(|row| Some(row.index) == cursor));
    let Grid { rows, .. } = editor.fill("Filter parts", "p").grid("Assembly tree");
    assert_eq!(rows[0].index, 0);
}

#[test]
fn a_wide_table_has_the_cells_that_the_page_asks_for() {
    let mut editor = plant();
    let Grid { id, columns, rows, .. } = editor.press("Classes").grid("Members");
    assert!(rows[0].cells.len() < columns.len());
    let Grid { rows, .. } = editor.act(id, Input::Scroll(60..190, columns.len())).grid("Members");
    assert_eq!((rows[0].index, rows.len(), rows[0].cells.len()), (60, 130, 14));
}

#[test]
fn a_filter_lists_the_very_name_first() {
    let mut editor = plant();
    editor.complete("Add part", &[("Name", "19")]).fill("Filter parts", "19");
    assert_eq!(names(&editor, "Assembly tree")[..3], ["19", "P19", "P119"]);
}

#[test]
fn filtered_and_sorted_rows_stay_in_place_while_they_are_edited() {
    let mut editor = plant();
    editor.press("Parts").fill("Filter", "p10 ");
    let id = editor.grid("Parts").id;
    editor.act(id.clone(), Input::Sort(0)).act(id, Input::Sort(0));
    let mut expected: Vec<_> = (100..110).rev().chain([10]).map(|number| format!("P{number}")).collect();
    assert_eq!(names(&editor, "Parts"), expected);

    editor.select("P105").fill("Name", "zinc");
    editor.complete("Add part", &[("Name", "P10x")]).complete("Add part", &[("Name", "other")]);
    expected[4] = "zinc".into();
    expected.push("P10x".into());
    assert_eq!(names(&editor, "Parts"), expected);

    editor.select("P107").complete("Delete", &[]);
    assert!(!names(&editor, "Parts").contains(&"P107".into()));
    assert_eq!(names(editor.send(Message::Shortcut(Shortcut::Undo)), "Parts"), expected);
    assert_eq!(names(editor.fill("Filter", "p10"), "Parts")[0], "zinc");
}

#[test]
fn the_bill_of_materials_follows_edits() {
    let mut editor = plant();
    editor
        .press("Bill of materials")
        .select("P0")
        .complete("Add component", &[("Part", "P1"), ("Quantity", "3")]);
    let Grid { id, .. } = editor.grid("Bill of materials");
    let rows = editor.act(id, Input::Scroll(150..200, 4)).rows("Bill of materials");
    assert_eq!(rows[48..], ["P199 | P199 | part | 2", "P1 | P1 | part | 4"]);
}
