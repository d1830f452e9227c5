//! Plays the page: finds widgets by their labels, and uses them.

use std::cell::Cell as Shared;

use armim_messages::*;
use armim_workbench::Session;

thread_local! {
    /// The session's clock, and how many milliseconds pass each time that it is read. At first it stands still.
    pub(crate) static CLOCK: Shared<(f64, f64)> = const { Shared::new((0.0, 0.0)) };
}

fn read_clock() -> f64 {
    let (time, pace) = CLOCK.get();
    CLOCK.set((time + pace, pace));
    time
}

pub(crate) struct Driver {
    pub(crate) session: Session,
    pub(crate) frame: Frame,
    /// The effects of the last message.
    pub(crate) effects: Vec<Effect>,
    /// The last drawing.
    pub(crate) svg: String,
    /// What the page keeps: the bytes, their encoding, and the patches.
    kept: (Vec<u8>, Option<String>, Vec<String>),
    /// What it keeps of what the user is in the middle of.
    pub(crate) unfinished: String,
}

impl Driver {
    pub(crate) fn empty() -> Driver {
        Driver::start(Start::Empty, Vec::new())
    }

    pub(crate) fn example(name: &str) -> Driver {
        Driver::start(Start::Example(name.into()), Vec::new())
    }

    pub(crate) fn open(name: &str, bytes: impl Into<Vec<u8>>) -> Driver {
        Driver::start(Start::File { name: name.into(), is_truncation_accepted: false }, bytes.into())
    }

    /// Another session, from what the page kept of this one.
    pub(crate) fn reloaded(&self) -> Driver {
        let (bytes, encoding, patches) = self.kept.clone();
        let mut driver = Driver::start(
            Start::Stored {
                name: self.frame.name.clone(),
                encoding,
                patches,
                is_modified: self.frame.is_modified,
            },
            bytes,
        );
        driver.kept.clone_from(&self.kept);
        if !self.unfinished.is_empty() {
            driver.unfinished.clone_from(&self.unfinished);
            driver.send(Message::Resume(self.unfinished.clone()));
        }
        driver
    }

    fn start(start: Start, bytes: Vec<u8>) -> Driver {
        let session = Session::start(start, bytes.clone(), read_clock, |_| {}).unwrap();
        let kept = (bytes, None, Vec::new());
        let mut driver = Driver {
            session,
            frame: Frame::default(),
            effects: Vec::new(),
            svg: String::new(),
            kept,
            unfinished: String::new(),
        };
        driver.refresh();
        driver
    }

    pub(crate) fn send(&mut self, message: Message) -> &mut Self {
        self.effects.clear();
        self.session.handle(decode(&encode(&message)).unwrap());
        self.refresh()
    }

    pub(crate) fn act(&mut self, id: String, input: Input) -> &mut Self {
        self.send(Message::Act { id, input })
    }

    /// Lets the background work finish.
    pub(crate) fn wait(&mut self) -> &mut Self {
        while self.session.work() {}
        self.refresh()
    }

    fn refresh(&mut self) -> &mut Self {
        let effects: Vec<Effect>;
        (self.frame, effects) = decode(&encode(&self.session.frame())).unwrap();
        for effect in effects {
            match effect {
                Effect::Draw { svg, .. } => self.svg = svg,
                Effect::Rebase { bytes, encoding } => self.kept = (bytes, encoding, Vec::new()),
                Effect::Record(patch) => self.kept.2.push(patch),
                Effect::Keep(unfinished) => self.unfinished = unfinished,
                other => self.effects.push(other),
            }
        }
        self
    }

    /// Presses the first button or link with this label; only those of the dialog while one is open.
    pub(crate) fn press(&mut self, label: &str) -> &mut Self {
        let found = self.widgets();
        let button =
            found.buttons.iter().find(|button| button.label == label).map(|button| button.id.clone());
        let link = || {
            found
                .spans
                .iter()
                .filter(|span| span.text == label || span.action == label)
                .find_map(|span| span.link.clone())
        };
        let id = button.or_else(link).unwrap_or_else(|| panic!("no button \"{label}\" in {:#?}", self.frame));
        self.act(id, Input::Click)
    }

