//! Orders the vertices of each layer, and the slots of each vertex, so that few links cross.

use super::Face;
use super::layers::Layers;
use crate::util::{Random, sort_by_key};

/// Fixed-point scale of mean positions.
const SCALE: i64 = 256;

/// Returns the number of crossings that remain.
pub(super) fn untangle(layers: &mut Layers, random: &mut Random) -> usize {
    const PATIENCE: usize = 3;
    const MOST_SWEEPS: usize = 16;
    start_depth_first(layers, random);
    let mut sweeper = Sweeper {
        position: vec![0; layers.slots.len()],
        slot_key: vec![0; layers.slots.len()],
        vertex_key: vec![0; layers.vertices.len()],
        port_sums: vec![(0, 0); layers.faces.len()],
        layers,
    };
    sweeper.settle();
    let (mut fewest, mut best) = (sweeper.crossings(), sweeper.layers.rows.clone());
    let mut fruitless = 0;
    for sweep in 0..MOST_SWEEPS {
        if fewest == 0 || fruitless == PATIENCE {
            break;
        }
        sweeper.sweep(if sweep % 2 == 0 { Face::Top } else { Face::Bottom });
        sweeper.exchange_neighbours(sweep % 4 >= 2);
        sweeper.settle();
        let crossings = sweeper.crossings();
        fruitless += 1;
        if crossings < fewest {
            (fewest, fruitless) = (crossings, 0);
            best.clone_from(&sweeper.layers.rows);
        }
    }
    if fruitless > 0 {
        sweeper.layers.rows = best;
        sweeper.settle();
    }
    fewest
}

/// A depth-first order draws a tree without crossings, and keeps siblings in the order given.
fn start_depth_first(layers: &mut Layers, random: &mut Random) {
    let count = layers.vertices.len();
    let mut pending: Vec<usize> = (0..count).rev().collect();
    pending.extend(layers.rows.first().map(|row| row[random.below(row.len())]));
    layers.rows.iter_mut().for_each(Vec::clear);
    let mut seen = vec![false; count];
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut seen[index], true) {
            let vertex = &layers.vertices[index];
            layers.rows[vertex.rank].push(index);
            for &slot in vertex.slots.iter().flat_map(|slots| slots.iter().rev()) {
                pending.extend(layers.slots[slot].links.iter().rev().map(|&far| layers.slots[far].vertex));
            }
        }
    }
}

struct Sweeper<'a> {
    layers: &'a mut Layers,
    /// The place of each slot among those on the same face of its layer.
    position: Vec<i64>,
    slot_key: Vec<i64>,
    vertex_key: Vec<i64>,
    port_sums: Vec<(i64, i64)>,
}

