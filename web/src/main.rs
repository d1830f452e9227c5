//! Armim's page. It draws the frames that the worker sends, and reports what the user does.

mod connection;
mod editor;
mod files;
mod history;
mod host;
mod reactive;
mod recent;
mod shell;
mod shortcuts;
mod storage;
mod welcome;
mod widgets;

fn main() {
    leptos::mount::mount_to_body(shell::app);
}
