//! Hangs small boxes, and lines from a box to itself, in rows on the sides of a box.

use crate::geometry::{Point, Rect, point};
use crate::scene::{Direction, Line, Role, Scene, Stroke};

const ROW_GAP: i32 = 6;
/// Between a box and a label in its wing.
const LABEL_START: i32 = 10;
/// Between a label and the end of its line: room for the circle.
const LABEL_END: i32 = 16;
const SHORTEST_LINE: i32 = 30;
/// Between the two runs of a line that returns to its box.
const LOOP_HEIGHT: i32 = 14;
/// How far a lone box in a wing may reach above and below its owner: less than any gap between units.
const OVERHANG: i32 = 6;

pub(super) struct Wings {
    /// For each shape, the rows on its left and on its right.
    rows: Vec<[Vec<Row>; 2]>,
    /// For each shape, the shape that it hangs on.
    pub owners: Vec<Option<usize>>,
    /// For each line, whether it lies in a wing.
    pub holds: Vec<bool>,
}

#[derive(Clone)]
struct Row {
    line: usize,
    /// The box at the end of the line, unless the line returns.
    leaf: Option<usize>,
    /// What the row takes above and below its line.
    heights: [i32; 2],
}

impl Wings {
    /// Chooses what hangs where, and makes each box as tall as its wings.
    pub(super) fn new(scene: &mut Scene, direction: Direction) -> Wings {
        let count = scene.shapes.len();
        let mut wings = Wings {
            rows: vec![Default::default(); count],
            owners: vec![None; count],
            holds: vec![false; scene.lines.len()],
        };
        if direction != Direction::Down {
            return wings;
        }
        let mut degrees = vec![0; count];
        scene.lines.iter().flat_map(|line| line.shapes).for_each(|shape| degrees[shape] += 1);
        let is_leaf = |shape: usize| degrees[shape] == 1 && scene.shapes[shape].role == Role::Minor;
        for (index, line) in scene.lines.iter().enumerate() {
            let [from, to] = line.shapes;
            let (owner, side, leaf) = match (line.bundle, line.stroke) {
                _ if from == to => (from, 1, None),
                (Some(_), _) | (_, Stroke::Tree) => continue,
                _ if is_leaf(to) => (from, 1, Some(to)),
                _ if is_leaf(from) => (to, 0, Some(from)),
                _ => continue,
            };
            let [above, below] = line.label_sizes().map(|size| size.map_or(0, |size| size.height + 2));
            let half = leaf.map_or(0, |leaf| scene.shapes[leaf].rect.height / 2);
            let heights =
                [above.max(half), if leaf.is_some() { below.max(half) } else { LOOP_HEIGHT + below + 6 }];
            wings.rows[owner][side].push(Row { line: index, leaf, heights });
            wings.holds[index] = true;
            leaf.into_iter().for_each(|leaf| wings.owners[leaf] = Some(owner));
        }
        for (shape, sides) in scene.shapes.iter_mut().zip(&wings.rows) {
            shape.rect.height = sides
                .iter()
                .map(|rows| lone_reach(rows).map_or(height(rows), |reach| 2 * (reach - OVERHANG)))
                .fold(shape.rect.height, i32::max);
        }
        wings
    }

    /// The width of a shape's left and right wing.
    pub(super) fn widths(&self, scene: &Scene, shape: usize) -> [i32; 2] {
        [0, 1].map(|side| {
            let rows = &self.rows[shape][side];
            let leaves = rows.iter().filter_map(|row| row.leaf).map(|leaf| scene.shapes[leaf].rect.width);
            line_length(scene, rows) + leaves.max().unwrap_or(0)
        })
    }

    /// How far the wings reach above and below a shape.
    pub(super) fn overhang(&self, scene: &Scene, shape: usize) -> i32 {
        let reach = self.rows[shape].iter().filter_map(|rows| lone_reach(rows)).max().unwrap_or(0);
        (reach - scene.shapes[shape].rect.height / 2).max(0)
    }

    /// Puts a shape in its place, and its wings with it.
    pub(super) fn place(&self, scene: &mut Scene, shape: usize, rect: Rect) {
        scene.shapes[shape].rect = rect;
        for (rows, (edge, sign)) in self.rows[shape].iter().zip([(rect.x, -1), (rect.right(), 1)]) {
            let length = line_length(scene, rows);
            let mut y = match lone_reach(rows) {
                Some(_) => rect.centre().y - rows[0].heights[0],
                None => rect.y + (rect.height - height(rows)) / 2,
            };
            for row in rows {
                y += row.heights[0];
                row.place(scene, point(edge, y), sign, length);
                y += row.heights[1] + ROW_GAP;
            }
        }
    }
}

impl Row {
    fn place(&self, scene: &mut Scene, start: Point, sign: i32, length: i32) {
        let line = &mut scene.lines[self.line];
        let (mut points, lowest) = if let Some(leaf) = self.leaf {
            let end = point(start.x + sign * length, start.y);
            let rect = &mut scene.shapes[leaf].rect;
            *rect =
                rect.size().at(if sign > 0 { end.x } else { end.x - rect.width }, end.y - rect.height / 2);
            (vec![start, end], start.y)
        } else {
            let (turn, back) = (start.x + own_length(line), start.y + LOOP_HEIGHT);
            (vec![start, point(turn, start.y), point(turn, back), point(start.x, back)], back)
        };
        let x = if sign > 0 { start.x + LABEL_START } else { start.x - length + LABEL_START };
        if sign < 0 {
            points.reverse();
        }
        let [above, below] = line.label_sizes().map(Option::unwrap_or_default);
        line.set_route(points, [above.at(x, start.y - 2 - above.height), below.at(x, lowest + 2)]);
    }
}

/// A wing of one box leaves from the middle of its owner, and reaches this far up or down.
fn lone_reach(rows: &[Row]) -> Option<i32> {
    match rows {
        [Row { leaf: Some(_), heights, .. }] => Some(heights[0].max(heights[1])),
        _ => None,
    }
}

fn height(rows: &[Row]) -> i32 {
    rows.iter().map(|row| row.heights[0] + row.heights[1] + ROW_GAP).sum::<i32>() - ROW_GAP + 4
}

/// The lines of one wing are equally long, so that their boxes line up.
fn line_length(scene: &Scene, rows: &[Row]) -> i32 {
    rows.iter().map(|row| own_length(&scene.lines[row.line])).max().unwrap_or(0)
}

fn own_length(line: &Line) -> i32 {
    line.label_rects().map(|rect| LABEL_START + rect.width + LABEL_END).fold(SHORTEST_LINE, i32::max)
}
