//! Gives the lines between two layers their horizontal tracks.

use crate::util::sorted;

/// Lines nearer than this look like one.
const NEAR: i32 = 6;
/// The room between two runs on one track.
const CLEARANCE: i32 = 12;

/// One line through a channel, with all its branches.
#[derive(Default)]
pub(super) struct Net {
    /// Where it meets the upper and the lower layer, from left to right.
    pub pins: [Vec<i32>; 2],
    /// Counted from the top. A straight line has none.
    pub track: Option<i32>,
    /// Upper pins that step aside on track zero, each with the x that it steps to.
    pub sidesteps: Vec<(i32, i32)>,
    span: (i32, i32),
}

/// Sets the tracks of the nets, and returns the number of tracks and of crossings.
pub(super) fn assign(nets: &mut [Net]) -> (i32, usize) {
    for net in nets.iter_mut() {
        net.span =
            net.pins.iter().flatten().fold((i32::MAX, i32::MIN), |(low, high), &x| (low.min(x), high.max(x)));
    }
    let order = stacking_order(nets);
    let mut crossings = 0;
    let mut clashes = Vec::new();
    for (index, &lower) in order.iter().enumerate() {
        let mut track = 0;
        for &upper in order[..index].iter().filter(|&&upper| nets[upper].meets(&nets[lower])) {
            track = track.max(nets[upper].track.map_or(0, |track| track + 1));
            crossings += nets[upper].crossings_above(&nets[lower]);
            clashes.extend(nets[upper].clashes_above(&nets[lower]).map(|x| (lower, x)));
        }
        nets[lower].track = Some(track);
    }
    for straight in nets.iter().filter(|net| net.is_straight()) {
        crossings += order.iter().filter(|&&other| nets[other].covers(straight.span.0)).count();
    }
    for &(net, x) in &clashes {
        let taken = |x: i32| {
            let near = |other: i32| (other - x).abs() < NEAR;
            nets.iter().any(|net| {
                net.pins.iter().flatten().any(|&pin| near(pin))
                    || net.sidesteps.iter().any(|step| near(step.1))
            })
        };
        let inward = if x == nets[net].span.1 { -1 } else { 1 };
        let free = (NEAR + 2..2 * NEAR + 2)
            .flat_map(|step| [x + inward * step, x - inward * step])
            .find(|&x| !taken(x));
        nets[net].sidesteps.extend(free.map(|free| (x, free)));
    }
    if !clashes.is_empty() {
        nets.iter_mut().filter_map(|net| net.track.as_mut()).for_each(|track| *track += 1);
    }
    (nets.iter().filter_map(|net| net.track).max().map_or(0, |last| last + 1), crossings)
}

/// The bent nets from top to bottom, each put in where it crosses the others least.
fn stacking_order(nets: &[Net]) -> Vec<usize> {
    const CLASH: usize = 4;
    let cost = |upper: &Net, lower: &Net| {
        (upper.crossings_above(lower) + CLASH * upper.clashes_above(lower).count()) as i64
    };
    // Of lines that run the same way, the one that starts furthest along belongs on top.
    let start = |net: &Net| if net.pins[0][0] == net.span.0 { -net.span.0 } else { net.pins[0][0] };
    let mut order: Vec<usize> = Vec::new();
    for index in sorted(nets.len(), &|net| start(&nets[net]).into()) {
        let net = &nets[index];
        if net.is_straight() {
            continue;
        }
        let (mut change, mut best) = (0, (0, 0));
        for (place, &other) in order.iter().enumerate() {
            if net.meets(&nets[other]) {
                change += cost(&nets[other], net) - cost(net, &nets[other]);
            }
            if change <= best.0 {
                best = (change, place + 1);
            }
        }
        order.insert(best.1, index);
    }
    order
}

impl Net {
    fn is_straight(&self) -> bool {
        self.span.0 == self.span.1
    }

    fn covers(&self, x: i32) -> bool {
        self.span.0 < x && x < self.span.1
    }

    fn meets(&self, other: &Net) -> bool {
        self.span.0 < other.span.1 + CLEARANCE && other.span.0 < self.span.1 + CLEARANCE
    }

    fn crossings_above(&self, lower: &Net) -> usize {
        self.pins[1].iter().filter(|&&x| lower.covers(x)).count()
            + lower.pins[0].iter().filter(|&&x| self.covers(x)).count()
    }

    /// The upper pins of `lower` whose way down would run along this net's.
    fn clashes_above(&self, lower: &Net) -> impl Iterator<Item = i32> {
        lower.pins[0].iter().copied().filter(|x| self.pins[1].iter().any(|own| (own - x).abs() < NEAR))
    }
}
