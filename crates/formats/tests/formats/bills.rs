//! Parts lists and bills of materials.

use armim_formats::{Catalogue, Options, Value, read};

use crate::{assert_noted, catalogue, ids, refusal, text, tree, values};

/// Each usage as `assembly>component*quantity`.
fn usages(catalogue: &Catalogue) -> String {
    let usages = catalogue.usages.iter().map(|usage| {
        let [assembly, component] = [usage.assembly, usage.component].map(|part| &catalogue.parts[part].id);
        format!("{assembly}>{component}*{}{}", usage.quantity.unwrap_or(1.0), usage.unit)
    });
    usages.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_flat_list_keeps_its_quantities_as_values() {
    let read = catalogue("Item,Part No.,Description,Qty\n1,A-1,axle,2\n2,A-1,axle,3\n,,Total,5");
    assert_eq!((ids(&read), read.parts[0].name.as_str()), (vec!["A-1"], "axle"));
    assert_eq!(values(&read, "Qty"), [Value::Number(5.0)]);
    assert_noted(&read, "name no part: 4.");
}

#[test]
fn a_stock_list_gives_classes_from_its_paths() {
    let read = catalogue("name;category;ipn;mpn;quantity\nwasher;Hardware->Washers;W-4;100;8");
    assert_eq!(tree(&read), "Hardware=Hardware, Washers=Washers<Hardware");
    assert_eq!((ids(&read), &read.parts[0].classes[..]), (vec!["W-4"], &[1][..]));
    assert_eq!(values(&read, "mpn"), [text("100")]);
}

#[test]
fn a_list_of_components_goes_into_the_assembly_that_is_asked_for() {
    let mut options = Options::default();
    options.assembly = Some("board".into());
    let bill = b"Reference,Value,Datasheet,Footprint,Qty\n\"R1,R2\",4k7,~,0402,2\nD1,red,~,0603,1";
    let read = read(bill, &options).unwrap();
    assert_eq!(usages(&read), "board>R1,R2*2 board>D1*1");
    assert_eq!((read.parts[0].name.as_str(), read.usages[0].designators.as_str()), ("4k7", "R1,R2"));
    assert_eq!(values(&read, "Datasheet"), []);
}

#[test]
fn an_indented_bill_gives_the_same_assembly_however_it_shows_depth() {
    for bill in [
        "Level,Part,Qty,UOM\n0,cart,1,ea\n1,wheel,4,ea\n2,rim,1,ea\n1,rope,2.5,m",
        "Level,Part,Qty\n0,cart,\n.1,wheel,4\n..2,rim,1\n.1,rope,2.5 m",
        "ITEM NO.,PART NUMBER,QTY.\n1,cart,1\n1.1,wheel,4\n1.1.1,rim,1\n1.10,rope,2.5m",
        "Level,Part,Qty (pcs),Mass\n-,,,[kg]\n0,cart,1,9\n1,wheel,4,2\n2,rim,1,\n1,rope,2.5 m,",
        "Parent;Part;Menge;Einheit\ncart;wheel;4;Stk\nwheel;rim;1;Stk\ncart;rope;2,5;m",
    ] {
        let mut found: Vec<String> = usages(&catalogue(bill)).split(' ').map(String::from).collect();
        found.sort();
        assert_eq!(found, ["cart>rope*2.5m", "cart>wheel*4", "wheel>rim*1"], "{bill}");
    }
}

#[test]
fn a_subassembly_that_is_listed_twice_has_its_components_once() {
    let bill = "Level,Part,Qty\n1,front,1\n2,wheel,2\n3,rim,1\n1,wheel,1\n2,rim,1";
    let read = catalogue(bill);
    assert_eq!(usages(&read), "front>wheel*2 wheel>rim*1 Assembly>front*1 Assembly>wheel*1");
    assert_noted(&read, "is added as \"Assembly\"");
    assert!(refusal(format!("{bill}0")).starts_with("Cell B6: the components of wheel differ"));
}

#[test]
fn quantities_that_are_no_numbers_are_named() {
    let read = catalogue("Level,Part,Qty\n0,cart,1\n1,glue,A/R\n1,bell,0");
    assert_eq!((usages(&read).as_str(), read.usages[0].quantity), ("cart>glue*1", None));
    assert_noted(&read, "left unset: C3 (A/R).");
    assert_noted(&read, "not put in the assembly: C4.");
}

#[test]
fn a_row_of_units_joins_the_headings() {
    let read = catalogue("Part,Qty,Mass\n,m,[kg]\nrope,3,0.4");
    let units: Vec<_> = read.parts[0].values.iter().map(|value| value.unit.as_str()).collect();
    assert_eq!((ids(&read), units), (vec!["rope"], vec!["kg", "m"]));
}
