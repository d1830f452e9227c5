//! The Options view.

use armim_messages::{Cell, Input, Upload};

use crate::driver::{CLOCK, Driver};

/// A bicycle with 8 configurations.
fn bicycle() -> Driver {
    let mut driver = Driver::empty();
    driver
        .press("Options")
        .complete("Add product class", &[("Name", "bicycle")])
        .complete("Add category", &[("Name", "frame"), ("Specifications", "steel, alloy\nsteel")])
        .complete(
            "Add category",
            &[
                ("Name", "extras"),
                ("Specifications", "lamp; dynamo; bell"),
                ("Only one", "no"),
                ("Mandatory", "no"),
            ],
        )
        .fill("steel in bicycle", "replaceable standard")
        .press("Rules")
        .complete("Add rule", &[("Rule", "lamp => dynamo and steel")])
        .complete("Add rule", &[("Rule", "dynamo or bell")]);
    driver
}

/// Follows a link in the row of the configurator that is about a specification.
fn act_on(driver: &mut Driver, specification: &str, link: &str) {
    let spans = |cell: &Cell| if let Cell::Spans(spans) = cell { spans.clone() } else { Vec::new() };
    let rows = driver.grid("Configuration").rows;
    let row = rows.iter().find(|row| spans(&row.cells[1])[0].text == specification).unwrap();
    let span = spans(&row.cells[3]).into_iter().find(|span| span.text == link).unwrap();
    driver.act(span.link.unwrap(), Input::Click);
}

fn model_json(driver: &mut Driver) -> String {
    String::from_utf8(driver.download("Model JSON")).unwrap()
}

#[test]
fn a_choice_shows_what_follows_and_why() {
    let mut driver = bicycle();
    assert!(driver.press("Configure").text().contains("8 configurations remain"));
    act_on(&mut driver, "lamp", "Choose");
    assert_eq!(
        driver.rows("Configuration"),
        [
            "frame | steel | ✓ Forced | Why?",
            "frame | alloy | ✕ Impossible | Why?",
            "extras | lamp | ✓ Your choice | Take back",
            "extras | dynamo | ✓ Forced | Why?",
            "extras | bell |  | Choose · Rule out",
        ]
    );
    act_on(&mut driver, "alloy", "Why?");
    for words in [
        "2 configurations remain",
        "Why is alloy impossible?",
        "You chose lamp.",
        "If lamp, then dynamo and steel.",
        "At most one from frame",
    ] {
        assert!(driver.text().contains(words), "{words}");
    }
    driver.press("Choose it anyway").fill("Show", "Your choices");
    assert_eq!(driver.rows("Configuration"), ["frame | alloy | ✓ Your choice | Take back"]);
    assert!(driver.press("Start again").rows("Configuration").is_empty());
}

#[test]
fn a_configuration_is_completed_and_exported() {
    let mut driver = bicycle();
    act_on(driver.press("Configure"), "dynamo", "Rule out");
    let table = String::from_utf8(driver.download("Export configuration")).unwrap();
    assert_eq!(
        table.lines().skip(1).collect::<Vec<_>>(),
        ["frame,steel,,added to complete", "extras,bell,,forced"]
    );
    assert_eq!(driver.rows("Configuration")[1], "frame | alloy | Left out | Choose · Rule out");
}

#[test]
fn a_forced_specification_can_be_ruled_out_and_the_rest_completed() {
    let mut driver = bicycle();
    let model = driver.model();
    act_on(driver.press("Configure"), "lamp", "Choose");
    act_on(&mut driver, "dynamo", "Why?");
    driver.press("Rule it out anyway").press("Complete").fill("Show", "In the product");
    let rows = ["frame | steel | ✓ Added to complete | Choose · Rule out", "extras | bell | ✓ Forced | Why?"];
    assert_eq!(driver.rows("Configuration"), rows);
    assert!(driver.model() == model, "trying a configuration changes nothing");
}

#[test]
fn choices_outlast_a_change_of_the_rules_that_contradicts_them() {
    let mut driver = bicycle();
    act_on(driver.press("Configure"), "bell", "Choose");
    driver.press("Rules").complete("Add rule", &[("Rule", "not bell")]).press("Configure");
    assert!(driver.text().contains("No valid configuration"));
    assert!(driver.press("Take back bell").text().contains("3 configurations remain"));
    driver.press("Rules").select("dynamo or bell").press("Configure").press("Undo");
    assert!(driver.text().contains("8 configurations remain"));
}

#[test]
fn rules_are_typed_with_completion_and_clear_errors() {
    let mut driver = bicycle();
    driver.press("Add rule");
    assert_eq!(driver.suggestions("Rule", "bell => al")[0].value, "bell => alloy");
    driver.fill("Rule", "bell => aloy").submit();
    let error = driver.frame.dialog.clone().unwrap().error.unwrap();
    assert_eq!(error, "Column 9: There is no specification “aloy”. Did you mean alloy?");
    driver
        .fill("Rule", "oneof(bell, lamp, alloy)")
        .fill("Type", "part usage")
        .fill("Description", "bracket")
        .submit();
    assert_eq!(driver.rows("Rules")[2], "oneof(bell, lamp, alloy) | part usage | bracket | Edit");
}

