//! Printing for a person: colour where there is a terminal, and progress on long work.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use clap::builder::styling::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::failure::{Failure, Outcome};

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();
pub(crate) const RED: Style = AnsiColor::Red.on_default().bold();
pub(crate) const YELLOW: Style = AnsiColor::Yellow.on_default().bold();
pub(crate) const CYAN: Style = AnsiColor::Cyan.on_default().bold();

/// Work that ends sooner than this shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(400);

/// Prints to standard output.
pub(crate) fn print(text: &str) -> Outcome {
    print_to(anstream::stdout().lock(), text)
}

pub(crate) fn print_json(value: &serde_json::Value) -> Outcome {
    print_to(io::stdout().lock(), &format!("{value}\n"))
}

fn print_to(mut out: impl Write, text: &str) -> Outcome {
    unless_piped(out.write_all(text.as_bytes()).and_then(|()| out.flush()))
        .map_err(|cause| Failure::usage(format!("cannot write the output: {cause}")))
}

/// A closed pipe is no failure: its reader has seen enough, as `head` does.
pub(crate) fn unless_piped(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

/// Prints to standard error. If that fails, there is nowhere left to say so.
pub(crate) fn warn(text: &str) {
    let _ = anstream::stderr().lock().write_all(text.as_bytes());
}

/// Text from a file, without the control characters that would act on a terminal.
pub(crate) fn plain(text: &str) -> String {
    text.chars().map(|character| if character.is_control() { ' ' } else { character }).collect()
}

/// Labels in one column and their values in another.
pub(crate) fn aligned(rows: &[(impl AsRef<str>, String)]) -> String {
    let width = rows.iter().map(|(label, _)| label.as_ref().chars().count()).max().unwrap_or(0);
    rows.iter()
        .map(|(label, value)| format!("{DIM}{:width$}{DIM:#}  {}\n", plain(label.as_ref()), plain(value)))
        .collect()
}

/// A bar on standard error, if that is a terminal. It goes when it is dropped.
pub(crate) struct Progress {
    bar: ProgressBar,
    started: Instant,
}

impl Progress {
    const LENGTH: f64 = 1000.0;

    pub(crate) fn new(label: &'static str) -> Progress {
        let style = ProgressStyle::with_template("{msg} {bar:30} {percent}%")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::with_draw_target(Some(Self::LENGTH as u64), ProgressDrawTarget::hidden());
        Progress { bar: bar.with_style(style).with_message(label), started: Instant::now() }
    }

    pub(crate) fn show(&self, share: f64) {
        if self.started.elapsed() > PATIENCE {
            if self.bar.is_hidden() {
                self.bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            self.bar.set_position((share * Self::LENGTH) as u64);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
