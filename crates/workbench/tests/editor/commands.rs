//! The lesser commands of the views, each judged by the model that it leaves.

use armim_core::arm::*;
use armim_messages::{Input, View};

use crate::driver::Driver;
use crate::structure::cart;

#[test]
fn a_part_gains_a_version_another_identifier_and_a_related_view() {
    let mut editor = cart();
    editor.select("wheel").press("Versions and views").complete("Add version…", &[("Version", "B")]);
    assert!(editor.labels::<PartVersion>().ends_with(&["wheel A".into(), "wheel B".into()]));

    editor.select("cart").press("Related objects");
    editor.complete("Add another identifier…", &[("Identifier", "0815"), ("Role", "stock number")]);
    let identifier = editor.only::<IdentificationAssignment>();
    assert_eq!(
        (identifier.identifier.as_str(), editor.model().label(identifier.items[0]).as_str()),
        ("0815", "cart")
    );

    editor.select("cart").complete("Relate to another view…", &[("To", "axle")]);
    assert_eq!(editor.labels::<ViewDefinitionRelationship>(), ["cart → axle"]);
}

#[test]
fn removing_a_component_keeps_its_part() {
    let mut editor = cart();
    editor.select("axle").complete("Remove wheel", &[]);
    assert_eq!(editor.labels::<NextAssemblyUsage>(), ["axle", "axle (rear)"]);
    assert_eq!(editor.labels::<Part>(), ["cart", "axle", "wheel"]);
}

#[test]
fn resetting_a_layout_takes_the_places_out_of_the_file() {
    let mut editor = cart();
    let before = editor.download("Save");
    let cart = editor.frame.place.selection[0].clone();
    assert_ne!(editor.act(editor.picture().id, Input::Move(cart, 400.0, -80.0)).download("Save"), before);
    assert_eq!(editor.press("Reset layout").download("Save"), before);
}

#[test]
fn plain_classes_and_libraries_are_made_and_a_member_is_taken_out() {
    let mut editor = cart();
    editor.press("Classes").complete("Add system", &[("Id", "ISO")]);
    editor.complete("Add class library", &[("Id", "urn:example")]);
    assert_eq!(editor.only::<ExternalClassLibrary>().id, "urn:example");
    editor.complete("Add plain class", &[("Id", "R"), ("Name", "round")]);
    editor.press("Members").complete("Classify parts", &[("Parts", "wheel"), ("Parts", "axle")]);
    assert_eq!(editor.labels::<ClassificationAssignment>(), ["wheel in round", "axle in round"]);
    editor.select("axle").press("Take out of round");
    assert_eq!(editor.labels::<ClassificationAssignment>(), ["wheel in round"]);
}

#[test]
fn a_connector_fits_another_and_follows_a_specification() {
    assert_eq!(
        Driver::empty().press("Interfaces").press("Go to Structure").frame.place.view,
        View::Structure
    );
    let mut editor = cart();
    editor.press("Interfaces");
    editor.complete("Add connector", &[("Name", "stub"), ("On", "axle")]);
    editor.complete("Add connector", &[("Name", "hub"), ("On", "wheel")]);
    let stub = editor.model().keys(ObjectType::InterfaceConnector).next().unwrap();
    editor.go_to(stub).complete("Say what it fits", &[("To", "hub")]);
    assert_eq!(editor.labels::<InterfaceDefinitionConnection>(), ["stub ↔ hub"]);

    editor.press("Specifications").complete("Add specification", &[("Name", "press fit")]);
    editor.complete("Attach to…", &[("Followed by", "hub")]);
    assert_eq!(editor.labels::<InterfaceDefinitionFor>(), ["hub follows press fit"]);

    editor.select("wheel").complete("Remove hub", &[]);
    assert_eq!(editor.labels::<InterfaceConnector>(), ["stub"]);
    assert_eq!(editor.labels::<InterfaceDefinitionConnection>(), [""; 0]);
    assert_eq!(editor.labels::<InterfaceDefinitionFor>(), [""; 0]);
}

#[test]
fn a_findings_fix_mends_the_model() {
    let mut editor = Driver::empty();
    editor.press("Classes").complete("Add class", &[("Name", "bolts")]);
    editor.complete("Add class", &[("Name", "nuts"), ("Subclass of", "bolts")]);
    editor.select("bolts").fill("Subclass of", "nuts");
    let summary = editor.findings();
    editor.press(&summary).select("Error");
    let fix = editor.frame.findings.details[0].actions[0].id.clone();
    assert_eq!(editor.act(fix, Input::Click).labels::<ClassHierarchy>().len(), 1);
    assert_eq!(editor.findings(), "Findings: none");
}

#[test]
fn search_runs_a_command() {
    let mut editor = cart();
    editor.press("Search (Ctrl+K)").fill("Search", "Add part").fill("Name", "brake").submit();
    assert_eq!(editor.labels::<Part>(), ["cart", "axle", "wheel", "brake"]);
}

#[test]
fn the_template_of_a_class_table_imports() {
    let mut editor = Driver::empty();
    let template = editor.download("Class table template");
    editor.upload("Class table from a file…", "template.csv", template).submit();
    assert!(!editor.labels::<ClassWithAttributes>().is_empty() && !editor.labels::<Part>().is_empty());
    assert_eq!(editor.findings(), "Findings: none");
}

#[test]
fn a_number_in_doubt_is_refused_and_a_file_with_values_opens_on_its_parts() {
    let mut editor = Driver::empty();
    editor.complete("Add part", &[("Name", "beam")]);
    editor.complete("Add value", &[("Name", "Density"), ("Value", "1 kg/m^3")]);
    editor.complete("Add value", &[("Name", "Maker"), ("Value", "us")]);
    assert!(editor.fill("Density", "7,850 kg/m^3").notice().contains("could be 7850 or 7.850"));
    assert_eq!(editor.labels::<NumericalItemWithUnit>(), ["1 kg/m^3"]);
    assert_eq!(Driver::open("beam.stp", editor.download("Save")).frame.place.view, View::Structure);
}

#[test]
fn the_bill_is_of_the_topmost_assembly_that_was_last_selected() {
    let mut editor = cart();
    editor
        .complete("Add part", &[("Name", "sledge")])
        .complete("Add part", &[("Name", "runner"), ("In assembly", "sledge")]);
    editor.press("Bill of materials").select("sledge").select("runner");
    assert_eq!(editor.rows("Bill of materials"), ["runner | runner | part | 1"]);
    assert_eq!(editor.select("cart").select("axle").rows("Bill of materials").len(), 2);
}
