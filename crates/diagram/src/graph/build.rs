//! Turns a graph into measured shapes and lines.

use super::{Edge, Frame, Graph, Node, Port};
use crate::geometry::{Point, Size};
use crate::scene::{Label, Line, PORT_NAME_GAP, Role, Scene, Shape, Side, Socket, Stroke, Tip};
use crate::text::Font;
use crate::util::sort_by;
use std::collections::BTreeMap;

const TITLE_WIDTH: i32 = 220;
const NAME_WIDTH: i32 = 140;
const VALUE_WIDTH: i32 = 200;
const LABEL_WIDTH: i32 = 160;
const LEAST_WIDTH: i32 = 88;
const MOST_ROWS: usize = 24;
const FEWEST_BUNDLED: usize = 5;
const TOOLTIP_WIDTH: i32 = 3000;

pub(super) fn scene(graph: &Graph) -> Scene {
    let mut scene = Scene { title: graph.title.clone(), ..Scene::default() };
    let mut ends = BTreeMap::new();
    for node in &graph.nodes {
        let shape = scene.shapes.len();
        ends.entry(&node.key).or_insert((shape, None));
        for port in &node.ports {
            ends.entry(&port.key).or_insert((shape, Some(scene.ports.len())));
            scene.ports.push(socket(port, shape, port.side));
        }
        scene.shapes.push(block(node, &scene.ports[scene.ports.len() - node.ports.len()..]));
    }
    if let Some(frame) = &graph.frame {
        for (port, side) in frame.ports.iter().zip(frame_sides(frame, &graph.edges)) {
            ends.entry(&port.key).or_insert((scene.shapes.len(), Some(scene.ports.len())));
            scene.ports.push(socket(port, scene.shapes.len(), side));
            scene.shapes.push(Shape { role: Role::Terminal, ..Shape::default() });
        }
        scene.frame = Some(block(&Node::new(&frame.key, &frame.title), &[]));
    }
    for edge in &graph.edges {
        if let (Some(&from), Some(&to)) = (ends.get(&edge.from), ends.get(&edge.to)) {
            scene.lines.push(line(edge, [from.0, to.0], [from.1, to.1]));
        }
    }
    bundle_fans(&mut scene);
    scene
}

/// Many like edges from one node, such as the members of a list, share one trunk and one label.
fn bundle_fans(scene: &mut Scene) {
    let likeness = |line: &Line| {
        (
            line.shapes[0],
            line.stroke as u8,
            line.tone as u8,
            line.labels[0].as_ref().map(|label| label.text.clone()),
            line.tooltip.clone(),
        )
    };
    let is_free =
        |line: &Line| line.bundle.is_none() && line.ports == [None; 2] && line.shapes[0] != line.shapes[1];
    let keys: Vec<_> = scene.lines.iter().map(likeness).collect();
    let mut free: Vec<usize> = (0..keys.len()).filter(|&line| is_free(&scene.lines[line])).collect();
    sort_by(&mut free, &|a, b| keys[a].cmp(&keys[b]));
    let fans = free.chunk_by(|&a, &b| keys[a] == keys[b]).filter(|fan| fan.len() >= FEWEST_BUNDLED);
    // Trees are bundled under the numbers of their sources.
    for (bundle, fan) in (scene.shapes.len()..).zip(fans) {
        fan.iter().for_each(|&line| scene.lines[line].bundle = Some(bundle));
        fan[1..].iter().for_each(|&line| scene.lines[line].labels[0] = None);
        scene.lines[fan[0]].labels_trunk = true;
    }
}

