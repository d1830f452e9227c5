//! Draws boxes, ports and the frame.

use super::lines::DASHES;
use super::markup::Markup;
use super::{INK, Painter, Palette, QUIET_INK};
use crate::geometry::{Rect, point};
use crate::scene::{Kind, PORT_RADIUS, Scene, Shape, Socket, Tone};
use crate::text::Font;

const CORNER: i32 = 11;

impl Painter<'_> {
    pub(super) fn shape(&mut self, shape: &Shape, has_ports: bool) {
        let palette = shape.tone.palette();
        let link = shape.data.iter().find(|(name, _)| self.links_pages && *name == "target");
        if let Some((_, target)) = link {
            let href = format!("#{}", self.anchor(target));
            self.out.open("a").set("href", &href).enter();
        }
        let id = self.anchor(&shape.key);
        let group = self
            .out
            .open("g")
            .set("id", &id)
            .set("class", &format!("ag-box ag-{}{}", shape.kind.class(), palette.class));
        group.set("data-key", &shape.key).number("data-x", shape.rect.x).number("data-y", shape.rect.y);
        for (name, value) in &shape.data {
            group.set(&format!("data-{name}"), value);
        }
        // A box is named by all its text, as a sighted user reads it.
        let has_text = shape.heading.iter().any(|(text, _)| !text.trim().is_empty());
        self.make_focusable(if has_text { "" } else { "unnamed" });
        self.out.enter().title(&shape.tooltip);
        let text_area = self.symbol(shape, palette, has_ports);
        self.heading(shape, text_area, palette);
        self.rows(shape, palette);
        self.out.close("g");
        if link.is_some() {
            self.out.close("a");
        }
    }

    /// An `id` that is safe in a URL, and different for different keys.
    fn anchor(&self, key: &str) -> String {
        let mut id = self.options.id_prefix.clone();
        for character in key.chars() {
            if character.is_ascii_alphanumeric() || matches!(character, '_' | '.' | ':') {
                id.push(character);
            } else {
                id += &format!("-{:x}-", u32::from(character));
            }
        }
        id
    }

    /// Draws the outline, and returns the part of it that holds the heading.
    fn symbol(&mut self, shape: &Shape, palette: Palette, has_ports: bool) -> Rect {
        let rect = shape.rect;
        match shape.kind {
            Kind::Constraint => {
                let ellipse = self.out.open("ellipse").set("class", "ag-shape");
                ellipse.number("cx", rect.centre().x).number("cy", rect.centre().y);
                ellipse.number("rx", rect.width / 2).number("ry", rect.height / 2);
                ellipse.set("fill", palette.fill).set("stroke", palette.line).finish();
            }
            Kind::PageReference | Kind::PageAnchor => {
                self.outline(rect, palette).number("rx", CORNER).finish()
            }
            Kind::Defined | Kind::Select | Kind::Enumeration | Kind::Referenced => {
                self.outline(rect, palette).set("stroke-dasharray", DASHES).finish();
            }
            Kind::Node | Kind::Entity | Kind::Simple | Kind::Schema | Kind::Used => {
                self.outline(rect, palette).finish()
            }
        }
        match shape.kind {
            Kind::Simple | Kind::Enumeration => {
                self.bar(shape, rect.right() - Shape::BAR, palette);
                Rect { width: rect.width - Shape::BAR, ..rect }
            }
            Kind::Select => {
                self.bar(shape, rect.x + Shape::BAR, palette);
                Rect { x: rect.x + Shape::BAR, width: rect.width - Shape::BAR, ..rect }
            }
            Kind::Used | Kind::Referenced => self.import(shape, palette),
            Kind::Schema => self.divide(rect, rect.height / 2, palette),
            Kind::Node if has_ports || !shape.rows.is_empty() => {
                self.divide(rect, shape.header_height(), palette)
            }
            _ => rect,
        }
    }

    fn bar(&mut self, shape: &Shape, x: i32, palette: Palette) {
        let bar = self.stroke(&[point(x, shape.rect.y), point(x, shape.rect.bottom())], palette.line);
        bar.set("stroke-dasharray", if shape.kind == Kind::Simple { "" } else { DASHES }).finish();
    }

    /// Rules off the top of a box, and returns it.
    fn divide(&mut self, rect: Rect, height: i32, palette: Palette) -> Rect {
        self.stroke(&[point(rect.x, rect.y + height), point(rect.right(), rect.y + height)], palette.line)
            .finish();
        Rect { height, ..rect }
    }

    /// Draws the rounded box within an import, and the new name under it.
    fn import(&mut self, shape: &Shape, palette: Palette) -> Rect {
        let mut inner = shape.rect.grown(-4);
        if !shape.footer.is_empty() {
            inner.height -= Shape::ROW_HEIGHT;
            let middle = point(inner.centre().x, inner.bottom() + 2 + Shape::ROW_HEIGHT / 2);
            self.text("ag-text", middle, Font::SMALL, palette.text)
                .set("text-anchor", "middle")
                .words(&shape.footer, Font::SMALL);
        }
        self.rect("ag-stroke", inner)
            .number("rx", CORNER)
            .set("fill", "none")
            .set("stroke", palette.line)
            .finish();
        inner
    }

    fn outline(&mut self, rect: Rect, palette: Palette) -> &mut Markup {
        self.rect("ag-shape", rect).set("fill", palette.fill).set("stroke", palette.line)
    }

    fn heading(&mut self, shape: &Shape, area: Rect, palette: Palette) {
        let mut top = area.centre().y - shape.heading_size().height / 2;
        for (row, (text, font)) in shape.heading.iter().enumerate() {
            let quiet = row > 0 && shape.kind == Kind::Node;
            let (class, colour) = if quiet { ("ag-note", QUIET_INK) } else { ("ag-text", palette.text) };
            let middle = point(area.centre().x, top + font.height() / 2);
            self.text(class, middle, *font, colour).set("text-anchor", "middle").words(text, *font);
            top += font.height() + 1;
        }
    }

    fn rows(&mut self, shape: &Shape, palette: Palette) {
        let names = shape.rect.x + Shape::PADDING;
        let values = names + shape.column_width(0) + Shape::PADDING;
        let mut y = shape.rect.y + shape.header_height() + 4 + Shape::ROW_HEIGHT / 2;
        for [name, value] in &shape.rows {
            self.text("ag-note", point(names, y), Font::SMALL, QUIET_INK).words(name, Font::SMALL);
            self.text("ag-text", point(values, y), Font::SMALL, palette.text).words(value, Font::SMALL);
            y += Shape::ROW_HEIGHT;
        }
    }

    pub(super) fn port(&mut self, scene: &Scene, port: &Socket) {
        let palette = port.tone.palette();
        let shape = &scene.shapes[port.shape];
        let owner = scene.frame.as_ref().filter(|_| !shape.is_drawn()).unwrap_or(shape);
        let group =
            self.out.open("g").set("class", &format!("ag-port{}", palette.class)).set("data-key", &port.key);
        group.set("data-owner", &owner.key).number("data-x", port.at.x).number("data-y", port.at.y);
        self.make_focusable(&format!("{} of {}", port.name, owner.name));
        self.out.enter().title(if port.shown == port.name { "" } else { &port.name });
        if self.options.interactive {
            self.rect("ag-hit", Rect::around(port.at, 2 * PORT_RADIUS))
                .set("fill", "none")
                .set("pointer-events", "all")
                .finish();
        }
        self.outline(Rect::around(port.at, PORT_RADIUS), palette)
            .set("stroke-width", if port.tone == Tone::Warning { "2" } else { "" })
            .finish();
        let name = scene.port_name_rect(port);
        self.text("ag-text", point(name.x, port.at.y), Font::SMALL, palette.text)
            .words(&port.shown, Font::SMALL);
        self.out.close("g");
    }

    pub(super) fn frame(&mut self, frame: &Shape) {
        self.out.open("g").set("class", "ag-frame").set("data-key", &frame.key).enter().title(&frame.tooltip);
        self.rect("ag-stroke", frame.rect)
            .number("rx", 4)
            .set("fill", "none")
            .set("stroke", QUIET_INK)
            .finish();
        let start = point(frame.rect.x + Shape::PADDING, frame.rect.y + frame.header_height() / 2 + 2);
        self.text("ag-text", start, Font::TITLE, INK).words(&frame.heading[0].0, Font::TITLE);
        self.out.close("g");
    }
}

impl Kind {
    fn class(self) -> &'static str {
        match self {
            Kind::Node => "node",
            Kind::Entity => "entity",
            Kind::Simple => "simple",
            Kind::Defined => "defined",
            Kind::Select => "select",
            Kind::Enumeration => "enumeration",
            Kind::Constraint => "constraint",
            Kind::Schema => "schema",
            Kind::PageReference => "page-reference",
            Kind::PageAnchor => "page-anchor",
            Kind::Used => "used",
            Kind::Referenced => "referenced",
        }
    }
}
