//! Finds the y of every layer and track, and traces the edges.

use super::channel::{self, Net};
use super::layers::Layers;
use super::place::{LABEL_GAP, Labels, Places};
use super::{Drawing, Face, Problem, Route};
use crate::geometry::{Point, Rect, Size, point, simplify};

const TRACK_GAP: i32 = 11;
/// Between a box and the nearest track: room for an end circle and a little line.
const BOX_MARGIN: i32 = 18;
/// Between a label and the nearest track.
const LABEL_MARGIN: i32 = 7;
/// Between a box and the labels at its slots.
const LABEL_INSET: i32 = 9;
/// How far from a port its lines part.
const FORK: i32 = 14;
const DETOUR_GAP: i32 = 9;

struct Router<'a> {
    problem: &'a Problem,
    layers: &'a Layers,
    labels: &'a Labels,
    places: &'a Places,
    nodes: Vec<Rect>,
    /// The nets of the channel under each layer, and the y of its first track.
    channels: Vec<(Vec<Net>, i32)>,
    /// The net of each slot, within its channel.
    net_of: Vec<usize>,
}

pub(super) fn draw(problem: &Problem, layers: &Layers, labels: &Labels, places: &Places) -> Drawing {
    let nodes = vec![Rect::default(); problem.nodes.len()];
    let net_of = vec![usize::MAX; layers.slots.len()];
    let mut router = Router { problem, layers, labels, places, nodes, channels: Vec::new(), net_of };
    let (mut y, mut crossings) = (0, layers.detours());
    for rank in 0..layers.rows.len() {
        y = router.place_row(rank, y);
        if rank + 1 < layers.rows.len() {
            let mut nets = router.nets_under(rank);
            let (tracks, crossed) = channel::assign(&mut nets);
            router.channels.push((nets, y));
            y += (tracks - 1).max(0) * TRACK_GAP;
            crossings += crossed;
        }
    }
    let ports = router.ports();
    let edges = (0..problem.edges.len()).map(|edge| router.route(edge, &ports)).collect();
    Drawing { size: Size { width: places.width, height: y }, nodes: router.nodes, ports, edges, crossings }
}

