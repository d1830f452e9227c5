//! The arithmetic of scrolling through more rows than a browser can lay out.

use std::ops::Range;

/// In pixels; `--row` in the style sheet has the same value.
pub(super) const ROW_HEIGHT: f64 = 26.0;

/// Browsers cap an element's height. Past this, one pixel of scrolling moves by more than one.
const MAX_HEIGHT: f64 = 8_000_000.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Scrolling {
    length: usize,
    /// The height that the rows are seen through.
    viewport: f64,
    scroll_top: f64,
}

impl Scrolling {
    /// When rows go, the browser scrolls back as this does, but tells of it only later.
    pub(super) fn new(length: usize, viewport: f64, scroll_top: f64) -> Scrolling {
        let whole = Scrolling { length, viewport, scroll_top };
        Scrolling { scroll_top: scroll_top.min(whole.height() - viewport).max(0.0), ..whole }
    }

    /// The height to give the scrolled content.
    pub(super) fn height(self) -> f64 {
        self.true_height().min(MAX_HEIGHT)
    }

    /// The rows in view, and this many more at each end.
    pub(super) fn visible_with(self, reserve: usize) -> Range<usize> {
        let first = ((self.true_top() / ROW_HEIGHT) as usize).min(self.length);
        let end = ((self.true_top() + self.viewport) / ROW_HEIGHT).ceil() as usize;
        first.saturating_sub(reserve)..(end + reserve).min(self.length)
    }

    /// Where a row is in the scrolled content.
    pub(super) fn offset_of(self, row: usize) -> f64 {
        self.scroll_top + row as f64 * ROW_HEIGHT - self.true_top()
    }

    /// Where to scroll to see a row; `None` if it is in view. A row that is far away is put in the middle.
    pub(super) fn reveal(self, row: usize) -> Option<f64> {
        let (top, highest) = (self.true_top(), row as f64 * ROW_HEIGHT);
        let lowest = (highest + ROW_HEIGHT - self.viewport).min(highest);
        let nearest = top.clamp(lowest, highest);
        let wanted =
            if (nearest - top).abs() > 2.0 * ROW_HEIGHT { (lowest + highest) / 2.0 } else { nearest };
        (nearest != top).then(|| wanted.max(0.0) / self.scale())
    }

    fn true_height(self) -> f64 {
        self.length as f64 * ROW_HEIGHT
    }

    fn true_top(self) -> f64 {
        self.scroll_top * self.scale()
    }

    fn scale(self) -> f64 {
        if self.true_height() <= MAX_HEIGHT {
            1.0
        } else {
            (self.true_height() - self.viewport) / (MAX_HEIGHT - self.viewport)
        }
    }
}
