//! Writes scenes as SVG.
//!
//! Colours are presentation attributes, so the file stands alone, needs no inline style, and yields to any
//! style sheet. The classes `ag-paper`, `ag-shape`, `ag-stroke`, `ag-text` and `ag-note` say what to recolour.

mod lines;
mod markup;
mod shapes;

use crate::geometry::{Point, Rect, Size, point};
use crate::scene::{Scene, Tone};
use crate::text::{FAMILY, Font};
use markup::Markup;

const MARGIN: i32 = 16;
const CAPTION_GAP: i32 = 20;
const CAPTION_LINE: i32 = 18;
const PAPER: &str = "#ffffff";
const INK: &str = "#1b1f24";
const QUIET_INK: &str = "#57606a";

/// How SVG is written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SvgOptions {
    /// Makes boxes and ports focusable buttons with accessible names, and gives lines a wide invisible
    /// hit area.
    pub interactive: bool,
    /// Goes before every `id`, to keep several pictures in one document apart.
    pub id_prefix: String,
}

impl SvgOptions {
    /// The options for a picture that users select and drag in.
    pub fn interactive() -> SvgOptions {
        SvgOptions { interactive: true, ..SvgOptions::default() }
    }
}

impl Scene {
    /// The picture as a self-contained SVG element. Its `viewBox` is in the coordinates of the scene's
    /// [`Geometry`](crate::Geometry) and of [`Pins`](crate::Pins).
    pub fn svg(&self, options: &SvgOptions) -> String {
        let sheet = Sheet::new(self);
        let mut painter = Painter::start(sheet.rect, &self.title, options);
        painter.scene(self, &sheet);
        painter.finish()
    }
}

/// Several pages, one under another, as one SVG in which page references are links.
pub fn pages_svg(pages: &[Scene], title: &str, options: &SvgOptions) -> String {
    if let [only] = pages {
        return only.svg(options);
    }
    let sheets: Vec<Sheet> = pages.iter().map(Sheet::new).collect();
    let width = sheets.iter().map(|sheet| sheet.rect.width).max().unwrap_or(0);
    let height = sheets.iter().map(|sheet| sheet.rect.height + 2 * MARGIN).sum();
    let mut painter = Painter::start(Size { width, height }.at(0, 0), title, options);
    painter.links_pages = true;
    let mut y = 0;
    for (number, (page, sheet)) in (1..).zip(pages.iter().zip(&sheets)) {
        if y > 0 {
            painter.stroke(&[point(0, y), point(width, y)], "#d0d7de").finish();
        }
        let (left, top) = ((width - sheet.rect.width) / 2 - sheet.rect.x, y + MARGIN - sheet.rect.y);
        let group = painter.out.open("g").set("id", &format!("{}page:{number}", options.id_prefix));
        group.set("class", "ag-page").set("transform", &format!("translate({left} {top})")).enter();
        painter.scene(page, sheet);
        painter.out.close("g");
        y += sheet.rect.height + 2 * MARGIN;
    }
    painter.finish()
}

/// The paper that a scene needs, with its caption at the foot.
struct Sheet {
    rect: Rect,
    caption: Vec<String>,
}

impl Sheet {
    fn new(scene: &Scene) -> Sheet {
        let mut rect = scene.bounds();
        let mut caption = Vec::new();
        if scene.captioned {
            let room = rect.width.max(420);
            caption = if Font::CAPTION.width(&scene.title) <= room {
                vec![scene.title.clone()]
            } else {
                scene.title.split(" — ").flat_map(|part| Font::CAPTION.wrap(part, room)).collect()
            };
            let width = caption.iter().map(|line| Font::CAPTION.width(line)).fold(rect.width, i32::max);
            let height = rect.height + CAPTION_GAP + CAPTION_LINE * caption.len() as i32;
            rect = Size { width, height }.at(rect.x - (width - rect.width) / 2, rect.y);
        }
        Sheet { rect: rect.grown(MARGIN), caption }
    }
}

struct Painter<'a> {
    out: Markup,
    options: &'a SvgOptions,
    links_pages: bool,
}

impl Markup {
    /// Ends a `text` element. It is held to its measured length, so that a wider stand-in font overlaps nothing.
    fn words(&mut self, text: &str, font: Font) {
        if let Some(tenths) = font.exact_tenths(text).filter(|&tenths| tenths > 0) {
            self.set("textLength", &format!("{}.{}", tenths / 10, tenths % 10));
            self.set("lengthAdjust", "spacingAndGlyphs");
        }
        self.contain(text, "text");
    }
}

/// The colours of a tone.
#[derive(Clone, Copy)]
struct Palette {
    class: &'static str,
    line: &'static str,
    fill: &'static str,
    text: &'static str,
}

