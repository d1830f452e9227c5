//! Groups shapes into the units that go into layers: a box with its wings, or a list of a tree's leaves.

use super::wings::Wings;
use crate::geometry::{Point, Rect, Size, point, simplify};
use crate::layered::{self, Face};
use crate::scene::{Direction, Kind, Role, Scene, Side, Stroke};

/// From this many leaves on, a thick tree lists them one under another. A thin one lists any two.
const FEWEST_LISTED: usize = 4;
/// Between the line that joins the columns of a list and their first boxes.
const LIST_HEADROOM: i32 = 12;
const COLUMN_GAP: i32 = 24;
const INDENT: i32 = 26;
const LIST_GAP: i32 = 8;

pub(super) struct Units {
    pub all: Vec<Unit>,
    /// The unit of each shape that hangs on no other.
    pub of_shape: Vec<usize>,
    /// The lines that layout must route. A list has its first line here.
    pub lines: Vec<usize>,
}

pub(super) struct Unit {
    pub content: Content,
    /// Its measures, turned so that the flow is downwards.
    pub node: layered::Node,
}

pub(super) enum Content {
    Shape(usize),
    /// The lines that lead to the leaves, each with the x of its column and the y of its box.
    List(Vec<(usize, Point)>),
}

impl Units {
    pub(super) fn new(scene: &Scene, wings: &Wings, direction: Direction) -> Units {
        let mut lists = if direction == Direction::Down { lists(scene, wings) } else { Vec::new() };
        let mut list_of = vec![None; scene.shapes.len()];
        let mut routed: Vec<bool> = wings.holds.iter().map(|held| !held).collect();
        for (index, list) in lists.iter().enumerate() {
            list.iter().for_each(|&line| list_of[scene.lines[line].shapes[1]] = Some(index));
            list[1..].iter().for_each(|&line| routed[line] = false);
        }
        let mut first_port = vec![None; scene.shapes.len()];
        scene.ports.iter().for_each(|port| first_port[port.shape] = Some(port.side));
        let mut units =
            Units { all: Vec::new(), of_shape: vec![usize::MAX; scene.shapes.len()], lines: Vec::new() };
        for shape in (0..scene.shapes.len()).filter(|&shape| wings.owners[shape].is_none()) {
            match list_of[shape].map(|list| std::mem::take(&mut lists[list])) {
                None => {
                    units.of_shape[shape] = units.all.len();
                    let node = measure_shape(scene, wings, shape, first_port[shape], direction);
                    units.all.push(Unit { content: Content::Shape(shape), node });
                }
                Some(list) if list.is_empty() => {}
                Some(list) => {
                    list.iter()
                        .for_each(|&line| units.of_shape[scene.lines[line].shapes[1]] = units.all.len());
                    units.all.push(arrange_list(scene, wings, &list));
                }
            }
        }
        let joins_two = |line: usize| scene.lines[line].shapes[0] != scene.lines[line].shapes[1];
        units.lines = (0..scene.lines.len()).filter(|&line| routed[line] && joins_two(line)).collect();
        units
    }
}

impl Unit {
    /// Places the unit's shapes. The first line of a list must already lead to the top of `rect`.
    pub(super) fn place(&self, scene: &mut Scene, wings: &Wings, rect: Rect) {
        match &self.content {
            Content::Shape(shape) => wings.place(scene, *shape, rect),
            Content::List(leaves) => {
                let trunk: Vec<Point> = scene.lines[leaves[0].0].points.clone();
                for &(line, offset) in leaves {
                    let (shape, Point { x, y }) =
                        (scene.lines[line].shapes[1], point(rect.x, rect.y).moved(offset));
                    let place = scene.shapes[shape].rect.size().at(x + INDENT, y);
                    wings.place(scene, shape, place);
                    let branch =
                        [point(x, rect.y), point(x, place.centre().y), point(place.x, place.centre().y)];
                    scene.lines[line].points = [&trunk[..], &branch].concat();
                    simplify(&mut scene.lines[line].points);
                }
            }
        }
    }
}

