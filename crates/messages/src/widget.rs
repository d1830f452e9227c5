//! The widgets that a frame is made of. An `id` stays the same from frame to frame.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// A titled area with its tabs and buttons.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    /// What it shows.
    pub title: String,
    /// Ways to show it.
    pub tabs: Vec<Button>,
    /// Controls that narrow or change what is shown.
    pub fields: Vec<Field>,
    /// What can be done here.
    pub actions: Vec<Button>,
    /// The content, side by side.
    pub bodies: Vec<Body>,
    /// A line under the content: how to use it, or what it leaves out.
    pub caption: String,
}

/// The content of a panel.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Body {
    /// Nothing yet: the title and items say what the view is for, and the actions how to begin.
    Empty(Section),
    /// A list, tree, table or matrix.
    Grid(Grid),
    /// A diagram.
    Picture(Picture),
    /// Forms and text.
    Sections(Vec<Section>),
    /// Source text that is sent as it is typed.
    Code(Field),
}

/// A group of items under a heading.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Section {
    /// The heading.
    pub title: String,
    /// What kind of thing the heading names.
    pub subtitle: String,
    /// For a section that folds: the button that does it, pressed while the section is open.
    pub fold: Option<Button>,
    /// The content.
    pub items: Vec<Item>,
    /// The buttons under it.
    pub actions: Vec<Button>,
}

/// One line or block of a section.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Item {
    /// Something to fill in.
    Field(Field),
    /// A row of text, links and small buttons, after a label if that is not empty.
    Line(String, Vec<Span>),
    /// A paragraph.
    Text(String, Tone),
    /// Source text, highlighted.
    Source(Vec<Span>),
    /// A small table.
    Grid(Grid),
}

/// A run of text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Span {
    /// The text.
    pub text: String,
    /// Its colour.
    pub tone: Tone,
    /// The id to click, if it is a link.
    pub link: Option<String>,
    /// If not empty, the link is drawn as a small button with this accessible name.
    pub action: String,
}

/// A meaning that is shown by colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    /// Nothing special.
    #[default]
    Normal,
    /// Less important.
    Muted,
    /// Stands out.
    Accent,
    /// As it should be.
    Good,
    /// Probably wrong.
    Warning,
    /// Wrong.
    Error,
    /// In source text: a keyword or a type's name.
    Keyword,
    /// In source text: a string or a number.
    Literal,
}

/// A button, a tab, or a menu of buttons.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Button {
    /// What to click.
    pub id: String,
    /// Its text.
    pub label: String,
    /// More about it.
    pub tooltip: String,
    /// [`Tone::Accent`] for the main action, [`Tone::Error`] for one that removes something.
    pub tone: Tone,
    /// Whether it cannot be used now.
    pub is_disabled: bool,
    /// For a tab or a toggle, whether it is on.
    pub is_pressed: Option<bool>,
    /// If not empty, it asks for files with these extensions, such as `.exp,.csv`.
    pub accepts: String,
    /// If not empty, it opens a menu of these.
    pub menu: Vec<Button>,
}

/// A labelled control.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Field {
    /// What to send input to.
    pub id: String,
    /// Its name.
    pub label: String,
    /// What kind it is, and its value.
    pub control: Control,
    /// Shown in it while it is empty.
    pub placeholder: String,
    /// A line under it, or in a grid its tooltip.
    pub hint: String,
    /// [`Tone::Error`] or [`Tone::Warning`] if the hint says what is wrong.
    pub tone: Tone,
    /// Whether text is sent at each keystroke, rather than on Enter or on leaving.
    pub is_live: bool,
}

/// The kinds of control.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Control {
    /// One line of text.
    Text(String),
    /// One line of text with suggestions, each of which replaces it.
    Completed(String),
    /// Several lines of text.
    Lines(String),
    /// A check box.
    Flag(bool),
    /// One of a few: the chosen value, and all choices.
    Select(String, Vec<Choice>),
    /// One of many, found by typing.
    PickOne(Option<Choice>),
    /// Several of many, found by typing.
    PickMany(Vec<Choice>),
    /// A search box that lists its suggestions at all times, and sends the value of the chosen one.
    Search,
}

impl Default for Control {
    fn default() -> Control {
        Control::Text(String::new())
    }
}

/// Something that can be chosen.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    /// What is sent.
    pub value: String,
    /// What is shown.
    pub label: String,
    /// What tells it from others of that label.
    pub detail: String,
}

/// A window on a list, tree, table or matrix of any length.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    /// What to send scrolling, selection, folding and sorting to.
    pub id: String,
    /// Its accessible name.
    pub label: String,
    /// The columns. Without any title there is no heading row.
    pub columns: Vec<Column>,
    /// How many rows there are in all.
    pub length: usize,
    /// The rows in view, with some before and after. They are shared, as the page copies a grid several times.
    pub rows: Arc<[Row]>,
    /// The row that the arrow keys move from. The page scrolls to it when it changes.
    pub cursor: Option<usize>,
    /// How the rows are filtered and sorted; empty if they are not. When that changes, the page scrolls to the top,
    /// or if it is now empty, to the cursor.
    pub arrangement: String,
    /// Whether rows have depths and can be folded.
    pub is_tree: bool,
    /// Whether it holds source text.
    pub is_source: bool,
}

impl Grid {
    /// A grid of at most this many rows is always whole, so that the browser's own search finds them all.
    pub const SHORT: usize = 48;
}

/// A grid's column.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Column {
    /// Its heading.
    pub title: String,
    /// Its least width, in characters.
    pub width: u16,
    /// Whether it takes a share of spare room.
    pub grows: bool,
    /// Whether it can be sorted by, and how it is.
    pub order: Option<Order>,
}

/// How a column is sorted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Order {
    /// Not at all.
    None,
    /// Smallest first.
    Ascending,
    /// Largest first.
    Descending,
}

/// A grid's row.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// Its position in the whole grid.
    pub index: usize,
    /// How deep in the tree it is.
    pub depth: u16,
    /// Whether it is unfolded; `None` for a leaf.
    pub is_open: Option<bool>,
    /// Whether it is selected.
    pub is_selected: bool,
    /// One for each column, or at least for those that the page needs.
    pub cells: Vec<Cell>,
}

/// A grid's cell.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cell {
    /// Text and links.
    Spans(Vec<Span>),
    /// Something to fill in.
    Field(Box<Field>),
}

/// A diagram that can be panned, zoomed and clicked. [`Effect::Draw`](crate::Effect::Draw) brings its SVG.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    /// What to send input to. Pan and zoom are kept for as long as it stays the same.
    pub id: String,
    /// What it shows; also the name of an exported file.
    pub title: String,
    /// The keys to highlight. The last is brought into view.
    pub selected: Vec<String>,
}
