//! Armim's command line.

mod commands;
mod failure;
mod files;
mod findings;
mod terminal;

use std::process::ExitCode;

use armim_part21::Encoding;
use clap::{CommandFactory, Parser, Subcommand};
use commands::{analyze, check, convert, diagram, diff, edit, info, model, schema, show};
use failure::Outcome;

/// Inspects, validates, edits, converts and draws STEP (ISO 10303) files and EXPRESS schemas.
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

const AFTER_HELP: &str = "\
Examples:
  armim info pump.stp
  armim check pump.stp --schema ap242.exp
  armim convert model.json model.stp

`-` is standard input or output. The exit status is 0 when done; 1 when an error was found, or a change or
conversion was refused; 2 for wrong usage, unreadable input or unwritable output. SOURCE_DATE_EPOCH fixes the
date in a new file's header.";

/// The options of every command.
#[derive(clap::Args)]
struct Common {
    /// Print JSON for a program, instead of text for a person
    #[arg(long, global = true)]
    json: bool,
    /// Read unescaped text in this encoding, such as windows-1251, instead of detecting it
    #[arg(long, global = true, value_name = "NAME")]
    encoding: Option<Encoding>,
}

#[derive(Subcommand)]
enum Command {
    Info(info::Info),
    Show(show::Show),
    Check(check::Check),
    Model(model::Model),
    Edit(edit::Edit),
    Convert(convert::Convert),
    Diff(diff::Diff),
    Schema(schema::Schema),
    Diagram(diagram::Diagram),
    Analyze(analyze::Analyze),
    /// Print a shell's completion script
    #[command(
        after_help = "Example:\n  armim completions bash > ~/.local/share/bash-completion/completions/armim"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn main() -> ExitCode {
    let Arguments { command, common } = Arguments::parse();
    let outcome = match command {
        Command::Info(command) => command.run(&common),
        Command::Show(command) => command.run(&common),
        Command::Check(command) => command.run(&common),
        Command::Model(command) => command.run(&common),
        Command::Edit(command) => command.run(&common),
        Command::Convert(command) => command.run(&common),
        Command::Diff(command) => command.run(&common),
        Command::Schema(command) => command.run(&common),
        Command::Diagram(command) => command.run(&common),
        Command::Analyze(command) => command.run(&common),
        Command::Completions { shell } => completions(shell),
    };
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}

fn completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "armim", &mut script);
    files::write("-".as_ref(), &script)
}
