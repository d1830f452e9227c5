//! Draws lines, their tips and their labels.

use super::{PAPER, Painter};
use crate::geometry::point;
use crate::scene::{Line, PORT_RADIUS, Scene, Stroke, Tip};
use crate::text::Font;

pub(super) const DASHES: &str = "5 3";
const CIRCLE_RADIUS: i32 = 4;
const HIT_WIDTH: i32 = 12;

impl Painter<'_> {
    pub(super) fn line(&mut self, scene: &Scene, line: &Line) {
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
        let path = self.stroke(&line.points, palette.line);
        match line.stroke {
            Stroke::Plain => path.finish(),
            Stroke::Dashed => path.set("stroke-dasharray", DASHES).finish(),
            Stroke::Tree => path.number("stroke-width", 3).finish(),
        }
        let end = end.towards(before, if line.ports[1].is_some() { PORT_RADIUS } else { 0 });
        match line.tip {
            Tip::None => {}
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
            let start = point(label.rect.x, label.rect.centre().y);
            self.text("ag-text", start, Font::SMALL, palette.text).contain(&label.text, "text");
        }
        self.out.close("g");
    }
}
