//! Diagrams whose boxes can be selected and moved.

use std::rc::Rc;

use armim_core::arm::Key;
use armim_diagram::{Pins, SvgOptions};
use armim_messages::{Body, Input, Panel, Picture};
use armim_tools::pictures::{self, Piece, places};

use super::{Tree, Ui};
use crate::Session;
use crate::names::Command;
use crate::problem::Handled;

/// What the user did in a picture, by the keys in its SVG.
pub(crate) enum Gesture<'a> {
    Select(&'a str),
    Open(&'a str),
    Connect(&'a str, &'a str),
}

impl Gesture<'_> {
    /// Selects the object of a box or line. A key of the form `what/#12` stands for `#12`.
    pub(crate) fn select(session: &mut Session, gesture: Gesture<'_>) -> Handled {
        if let Gesture::Select(key) | Gesture::Open(key) = gesture
            && let Some(Ok(key)) = key.rsplit('/').next().map(str::parse::<Key>)
        {
            session.select(key);
        }
        Ok(())
    }
}

impl Ui<'_> {
    /// Puts a picture of the model in a panel. Moved boxes are remembered in the file under `name`, which
    /// must say all that the picture depends on apart from the document.
    pub(crate) fn picture(
        &self,
        panel: &mut Panel,
        name: String,
        build: impl FnOnce() -> pictures::Picture,
        act: impl Fn(&mut Session, Gesture<'_>) -> Handled + 'static,
    ) {
        let pins = places::read(self.session.document.file(), &name);
        let drawn = self.cached(&name, || {
            let picture = build();
            (
                Rc::new(picture.graph.draw(&pins).svg(&SvgOptions::interactive())),
                picture.graph.title,
                picture.is_partial,
            )
        });
        let (svg, title, is_partial) = &*drawn;
        if *is_partial {
            panel.caption =
                "There is too much to draw at once. Select something to see the part around it.".into();
        }
        if !pins.is_empty() {
            let name = name.clone();
            panel.actions.push(self.button(Command::ResetLayout, move |session| {
                place(session, &name, Pins::new(), "Reset layout")
            }));
        }
        let drawing = self.drawing(&name.clone(), title, Rc::clone(svg), move |session, input| match input {
            Input::Select(key) => act(session, Gesture::Select(&key)),
            Input::Open(key) => act(session, Gesture::Open(&key)),
            Input::Connect(from, to) => act(session, Gesture::Connect(&from, &to)),
            Input::Move(key, x, y) => {
                let mut pins = pins.clone();
                pins.insert(key, (x.round() as i32, y.round() as i32));
                place(session, &name, pins, "Move box")
            }
            _ => Ok(()),
        });
        panel.bodies.push(Body::Picture(drawing));
    }

    /// The piece to draw of a large model's tree under `top`, with `size` boxes to a page; `None` if all of
    /// that fits on one.
    pub(crate) fn piece(
        &self,
        tree: &dyn Tree,
        top: Option<Key>,
        current: Option<Key>,
        size: usize,
    ) -> Rc<Option<Piece>> {
        self.outlined(tree.types(), format!("piece {top:?} {current:?}"), || {
            let children = top.map_or_else(|| tree.roots(), |top| tree.children(top));
            let is_large = children.len() > size
                || pictures::nearest(children.clone(), size, |node| tree.children(node)).1;
            is_large.then(|| Piece::new(top.and_then(|top| tree.parent(top)), top, &children, current, size))
        })
    }

    /// Puts the picture of a piece in a panel. All pages share the places under `name`.
    pub(crate) fn page(
        &self,
        panel: &mut Panel,
        name: String,
        piece: &Piece,
        build: impl FnOnce() -> pictures::Picture,
    ) {
        self.scope(format!("{:?}", piece.shown.first()), || {
            self.picture(panel, name, build, Gesture::select)
        });
        panel.caption = "The model is large, so one step of it is drawn. Click a box to go there.".into();
    }

    /// Shows any SVG from `armim-diagram`, with the selection highlighted.
    pub(crate) fn drawing(
        &self,
        name: &str,
        title: &str,
        svg: Rc<String>,
        act: impl Fn(&mut Session, Input) -> Handled + 'static,
    ) -> Picture {
        let id = self.register(name, act);
        self.registry.borrow_mut().drawings.insert(id.clone(), svg);
        let selected = self.session.selection().into_iter().flat_map(|key| [self.model.product_of(key), key]);
        Picture { id, title: title.into(), selected: selected.map(|key| key.to_string()).collect() }
    }
}

fn place(session: &mut Session, name: &str, pins: Pins, label: &str) -> Handled {
    session.apply(places::write(session.document.file(), name, pins, label)).map(drop)
}
