//! Finds room for labels beside lines that were routed anew.

use crate::geometry::{Point, Rect, Size, segments};
use crate::scene::Scene;

/// Between a label and its line.
const GAP: i32 = 3;
/// Between a label and anything else.
const CLEARANCE: i32 = 2;
/// Up to this many steps away from its line, a label looks for a place that no line runs through.
const NEAR_ENOUGH: i32 = 2;
const STEP: usize = 8;
const MOST_STEPS: usize = 60;

/// Whether a box, another label or a new line now lies on a label of this line.
pub(super) fn collide(scene: &Scene, line: usize, homeless: &[bool]) -> bool {
    scene.lines[line].label_rects().any(|rect| {
        let mut fresh = scene.lines.iter().zip(homeless).filter(|(_, homeless)| **homeless);
        solids(scene, line, homeless).any(|solid| solid.grown(1).overlaps(rect))
            || fresh.any(|(line, _)| segments(&line.points).any(|segment| segment.overlaps(rect)))
    })
}

/// Puts the labels as near the line's source as they can stand clear of boxes, labels and, if possible, lines.
pub(super) fn place(scene: &mut Scene, index: usize, homeless: &[bool]) {
    let line = &scene.lines[index];
    let sizes = line.label_sizes();
    if sizes == [None; 2] {
        return;
    }
    let solids: Vec<Rect> = solids(scene, index, homeless).collect();
    let strokes: Vec<Rect> = scene.lines.iter().flat_map(|line| segments(&line.points)).collect();
    let mut path = line.points.clone();
    if line.bundle.is_some() && !line.labels_trunk {
        path.reverse();
    }
    let clear = |rects: &[Rect; 2], others: &[Rect]| {
        let mut used = rects.iter().zip(sizes).filter(|(_, size)| size.is_some());
        used.all(|(rect, _)| others.iter().all(|other| !other.overlaps(rect.grown(CLEARANCE))))
    };
    let sizes = sizes.map(Option::unwrap_or_default);
    let longest = sizes.iter().map(|size| size.width.max(size.height)).sum::<i32>();
    let reach = segments(&path).reduce(Rect::union).unwrap_or_default().grown(longest + 4 * CLEARANCE);
    // Far enough from the line there is always room.
    let found = (0..).find_map(|distance| {
        let gap = GAP + distance * distance * 4;
        let near = |rects: &[Rect]| -> Vec<Rect> {
            rects.iter().copied().filter(|rect| rect.overlaps(reach.grown(gap))).collect()
        };
        let (solids, strokes) = (near(&solids), near(&strokes));
        let places = || places(&path, sizes, gap).filter(|rects| clear(rects, &solids));
        places()
            .find(|rects| clear(rects, &strokes))
            .or_else(|| places().next().filter(|_| distance >= NEAR_ENOUGH))
    });
    let points = std::mem::take(&mut scene.lines[index].points);
    scene.lines[index].set_route(points, found.unwrap_or_default());
}

/// The boxes, and the labels of other lines that have their places.
fn solids(scene: &Scene, own: usize, homeless: &[bool]) -> impl Iterator<Item = Rect> {
    let boxes = scene.shapes.iter().filter(|shape| shape.is_drawn()).map(|shape| shape.rect);
    let settled = scene.lines.iter().enumerate().filter(move |&(index, _)| index != own && !homeless[index]);
    boxes.chain(settled.flat_map(|(_, line)| line.label_rects()))
}

/// Places for a pair of labels that face each other across the path.
fn places(path: &[Point], sizes: [Size; 2], gap: i32) -> impl Iterator<Item = [Rect; 2]> {
    path.windows(2).flat_map(move |pair| {
        let (from, to) = (pair[0], pair[1]);
        let level = from.y == to.y;
        let extent =
            if level { sizes[0].width.max(sizes[1].width) } else { sizes[0].height.max(sizes[1].height) };
        let length = from.distance(to);
        let first = (extent / 2 + 10).min(length / 2);
        let stops = (first..=(length - extent / 2).max(first)).step_by(STEP).take(MOST_STEPS);
        stops.flat_map(move |stop| {
            let at = from.towards(to, stop);
            let beside = move |size: Size, first_side: bool| match (level, first_side) {
                (true, true) => size.at(at.x - size.width / 2, at.y - gap - size.height),
                (true, false) => size.at(at.x - size.width / 2, at.y + gap),
                (false, true) => size.at(at.x + gap + 2, at.y - size.height / 2),
                (false, false) => size.at(at.x - gap - 2 - size.width, at.y - size.height / 2),
            };
            [true, false].map(|side| [beside(sizes[0], side), beside(sizes[1], !side)])
        })
    })
}
