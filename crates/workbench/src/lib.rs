//! Armim's editor without its page.
//!
//! A [`Session`] holds a document and where the user is in it. It takes the page's messages, and gives
//! frames of widgets to draw. Each view is a function from the session to its panels; it makes a widget
//! and says what the widget does in one place. Nothing here needs a browser, so the editor is tested natively.

mod add_ons;
mod changes;
mod details;
mod exchange;
mod findings;
mod keeping;
mod names;
mod opening;
mod problem;
mod search;
mod session;
mod toolbar;
mod ui;
mod unfinished;
mod views;

pub use add_ons::{AddOn, Call};
pub use opening::{Refusal, examples};
pub use session::{Clock, Session};
