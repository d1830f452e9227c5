//! Writes XML in which text stays text.

use std::fmt::Write;

#[derive(Default)]
pub(super) struct Markup(pub String);

impl Markup {
    /// Starts a tag, for attributes to follow.
    pub(super) fn open(&mut self, tag: &str) -> &mut Markup {
        self.0.push('<');
        self.0.push_str(tag);
        self
    }

    /// Adds an attribute, unless its value is empty.
    pub(super) fn set(&mut self, name: &str, value: &str) -> &mut Markup {
        if !value.is_empty() {
            self.0.extend([" ", name, "=\""]);
            self.escape(value, true);
            self.0.push('"');
        }
        self
    }

    pub(super) fn number(&mut self, name: &str, value: i32) -> &mut Markup {
        let _ = write!(self.0, " {name}=\"{value}\"");
        self
    }

    /// Ends the start tag, for content to follow.
    pub(super) fn enter(&mut self) -> &mut Markup {
        self.0.push('>');
        self
    }

    /// Ends an element without content.
    pub(super) fn finish(&mut self) {
        self.0.push_str("/>");
    }

    /// Ends the start tag, and adds the text and the end tag.
    pub(super) fn contain(&mut self, text: &str, tag: &str) {
        self.enter().escape(text, false);
        self.0.extend(["</", tag, ">"]);
    }

    pub(super) fn close(&mut self, tag: &str) {
        self.0.extend(["</", tag, ">\n"]);
    }

    /// Adds a tooltip, unless it is empty.
    pub(super) fn title(&mut self, text: &str) {
        if !text.is_empty() {
            self.open("title").contain(text, "title");
        }
    }

    fn escape(&mut self, text: &str, in_attribute: bool) {
        for character in text.chars() {
            match character {
                '&' => self.0.push_str("&amp;"),
                '<' => self.0.push_str("&lt;"),
                '>' => self.0.push_str("&gt;"),
                '"' if in_attribute => self.0.push_str("&quot;"),
                '\t' => self.0.push_str("&#9;"),
                '\n' => self.0.push_str("&#10;"),
                '\r' => self.0.push_str("&#13;"),
                // XML cannot hold these at all.
                '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => self.0.push('\u{fffd}'),
                _ => self.0.push(character),
            }
        }
    }
}