    /// Chooses a file for the button with this label.
    pub(crate) fn upload(&mut self, label: &str, name: &str, bytes: impl Into<Vec<u8>>) -> &mut Self {
        let id = self.widgets().buttons.iter().find(|button| button.label == label).expect(label).id.clone();
        self.act(id, Input::Files(vec![Upload { name: name.into(), bytes: bytes.into() }]))
    }

    /// Types in a field. In a picker, it then picks the first suggestion.
    pub(crate) fn fill(&mut self, label: &str, text: &str) -> &mut Self {
        let field = self.field(label);
        let input = match &field.control {
            Control::Flag(_) => Input::Flag(text == "yes"),
            Control::Select(_, choices) => {
                Input::Text(choices.iter().find(|choice| choice.label == text).expect(text).value.clone())
            }
            Control::PickOne(_) if text.is_empty() => Input::Picked(Vec::new()),
            Control::PickOne(_) => Input::Picked(vec![self.first_suggestion(label, text)]),
            Control::PickMany(chosen) => Input::Picked(
                chosen
                    .iter()
                    .map(|choice| choice.value.clone())
                    .chain([self.first_suggestion(label, text)])
                    .collect(),
            ),
            Control::Search => Input::Text(self.first_suggestion(label, text)),
            _ => Input::Text(text.into()),
        };
        self.act(field.id, input)
    }

    /// Types in a field that acts on leaving, and stays in it.
    pub(crate) fn type_in(&mut self, label: &str, text: &str) -> &mut Self {
        self.send(Message::Type { id: self.field(label).id, text: text.into() })
    }

    pub(crate) fn suggestions(&mut self, label: &str, query: &str) -> Vec<Choice> {
        self.send(Message::Suggest { id: self.field(label).id, query: query.into() });
        match self.effects.pop() {
            Some(Effect::Suggest { choices, .. }) => choices,
            other => panic!("{other:?}"),
        }
    }

    fn first_suggestion(&mut self, label: &str, query: &str) -> String {
        self.suggestions(label, query)
            .first()
            .unwrap_or_else(|| panic!("{label} suggests nothing for {query}"))
            .value
            .clone()
    }

    /// Presses a button, fills in its dialog and accepts it.
    pub(crate) fn complete(&mut self, button: &str, values: &[(&str, &str)]) -> &mut Self {
        self.press(button);
        for (label, text) in values {
            self.fill(label, text);
        }
        self.submit();
        assert_eq!(self.frame.dialog.as_ref().map(|dialog| &dialog.error), None, "{button} was refused");
        self
    }

    pub(crate) fn submit(&mut self) -> &mut Self {
        self.act(self.frame.dialog.clone().expect("a dialog").submit.expect("a button").id, Input::Click)
    }

    /// Clicks the first row, in any grid, that has a span with this text.
    pub(crate) fn select(&mut self, text: &str) -> &mut Self {
        self.click_row(text, Extend::No)
    }

    pub(crate) fn click_row(&mut self, text: &str, extend: Extend) -> &mut Self {
        let has_text = |cell: &Cell| matches!(cell, Cell::Spans(spans) if spans.iter().any(|span| span.text.trim_end_matches(" ⚠") == text));
        let find = |grid: &&Grid| {
            Some((grid.id.clone(), grid.rows.iter().find(|row| row.cells.iter().any(has_text))?.index))
        };
        let (id, index) = self
            .widgets()
            .grids
            .iter()
            .find_map(find)
            .unwrap_or_else(|| panic!("no row \"{text}\" in {:#?}", self.frame));
        self.act(id, Input::Row(index, extend))
    }

    pub(crate) fn field(&self, label: &str) -> Field {
        let found = self.widgets().fields.into_iter().find(|field| field.label == label).cloned();
        found.unwrap_or_else(|| panic!("no field \"{label}\" in {:#?}", self.frame))
    }

    pub(crate) fn grid(&self, label: &str) -> Grid {
        let found = self.widgets().grids.into_iter().find(|grid| grid.label == label).cloned();
        found.unwrap_or_else(|| panic!("no grid \"{label}\" in {:#?}", self.frame))
    }

