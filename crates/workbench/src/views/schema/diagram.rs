//! The three kinds of EXPRESS-G diagram, and what clicking in them does.

use std::collections::BTreeMap;
use std::rc::Rc;

use armim_core::words::count;
use armim_diagram::{Kind, Neighbourhood, Pages, Pins, Scene, SvgOptions};
use armim_messages::{Body, Choice, Input, Panel, Picture};

use super::library::{self, Library};
use super::names::{Command, FieldId};
use super::{Focus, Subject, find, go_to};
use crate::Session;
use crate::ui::choices::plain_choice;
use crate::ui::{Ui, empty};

/// The definitions that the user has opened in the view around one.
#[derive(Default)]
struct Expanded {
    centre: String,
    names: Vec<String>,
}

/// A drawing, with the name and the kind of each box by its key.
struct Drawn {
    svg: Rc<String>,
    title: String,
    boxes: BTreeMap<String, (String, Kind)>,
}

pub(super) fn complete(ui: &Ui<'_>, panel: &mut Panel, subject: &Subject<'_>) {
    let pages = ui.cached(format!("pages {} {}", name_of(subject), version(ui)), || {
        Pages::new(subject.schemas, subject.schema)
    });
    let wanted = Some(subject.focus.page)
        .filter(|&page| page > 0)
        .or_else(|| pages.page_of(subject.schemas, &subject.focus.name));
    let page = wanted.unwrap_or(1).min(pages.count());
    if pages.count() > 1 {
        let choice = |number: usize| Choice {
            label: format!("Page {number} of {}", pages.count()),
            ..plain_choice(&number.to_string())
        };
        let focus = subject.focus.clone();
        panel.fields.push(ui.field(FieldId::Page).select(
            page.to_string(),
            (1..=pages.count()).map(choice).collect(),
            move |session, page| {
                go_to(session, Focus { page: page.parse().unwrap_or(1), ..focus.clone() });
                Ok(())
            },
        ));
    }
    if panel.caption.is_empty() {
        panel.caption =
            "Click a box for its definition. Double-click a rounded one to go to where it is defined.".into();
    }
    let name = format!("{} page {page}", name_of(subject));
    show(ui, panel, subject, &name, "", |pins| pages.draw(subject.schemas, page, pins), go_to);
}

pub(super) fn around(ui: &Ui<'_>, panel: &mut Panel, subject: &Subject<'_>) {
    // Selecting a neighbour leaves the centre where it is, for as long as the neighbour is in the picture.
    let nothing = Expanded::default();
    let expanded = ui.session.state::<Expanded>().filter(|_| subject.focus.page > 0).unwrap_or(&nothing);
    let centre = if expanded.centre.is_empty() { &subject.focus.name } else { &expanded.centre };
    let (depth, set_depth) = ui.setting(FieldId::Depth);
    let mut view = Neighbourhood::new(centre, depth.parse().unwrap_or(1));
    view.expanded.clone_from(&expanded.names);
    let depths =
        (0..4).map(|depth| Choice { label: count(depth, "step"), ..plain_choice(&depth.to_string()) });
    panel.fields.push(ui.field(FieldId::Depth).select(view.depth.to_string(), depths.collect(), set_depth));
    panel.caption = "Double-click a box to show its neighbours too.".into();

    let (centre, names) = (centre.clone(), expanded.names.clone());
    let name = format!("{} around {centre}", name_of(subject));
    let keep = move |session: &mut Session, focus: Focus, is_opened: bool| {
        let names = names.iter().cloned().chain(is_opened.then(|| focus.name.clone())).collect();
        *session.state_mut() = Expanded { centre: centre.clone(), names };
        session.place.focus =
            Focus { name: focus.name, page: 1, ..Focus::parse(&session.place.focus) }.text();
    };
    let variant = format!("{} {:?}", view.depth, view.expanded);
    draw(ui, panel, subject, &name, &variant, |pins| view.draw(subject.schemas, subject.schema, pins), keep);
}

pub(super) fn schema_level(ui: &Ui<'_>, panel: &mut Panel, subject: &Subject<'_>) {
    panel.caption = "The schema and those that it imports from. Double-click one to go there.".into();
    let name = format!("{} imports", name_of(subject));
    show(
        ui,
        panel,
        subject,
        &name,
        "",
        |pins| Some(armim_diagram::schema_level(subject.schemas, &[subject.schema], pins)),
        go_to,
    );
}