fn block(node: &Node, ports: &[Socket]) -> Shape {
    let mut shape =
        Shape { key: node.key.clone(), name: node.title.clone(), tone: node.tone, ..Shape::default() };
    let mut shortened = node.rows.len() > MOST_ROWS;
    let mut fit = |text: &str, font: Font, limit| {
        let shown = font.elide(text, limit);
        shortened |= shown != text;
        shown
    };
    shape.heading.push((fit(&node.title, Font::TITLE, TITLE_WIDTH), Font::TITLE));
    if !node.subtitle.is_empty() {
        shape.heading.push((fit(&node.subtitle, Font::SMALL, TITLE_WIDTH), Font::SMALL));
    }
    for (name, value) in node.rows.iter().take(MOST_ROWS) {
        shape.rows.push([fit(name, Font::SMALL, NAME_WIDTH), fit(value, Font::SMALL, VALUE_WIDTH)]);
    }
    if node.rows.len() > MOST_ROWS {
        shape.rows[MOST_ROWS - 1] = [format!("{} more", node.rows.len() + 1 - MOST_ROWS), String::new()];
    }
    if shortened {
        let rows = node.rows.iter().take(4 * MOST_ROWS).map(|(name, value)| format!("{name}: {value}"));
        let lines = [node.title.clone(), node.subtitle.clone()]
            .into_iter()
            .chain(rows)
            .filter(|line| !line.is_empty());
        shape.tooltip =
            lines.map(|line| Font::SMALL.elide(&line, TOOLTIP_WIDTH)).collect::<Vec<_>>().join("\n");
    }
    let rows = shape.column_width(0) + Shape::PADDING + shape.column_width(1);
    let width = shape.heading_size().width.max(rows).max(port_names_width(ports)) + 2 * Shape::PADDING;
    let width = (width.max(LEAST_WIDTH) + 7) / 8 * 8;
    shape.rect = Size { width, height: (shape.header_height() + shape.rows_height()).max(32) }.at(0, 0);
    shape
}

/// Room for the two longest names, since they may end up facing each other.
fn port_names_width(ports: &[Socket]) -> i32 {
    let widths = ports.iter().map(|port| Font::SMALL.width(&port.shown));
    let (first, second) =
        widths.fold((0, 0), |(first, second), width| (width.max(first), width.min(first).max(second)));
    first + PORT_NAME_GAP + second
}

fn socket(port: &Port, shape: usize, side: Side) -> Socket {
    let shown = Font::SMALL.elide(&port.name, NAME_WIDTH);
    Socket {
        key: port.key.clone(),
        name: port.name.clone(),
        shown,
        tone: port.tone,
        shape,
        side,
        at: Point::default(),
    }
}

/// Edges run from the left side of the frame and to its right side; other ports even the sides out.
fn frame_sides(frame: &Frame, edges: &[Edge]) -> Vec<Side> {
    let mut surplus_on_left = 0;
    let side = |port: &Port| {
        let side = match (port.side, edges.iter().find(|edge| edge.from == port.key || edge.to == port.key)) {
            (Side::Auto, Some(edge)) if edge.from == port.key => Side::Left,
            (Side::Auto, None) if surplus_on_left <= 0 => Side::Left,
            (Side::Auto, _) => Side::Right,
            (side, _) => side,
        };
        surplus_on_left += if side == Side::Left { 1 } else { -1 };
        side
    };
    frame.ports.iter().map(side).collect()
}

fn line(edge: &Edge, shapes: [usize; 2], ports: [Option<usize>; 2]) -> Line {
    let shown = Font::SMALL.elide(&edge.label, LABEL_WIDTH);
    Line {
        key: edge.key.clone(),
        shapes,
        ports,
        stroke: edge.stroke,
        tip: if edge.circle { Tip::Circle } else { Tip::None },
        tone: edge.tone,
        follows_flow: ports == [None; 2],
        bundle: (edge.stroke == Stroke::Tree && ports[0].is_none()).then_some(shapes[0]),
        tooltip: if shown == edge.label {
            String::new()
        } else {
            Font::SMALL.elide(&edge.label, TOOLTIP_WIDTH)
        },
        labels: [(!shown.is_empty()).then(|| Label::new(shown)), None],
        ..Line::default()
    }
}
