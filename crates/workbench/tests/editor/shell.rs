//! What all views share: opening, dialogs, search and history.

use armim_messages::{Input, Message, Shortcut, Start, View};
use armim_workbench::Session;

use crate::driver::Driver;
use crate::structure::cart;

#[test]
fn a_file_that_is_cut_short_opens_only_when_the_user_agrees() {
    let whole = cart().download("Save");
    let open = |is_truncation_accepted| {
        Session::start(
            Start::File { name: "cart.stp".into(), is_truncation_accepted },
            whole[..whole.len() / 2].to_vec(),
            || 0.0,
            |_| {},
        )
    };
    let refusal = open(false).err().unwrap();
    assert!(refusal.is_truncated && refusal.notice.text.contains("cut short"));
    assert!(open(true).is_ok());
}

#[test]
fn a_dialog_says_what_is_missing_and_keeps_what_was_typed() {
    let mut editor = Driver::empty();
    editor.press("Add part").fill("Id", "P-1").submit();
    assert_eq!(editor.frame.dialog.as_ref().unwrap().error.as_deref(), Some("Name is needed."));
    assert!(
        String::from_utf8(editor.fill("Name", "pump").submit().download("Save"))
            .unwrap()
            .contains("PRODUCT('P-1','pump'")
    );
}

#[test]
fn a_refused_edit_is_a_notice_and_no_step_to_undo() {
    let mut editor = cart();
    let toolbar = editor.select("axle").press("wheel").frame.toolbar.clone();
    assert!(editor.fill("Quantity", "a few").notice().contains("is not a quantity"));
    assert_eq!(editor.frame.toolbar, toolbar);
}

#[test]
fn the_document_is_modified_until_it_is_saved_or_undone() {
    let mut editor = Driver::empty();
    assert!(editor.complete("Add part", &[("Name", "pump")]).frame.is_modified);
    assert!(!editor.press("Undo").frame.is_modified);
    editor.press("Redo").download("Save");
    assert!(!editor.frame.is_modified);
}

#[test]
fn search_finds_objects_instances_and_commands() {
    let mut editor = cart();
    let search = |editor: &mut Driver, query| {
        editor.send(Message::Shortcut(Shortcut::Search)).fill("Search", query).frame.clone()
    };
    assert_eq!(search(&mut editor, "whe").details[0].title, "wheel");
    assert_eq!(search(&mut editor, "add part").dialog.unwrap().title, "Add part");
    editor.send(Message::Shortcut(Shortcut::Dismiss));
    assert_eq!(search(&mut editor, "#7").place.view, View::Instances);
}

#[test]
fn every_tab_of_every_view_shows_every_object_of_every_example() {
    for example in armim_workbench::examples() {
        let mut editor = Driver::example(&example.value);
        let json = String::from_utf8(editor.download("Model JSON")).unwrap();
        let mut seen = std::collections::BTreeSet::new();
        let words = json
            .lines()
            .skip(1)
            .map(|line| line.split('"').collect::<Vec<_>>())
            .filter(|words| words.len() > 7);
        let one_of_each_type: Vec<String> =
            words.filter(|words| seen.insert(words[7])).map(|words| words[3].into()).collect();
        for view in editor.frame.views.clone() {
            for tab in editor.press(&view.label).frame.main.tabs.clone() {
                for key in &one_of_each_type {
                    let place = armim_messages::Place {
                        tab: tab.label.clone(),
                        selection: vec![key.clone()],
                        ..editor.frame.place.clone()
                    };
                    let frame = &editor.send(Message::Go(place)).frame;
                    assert!(
                        !frame.main.bodies.is_empty(),
                        "{} {} {} {key}",
                        example.value,
                        view.label,
                        tab.label
                    );
                }
            }
        }
    }
}

#[test]
fn what_the_page_keeps_gives_the_same_file() {
    let mut editor = Driver::example("screws");
    editor
        .press("Structure")
        .complete("Add part", &[("Name", "it's a \\ болт")])
        .complete("Add part", &[("Name", "undone")])
        .press("Undo");
    let mut reloaded = editor.reloaded();
    assert!(reloaded.frame.is_modified);
    assert_eq!(reloaded.download("Save"), editor.download("Save"));
}

#[test]
fn input_for_a_widget_that_is_gone_is_reported() {
    let mut editor = Driver::empty();
    let name = editor.press("Add part").field("Name").id;
    editor.send(Message::Shortcut(Shortcut::Dismiss));
    editor.act(name, Input::Text("bolt".into()));
    assert_eq!(editor.notice(), "“bolt” was not entered: its field is no longer there.");
    editor.act("nothing".into(), Input::Click);
    assert_eq!(editor.notice(), "That was not done: its control is no longer there.");
}

#[test]
fn a_double_click_accepts_a_dialog_once_and_without_complaint() {
    let mut editor = Driver::empty();
    editor.press("Add part").fill("Name", "bolt");
    let add = editor.frame.dialog.clone().unwrap().submit.unwrap().id;
    editor.act(add.clone(), Input::Click).act(add, Input::Click);
    assert_eq!(editor.effects, []);
    assert_eq!(editor.rows("Assembly tree").len(), 1);
}
