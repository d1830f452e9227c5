//! Moves pinned boxes to their places, and mends the lines and labels that this breaks.

mod labels;
mod router;

use crate::geometry::{Point, Rect, point, segments};
use crate::scene::Scene;
use std::collections::BTreeMap;

/// The places that a user has given to boxes: the x and y of the top left corner, by the box's key.
///
/// A pinned box lies exactly there. Other boxes keep the places that they have without pins, unless they
/// hang on a pinned box or are in its way. Keys that name no box are ignored.
pub type Pins = BTreeMap<String, (i32, i32)>;

/// Pins further out are drawn in, so that no sum of coordinates overflows.
const FURTHEST: i32 = 100_000;
/// The least room between a box that gives way and the others.
const CLEARANCE: i32 = 24;

/// Returns how far each shape has moved. `owners` gives the shape that each one hangs on.
pub(crate) fn apply_pins(scene: &mut Scene, owners: &[Option<usize>], pins: &Pins) -> Vec<Point> {
    let count = scene.shapes.len();
    let pin = |index: usize| {
        let shape = &scene.shapes[index];
        let &(x, y) = pins.get(&shape.key).filter(|_| shape.is_drawn())?;
        Some(point(x.clamp(-FURTHEST, FURTHEST) - shape.rect.x, y.clamp(-FURTHEST, FURTHEST) - shape.rect.y))
    };
    let pinned: Vec<Option<Point>> = (0..count).map(pin).collect();
    let mut moves: Vec<Point> = (0..count)
        .map(|shape| pinned[shape].or_else(|| pinned[owners[shape]?]).unwrap_or_default())
        .collect();
    let mut rects: Vec<Rect> =
        scene.shapes.iter().zip(&moves).map(|(shape, &by)| shape.rect.moved(by)).collect();
    let mut intruders: Vec<usize> = (0..count).filter(|&shape| moves[shape] != Point::default()).collect();
    // Owners go first, so that what hangs on them can follow.
    for hanging in [false, true] {
        let free = |&shape: &usize| {
            pinned[shape].is_none() && scene.shapes[shape].is_drawn() && owners[shape].is_some() == hanging
        };
        for shape in (0..count).filter(free) {
            let wish = owners[shape].map_or(Point::default(), |owner| moves[owner]);
            let rect = scene.shapes[shape].rect.moved(wish);
            let together = |other: usize| other == shape || moves[other] == wish;
            let blocks = |other: usize| !together(other) && rects[other].overlaps(rect.grown(CLEARANCE / 2));
            let blocked = if wish == Point::default() {
                intruders.iter().copied().any(blocks)
            } else {
                (0..count).any(blocks)
            };
            let step = if blocked { way_out(rect, &rects, shape) } else { Point::default() };
            (moves[shape], rects[shape]) = (wish.moved(step), rect.moved(step));
            intruders.extend(Some(shape).filter(|_| moves[shape] != Point::default()));
        }
    }
    scene.shapes.iter_mut().zip(rects).for_each(|(shape, rect)| shape.rect = rect);
    scene.ports.iter_mut().for_each(|port| port.at = port.at.moved(moves[port.shape]));
    for line in &mut scene.lines {
        match line.shapes.map(|shape| moves[shape]) {
            [from, to] if from == to => line.shift(from),
            _ => line.points.clear(),
        }
    }
    moves
}

/// The shortest step along one axis that takes `rect` clear of all the others.
fn way_out(rect: Rect, rects: &[Rect], own: usize) -> Point {
    let slide = |direction: Point| {
        let mut place = rect;
        while let Some((_, other)) = rects
            .iter()
            .enumerate()
            .find(|&(index, other)| index != own && other.grown(CLEARANCE).overlaps(place))
        {
            let other = other.grown(CLEARANCE);
            match (direction.x, direction.y) {
                (1, _) => place.x = other.right(),
                (-1, _) => place.x = other.x - place.width,
                (_, 1) => place.y = other.bottom(),
                _ => place.y = other.y - place.height,
            }
        }
        point(place.x - rect.x, place.y - rect.y)
    };
    let steps = [point(1, 0), point(0, 1), point(-1, 0), point(0, -1)].map(slide);
    steps.into_iter().min_by_key(|step| step.distance(Point::default())).unwrap_or_default()
}

/// Routes the lines that have no route or run into a box, and finds room for the labels that need it.
pub(crate) fn repair(scene: &mut Scene, moves: &[Point]) {
    let any_moved = moves.iter().any(|&by| by != Point::default());
    if any_moved {
        for line in &mut scene.lines {
            let blocks = |(index, shape): (usize, &crate::scene::Shape)| {
                let room = if line.shapes.contains(&index) { 0 } else { 4 };
                shape.is_drawn()
                    && segments(&line.points).any(|segment| segment.overlaps(shape.rect.grown(room)))
            };
            if scene.shapes.iter().enumerate().any(blocks) {
                line.points.clear();
            }
        }
    }
    let mut homeless: Vec<bool> = scene.lines.iter().map(|line| line.points.is_empty()).collect();
    if !any_moved && !homeless.contains(&true) {
        return;
    }
    for line in 0..scene.lines.len() {
        if homeless[line] {
            scene.lines[line].points = router::route(scene, line, &homeless);
        }
    }
    for line in 0..scene.lines.len() {
        homeless[line] = homeless[line] || labels::collide(scene, line, &homeless);
    }
    for line in 0..scene.lines.len() {
        if homeless[line] {
            labels::place(scene, line, &homeless);
            homeless[line] = false;
        }
    }
}
