//! What the user is in the middle of: typed text, refused text, dialogs and the configurator's choices.

use armim_messages::{Control, Effect, Input, Message, Shortcut, Tone};

use crate::driver::Driver;
use crate::structure::cart;

fn text(editor: &Driver, label: &str) -> String {
    match editor.field(label).control {
        Control::Text(text) | Control::Lines(text) | Control::Completed(text) => text,
        other => panic!("{other:?}"),
    }
}

fn saved(editor: &mut Driver) -> String {
    String::from_utf8(editor.download("Save")).unwrap()
}

#[test]
fn typing_changes_nothing_until_the_field_is_left_or_the_page_reloaded() {
    let mut editor = cart();
    let toolbar = editor.select("axle").frame.toolbar.clone();
    assert_eq!(editor.type_in("Description", "half a thought").frame.toolbar, toolbar);

    let mut reloaded = editor.reloaded();
    assert_eq!(reloaded.frame.details[0].title, "axle");
    assert_eq!(text(&reloaded, "Description"), "half a thought");
    assert!(saved(&mut reloaded).contains("'axle','half a thought'"));
    assert_eq!(reloaded.unfinished, "");

    assert_eq!(editor.type_in("Description", "").unfinished, "");
}

#[test]
fn going_back_enters_what_was_being_typed() {
    let mut editor = cart();
    let earlier = editor.select("cart").frame.place.clone();
    editor.select("axle").type_in("Description", "typed").send(Message::Go(earlier));
    assert_eq!(text(&editor, "Description"), "");
    assert_eq!(text(editor.select("axle"), "Description"), "typed");
}

#[test]
fn a_cell_far_down_a_sorted_table_gets_its_text_back() {
    let rows = String::from_iter((0..200).map(|part| format!("bolts,P{part},g{part}\n")));
    let mut editor = Driver::open("bolts.csv", format!("Class,Part,grade\n{rows}"));
    editor.submit().press("Classes").select("bolts").press("Members");
    let grid = editor.grid("Members").id;
    editor
        .act(grid.clone(), Input::Sort(0))
        .act(grid.clone(), Input::Sort(0))
        .act(grid, Input::Scroll(120..170, 7));
    let table = editor.type_in("grade of P60", "typed").reloaded().download("Class table (CSV)");
    let table = String::from_utf8(table).unwrap();
    assert!(table.lines().any(|line| line.contains("P60,") && line.ends_with("typed")), "{table}");
}

#[test]
fn refused_text_stays_in_its_field_beside_the_value_until_it_is_mended_or_given_up() {
    let mut editor = cart();
    editor.select("axle").press("wheel").fill("Quantity", "a few");
    let place = editor.frame.place.clone();
    for editor in [&mut editor.reloaded(), &mut editor] {
        let field = editor.send(Message::Go(place.clone())).field("Quantity");
        assert_eq!((field.control, field.tone), (Control::Text("a few".into()), Tone::Error));
        assert!(
            field.hint.contains("is not a quantity") && field.hint.contains("still “2"),
            "{}",
            field.hint
        );
        assert!(text(editor.send(Message::Revert(field.id)), "Quantity").starts_with('2'));
    }
    editor.fill("Quantity", "a few").fill("Quantity", "3");
    assert_eq!((editor.field("Quantity").tone, editor.unfinished.as_str()), (Tone::Normal, ""));
}

#[test]
fn a_dialog_comes_back_filled_in_however_often_and_however_it_was_opened() {
    let mut editor = cart();
    editor.send(Message::Shortcut(Shortcut::Search)).fill("Search", "add part");
    editor.fill("Name", "h").fill("Name", "hub").fill("In assembly", "wheel");
    let mut reloaded = editor.reloaded().reloaded();
    assert_eq!(reloaded.frame.dialog, editor.frame.dialog);
    assert_eq!(saved(reloaded.submit()), saved(editor.submit()));
    assert_eq!(reloaded.unfinished, "");
}

#[test]
fn a_dialog_that_another_led_to_comes_back() {
    let mut editor = Driver::empty();
    editor.press("Paste a class table…").fill("Cells", "Class\tPart\nbolts\tM6").submit();
    assert!(saved(editor.reloaded().submit()).contains("'M6'"));
}

#[test]
fn a_dialog_that_is_untouched_or_dismissed_is_not_kept() {
    let mut editor = cart();
    assert_eq!(editor.press("Add part").unfinished, "");
    assert_ne!(editor.fill("Name", "hub").unfinished, "");
    assert_eq!(editor.send(Message::Shortcut(Shortcut::Dismiss)).unfinished, "");
}

#[test]
fn text_whose_field_cannot_be_found_again_is_shown() {
    let mut editor = cart();
    editor.unfinished =
        r#"{"interrupted": {"name": "Remark", "texts": ["my words"], "replay": "{}"}}"#.into();
    let reloaded = editor.reloaded();
    let [Effect::Notify(notice)] = reloaded.effects.as_slice() else { panic!("{:?}", reloaded.effects) };
    assert_eq!(notice.text, "“Remark” could not be brought back.");
    assert_eq!(notice.hint.as_deref(), Some("You had typed: my words"));
}

#[test]
fn the_choices_of_a_configurator_come_back_and_leave_the_document_unmodified() {
    let mut editor = Driver::example("sofa");
    let rows = editor.press("Configure").press("Choose").press("Rule out").wait().rows("Configuration");
    let mut reloaded = editor.press("Structure").reloaded().reloaded();
    assert_eq!(reloaded.press("Options").press("Configure").wait().rows("Configuration"), rows);
    assert!(!reloaded.frame.is_modified);
    assert_eq!(reloaded.press("Start again").unfinished, "");
}
