//! Runs the built binary as a script would.

pub mod figures;
#[cfg(unix)]
pub mod shell;
#[cfg(unix)]
pub mod terminal;

use assert_cmd::Command;
use serde_json::Value;

pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// Runs `plccg` with `input` on its standard input, away from the repository.
pub fn run(arguments: &[&str], input: &str) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_plccg"));
    command.current_dir(env!("CARGO_TARGET_TMPDIR"));
    let output = command.args(arguments).write_stdin(input).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), out, err }
}

/// The output of a run that has to succeed.
#[track_caller]
pub fn output(arguments: &[&str], input: &str) -> String {
    let Run { status, out, err } = run(arguments, input);
    assert_eq!(status, 0, "{err}");
    out
}

/// The objects of a run that has to succeed, one for each line.
#[track_caller]
pub fn json(arguments: &[&str], input: &str) -> Vec<Value> {
    let out = output(&[arguments, &["--format", "json"]].concat(), input);
    out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}
