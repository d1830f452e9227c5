//! A document being edited.

use std::any::{Any, TypeId};

use armim_core::arm::{Key, ObjectType};
use armim_core::{Document, Model};
use armim_messages::{Effect, Extend, Frame, Message, Notice, Place, Shortcut, Tone, Upload, View};
use armim_part21::File;
use armim_tools::outline::Outline;
use rustc_hash::FxHashMap;

use crate::problem::{Handled, Problem};
use crate::ui::{Named, OpenDialog, Ui, Widgets};
use crate::unfinished::Trail;
use crate::{changes, details, exchange, findings, search, toolbar, views};

/// From this many instances on, checking waits [`PAUSE`] milliseconds after a change.
const LARGE: usize = 20_000;
const PAUSE: i32 = 400;

/// Milliseconds since 1970 began, in UTC.
pub type Clock = fn() -> f64;

/// A document, where the user is in it, and the state of the widgets.
pub struct Session {
    pub(crate) name: String,
    pub(crate) document: Document,
    pub(crate) place: Place,
    /// The revision that is in a file on the user's machine; `None` if none is.
    pub(crate) saved_revision: Option<u64>,
    /// Counts the changes to the document, undoing included. What was computed at another count is stale.
    pub(crate) edition: u64,
    /// The last edition that changed many objects at once.
    pub(crate) sweeping_edition: u64,
    /// For each type, the last edition in which such an object came, went or changed a reference.
    pub(crate) relinked: FxHashMap<ObjectType, u64>,
    pub(crate) outline: Outline,
    pub(crate) dialog: Option<OpenDialog>,
    pub(crate) trail: Trail,
    /// What the page was last told that the user is in the middle of.
    pub(crate) kept_unfinished: String,
    /// The file that the page handed over, as it was read, for as long as the page may want a copy.
    pub(crate) opened: Option<File>,
    pub(crate) widgets: Widgets,
    pub(crate) clock: Clock,
    /// The tab and the focus that each view was left with.
    left_at: FxHashMap<View, (String, String)>,
    states: FxHashMap<TypeId, Box<dyn Any>>,
    pub(crate) effects: Vec<Effect>,
}

impl Session {
    pub(crate) fn new(name: String, document: Document, clock: Clock) -> Session {
        Session {
            name,
            place: Place { view: views::first_view(&document), ..Place::default() },
            saved_revision: Some(document.revision()),
            outline: Outline::new(document.model()),
            document,
            edition: 0,
            sweeping_edition: 0,
            relinked: FxHashMap::default(),
            dialog: None,
            trail: Trail::default(),
            kept_unfinished: String::new(),
            opened: None,
            widgets: Widgets::default(),
            clock,
            left_at: FxHashMap::default(),
            states: FxHashMap::default(),
            effects: Vec::new(),
        }
    }

    /// Does what the user asked. Call [`Session::frame`] before the next message.
    pub fn handle(&mut self, message: Message) {
        if let Some(entry) = self.typing_ended_by(&message) {
            self.handle(entry);
            self.redraw();
        }
        if !matches!(message, Message::Suggest { .. } | Message::Type { .. }) {
            self.widgets.forget_offer();
        }
        if let Err(Problem(notice)) = self.with_trail(message, Session::dispatch) {
            self.effects.push(Effect::Notify(notice));
        }
    }

    fn dispatch(&mut self, message: Message) -> Handled {
        match message {
            Message::Act { id, input } => return self.enter(id, input),
            Message::Type { id, text } => self.note_typing(id, text),
            Message::Revert(id) => self.revert(&id),
            Message::Resume(unfinished) => return self.resume(unfinished),
            Message::Suggest { id, query } => {
                let choices =
                    self.widgets.suggester(&id).map(|suggest| suggest(self, &query)).unwrap_or_default();
                self.effects.push(Effect::Suggest { id, choices });
            }
            Message::Go(place) => self.go(place),
            Message::Shortcut(shortcut) => return self.shortcut(shortcut),
            Message::Attach(uploads) => return self.attach(uploads),
        }
        Ok(())
    }

    pub(crate) fn go(&mut self, place: Place) {
        self.switch_to(place.view);
        self.place = place;
        self.dialog = None;
    }

    /// Brings the widgets up to date between two messages that one frame answers.
    pub(crate) fn redraw(&mut self) {
        (_, self.effects) = self.frame();
    }

    /// What to show now, and what the page is to do once.
    pub fn frame(&mut self) -> (Frame, Vec<Effect>) {
        let view = views::definition(self.place.view);
        (view.settle)(self);
        let ui = Ui::new(self);
        let panels = ui.scope(view.id(), || (view.render)(&ui));
        let frame = Frame {
            name: self.name.clone(),
            is_modified: self.saved_revision != Some(self.document.revision()),
            is_empty: self.document.file().is_empty(),
            place: self.place.clone(),
            toolbar: ui.scope("toolbar", || toolbar::toolbar(&ui)),
            views: ui.scope("views", || toolbar::view_tabs(&ui)),
            side: panels.side,
            main: panels.main,
            details: panels.details.unwrap_or_else(|| details::details(&ui)),
            findings: ui.scope("findings", || findings::bar(&ui)),
            dialog: self.dialog.as_ref().map(|dialog| dialog.render(&ui)),
        };
        let drawings = ui.finish();
        self.keep_unfinished(frame.dialog.as_ref());
        (frame, self.effects.drain(..).chain(drawings).collect())
    }

