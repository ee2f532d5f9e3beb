//! Whole commands beside `gzip -dc`, on the real forests: `cargo bench --bench reading`.
//!
//! Peak memory is read from `/proc`, so it shows on Linux only.

mod common;
#[path = "../tests/common/terminal.rs"]
#[expect(dead_code, reason = "only the tests look at the terminal's modes")]
mod terminal;

use std::{
    fs,
    process::{Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use common::{data, report};
use terminal::Terminal;

const PLCCG: &str = env!("CARGO_BIN_EXE_plccg");

fn main() {
    let archive = data("rebuilt-forests.tar.gz");
    let commands: [(&str, &[&str], usize, usize); 5] = [
        ("gzip", &["-dc"], 1, 5),
        (PLCCG, &["stats"], 1, 5),
        (PLCCG, &["convert", "--format", "json"], 1, 5),
        (PLCCG, &["stats"], 10, 1),
        (PLCCG, &["convert", "--format", "json"], 10, 1),
    ];
    for (program, arguments, copies, runs) in commands {
        let run = |_| measure(Command::new(program).args(arguments).args(vec![&archive; copies]));
        let (times, peaks): (Vec<_>, Vec<_>) = (0..runs).map(run).unzip();
        let name = if program == PLCCG { "plccg" } else { program };
        let peak = peaks.into_iter().max().unwrap_or(0) / 1024;
        report(&format!("{name} {}, {copies}× the corpus, {peak} MB", arguments.join(" ")), times);
    }

    for arguments in
        [&["stats"][..], &["convert", "--format", "conllu"], &["convert", "--format", "json"]]
    {
        let times = (0..5)
            .map(|_| measure(Command::new(PLCCG).args(arguments).arg(data("ud"))).0)
            .collect();
        report(&format!("plccg {}, the dependency treebanks", arguments.join(" ")), times);
    }

    let (mut first, mut keys) = (Vec::new(), Vec::new());
    for _ in 0..5 {
        let start = Instant::now();
        let mut terminal = Terminal::start(|command, _| command.arg(&archive));
        terminal.wait_for("PL-CCG");
        first.push(start.elapsed());
        for sentence in 2..40 {
            thread::sleep(Duration::from_millis(20));
            let start = Instant::now();
            terminal.press("]").wait_for(&format!(" {sentence}/"));
            keys.push(start.elapsed());
        }
    }
    report("explorer, start to first sentence", first);
    report("explorer, key to screen while loading", keys);
}

/// The time that a command takes, and its peak memory in kB.
fn measure(command: &mut Command) -> (Duration, u64) {
    let start = Instant::now();
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let mut peak = 0;
    loop {
        if let Some(status) = child.try_wait().unwrap() {
            assert!(status.success());
            return (start.elapsed(), peak);
        }
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let field = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
        peak =
            field.and_then(|value| value.split_whitespace().next()?.parse().ok()).unwrap_or(peak);
        thread::sleep(Duration::from_millis(5));
    }
}
