//! The command line, as a script runs it.

mod commands;
mod manual;
mod output;
mod samples;

use std::fs;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// A scratch folder in which commands run.
struct Shell(TempDir);

struct Run {
    status: i32,
    out: String,
    error: String,
}

impl Shell {
    fn with(files: &[(&str, &str)]) -> Shell {
        let shell = Shell(TempDir::new().unwrap());
        for (name, text) in files {
            fs::write(shell.0.path().join(name), text).unwrap();
        }
        shell
    }

    fn read(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.0.path().join(name)).ok()
    }

    fn run_program(&self, program: &str, arguments: &str) -> Run {
        let output = Command::new(program).args(arguments.split(' ')).current_dir(&self.0).output();
        let output = output.unwrap_or_else(|error| panic!("{program}: {error}"));
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code().unwrap(), out: text(output.stdout), error: text(output.stderr) }
    }

    fn run(&self, arguments: &str) -> Run {
        self.run_program(env!("CARGO_BIN_EXE_armim"), arguments)
    }

    /// The output of a command that must succeed.
    fn out(&self, arguments: &str) -> String {
        let run = self.run(arguments);
        assert_eq!(run.status, 0, "armim {arguments}\n{}{}", run.out, run.error);
        run.out
    }

    fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.out(arguments)).unwrap()
    }
}
