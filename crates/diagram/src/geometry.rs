//! Points and rectangles in whole pixels, with y growing downwards.

use serde::Serialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Point {
    pub x: i32,
    pub y: i32,
}

pub(crate) const fn point(x: i32, y: i32) -> Point {
    Point { x, y }
}

impl Point {
    pub(crate) fn moved(self, by: Point) -> Point {
        point(self.x + by.x, self.y + by.y)
    }

    pub(crate) fn transposed(self) -> Point {
        point(self.y, self.x)
    }

    pub(crate) fn distance(self, other: Point) -> i32 {
        (self.x - other.x).abs() + (self.y - other.y).abs()
    }

    /// The point `length` pixels on the way to `other`, which lies level with or plumb to it.
    pub(crate) fn towards(self, other: Point, length: i32) -> Point {
        point(self.x + (other.x - self.x).signum() * length, self.y + (other.y - self.y).signum() * length)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Size {
    pub width: i32,
    pub height: i32,
}

impl Size {
    pub(crate) fn transposed(self) -> Size {
        Size { width: self.height, height: self.width }
    }

    pub(crate) fn at(self, x: i32, y: i32) -> Rect {
        Rect { x, y, width: self.width, height: self.height }
    }
}

/// A rectangle in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Rect {
    /// The left edge.
    pub x: i32,
    /// The top edge.
    pub y: i32,
    /// The extent to the right.
    pub width: i32,
    /// The extent downwards.
    pub height: i32,
}

impl Rect {
    pub(crate) fn spanning(a: Point, b: Point) -> Rect {
        Rect { x: a.x.min(b.x), y: a.y.min(b.y), width: (a.x - b.x).abs(), height: (a.y - b.y).abs() }
    }

    pub(crate) fn around(centre: Point, radius: i32) -> Rect {
        Rect::spanning(centre, centre).grown(radius)
    }

    pub(crate) fn right(self) -> i32 {
        self.x + self.width
    }

    pub(crate) fn bottom(self) -> i32 {
        self.y + self.height
    }

    pub(crate) fn centre(self) -> Point {
        point(self.x + self.width / 2, self.y + self.height / 2)
    }

    pub(crate) fn size(self) -> Size {
        Size { width: self.width, height: self.height }
    }

    pub(crate) fn moved(self, by: Point) -> Rect {
        Rect { x: self.x + by.x, y: self.y + by.y, ..self }
    }

    pub(crate) fn transposed(self) -> Rect {
        self.size().transposed().at(self.y, self.x)
    }

    pub(crate) fn grown(self, by: i32) -> Rect {
        Rect { x: self.x - by, y: self.y - by, width: self.width + 2 * by, height: self.height + 2 * by }
    }

    pub(crate) fn union(self, other: Rect) -> Rect {
        Rect::spanning(
            point(self.x.min(other.x), self.y.min(other.y)),
            point(self.right().max(other.right()), self.bottom().max(other.bottom())),
        )
    }

    /// Whether one reaches inside the other. Sharing an edge is not overlapping.
    pub(crate) fn overlaps(self, other: Rect) -> bool {
        self.x < other.right() && other.x < self.right() && self.y < other.bottom() && other.y < self.bottom()
    }
}

/// The straight pieces of a right-angled path, as flat rectangles.
pub(crate) fn segments(path: &[Point]) -> impl Iterator<Item = Rect> {
    path.windows(2).map(|pair| Rect::spanning(pair[0], pair[1]))
}

/// Drops the points of a right-angled path that are not ends or corners.
pub(crate) fn simplify(path: &mut Vec<Point>) {
    let mut kept: Vec<Point> = Vec::with_capacity(path.len());
    for &next in path.iter() {
        if let [.., a, b] = kept[..]
            && ((a.x == b.x && b.x == next.x) || (a.y == b.y && b.y == next.y))
        {
            kept.pop();
        }
        if kept.last() != Some(&next) {
            kept.push(next);
        }
    }
    *path = kept;
}