/// The lines to leaves that are better listed than spread out, by bundle.
fn lists(scene: &Scene, wings: &Wings) -> Vec<Vec<usize>> {
    let mut degrees = vec![0; scene.shapes.len()];
    let loose = || scene.lines.iter().enumerate().filter(|(index, _)| !wings.holds[*index]);
    loose().flat_map(|(_, line)| line.shapes).for_each(|shape| degrees[shape] += 1);
    let bundles = scene.lines.iter().filter_map(|line| line.bundle).max().map_or(0, |last| last + 1);
    let mut leaves = vec![Vec::new(); bundles];
    for (index, line) in loose() {
        let leaf = line.shapes[1];
        let is_bare = line.labels[0].is_none() || line.labels_trunk;
        if let Some(bundle) = line.bundle
            && is_bare
            && degrees[leaf] == 1
            && wings.widths(scene, leaf)[0] == 0
        {
            leaves[bundle].push(index);
        }
    }
    let is_thick = |line: usize| scene.lines[line].stroke == Stroke::Tree;
    leaves.retain(|lines| lines.len() >= FEWEST_LISTED || (lines.len() >= 2 && !is_thick(lines[0])));
    leaves
}

/// A list is a bare trunk, and its columns are the trunk's wings.
fn arrange_list(scene: &Scene, wings: &Wings, lines: &[usize]) -> Unit {
    let room = |line: usize| {
        let leaf = scene.lines[line].shapes[1];
        let size = scene.shapes[leaf].rect.size();
        Size {
            width: INDENT + size.width + wings.widths(scene, leaf)[1],
            height: size.height + 2 * wings.overhang(scene, leaf) + LIST_GAP,
        }
    };
    let total: i32 = lines.iter().map(|&line| room(line).height).sum();
    let widest = lines.iter().map(|&line| room(line).width).fold(INDENT, i32::max);
    let columns = (2 * total / widest).isqrt().clamp(1, 1 + total / 300);
    let top = if columns > 1 { LIST_HEADROOM } else { 0 };
    let (mut leaves, mut starts, mut size) = (Vec::new(), Vec::new(), Size::default());
    let (mut done, mut y) = (0, top);
    for &line in lines {
        if done * i64::from(columns) >= starts.len() as i64 * i64::from(total) {
            starts.push(if starts.is_empty() { 0 } else { size.width + COLUMN_GAP });
            y = top;
        }
        let (x, room) = (starts[starts.len() - 1], room(line));
        leaves.push((line, point(x, y + wings.overhang(scene, scene.lines[line].shapes[1]))));
        (done, y) = (done + i64::from(room.height), y + room.height);
        size = Size { width: size.width.max(x + room.width), height: size.height.max(y - LIST_GAP) };
    }
    let trunk = starts[starts.len() / 2];
    leaves.iter_mut().for_each(|(_, offset)| offset.x -= trunk);
    let node = layered::Node {
        size: Size { width: 0, ..size },
        wings: [trunk, size.width - trunk],
        ..layered::Node::default()
    };
    Unit { content: Content::List(leaves), node }
}

/// `port` is the side of one of the shape's ports, if it has any.
fn measure_shape(
    scene: &Scene,
    wings: &Wings,
    index: usize,
    port: Option<Side>,
    direction: Direction,
) -> layered::Node {
    let shape = &scene.shapes[index];
    let size = if direction == Direction::Down { shape.rect.size() } else { shape.rect.size().transposed() };
    let (margins, stretch) = match shape.kind {
        _ if !shape.is_drawn() => ([0; 2], 0),
        Kind::Node if port.is_some() => ([shape.header_height() + shape.rows_height() + 15, 15], 40),
        Kind::Node => ([14; 2], 0),
        Kind::Entity => ([14; 2], 120),
        // Only near its middle does an ellipse reach the edge of its rectangle.
        Kind::Constraint => ([size.width * 3 / 8; 2], 0),
        _ => ([16; 2], 0),
    };
    let border = (shape.role == Role::Terminal).then_some(if port == Some(Side::Left) {
        Face::Top
    } else {
        Face::Bottom
    });
    layered::Node { size, wings: wings.widths(scene, index), margins, stretch, border }
}
