//! Draws the frame round everything, and carries its ports out to its sides.

use crate::geometry::{Rect, Size};
use crate::scene::{Role, Scene, Side};

const PADDING: i32 = 28;

pub(super) fn fit(scene: &mut Scene) {
    let Some(frame) = &scene.frame else { return };
    let is_terminal = |shape: usize| scene.shapes[shape].role == Role::Terminal;
    let mut extents: Vec<Rect> =
        scene.shapes.iter().filter(|shape| shape.is_drawn()).map(|shape| shape.rect).collect();
    for line in &scene.lines {
        // The corners are enough: the ends lie on boxes, or on the frame itself.
        let corners = line.points.iter().take(line.points.len().saturating_sub(1)).skip(1);
        extents.extend(corners.map(|&corner| Rect::around(corner, 0)).chain(line.label_rects()));
    }
    let mut inside =
        extents.into_iter().reduce(Rect::union).unwrap_or(Size { width: 120, height: 0 }.at(0, 0));
    for port in scene.ports.iter().filter(|port| is_terminal(port.shape)) {
        inside = inside.union(Size::default().at(inside.x, port.at.y));
    }
    inside.width = inside.width.max(frame.heading_size().width);
    let mut rect = inside.grown(PADDING);
    (rect.y, rect.height) = (rect.y - frame.header_height() / 2, rect.height + frame.header_height() / 2);

    for port in scene.ports.iter_mut().filter(|port| scene.shapes[port.shape].role == Role::Terminal) {
        port.at.x = if port.side == Side::Left { rect.x } else { rect.right() };
    }
    for port in &scene.ports {
        if scene.shapes[port.shape].role == Role::Terminal {
            scene.shapes[port.shape].rect = Rect::around(port.at, 0);
        }
    }
    for line in scene.lines.iter_mut().filter(|line| !line.points.is_empty()) {
        for (end, index) in [(0, 0), (1, line.points.len() - 1)] {
            if scene.shapes[line.shapes[end]].role == Role::Terminal {
                line.points[index].x = scene.shapes[line.shapes[end]].rect.x;
            }
        }
    }
    scene.frame.iter_mut().for_each(|frame| frame.rect = rect);
}
