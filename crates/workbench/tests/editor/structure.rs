//! The Structure view.

use armim_messages::{Input, Message, Shortcut};

use crate::driver::Driver;

/// A cart with two axles, each with two wheels.
pub(crate) fn cart() -> Driver {
    let mut editor = Driver::empty();
    editor.complete("Add part", &[("Name", "cart")]);
    editor.complete("Add part", &[("Name", "axle"), ("In assembly", "cart")]);
    editor.complete("Add part", &[("Name", "wheel")]);
    editor.select("axle").complete("Add component", &[("Part", "wheel"), ("Quantity", "2")]);
    editor.select("cart").complete("Add component", &[("Part", "axle"), ("Position", "rear")]);
    editor
}

#[test]
fn the_tree_and_the_bill_of_materials_have_quantities() {
    let mut editor = cart();
    assert_eq!(editor.rows("Assembly tree"), ["cart", "  axle  × 2", "    wheel  × 2"]);
    editor.press("Bill of materials");
    assert_eq!(editor.rows("Bill of materials"), ["axle | axle | assembly | 2", "wheel | wheel | part | 4"]);
    assert!(String::from_utf8(editor.download("Export CSV")).unwrap().ends_with("wheel,wheel,part,4,\r\n"));
}

#[test]
fn an_assembly_inside_itself_is_still_shown() {
    let mut editor = cart();
    editor.select("wheel").complete("Add component", &[("Part", "cart")]);
    assert_eq!(editor.rows("Assembly tree"), ["cart", "  axle  × 2", "    wheel  × 2", "      cart"]);
}

#[test]
fn a_tree_folds_and_filters() {
    let mut editor = cart();
    editor.act(editor.grid("Assembly tree").id, Input::Fold(1, false));
    assert_eq!(editor.rows("Assembly tree").len(), 2);
    assert_eq!(editor.fill("Filter parts", "WHE").rows("Assembly tree"), ["wheel"]);
}

#[test]
fn deleting_says_what_else_goes_and_leaves_nothing_behind() {
    let mut editor = cart();
    editor.select("wheel").press("Delete");
    assert!(editor.text().contains("These go with it:\nThe file loses"), "{}", editor.text());
    let saved = String::from_utf8(editor.submit().download("Save")).unwrap();
    assert!(!saved.contains("wheel") && !saved.contains("MEASURE"), "{saved}");
}

#[test]
fn a_duplicate_has_the_same_components() {
    let mut editor = cart();
    editor.select("axle").send(Message::Shortcut(Shortcut::Duplicate));
    assert_eq!(editor.rows("Assembly tree")[3..], ["axle copy", "  wheel  × 2"]);
}

#[test]
fn a_moved_box_keeps_its_place_in_the_saved_file_and_changes_no_object() {
    let mut editor = cart();
    let model = editor.download("Model JSON");
    let cart = editor.frame.place.selection[0].clone();
    editor.act(editor.picture().id, Input::Move(cart.clone(), 400.0, -80.0));
    let mut reopened = Driver::open("cart.stp", editor.download("Save"));
    assert!(
        reopened.svg.contains(&format!(r#"data-key="{cart}" data-x="400" data-y="-80""#)),
        "{}",
        reopened.svg
    );
    assert_eq!(reopened.download("Model JSON"), model);
}