impl Tone {
    fn palette(self) -> Palette {
        let (class, line, fill, text) = match self {
            Tone::Normal => ("", INK, PAPER, INK),
            Tone::Accent => (" ag-accent", "#0b5cad", "#e7f0fb", INK),
            Tone::Warning => (" ag-warning", "#a84b00", "#fff3e0", INK),
            Tone::Muted => (" ag-muted", "#848d97", PAPER, QUIET_INK),
        };
        Palette { class, line, fill, text }
    }
}

impl<'a> Painter<'a> {
    fn start(sheet: Rect, title: &str, options: &'a SvgOptions) -> Painter<'a> {
        let mut painter = Painter { out: Markup::default(), options, links_pages: false };
        let root =
            painter.out.open("svg").set("xmlns", "http://www.w3.org/2000/svg").set("class", "ag-diagram");
        root.set("viewBox", &format!("{} {} {} {}", sheet.x, sheet.y, sheet.width, sheet.height));
        root.number("width", sheet.width).number("height", sheet.height);
        root.set("role", if options.interactive { "group" } else { "img" }).set("aria-label", title);
        root.set("font-family", FAMILY)
            .number("font-size", Font::SMALL.size)
            .set("text-rendering", "geometricPrecision")
            .enter();
        // A title would pop up wherever the pointer rests.
        if !options.interactive {
            root.title(title);
        }
        painter.rect("ag-paper", sheet).set("fill", PAPER).finish();
        // On half pixels, thin lines are sharp.
        painter.out.open("g").set("transform", "translate(.5 .5)").enter().0.push('\n');
        painter
    }

    fn finish(mut self) -> String {
        self.out.close("g");
        self.out.close("svg");
        self.out.0
    }

    fn scene(&mut self, scene: &Scene, sheet: &Sheet) {
        scene.frame.iter().for_each(|frame| self.frame(frame));
        (0..scene.lines.len()).for_each(|line| self.line(scene, line));
        let mut has_ports = vec![false; scene.shapes.len()];
        scene.ports.iter().for_each(|port| has_ports[port.shape] = true);
        let mut ports = scene.ports.iter().peekable();
        for (index, shape) in scene.shapes.iter().enumerate() {
            if shape.is_drawn() {
                self.shape(shape, has_ports[index]);
            }
            // Ports follow their box, so that the Tab key does too.
            while let Some(port) = ports.next_if(|port| port.shape == index) {
                self.port(scene, port);
            }
        }
        let top = sheet.rect.bottom() - MARGIN - CAPTION_LINE * sheet.caption.len() as i32;
        for (row, line) in (0..).zip(&sheet.caption) {
            let middle = point(sheet.rect.centre().x, top + CAPTION_LINE * row + CAPTION_LINE / 2);
            self.text("ag-text ag-caption", middle, Font::CAPTION, INK)
                .set("text-anchor", "middle")
                .words(line, Font::CAPTION);
        }
    }

    fn rect(&mut self, class: &str, rect: Rect) -> &mut Markup {
        self.out
            .open("rect")
            .set("class", class)
            .number("x", rect.x)
            .number("y", rect.y)
            .number("width", rect.width)
            .number("height", rect.height)
    }

    fn path(&mut self, class: &str, points: &[Point]) -> &mut Markup {
        let mut data = String::new();
        for (index, at) in points.iter().enumerate() {
            data += &match index.checked_sub(1).map(|previous| points[previous]) {
                None => format!("M{} {}", at.x, at.y),
                Some(previous) if previous.y == at.y => format!("H{}", at.x),
                Some(previous) if previous.x == at.x => format!("V{}", at.y),
                Some(_) => format!("L{} {}", at.x, at.y),
            };
        }
        self.out.open("path").set("class", class).set("d", &data).set("fill", "none")
    }

    fn stroke(&mut self, points: &[Point], colour: &str) -> &mut Markup {
        self.path("ag-stroke", points).set("stroke", colour)
    }

    /// Starts a line of text whose middle is level with `at`.
    fn text(&mut self, class: &str, at: Point, font: Font, colour: &str) -> &mut Markup {
        let text =
            self.out.open("text").set("class", class).number("x", at.x).number("y", font.baseline(at.y));
        if font.size != Font::SMALL.size {
            text.number("font-size", font.size);
        }
        text.set("font-weight", if font.bold { "bold" } else { "" }).set("fill", colour)
    }

    fn make_focusable(&mut self, name: &str) {
        if self.options.interactive {
            self.out.set("tabindex", "0").set("role", "button").set("aria-label", name);
        }
    }
}
