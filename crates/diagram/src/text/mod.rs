//! Measures and shortens text without a font at hand.

mod widths;

use crate::geometry::Size;

/// Fonts with the same advance widths, so that the measures hold on every system.
pub(crate) const FAMILY: &str = "Arial, 'Liberation Sans', Arimo, Helvetica, sans-serif";

const UNITS_PER_EM: usize = 200;

/// A size and weight of the one typeface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Font {
    pub size: i32,
    pub bold: bool,
}

impl Font {
    pub(crate) const CAPTION: Font = Font { size: 13, bold: true };
    pub(crate) const TITLE: Font = Font { size: 12, bold: true };
    pub(crate) const NAME: Font = Font { size: 13, bold: false };
    pub(crate) const SMALL: Font = Font { size: 11, bold: false };

    pub(crate) fn width(self, text: &str) -> i32 {
        let units: usize = text.chars().map(|character| self.advance(character)).sum();
        (units * self.size as usize).div_ceil(UNITS_PER_EM) as i32
    }

    /// The width in tenths of a pixel, if the typeface has every character.
    pub(crate) fn exact_tenths(self, text: &str) -> Option<usize> {
        let units: Option<usize> = text.chars().map(|character| self.known_advance(character)).sum();
        Some(units? * self.size as usize * 10 / UNITS_PER_EM)
    }

    pub(crate) fn height(self) -> i32 {
        self.size + 2
    }

    pub(crate) fn measure(self, text: &str) -> Size {
        let widths = text.split('\n').map(|line| self.width(line));
        Size { width: widths.clone().max().unwrap_or(0), height: self.height() * widths.count() as i32 }
    }

    /// The baseline that centres a line of text on `middle`.
    pub(crate) fn baseline(self, middle: i32) -> i32 {
        middle + (self.size + 1) / 3
    }

    /// The text on one line, cut with an ellipsis where it is wider than `limit`.
    pub(crate) fn elide(self, text: &str, limit: i32) -> String {
        let room = limit as usize * UNITS_PER_EM / self.size as usize;
        let mut shown = String::new();
        let (mut used, mut cut) = (0, 0);
        for character in text.trim().chars().map(|c| if c.is_control() { ' ' } else { c }) {
            used += self.advance(character);
            if used > room {
                shown.truncate(cut);
                shown.truncate(shown.trim_end().len());
                shown.push('…');
                break;
            }
            shown.push(character);
            if used + self.advance('…') <= room {
                cut = shown.len();
            }
        }
        shown
    }

    /// Breaks text at spaces into lines of at most `limit`; a longer word gets a line of its own.
    pub(crate) fn wrap(self, text: &str, limit: i32) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split(' ') {
            match lines.last_mut() {
                Some(line) if self.width(line) + self.width(" ") + self.width(word) <= limit => {
                    line.push(' ');
                    line.push_str(word);
                }
                _ => lines.push(word.to_owned()),
            }
        }
        lines
    }

    fn known_advance(self, character: char) -> Option<usize> {
        let table = if self.bold { &widths::BOLD } else { &widths::REGULAR };
        let code = u32::from(character);
        let mut start = 0;
        for (first, last) in widths::RUNS {
            if (first..=last).contains(&code) {
                return Some(table[(start + code - first) as usize].into());
            }
            start += last - first + 1;
        }
        None
    }

    fn advance(self, character: char) -> usize {
        // Another font draws the rest, so these are upper bounds.
        self.known_advance(character).unwrap_or(match u32::from(character) {
            0x300..=0x36f | 0x200b..=0x200f | 0xfe00..=0xfe0f => 0,
            0x2100..=0x2bff | 0x1f000..=0x1faff => UNITS_PER_EM * 13 / 10,
            _ => UNITS_PER_EM,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn widths_are_those_of_arial() {
        let large = Font { size: 100, bold: false };
        assert_eq!(["i", "W", "Ж", "é"].map(|text| large.width(text)), [23, 95, 93, 56]);
    }

    #[test]
    fn elided_text_fits_and_short_text_is_kept() {
        let shown = Font::SMALL.elide("Винт с потайной головкой и крестообразным шлицем", 120);
        assert!(shown.starts_with("Винт с") && shown.ends_with('…') && Font::SMALL.width(&shown) <= 120);
        assert_eq!(Font::SMALL.elide("two\nlines", 120), "two lines");
    }
}