/// Draws a diagram in which a click selects, and a double click or a click on a page reference travels.
fn show(
    ui: &Ui<'_>,
    panel: &mut Panel,
    subject: &Subject<'_>,
    name: &str,
    variant: &str,
    lay_out: impl FnOnce(&Pins) -> Option<Scene>,
    travel: fn(&mut Session, Focus),
) {
    let here = subject.focus.clone();
    let schema = subject.schemas[subject.schema].name.clone();
    let page = name.rsplit(' ').next().and_then(|page| page.parse().ok()).unwrap_or(0);
    draw(ui, panel, subject, name, variant, lay_out, move |session, focus, is_opened| match is_opened {
        true => travel(session, focus),
        false => go_to(session, Focus { name: focus.name, schema: schema.clone(), page, ..here.clone() }),
    });
}

fn draw(
    ui: &Ui<'_>,
    panel: &mut Panel,
    subject: &Subject<'_>,
    name: &str,
    variant: &str,
    lay_out: impl FnOnce(&Pins) -> Option<Scene>,
    choose: impl Fn(&mut Session, Focus, bool) + 'static,
) {
    let pins = ui
        .session
        .state::<Library>()
        .and_then(|library| library.places.get(name))
        .cloned()
        .unwrap_or_default();
    let drawn = ui.cached(format!("{name} {variant} {pins:?} {}", version(ui)), || {
        let scene = lay_out(&pins)?;
        let geometry = scene.geometry();
        let boxes = geometry.boxes.into_iter().map(|shape| (shape.key, (shape.name, shape.kind))).collect();
        Some(Drawn { svg: Rc::new(scene.svg(&SvgOptions::interactive())), title: geometry.title, boxes })
    });
    let Some(Drawn { svg, title, .. }) = &*drawn else {
        return panel.bodies.push(empty(
            "Nothing selected",
            "Select an entity or a type to see it with its neighbours.",
            Vec::new(),
        ));
    };
    let picture_name = name.to_string();
    if !pins.is_empty() {
        let name = picture_name.clone();
        panel.actions.push(
            ui.command(Command::ResetLayout, move |session| library::set_places(session, &name, Pins::new())),
        );
    }
    let (boxes, here) = (Rc::clone(&drawn), subject.focus.clone());
    let picture = ui.drawing(name, title, Rc::clone(svg), move |session, input| {
        match &input {
            Input::Move(key, x, y) => {
                let moved = (key.clone(), (x.round() as i32, y.round() as i32));
                library::set_places(
                    session,
                    &picture_name,
                    pins.clone().into_iter().chain([moved]).collect(),
                );
            }
            Input::Select(key) | Input::Open(key) => {
                let clicked = boxes.as_ref().as_ref().and_then(|drawn| drawn.boxes.get(key));
                if let Some((focus, is_reference)) =
                    clicked.and_then(|(name, kind)| destination(session, &here, name, *kind))
                {
                    choose(session, focus, is_reference || matches!(input, Input::Open(_)));
                }
            }
            _ => {}
        }
        Ok(())
    });
    let is_selected =
        |(_, (name, _)): &(&String, &(String, Kind))| name.eq_ignore_ascii_case(&subject.focus.name);
    let mut selected: Vec<String> =
        drawn.iter().flat_map(|drawn| &drawn.boxes).filter(is_selected).map(|(key, _)| key.clone()).collect();
    selected.sort_by_key(|key| *key == subject.focus.name);
    panel.bodies.push(Body::Picture(Picture { selected, ..picture }));
}

/// Where a box leads, and whether it is a page reference, which is there only to be followed.
fn destination(session: &Session, here: &Focus, name: &str, kind: Kind) -> Option<(Focus, bool)> {
    let subject = Subject::of(session, here.clone())?;
    if kind == Kind::Schema {
        return Some((Focus { schema: name.into(), ..Focus::file(&here.origin) }, false));
    }
    let declaration = find(subject.schemas, subject.schema, name.rsplit('.').next()?)?;
    Some((here.at(subject.schemas, declaration), kind == Kind::PageReference))
}

fn name_of(subject: &Subject<'_>) -> String {
    format!("{} {}", subject.focus.origin, subject.schemas[subject.schema].name)
}

fn version(ui: &Ui<'_>) -> u64 {
    ui.session.state::<Library>().map_or(0, |library| library.version)
}
