//! Which part of a drawing is in view, and how large.

use web_sys::DomRect;

/// The least scale at which a drawing is first shown: smaller text cannot be read.
pub(super) const READABLE: f64 = 0.55;

const SCALES: (f64, f64) = (0.02, 4.0);
const MARGIN: f64 = 16.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Camera {
    x: f64,
    y: f64,
    pub(super) scale: f64,
}

impl Default for Camera {
    fn default() -> Camera {
        Camera { x: 0.0, y: 0.0, scale: 1.0 }
    }
}

impl Camera {
    /// Shows all of a drawing, never enlarged; or its top, if all would be smaller than `least_scale`.
    pub(super) fn fitting((width, height): (f64, f64), stage: &DomRect, least_scale: f64) -> Camera {
        let scale =
            (stage.width() / width).min(stage.height() / height).clamp(least_scale.max(SCALES.0), 1.0);
        Camera {
            x: (stage.width() - width * scale) / 2.0,
            y: ((stage.height() - height * scale) / 2.0).max(0.0),
            scale,
        }
    }

    pub(super) fn transform(self) -> String {
        format!("translate({}px, {}px) scale({})", self.x.round(), self.y.round(), self.scale)
    }

    pub(super) fn pan(&mut self, right: f64, down: f64) {
        self.x += right;
        self.y += down;
    }

    /// Keeps the point `around` of the stage in its place.
    pub(super) fn zoom(&mut self, factor: f64, around: (f64, f64)) {
        let scale = (self.scale * factor).clamp(SCALES.0, SCALES.1);
        self.x = around.0 - (around.0 - self.x) * scale / self.scale;
        self.y = around.1 - (around.1 - self.y) * scale / self.scale;
        self.scale = scale;
    }

    /// Centres something along each axis on which it is out of view.
    pub(super) fn reveal(&mut self, target: &DomRect, stage: &DomRect) {
        let shift = |start: f64, end: f64, low: f64, high: f64| {
            if end < low + MARGIN || start > high - MARGIN { (low + high - start - end) / 2.0 } else { 0.0 }
        };
        self.pan(
            shift(target.left(), target.right(), stage.left(), stage.right()),
            shift(target.top(), target.bottom(), stage.top(), stage.bottom()),
        );
    }
}