    /// How many milliseconds background work should wait after a change. Checking a large document cannot
    /// always be interrupted at once, and should not come between the changes of someone working quickly.
    pub fn pause(&self) -> i32 {
        if self.document.file().len() > LARGE && findings::is_due(self) { PAUSE } else { 0 }
    }

    /// Does a few milliseconds of background work. Returns whether there was any.
    pub fn work(&mut self) -> bool {
        let shown = views::definition(self.place.view);
        (shown.work)(self) || findings::work(self) || views::ALL.iter().any(|view| (view.work)(self))
    }

    fn shortcut(&mut self, shortcut: Shortcut) -> Handled {
        match shortcut {
            Shortcut::Dismiss => self.dialog = None,
            _ if self.dialog.is_some() => {}
            Shortcut::Save => toolbar::save(self),
            Shortcut::Undo => self.undo(),
            Shortcut::Redo => self.redo(),
            Shortcut::Search => search::open(self),
            Shortcut::Delete => return changes::ask_to_delete(self, self.selection()),
            Shortcut::Duplicate => return changes::duplicate(self, self.selection()),
        }
        Ok(())
    }

    /// Offers each view the files, until all are taken.
    pub(crate) fn attach(&mut self, mut uploads: Vec<Upload>) -> Handled {
        exchange::attach(self, &mut uploads)?;
        for view in views::ALL {
            (view.attach)(self, &mut uploads)?;
        }
        uploads
            .first()
            .map_or(Ok(()), |upload| Err(format!("{} cannot be added to this document.", upload.name).into()))
    }

    pub(crate) fn model(&self) -> &Model {
        self.document.model()
    }

    /// The selected objects and instances that exist. Undoing may bring the others back.
    pub(crate) fn selection(&self) -> Vec<Key> {
        let exists = |&key: &Key| {
            self.model().object(key).is_some()
                || key.instance().is_some_and(|id| key == id.into() && self.document.file().contains(id))
        };
        self.place.selection.iter().filter_map(|key| key.parse().ok()).filter(exists).collect()
    }

    /// The current one of the selection.
    pub(crate) fn selected(&self) -> Option<Key> {
        self.selection().pop()
    }

    /// The object that the view is about, where that is not the selection.
    pub(crate) fn focus(&self) -> Option<Key> {
        self.place.focus.parse().ok().filter(|&key: &Key| self.model().object(key).is_some())
    }

    pub(crate) fn select(&mut self, key: Key) {
        self.place.selection = vec![key.to_string()];
    }

    /// Selects as a click on `rows[index]` does.
    pub(crate) fn select_row(&mut self, rows: &[Key], index: usize, extend: Extend) {
        let Some(&clicked) = rows.get(index) else { return };
        let (mut selection, current) = (self.selection(), self.selected());
        match (extend, rows.iter().position(|&row| Some(row) == current)) {
            (Extend::Toggle, _) if selection.contains(&clicked) => selection.retain(|&key| key != clicked),
            (Extend::Toggle, _) => selection.push(clicked),
            (Extend::Range, Some(from)) => {
                let mut seen = std::collections::BTreeSet::from([clicked]);
                selection.extend(&rows[from.min(index)..=from.max(index)]);
                selection.retain(|&key| seen.insert(key));
                selection.push(clicked);
            }
            _ => selection = vec![clicked],
        }
        self.place.selection = selection.iter().map(Key::to_string).collect();
    }

    /// Selects an object, and goes to its own view unless the present one shows such objects too.
    pub(crate) fn show(&mut self, key: Key) {
        self.switch_to(views::view_for(self, key));
        self.select(key);
    }

    /// Whether this tab of the present view is the one that was chosen.
    pub(crate) fn is_at(&self, tab: impl Named) -> bool {
        self.place.tab == tab.id()
    }

    /// Chooses a tab of the present view.
    pub(crate) fn open_tab(&mut self, tab: impl Named) {
        self.place.tab = tab.id().into();
    }

    pub(crate) fn switch_to(&mut self, view: View) {
        let Place { view: old, tab, focus, .. } = self.place.clone();
        self.left_at.insert(old, (tab, focus));
        (self.place.tab, self.place.focus) = self.left_at.get(&view).cloned().unwrap_or_default();
        self.place.view = view;
    }

    /// A view's own state, which lasts as long as the session; `None` until it is first changed.
    pub(crate) fn state<T: Any>(&self) -> Option<&T> {
        self.states.get(&TypeId::of::<T>())?.downcast_ref()
    }

    pub(crate) fn state_mut<T: Any + Default>(&mut self) -> &mut T {
        let state = self.states.entry(TypeId::of::<T>()).or_insert_with(|| Box::new(T::default()));
        state.downcast_mut().expect("states are stored under their own type")
    }

    pub(crate) fn notify(&mut self, tone: Tone, text: impl Into<String>, hint: Option<String>) {
        self.effects.push(Effect::Notify(Notice { tone, text: text.into(), hint }));
    }

    /// Offers a file named after the document: `ending` is `.json`, or `-parts.csv`.
    pub(crate) fn download(&mut self, ending: &str, bytes: impl Into<Vec<u8>>) {
        self.effects.push(Effect::Download { name: format!("{}{ending}", self.stem()), bytes: bytes.into() });
    }

    /// The bytes to save of a file, which has the present time if Armim made it.
    pub(crate) fn dated_bytes(&self, file: &File) -> Vec<u8> {
        file.dated(((self.clock)() / 1000.0) as u64).to_bytes()
    }

    /// The document's name without its extension.
    pub(crate) fn stem(&self) -> &str {
        self.name.rsplit_once('.').map_or(self.name.as_str(), |(stem, _)| stem)
    }
}