#[test]
fn editing_a_rule_leaves_nothing_behind_and_spares_other_classes() {
    let mut driver = bicycle();
    driver.complete("Edit", &[("Rule", "not lamp or dynamo")]);
    assert_eq!(
        driver.rows("Rules"),
        ["dynamo or bell | validity |  | Edit", "not lamp or dynamo | validity |  | Edit"]
    );
    let json = model_json(&mut driver);
    assert!(!json.contains("inclusion") && !json.contains("and_operator"), "{json}");

    driver
        .complete("Add class", &[("Name", "tandem")])
        .select("bicycle")
        .select("dynamo or bell")
        .fill("Applies to", "tandem");
    driver.complete("Edit rule", &[("Rule", "dynamo and bell")]);
    assert_eq!(driver.rows("Rules")[0], "dynamo and bell | validity |  | Edit");
    assert_eq!(driver.select("tandem").rows("Rules"), ["dynamo or bell | validity |  | Edit"]);
}

#[test]
fn the_matrix_shows_offers_and_what_is_inherited() {
    let mut driver = bicycle();
    driver.complete("Add class", &[("Name", "racer"), ("Under", "bicycle")]).press("Matrix");
    assert_eq!(driver.rows("Product classes"), ["bicycle", "  racer"]);
    driver
        .fill("alloy in racer", "option")
        .fill("lamp in bicycle", "—")
        .fill("bell in bicycle", "identification");
    assert_eq!(driver.rows("Matrix")[1..3], ["alloy | frame | option | option", "lamp | extras |  | "]);
    driver
        .fill("bell in racer", "inherited")
        .press("Categories")
        .fill("frame in racer", "mandatory")
        .press("Configure");
    assert_eq!(
        driver.rows("Configuration"),
        ["frame | alloy | ✓ Forced | Why?", "extras | bell | ✓ Forced | Why?"]
    );
}

#[test]
fn every_entity_can_be_made_and_removed() {
    let mut driver = bicycle();
    driver
        .press("Specifications")
        .complete(
            "Add package",
            &[("Id", "touring"), ("Category", "extras"), ("Contains", "lamp"), ("Contains", "bell")],
        )
        .complete("Add specification", &[("Id", "rack"), ("Name", "Luggage rack")])
        .press("Categories")
        .select("extras")
        .fill("Under", "frame")
        .complete("Add class", &[("Name", "tandem")])
        .complete("Relate to another class", &[("To", "bicycle")]);
    let json = model_json(&mut driver);
    let types = armim_core::arm::ObjectType::ALL.iter().filter(|of_type| of_type.module() == Some(1103));
    assert_eq!(types.filter(|of_type| json.contains(&format!("\"{}\"", of_type.name()))).count(), 11);
    assert!(!driver.findings().contains("error"));

    driver.select("bicycle").select("frame").complete("Delete", &[]).select("extras").complete("Delete", &[]);
    driver.select("tandem").complete("Delete", &[]).select("bicycle").complete("Delete", &[]);
    assert!(!model_json(&mut driver).contains("\"type\""));
}

#[test]
fn the_analysis_is_in_the_findings() {
    let mut driver = bicycle();
    let before = driver.findings();
    let summary = driver.complete("Add rule", &[("Rule", "alloy => lamp")]).findings();
    assert!(summary.contains("1 warning"), "{summary}");
    assert!(
        driver
            .press("Specifications")
            .select("alloy")
            .text()
            .contains("alloy can never be chosen in bicycle.")
    );
    assert_eq!(driver.press("Undo").findings(), before);
}

#[test]
fn feature_models_go_out_and_come_in() {
    let bytes = bicycle().download("Feature model (UVL)");
    let mut driver = Driver::empty();
    let import = |driver: &mut Driver, bytes: &[u8]| {
        let armim_messages::Body::Empty(section) = &driver.frame.main.bodies[0] else { panic!() };
        driver.act(
            section.actions[1].id.clone(),
            Input::Files(vec![Upload { name: "bicycle.uvl".into(), bytes: bytes.into() }]),
        );
    };
    import(driver.press("Options"), b"features\n\tInteger size");
    assert!(driver.notice().starts_with("Line 2, column 2: The feature type Integer is not supported"));
    import(&mut driver, &bytes);
    assert!(driver.press("Configure").text().contains("8 configurations remain"));
    assert!(!driver.findings().contains("error"));
}

/// Each of 30 by 30 fields excludes its neighbours, which is quick to solve and very slow to count.
fn board() -> Driver {
    let fields = || (0..900).map(|field| format!("f{field}"));
    let apart = |field: usize| format!("f{field} => !f{} & !f{}", (field + 1) % 900, (field + 30) % 900);
    let tree = format!("features\n board\n  optional\n   {}", fields().collect::<Vec<_>>().join("\n   "));
    let uvl = format!("{tree}\nconstraints\n {}", (0..900).map(apart).collect::<Vec<_>>().join("\n "));
    let mut document = armim_core::Document::new();
    document.apply(&armim_configurator::uvl::import(uvl.as_bytes()).unwrap().transaction).unwrap();
    Driver::open("board.stp", document.file().to_bytes())
}

#[test]
fn counting_that_runs_out_of_time_goes_on_when_asked() {
    let mut driver = board();
    driver.press("Configure");
    CLOCK.set((0.0, 30_000.0));
    driver.session.work();
    CLOCK.set((0.0, 0.0));
    assert!(driver.press("Configure").text().contains("takes more than 20 seconds"));
    assert!(driver.press("Keep going").text().contains("Counting…"));
}

#[test]
fn counting_can_be_cancelled() {
    let mut driver = board();
    assert!(driver.press("Configure").text().contains("Counting…"));
    act_on(driver.press("Cancel counting"), "f0", "Choose");
    assert!(driver.text().contains("Counting was cancelled."));
    assert_eq!(driver.rows("Configuration")[2], "board (optional) | f1 | ✕ Impossible | Why?");
    assert!(driver.press("Count").text().contains("Counting…"));
}