impl Sweeper<'_> {
    /// Sorts layer after layer by the mean position of what its vertices are linked to on `face`.
    fn sweep(&mut self, face: Face) {
        let count = self.layers.rows.len();
        for step in 1..count {
            let rank = if face == Face::Top { step } else { count - 1 - step };
            let mut row = std::mem::take(&mut self.layers.rows[rank]);
            // A vertex without links on that face stays beside its left neighbour.
            let mut key = 0;
            for &vertex in &row {
                let (sum, links) =
                    self.far_positions(vertex, face).fold((0, 0), |(sum, links), far| (sum + far, links + 1));
                key = if links > 0 { sum * SCALE / links } else { key };
                self.vertex_key[vertex] = key;
            }
            sort_by_key(&mut row, &|vertex| self.vertex_key[vertex]);
            self.layers.rows[rank] = row;
            self.number(rank);
        }
    }

    /// Swaps neighbours while that removes crossings. Swapping on a `tie` too gets off a plateau.
    fn exchange_neighbours(&mut self, tie: bool) {
        const MOST_PASSES: usize = 6;
        for pass in 0..MOST_PASSES {
            let mut improved = false;
            for rank in 0..self.layers.rows.len() {
                let mut changed = false;
                for index in 1..self.layers.rows[rank].len() {
                    let row = &self.layers.rows[rank];
                    let (kept, swapped) = self.pair_crossings(row[index - 1], row[index]);
                    if swapped < kept || (tie && pass == 0 && swapped == kept && kept > 0) {
                        self.layers.rows[rank].swap(index - 1, index);
                        changed = true;
                    }
                }
                if changed {
                    self.number(rank);
                    improved = true;
                }
            }
            if !improved {
                break;
            }
        }
    }

    /// The crossings among the links of two neighbours, as they stand and if they were swapped.
    fn pair_crossings(&self, left: usize, right: usize) -> (usize, usize) {
        let Layers { vertices, slots, .. } = &*self.layers;
        let (mut kept, mut swapped) = (0, 0);
        for (left_slots, right_slots) in vertices[left].slots.iter().zip(&vertices[right].slots) {
            for &a in left_slots.iter().flat_map(|&slot| &slots[slot].links) {
                for &b in right_slots.iter().flat_map(|&slot| &slots[slot].links) {
                    // Two plain slots of one vertex will follow the swap.
                    let free = |slot: usize| {
                        slots[slot].links.len() == 1 && slots[slot].port.or(slots[slot].detour).is_none()
                    };
                    if !(slots[a].vertex == slots[b].vertex && free(a) && free(b)) {
                        kept += usize::from(self.position[a] > self.position[b]);
                        swapped += usize::from(self.position[a] < self.position[b]);
                    }
                }
            }
        }
        (kept, swapped)
    }

    fn far_positions(&self, vertex: usize, face: Face) -> impl Iterator<Item = i64> {
        let slots = &self.layers.vertices[vertex].slots[face as usize];
        slots.iter().flat_map(|&slot| &self.layers.slots[slot].links).map(|&far| self.position[far])
    }

    fn number(&mut self, rank: usize) {
        for face in [Face::Top, Face::Bottom] {
            for (position, slot) in self.layers.row_slots(rank, face).enumerate() {
                self.position[slot] = position as i64;
            }
        }
    }

    /// Sorts the slots of every vertex to suit the order of the vertices.
    fn settle(&mut self) {
        let count = self.layers.rows.len();
        (0..count).for_each(|rank| self.number(rank));
        for face in [Face::Bottom, Face::Top] {
            for vertex in 0..self.layers.vertices.len() {
                if self.layers.vertices[vertex].slots[face as usize].len() > 1 {
                    self.sort_slots(vertex, face);
                }
            }
        }
    }

    /// Slots of one port stay together. Ports without links come after the others, and detours last.
    fn sort_slots(&mut self, vertex: usize, face: Face) {
        let mut own = std::mem::take(&mut self.layers.vertices[vertex].slots[face as usize]);
        let slots = &self.layers.slots;
        let first = self.position[own[0]];
        own.iter().filter_map(|&slot| slots[slot].port).for_each(|port| self.port_sums[port] = (0, 0));
        for &slot in &own {
            let links = &slots[slot].links;
            let sum: i64 = links.iter().map(|&far| self.position[far]).sum();
            self.slot_key[slot] = (sum * SCALE).checked_div(links.len() as i64).unwrap_or(i32::MAX.into());
            if let Some(port) = slots[slot].port {
                let (sum, count) = self.port_sums[port];
                self.port_sums[port] = (sum + self.slot_key[slot], count + 1);
            }
        }
        sort_by_key(&mut own, &|slot| self.slot_key[slot]);
        if !self.port_sums.is_empty() {
            sort_by_key(&mut own, &|slot| match slots[slot].port {
                Some(port) => ((self.port_sums[port].0 / self.port_sums[port].1) << 24) + 1 + port as i64,
                None => (self.slot_key[slot] << 24) + (i64::from(slots[slot].detour.is_some()) << 60),
            });
        }
        own.iter().zip(first..).for_each(|(&slot, position)| self.position[slot] = position);
        self.layers.vertices[vertex].slots[face as usize] = own;
    }

    /// Counts inversions with a Fenwick tree. A line that passes a branching bundle crosses it once.
    fn crossings(&self) -> usize {
        let mut total = 0;
        let mut counts: Vec<usize> = Vec::new();
        for rank in 1..self.layers.rows.len() {
            let size = self.layers.row_slots(rank, Face::Top).count();
            counts.clear();
            counts.resize(size + 1, 0);
            for slot in self.layers.row_slots(rank - 1, Face::Bottom) {
                // Counted from the right, so that a prefix sum gives the links that end further right.
                let ends =
                    self.layers.slots[slot].links.iter().map(|&far| size - self.position[far] as usize);
                let (Some(rightmost), Some(leftmost)) = (ends.clone().min(), ends.max()) else { continue };
                let mut index = leftmost - 1;
                while index > 0 {
                    total += counts[index];
                    index &= index - 1;
                }
                index = rightmost;
                while index <= size {
                    counts[index] += 1;
                    index += index & index.wrapping_neg();
                }
            }
        }
        total
    }
}
