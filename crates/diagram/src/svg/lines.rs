//! Draws lines, their tips and their labels.

use super::{PAPER, Painter};
use crate::geometry::{Point, point};
use crate::scene::{Line, PORT_RADIUS, Scene, Stroke, Tip};
use crate::text::Font;

pub(super) const DASHES: &str = "5 3";
const CIRCLE_RADIUS: i32 = 4;
const ARROW_LENGTH: i32 = 9;
const HIT_WIDTH: i32 = 12;
/// A branch is compared with this many before it, which keeps a huge tree quick.
const NEAREST_SIBLINGS: usize = 64;

impl Painter<'_> {
    pub(super) fn line(&mut self, scene: &Scene, index: usize) {
        let line = &scene.lines[index];
        let [.., before, end] = line.points[..] else { return };
        let palette = line.tone.palette();
        let group =
            self.out.open("g").set("class", &format!("ag-line{}", palette.class)).set("data-key", &line.key);
        group
            .set("data-from", scene.end_key(line, 0))
            .set("data-to", scene.end_key(line, 1))
            .enter()
            .title(&line.tooltip);
        if self.options.interactive {
            self.path("ag-hit", &line.points)
                .number("stroke-width", HIT_WIDTH)
                .set("pointer-events", "stroke")
                .finish();
        }
        // An editor highlights the whole way of a selected line.
        let whole = self.options.interactive && line.stroke == Stroke::Tree;
        let path =
            self.stroke(&own_part(line, if whole { &[] } else { &scene.lines[..index] }), palette.line);
        match line.stroke {
            Stroke::Plain => path.finish(),
            Stroke::Dashed => path.set("stroke-dasharray", DASHES).finish(),
            Stroke::Tree => path.number("stroke-width", 3).finish(),
        }
        let end = end.towards(before, if line.ports[1].is_some() { PORT_RADIUS } else { 0 });
        match line.tip {
            Tip::None => {}
            Tip::Arrow => {
                let base = end.towards(before, ARROW_LENGTH);
                let across = if base.x == end.x { point(CIRCLE_RADIUS, 0) } else { point(0, CIRCLE_RADIUS) };
                self.stroke(
                    &[base.moved(across), end, point(base.x - across.x, base.y - across.y)],
                    palette.line,
                )
                .finish();
            }
            Tip::Circle => {
                let centre = end.towards(before, CIRCLE_RADIUS);
                let circle = self
                    .out
                    .open("circle")
                    .set("class", "ag-shape")
                    .number("cx", centre.x)
                    .number("cy", centre.y);
                circle.number("r", CIRCLE_RADIUS).set("fill", PAPER).set("stroke", palette.line).finish();
            }
        }
        for label in line.labels.iter().flatten() {
            for (row, text) in (0..).zip(label.text.split('\n')) {
                let start = point(label.rect.x, label.rect.y + Font::SMALL.height() * (2 * row + 1) / 2);
                self.text("ag-text", start, Font::SMALL, palette.text).words(text, Font::SMALL);
            }
        }
        self.out.close("g");
    }
}

/// The line from where it branches off the `earlier` ones. A trunk drawn many times over would look thicker.
fn own_part(line: &Line, earlier: &[Line]) -> Vec<Point> {
    let is_sibling = |other: &&Line| other.bundle == line.bundle && other.tone == line.tone;
    let siblings =
        earlier.iter().rev().take_while(|_| line.bundle.is_some()).filter(is_sibling).take(NEAREST_SIBLINGS);
    let fork = |other: &Line| {
        let shared = line.points.iter().zip(&other.points).take_while(|(a, b)| a == b).count();
        let (&last, &own, &theirs) =
            (line.points.get(shared.checked_sub(1)?)?, line.points.get(shared)?, other.points.get(shared)?);
        let same_way = last.towards(own, 1) == last.towards(theirs, 1);
        let length = if same_way { last.distance(own).min(last.distance(theirs)) } else { 0 };
        Some((shared, length))
    };
    let Some((shared, length)) = siblings.filter_map(fork).max() else { return line.points.clone() };
    [&[line.points[shared - 1].towards(line.points[shared], length)], &line.points[shared..]].concat()
}
