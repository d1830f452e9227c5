//! Packs the unconnected parts of a picture into a pleasant rectangle.

use super::ASPECT;
use crate::geometry::{Point, Rect, Size, point};
use crate::util::sorted;

const GAP: i32 = 32;

/// The corner of each part. The part `alone` goes on top, with nothing beside it.
pub(super) fn pack(sizes: &[Size], alone: Option<usize>) -> Vec<Point> {
    let padded = |size: &Size| Size { width: size.width + GAP, height: size.height + GAP };
    let sizes: Vec<Size> = sizes.iter().map(padded).collect();
    // Tall parts first; those of about one height keep their order.
    let order = sorted(sizes.len(), &|part| {
        if Some(part) == alone { i64::MIN } else { -i64::from(sizes[part].height / 64) }
    });
    let widest = sizes.iter().map(|size| size.width).max().unwrap_or(0);
    let area: i64 = sizes.iter().map(|size| i64::from(size.width) * i64::from(size.height)).sum();
    let ideal = (area * ASPECT / 100).isqrt();
    let attempt = |percent: i64| fill(&sizes, &order, alone, widest.max((ideal * percent / 100) as i32));
    let badness = |(_, sheet): &(Vec<Point>, Size)| {
        let (width, height) = (i64::from(sheet.width), i64::from(sheet.height) * ASPECT / 100);
        width + height + width.max(height)
    };
    [90, 105, 120, 140].map(attempt).into_iter().min_by_key(badness).unwrap_or_default().0
}

/// Puts each part at the highest, then leftmost, free place under the skyline of those before it.
fn fill(sizes: &[Size], order: &[usize], alone: Option<usize>, width: i32) -> (Vec<Point>, Size) {
    // Each step starts at its x and lasts until the next.
    let mut skyline = vec![Point::default()];
    let mut corners = vec![Point::default(); sizes.len()];
    let mut sheet = Rect::default();
    for &part in order {
        let taken = if Some(part) == alone { width } else { sizes[part].width };
        let level = |first: usize| {
            let x = skyline[first].x;
            point(
                x,
                skyline[first..]
                    .iter()
                    .take_while(|step| step.x < x + taken)
                    .map(|step| step.y)
                    .max()
                    .unwrap_or(0),
            )
        };
        let fitting = (0..skyline.len()).take_while(|&first| skyline[first].x + taken <= width);
        let corner = fitting.map(level).min_by_key(|corner| corner.y).unwrap_or_default();
        let first = skyline.partition_point(|step| step.x < corner.x);
        let after = skyline.partition_point(|step| step.x <= corner.x + taken);
        let steps =
            [point(corner.x, corner.y + sizes[part].height), point(corner.x + taken, skyline[after - 1].y)];
        skyline.splice(first..after, steps);
        skyline.dedup_by_key(|step| step.y);
        corners[part] = corner;
        sheet = sheet.union(sizes[part].at(corner.x, corner.y));
    }
    (corners, sheet.size())
}
