//! The Structure view.

use armim_messages::{Control, Input, Message, Shortcut};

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
    assert_eq!(
        editor.press("Bill of materials").rows("Bill of materials")[2],
        "cart | cart | assembly | endless"
    );
    assert!(editor.frame.main.caption.ends_with("An assembly contains itself, so 1 part cannot be counted."));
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

#[test]
fn a_value_is_added_changed_and_removed_in_the_panel_and_the_table() {
    let mut editor = cart();
    editor.select("wheel").complete("Add value", &[("Name", "Mass"), ("Value", "1.5 kg")]);
    editor.complete("Add value", &[("Name", "Drawing"), ("Value", "0042")]);
    editor.fill("Mass", "2").press("Parts").fill("Drawing of wheel", "43");
    assert_eq!(
        editor.rows("Parts")[1..],
        ["axle | axle | A |  |  |  | ", "wheel | wheel | A |  |  | 2 kg | 43"]
    );
    assert!(editor.fill("Mass", "heavy").notice().starts_with("Mass is a number"));
    editor.complete("Remove value", &[("Value", "Mass")]);
    assert_eq!(editor.rows("Parts")[2], "wheel | wheel | A |  |  | 43");
    assert_eq!(editor.findings(), "Findings: none");
}

/// The cart uses version A of the axle, with wheels. Version B has a skid.
fn cart_with_two_axles() -> Driver {
    let mut editor = cart();
    editor.select("axle").press("Versions and views").complete("Add version…", &[("Version", "B")]);
    editor.complete("Add part", &[("Name", "skid"), ("In assembly", "axle")]);
    editor
}

#[test]
fn each_version_has_its_own_components_and_bill() {
    let mut editor = cart_with_two_axles();
    assert_eq!(editor.rows("Assembly tree"), ["cart", "  axle A  × 2", "    wheel  × 2", "axle B", "  skid"]);
    assert!(editor.svg.contains("axle A") && editor.svg.contains("axle B"));
    editor.press("Bill of materials");
    assert_eq!(
        editor.rows("Bill of materials"),
        ["axle A | axle | assembly | 2", "wheel | wheel | part | 4"]
    );
    assert_eq!(editor.fill("Assembly", "axle").rows("Bill of materials"), ["skid | skid | part | 1"]);
    assert!(editor.frame.main.caption.contains("one axle B"));
    let csv = String::from_utf8(editor.fill("Assembly", "axle A").download("Export CSV")).unwrap();
    assert_eq!(csv.lines().skip(1).collect::<Vec<_>>(), ["wheel,wheel,part,2,"]);
}

#[test]
fn the_panel_shows_the_latest_version_until_another_is_chosen() {
    let mut editor = cart_with_two_axles();
    editor.press("Parts").select("axle").complete("Add value", &[("Name", "Mass"), ("Value", "3 kg")]);
    assert!(editor.text().contains("Assembly of version B"));
    assert_eq!(editor.rows("Parts")[1], "axle | axle | A, B |  |  | 3 kg");
    editor.fill("Version shown", "A").complete("Add value", &[("Name", "Mass"), ("Value", "4 kg")]);
    assert!(editor.text().contains("Values of version A"));
    assert_eq!(editor.field("Mass").control, Control::Text("4 kg".into()));
    assert_eq!(editor.fill("Version shown", "B").field("Mass").control, Control::Text("3 kg".into()));
}

#[test]
fn a_connector_is_drawn_only_on_its_own_version() {
    let mut editor = cart_with_two_axles();
    editor.press("Interfaces").select("axle A").complete("Add connector", &[("Name", "brake")]);
    editor.fill("Version shown", "B").complete("Add connector", &[("Name", "winch")]);
    assert_eq!(editor.frame.main.title, "axle B");
    assert_eq!(
        ["winch", "skid", "brake", "wheel"].map(|name| editor.svg.contains(name)),
        [true, true, false, false]
    );
    editor.select("cart");
    assert_eq!(["brake", "winch"].map(|name| editor.svg.contains(name)), [true, false]);
    assert_eq!(editor.press("Connect").suggestions("From", "winch"), []);
}

#[test]
fn a_part_that_is_left_with_one_version_is_itself_again() {
    let mut editor = cart_with_two_axles();
    editor.select("axle B").press("Delete").submit();
    assert_eq!(editor.rows("Assembly tree"), ["cart", "  axle  × 2", "    wheel  × 2", "skid"]);
    assert!(!editor.select("axle").text().contains("of version"));
}
