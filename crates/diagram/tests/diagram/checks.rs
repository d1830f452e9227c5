use armim_diagram::{Geometry, Rect, Scene, SvgOptions};

/// Asserts the rules of a readable drawing. Set ARMIM_PICTURES to a folder to keep the picture.
pub(crate) fn assert_tidy(name: &str, scene: &Scene) -> Geometry {
    let geometry = assert_sound(name, scene);
    let labels = geometry.lines.iter().flat_map(|line| &line.labels);
    for label in labels {
        for line in &geometry.lines {
            assert!(
                !segments(&line.points).any(|piece| overlap(piece, label.rect)),
                "{name}: {} runs through {label:?}",
                line.key
            );
        }
    }
    geometry
}

/// The rules that hold wherever boxes are pinned.
pub(crate) fn assert_sound(name: &str, scene: &Scene) -> Geometry {
    if let Some(folder) = std::env::var_os("ARMIM_PICTURES") {
        let path = std::path::Path::new(&folder).join(format!("{name}.svg"));
        std::fs::write(path, scene.svg(&SvgOptions::default())).unwrap();
    }
    let geometry = scene.geometry();
    let boxes = geometry.boxes.iter().map(|shape| (&shape.key, shape.rect));
    let labels = geometry.lines.iter().flat_map(|line| &line.labels).map(|label| (&label.text, label.rect));
    let solids: Vec<_> = boxes.chain(labels).collect();
    for (index, (first, a)) in solids.iter().enumerate() {
        for (second, b) in &solids[..index] {
            assert!(!touch(*a, *b), "{name}: {first} {a:?} touches {second} {b:?}");
        }
    }
    for line in &geometry.lines {
        assert!(line.points.len() >= 2, "{name}: {} has no route", line.key);
        for piece in segments(&line.points) {
            assert!((piece.width == 0) != (piece.height == 0), "{name}: {line:?} is not right-angled");
            for shape in &geometry.boxes {
                assert!(!overlap(piece, shape.rect), "{name}: {line:?} crosses {shape:?}");
            }
        }
        for (key, [x, y]) in [(&line.from, line.points[0]), (&line.to, line.points[line.points.len() - 1])] {
            if let Some(shape) = geometry.boxes.iter().find(|shape| shape.key == *key) {
                assert!(
                    touch(shape.rect, Rect { x, y, width: 0, height: 0 }),
                    "{name}: {line:?} misses {shape:?}"
                );
            }
        }
    }
    geometry
}

pub(crate) fn place(geometry: &Geometry, key: &str) -> Rect {
    geometry.boxes.iter().find(|shape| shape.key == key).unwrap_or_else(|| panic!("no box {key}")).rect
}

pub(crate) fn segments(points: &[[i32; 2]]) -> impl Iterator<Item = Rect> {
    points.windows(2).map(|pair| {
        let ([x1, y1], [x2, y2]) = (pair[0], pair[1]);
        Rect { x: x1.min(x2), y: y1.min(y2), width: (x1 - x2).abs(), height: (y1 - y2).abs() }
    })
}

fn overlap(a: Rect, b: Rect) -> bool {
    a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height
}

pub(crate) fn touch(a: Rect, b: Rect) -> bool {
    a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height
}
