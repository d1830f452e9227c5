//! Catalogues as their publishers saved them. The counts are those of a Python script that shares no code with Armim.

use armim_core::arm::{ClassificationAttribute, ObjectType};
use armim_formats::bsdd;
use armim_tools::formats::{catalogue, class_table};

use crate::catalogue::{assert_same, imported};

fn reference(path: &str) -> Vec<u8> {
    std::fs::read(armim_reference::folder!().join(path)).unwrap()
}

#[armim_reference::test]
fn each_catalogue_gives_its_classes_links_attributes_and_parts() {
    use ObjectType::*;
    for (name, counts) in [
        ("bsdd-cci.json", [1247, 1242, 616, 0]),
        ("bsdd-example.xlsx", [1, 0, 1, 0]),
        ("bsdd-template.xlsx", [0, 0, 0, 0]),
        ("bsdd-vegetables.json", [7, 3, 5, 0]),
        ("cfihos.xlsx", [832, 831, 4707, 0]),
        ("ifc-cci.ifc", [1275, 1269, 0, 0]),
        ("ifc-onorm.ifc", [312, 310, 0, 0]),
        ("ifc-uniclass.ifc", [17985, 17967, 0, 0]),
        ("omniclass-materials.xlsx", [254, 250, 0, 0]),
        ("partdb-parts.csv", [10, 7, 115, 6]),
        ("uniclass-elements.xlsx", [230, 213, 0, 0]),
        ("uniclass-products.csv", [7891, 7876, 0, 0]),
    ] {
        let read =
            armim_formats::read(&reference(&format!("catalogues/{name}")), &Default::default()).unwrap();
        let mut document = armim_core::Document::new();
        catalogue::import_into(&mut document, &read).unwrap();
        let types = [ClassWithAttributes, ClassHierarchy, ClassificationAttribute, Part];
        assert_eq!(types.map(|of_type| document.model().keys(of_type).count()), counts, "{name}");
    }
}

#[armim_reference::test]
fn a_dictionary_is_the_same_after_each_export() {
    for (name, allowed) in [("bsdd-cci.json", 434), ("bsdd-example.xlsx", 1), ("bsdd-vegetables.json", 8)] {
        let document = imported(reference(&format!("catalogues/{name}")));
        let model = document.model();
        let attributes = model.all::<ClassificationAttribute>();
        assert_eq!(
            attributes.flat_map(|(_, own)| own.allowed_values.iter().flatten()).count(),
            allowed,
            "{name}"
        );
        assert_same(&document, &imported(bsdd::write(&catalogue::export(model, "")).0));
        assert_same(&document, &imported(class_table::workbook(model).to_xlsx().unwrap()));
    }
}