impl Router<'_> {
    /// Places the boxes of a layer under the track at `top`, and returns the y of the next track.
    fn place_row(&mut self, rank: usize, top: i32) -> i32 {
        let Router { problem, layers, .. } = *self;
        let nodes = || layers.rows[rank].iter().copied().filter(|&vertex| vertex < problem.nodes.len());
        let height = |node: usize| problem.nodes[node].size.height;
        let top = top + nodes().map(|node| self.room(node, Face::Top)).max().unwrap_or(0);
        let tallest = nodes().map(height).max().unwrap_or(0);
        let mut bottom = top;
        for node in nodes() {
            // A box that lines only leave downwards moves down to shorten them.
            let y =
                if layers.vertices[node].slots[0].is_empty() { top + tallest - height(node) } else { top };
            let [left, right] = self.places.spans[node];
            self.nodes[node] = Rect { x: left, y, width: right - left, height: height(node) };
            bottom = bottom.max(y + height(node) + self.room(node, Face::Bottom));
        }
        bottom
    }

    /// How far tracks must keep from one face of a box.
    fn room(&self, node: usize, face: Face) -> i32 {
        let vertex = &self.layers.vertices[node];
        let is_outer = vertex.rank == if face == Face::Top { 0 } else { self.layers.rows.len() - 1 };
        let room = |&slot: &usize| {
            let [left, right] = self.labels.sizes[slot];
            self.label_inset(slot) + left.height.max(right.height) + LABEL_MARGIN
        };
        let detours = self.detour_room(node, face);
        if is_outer {
            detours
        } else {
            vertex.slots[face as usize].iter().map(room).fold(BOX_MARGIN + detours, i32::max)
        }
    }

    /// How far out the detours reach that start at the ports of one face.
    fn detour_room(&self, node: usize, face: Face) -> i32 {
        match self.layers.split_slots(node, 1 - face as usize).1.len() as i32 {
            0 => 0,
            count => FORK + count * DETOUR_GAP,
        }
    }

    fn label_inset(&self, slot: usize) -> i32 {
        let slot = &self.layers.slots[slot];
        let fork = if slot.port.is_some() { FORK } else { 0 };
        LABEL_INSET.max(fork.max(self.detour_room(slot.vertex, slot.face)) + LABEL_GAP)
    }

    fn nets_under(&mut self, rank: usize) -> Vec<Net> {
        let slots = &self.layers.slots;
        let mut nets: Vec<Net> = Vec::new();
        for (side, face) in [Face::Bottom, Face::Top].into_iter().enumerate() {
            for slot in self.layers.row_slots(rank + side, face) {
                let Some(&far) = slots[slot].links.first() else { continue };
                if self.net_of[far] == usize::MAX {
                    self.net_of[far] = nets.len();
                    nets.push(Net::default());
                }
                self.net_of[slot] = self.net_of[far];
                nets[self.net_of[slot]].pins[side].push(self.places.slots[slot]);
            }
        }
        nets
    }

    /// Where a slot of a node lies on its box.
    fn anchor(&self, slot: usize) -> Point {
        let rect = self.nodes[self.layers.slots[slot].vertex];
        point(
            self.places.slots[slot],
            if self.layers.slots[slot].face == Face::Top { rect.y } else { rect.bottom() },
        )
    }

    /// Each port lies at the middle one of its slots.
    fn ports(&self) -> Vec<(Face, Point)> {
        let slots = &self.layers.slots;
        let mut ports: Vec<_> = self.layers.faces.iter().map(|&face| (face, Point::default())).collect();
        for face in self.layers.vertices[..self.nodes.len()].iter().flat_map(|vertex| &vertex.slots) {
            for run in face.chunk_by(|&a, &b| slots[a].port == slots[b].port) {
                if let Some(port) = slots[run[0]].port {
                    ports[port].1 = self.anchor(run[(run.len() - 1) / 2]);
                }
            }
        }
        ports
    }

    /// The way from a line's end to the x of its slot.
    fn approach(&self, index: usize, ports: &[(Face, Point)]) -> [Point; 3] {
        let (slot, anchor) = (&self.layers.slots[index], self.anchor(index));
        let Some((face, port)) = slot.port.or(slot.detour).map(|port| ports[port]) else {
            return [anchor; 3];
        };
        let lane = self
            .layers
            .split_slots(slot.vertex, slot.face as usize)
            .1
            .iter()
            .position(|&other| other == index);
        let depth = FORK + lane.map_or(0, |lane| (lane as i32 + 1) * DETOUR_GAP);
        let y = if face == Face::Top { port.y - depth } else { port.y + depth };
        [port, point(port.x, y), point(anchor.x, y)]
    }

    fn route(&self, index: usize, ports: &[(Face, Point)]) -> Route {
        let chain = &self.layers.chains[index];
        let [source, target] = [chain[0], chain[chain.len() - 1]].map(|slot| self.approach(slot, ports));
        let mut points = source.to_vec();
        chain.chunks(2).for_each(|pair| self.cross_channel(pair[0], pair[1], &mut points));
        points.extend(target.iter().rev());
        simplify(&mut points);
        let (slot, side) = self.labels.places[index];
        Route { points, labels: [side, 1 - side].map(|side| self.label(slot, side)) }
    }

    fn cross_channel(&self, from: usize, to: usize, points: &mut Vec<Point>) {
        let downwards = self.layers.slots[from].face == Face::Bottom;
        let (upper, lower) = if downwards { (from, to) } else { (to, from) };
        let (nets, first_track) = &self.channels[self.layers.vertices[self.layers.slots[upper].vertex].rank];
        let net = &nets[self.net_of[upper]];
        let Some(track) = net.track else { return };
        let (x, y) = (self.places.slots[upper], first_track + track * TRACK_GAP);
        let aside = net.sidesteps.iter().find(|step| step.0 == x).map_or(x, |step| step.1);
        let mut corners = [
            point(x, *first_track),
            point(aside, *first_track),
            point(aside, y),
            point(self.places.slots[lower], y),
        ];
        if !downwards {
            corners.reverse();
        }
        points.extend(corners);
    }

    fn label(&self, slot: usize, side: usize) -> Rect {
        let (size, anchor, inset) =
            (self.labels.sizes[slot][side], self.anchor(slot), self.label_inset(slot));
        size.at(
            if side == 0 { anchor.x - LABEL_GAP - size.width } else { anchor.x + LABEL_GAP },
            if self.layers.slots[slot].face == Face::Top {
                anchor.y - inset - size.height
            } else {
                anchor.y + inset
            },
        )
    }
}