    /// A grid's rows as text: indented by depth, with bars between the cells.
    pub(crate) fn rows(&self, label: &str) -> Vec<String> {
        let cell_text = |cell: &Cell| match cell {
            Cell::Spans(spans) => spans.iter().map(|span| span.text.as_str()).collect(),
            Cell::Field(field) => match &field.control {
                Control::Text(text) | Control::Completed(text) | Control::Select(text, _) => text.clone(),
                other => format!("{other:?}"),
            },
        };
        let row_text = |row: &Row| {
            "  ".repeat(row.depth.into()) + &row.cells.iter().map(cell_text).collect::<Vec<_>>().join(" | ")
        };
        self.grid(label).rows.iter().map(row_text).collect()
    }

    pub(crate) fn picture(&self) -> Picture {
        let picture =
            |body: &Body| if let Body::Picture(picture) = body { Some(picture.clone()) } else { None };
        self.frame.main.bodies.iter().find_map(picture).expect("a picture")
    }

    /// All text that is in sight, outside fields.
    pub(crate) fn text(&self) -> String {
        let found = self.widgets();
        found
            .paragraphs
            .into_iter()
            .chain(found.spans.iter().map(|span| span.text.as_str()))
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// The file that a button offers.
    pub(crate) fn download(&mut self, button: &str) -> Vec<u8> {
        self.press(button);
        let file = |effect: &Effect| {
            if let Effect::Download { bytes, .. } = effect { Some(bytes.clone()) } else { None }
        };
        self.effects.iter().find_map(file).expect("a download")
    }

    pub(crate) fn notice(&self) -> &str {
        let notice = self
            .effects
            .iter()
            .find_map(|effect| if let Effect::Notify(notice) = effect { Some(notice) } else { None });
        &notice.expect("a notice").text
    }

    /// The summary of the findings, once checking has finished.
    pub(crate) fn findings(&mut self) -> String {
        self.wait().frame.findings.summary.label.clone()
    }

    fn widgets(&self) -> Found<'_> {
        let (frame, mut found) = (&self.frame, Found::default());
        if let Some(dialog) = &frame.dialog {
            found.section(&dialog.content);
            found.buttons.extend(&dialog.submit);
            return found;
        }
        found.buttons(&frame.views);
        frame.side.iter().chain([&frame.main]).for_each(|panel| found.panel(panel));
        frame.details.iter().chain(&frame.findings.details).for_each(|section| found.section(section));
        frame.findings.list.iter().for_each(|grid| found.grid(grid));
        found.buttons(&frame.toolbar);
        found.buttons(&frame.findings.actions);
        found.buttons.push(&frame.findings.summary);
        found
    }
}

#[derive(Default)]
struct Found<'a> {
    buttons: Vec<&'a Button>,
    fields: Vec<&'a Field>,
    grids: Vec<&'a Grid>,
    spans: Vec<&'a Span>,
    paragraphs: Vec<&'a str>,
}

impl<'a> Found<'a> {
    fn buttons(&mut self, buttons: &'a [Button]) {
        self.buttons.extend(buttons.iter().flat_map(|button| std::iter::once(button).chain(&button.menu)));
    }

    fn panel(&mut self, panel: &'a Panel) {
        self.buttons(&panel.tabs);
        self.buttons(&panel.actions);
        self.fields.extend(&panel.fields);
        self.paragraphs.extend([panel.title.as_str(), &panel.caption]);
        for body in &panel.bodies {
            match body {
                Body::Empty(section) => self.section(section),
                Body::Sections(sections) => sections.iter().for_each(|section| self.section(section)),
                Body::Grid(grid) => self.grid(grid),
                Body::Code(field) => self.fields.push(field),
                Body::Picture(_) => {}
            }
        }
    }

    fn section(&mut self, section: &'a Section) {
        self.paragraphs.push(&section.title);
        self.buttons.extend(&section.fold);
        self.buttons(&section.actions);
        for item in &section.items {
            match item {
                Item::Field(field) => self.fields.push(field),
                Item::Line(_, spans) | Item::Source(spans) => self.spans.extend(spans),
                Item::Text(text, _) => self.paragraphs.push(text),
                Item::Grid(grid) => self.grid(grid),
            }
        }
    }

    fn grid(&mut self, grid: &'a Grid) {
        self.grids.push(grid);
        for cell in grid.rows.iter().flat_map(|row| &row.cells) {
            match cell {
                Cell::Spans(spans) => self.spans.extend(spans),
                Cell::Field(field) => self.fields.push(field),
            }
        }
    }
}
