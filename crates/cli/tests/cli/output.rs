//! What commands write: its date, what it leaves out, and failing to write it.

use std::fs::File;
use std::process::{Command, Output};

use crate::Shell;

const BOLT: &str =
    r#"{"format": "armim-model", "version": 1, "objects": [{"key": "p", "type": "Part", "id": "B-7"}]}"#;

fn command(shell: &Shell, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_armim"));
    command.args(arguments.split(' ')).current_dir(&shell.0).env_remove("SOURCE_DATE_EPOCH");
    command
}

fn time_stamp(output: Output) -> String {
    armim::read(output.stdout).unwrap().file().header().time_stamp().into()
}

#[test]
fn a_new_file_has_the_time_of_writing_unless_the_environment_fixes_it() {
    let shell = Shell::with(&[("bolt.json", BOLT)]);
    for arguments in
        ["convert bolt.json -", "convert bolt.json - --to ap214", "convert bolt.json - --to ap239-arm"]
    {
        let convert = || command(&shell, arguments);
        assert!(time_stamp(convert().output().unwrap()).as_str() > "2025");
        assert_eq!(
            time_stamp(convert().env("SOURCE_DATE_EPOCH", "86400").output().unwrap()),
            "1970-01-02T00:00:00Z"
        );
        let refused = convert().env("SOURCE_DATE_EPOCH", "today").output().unwrap();
        assert_eq!((refused.status.code(), refused.stdout.len()), (Some(2), 0));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn output_that_cannot_be_written_is_a_failure() {
    let shell = Shell::with(&[("bolt.json", BOLT), ("shop.exp", "SCHEMA shop; END_SCHEMA;")]);
    let commands =
        ["check bolt.json", "info bolt.json", "show bolt.json 1", "model bolt.json", "analyze bolt.json"];
    for arguments in commands.into_iter().chain(["schema shop.exp", "diff bolt.json bolt.json"]) {
        for arguments in [arguments.to_string(), format!("{arguments} --json")] {
            let output =
                command(&shell, &arguments).stdout(File::create("/dev/full").unwrap()).output().unwrap();
            assert_eq!(output.status.code(), Some(2), "{arguments}");
            assert!(String::from_utf8(output.stderr).unwrap().contains("cannot write"), "{arguments}");
        }
    }
}

#[test]
fn a_diagram_that_is_cut_short_is_mentioned() {
    let parts: Vec<_> =
        (0..130).map(|id| format!(r#"{{"key": "{id}", "type": "Part", "id": "{id}"}}"#)).collect();
    let many = format!(r#"{{"format": "armim-model", "version": 1, "objects": [{}]}}"#, parts.join(","));
    let shell = Shell::with(&[("bolt.json", BOLT), ("many.json", &many)]);
    assert!(shell.run("diagram many.json -o many.svg").error.contains("cut short"));
    assert_eq!(shell.json("diagram many.json --json")["partial"], true);
    assert_eq!(shell.run("diagram bolt.json -o bolt.svg").error, "");
}
