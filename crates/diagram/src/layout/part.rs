//! Lays out each connected part of a scene by itself.

use super::ASPECT;
use super::units::{Content, Units};
use super::wings::Wings;
use crate::geometry::{Point, Rect, Size};
use crate::layered::{self, Drawing, Face, Problem};
use crate::scene::{Direction, Role, Scene, Side, Stroke};
use crate::util::Sets;

pub(super) struct Part {
    members: Members,
    drawing: Drawing,
    /// Whether x and y are swapped in the drawing.
    turned: bool,
}

/// A layered problem, and what its nodes, edges and ports stand for.
#[derive(Default)]
struct Members {
    problem: Problem,
    units: Vec<usize>,
    lines: Vec<usize>,
    ports: Vec<usize>,
    bundles: Vec<usize>,
}

pub(super) fn draw_all(scene: &Scene, units: &Units, direction: Direction) -> Vec<Part> {
    let turned = direction == Direction::Right;
    let mut parts: Vec<Members> = Vec::new();
    // The part of each unit, and its number there.
    let mut homes: Vec<(usize, usize)> = Vec::new();
    let mut sets = connect(scene, units);
    for (index, unit) in units.all.iter().enumerate() {
        let part = homes.get(sets.find(index)).map_or(parts.len(), |home| home.0);
        parts.resize_with(parts.len().max(part + 1), Members::default);
        homes.push((part, parts[part].units.len()));
        parts[part].units.push(index);
        parts[part].problem.nodes.push(unit.node.clone());
    }
    let home = |shape: usize| homes[units.of_shape[shape]];
    let mut port_numbers = Vec::new();
    for (index, port) in scene.ports.iter().enumerate() {
        let (part, node) = home(port.shape);
        let inward = scene.shapes[port.shape].role == Role::Terminal;
        let face = (port.side != Side::Auto).then_some(if (port.side == Side::Left) != inward {
            Face::Top
        } else {
            Face::Bottom
        });
        port_numbers.push(parts[part].ports.len());
        parts[part].ports.push(index);
        parts[part].problem.ports.push(layered::Port { node, face });
    }
    for &index in &units.lines {
        let line = &scene.lines[index];
        let part = &mut parts[home(line.shapes[0]).0];
        let nodes = line.shapes.map(|shape| home(shape).1);
        let borders = nodes.map(|node| part.problem.nodes[node].border);
        // Two ports on one side of the frame share a layer, so their line is routed afterwards.
        if borders[0].is_some() && borders[0] == borders[1] {
            continue;
        }
        let edge = layered::Edge {
            nodes,
            ports: line.ports.map(|port| port.map(|port| port_numbers[port])),
            bundle: line.bundle.map(|bundle| part.bundle_number(bundle)),
            downward: line.stroke == Stroke::Tree
                || line.follows_flow
                || line.labels_trunk
                || matches!(units.all[units.of_shape[line.shapes[1]]].content, Content::List(_)),
            labels: line.label_sizes().map(|size| if turned { size.map(Size::transposed) } else { size }),
            labels_at_target: line.bundle.is_some() && !line.labels_trunk,
        };
        part.lines.push(index);
        part.problem.edges.push(edge);
    }
    let draw = |mut members: Members| {
        members.problem.aspect = if turned { 100 * 100 / ASPECT } else { ASPECT };
        Part { drawing: layered::draw(&members.problem), members, turned }
    };
    parts.into_iter().map(draw).collect()
}

/// The frame's ports all belong to one part.
fn connect(scene: &Scene, units: &Units) -> Sets {
    let mut sets = Sets::new(units.all.len());
    for [from, to] in units.lines.iter().map(|&line| scene.lines[line].shapes) {
        sets.join(units.of_shape[from], units.of_shape[to]);
    }
    let mut terminals = (0..units.all.len()).filter(|&unit| units.all[unit].node.border.is_some());
    if let Some(first) = terminals.next() {
        terminals.for_each(|other| sets.join(first, other));
    }
    sets
}

impl Members {
    fn bundle_number(&mut self, bundle: usize) -> usize {
        self.bundles.iter().rposition(|&known| known == bundle).unwrap_or_else(|| {
            self.bundles.push(bundle);
            self.bundles.len() - 1
        })
    }
}

impl Part {
    pub(super) fn size(&self) -> Size {
        if self.turned { self.drawing.size.transposed() } else { self.drawing.size }
    }

    pub(super) fn reaches_frame(&self) -> bool {
        self.members.problem.nodes.iter().any(|node| node.border.is_some())
    }

    /// Copies the places into the scene, with the part's corner at `origin`.
    pub(super) fn settle(self, scene: &mut Scene, units: &Units, wings: &Wings, origin: Point) {
        let Part { members, drawing, turned } = self;
        let point = |point: Point| if turned { point.transposed() } else { point }.moved(origin);
        let rect = |rect: Rect| if turned { rect.transposed() } else { rect }.moved(origin);
        for (&line, route) in members.lines.iter().zip(drawing.edges) {
            scene.lines[line]
                .set_route(route.points.into_iter().map(point).collect(), route.labels.map(rect));
        }
        for (&unit, place) in members.units.iter().zip(drawing.nodes) {
            units.all[unit].place(scene, wings, rect(place));
        }
        for (&port, (face, at)) in members.ports.iter().zip(drawing.ports) {
            let port = &mut scene.ports[port];
            port.at = point(at);
            if port.side == Side::Auto {
                port.side = if face == Face::Top { Side::Left } else { Side::Right };
            }
        }
    }
}
