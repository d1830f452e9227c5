//! The graph cut into layers: every link joins a slot in one layer to a slot in the next.

use super::{Face, Problem};

pub(super) struct Layers {
    /// The problem's nodes under their own numbers, then the waypoints of long edges.
    pub vertices: Vec<Vertex>,
    pub slots: Vec<Slot>,
    /// The vertices of each layer, from left to right.
    pub rows: Vec<Vec<usize>>,
    /// For each edge, the slots that it passes from source to target: a pair for each channel.
    pub chains: Vec<Vec<usize>>,
    /// The face that each port lies on.
    pub faces: Vec<Face>,
}

pub(super) struct Vertex {
    pub rank: usize,
    /// The slots on the top and on the bottom, from left to right.
    pub slots: [Vec<usize>; 2],
}

/// A place where one line meets a vertex.
pub(super) struct Slot {
    pub vertex: usize,
    pub face: Face,
    pub port: Option<usize>,
    /// The port on the other face that the line really starts at. Such a slot lies to the right of the box.
    pub detour: Option<usize>,
    /// The slots across the channel that it is joined to: several where a bundle branches.
    pub links: Vec<usize>,
}

impl Layers {
    pub(super) fn new(problem: &Problem, ranks: &[usize]) -> Layers {
        let mut layers = Layers {
            vertices: Vec::new(),
            slots: Vec::new(),
            rows: vec![Vec::new(); ranks.iter().max().map_or(0, |last| last + 1)],
            chains: Vec::with_capacity(problem.edges.len()),
            faces: port_faces(problem, ranks),
        };
        for &rank in ranks {
            layers.add_vertex(rank);
        }
        let bundles = problem.edges.iter().filter_map(|edge| edge.bundle).max().map_or(0, |last| last + 1);
        let mut trunks = vec![[Vec::new(), Vec::new()]; bundles];
        for edge in &problem.edges {
            let [from, to] = edge.nodes.map(|node| ranks[node]);
            let (out, back) = if from < to { (Face::Bottom, Face::Top) } else { (Face::Top, Face::Bottom) };

            let mut own = Vec::new();
            let trunk = edge.bundle.map_or(&mut own, |bundle| &mut trunks[bundle][out as usize]);
            if trunk.is_empty() {
                trunk.push(layers.add_slot(edge.nodes[0], out, edge.ports[0]));
            }
            let length = 2 * from.abs_diff(to) - 1;
            while trunk.len() < length {
                let steps = trunk.len().div_ceil(2);
                let waypoint = layers.add_vertex(if from < to { from + steps } else { from - steps });
                let entry = layers.add_slot(waypoint, back, None);
                layers.link(trunk[trunk.len() - 1], entry);
                trunk.extend([entry, layers.add_slot(waypoint, out, None)]);
            }
            let end = layers.add_slot(edge.nodes[1], back, edge.ports[1]);
            layers.link(trunk[length - 1], end);
            layers.chains.push([&trunk[..length], &[end]].concat());
        }
        let mut has_slot = vec![false; problem.ports.len()];
        layers.slots.iter().filter_map(|slot| slot.port).for_each(|port| has_slot[port] = true);
        for (index, port) in problem.ports.iter().enumerate().filter(|(index, _)| !has_slot[*index]) {
            layers.add_slot(port.node, layers.faces[index], Some(index));
        }
        layers
    }

    fn add_vertex(&mut self, rank: usize) -> usize {
        self.rows[rank].push(self.vertices.len());
        self.vertices.push(Vertex { rank, slots: Default::default() });
        self.vertices.len() - 1
    }

    fn add_slot(&mut self, vertex: usize, face: Face, port: Option<usize>) -> usize {
        self.vertices[vertex].slots[face as usize].push(self.slots.len());
        let detour = port.filter(|&port| self.faces[port] != face);
        self.slots.push(Slot { vertex, face, port: port.xor(detour), detour, links: Vec::new() });
        self.slots.len() - 1
    }

    fn link(&mut self, a: usize, b: usize) {
        self.slots[a].links.push(b);
        self.slots[b].links.push(a);
    }

    /// The slots on one face of a vertex: those on its box, and those of detours.
    pub(super) fn split_slots(&self, vertex: usize, face: usize) -> (&[usize], &[usize]) {
        let slots = &self.vertices[vertex].slots[face];
        slots.split_at(slots.partition_point(|&slot| self.slots[slot].detour.is_none()))
    }

    /// A detour is about as bad as a crossing, and often causes one.
    pub(super) fn detours(&self) -> usize {
        self.slots.iter().filter(|slot| slot.detour.is_some()).count()
    }

    /// The slots on one face of a whole layer, from left to right.
    pub(super) fn row_slots(&self, rank: usize, face: Face) -> impl Iterator<Item = usize> {
        self.rows[rank]
            .iter()
            .flat_map(move |&vertex| self.vertices[vertex].slots[face as usize].iter().copied())
    }
}

/// Turns each free port towards most of its edges; one without any goes to the emptier face.
fn port_faces(problem: &Problem, ranks: &[usize]) -> Vec<Face> {
    let mut votes = vec![0; problem.ports.len()];
    for edge in &problem.edges {
        for end in 0..2 {
            if let Some(port) = edge.ports[end] {
                votes[port] += if ranks[edge.nodes[end]] < ranks[edge.nodes[1 - end]] { 1 } else { -1 };
            }
        }
    }
    let mut faces = vec![Face::Top; votes.len()];
    let mut surplus_on_top = vec![0; problem.nodes.len()];
    for undecided in [false, true] {
        for (index, port) in problem.ports.iter().enumerate() {
            if undecided == (port.face.is_none() && votes[index] == 0) {
                let lean = if undecided { surplus_on_top[port.node] } else { votes[index] };
                faces[index] = port.face.unwrap_or(if lean > 0 { Face::Bottom } else { Face::Top });
                surplus_on_top[port.node] += if faces[index] == Face::Top { 1 } else { -1 };
            }
        }
    }
    faces
}
