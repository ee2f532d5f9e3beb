//! Whole commands on the real data, beside `gzip -dc` and udapi: `cargo bench --bench reading`.
//! Add `-- conllu` for the large file of CoNLL-U alone.
//!
//! Peak memory is read from `/proc`, so it shows on Linux only.

mod common;
#[path = "../tests/integration/common/terminal.rs"]
#[expect(dead_code, reason = "only the tests look at the terminal's modes")]
mod terminal;

use std::{
    env, fs,
    path::Path,
    process::{Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use common::{data, report};
use terminal::Terminal;

const PLCCG: &str = env!("CARGO_BIN_EXE_plccg");

/// The size of the largest treebanks of Universal Dependencies.
const LARGE_BYTES: usize = 300_000_000;
const QUERY: &str = "nsubj < det";
/// The same search in udapi: as a command of its own, and as a loop, which is compiled only once.
const UDAPI: [(&str, &str); 2] = [
    (
        "util.Eval",
        "udapy -q read.Conllu files=\"$1\" bundles_per_doc=1000 util.Eval node='if \
         node.deprel == \"det\" and node.parent.deprel == \"nsubj\": print(node.root.sent_id)'",
    ),
    (
        "a Python loop",
        "python3 -c 'import sys; from udapi.block.read.conllu import Conllu; \
         [print(tree.sent_id) for tree in iter(Conllu(filehandle=open(sys.argv[1])).read_tree, None) \
         if any(n.deprel == \"det\" and n.parent.deprel == \"nsubj\" for n in tree.descendants)]' \"$1\"",
    ),
];

fn main() {
    if !env::args().any(|argument| argument == "conllu") {
        forests_and_treebanks();
    }
    large_conllu();
}

/// One file of the dependency treebanks, over and over.
fn large_conllu() {
    let all = Command::new(PLCCG)
        .args(["convert", "--format", "tree"])
        .arg(data("ud"))
        .output()
        .unwrap()
        .stdout;
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("large.conllu");
    let copies = LARGE_BYTES.div_ceil(all.len());
    fs::write(&file, all.repeat(copies)).unwrap();
    let megabytes = (copies * all.len()) >> 20;

    let commands: [&[&str]; 4] =
        [&["search", QUERY], &["search", "cat:S|NP"], &["check"], &["lexicon"]];
    for arguments in commands {
        let (time, peak) = measure(Command::new(PLCCG).args(arguments).arg(&file));
        report(
            &format!(
                "plccg {}, {megabytes} MB of CoNLL-U, {} MB",
                arguments.join(" "),
                peak / 1024
            ),
            vec![time],
        );
    }
    udapi(&file);

    let start = Instant::now();
    let mut terminal = Terminal::start(|command, _| command.arg(&file));
    // A query waits until the whole corpus is loaded and checked.
    terminal.wait_for("PL-CCG").press(&format!(":{QUERY}\r")).wait_for("The list holds");
    let peak = terminal.child.process_id().and_then(peak_of).unwrap_or(0);
    report(
        &format!("explorer, to the first query's result, {} MB", peak / 1024),
        vec![start.elapsed()],
    );
}

fn udapi(file: &Path) {
    if Command::new("udapy").arg("--help").output().is_err() {
        println!("udapi is not installed, so it is not timed: pip install udapi");
        return;
    }
    for (name, script) in UDAPI {
        let start = Instant::now();
        let run = Command::new("sh").args(["-c", script, "sh"]).arg(file).output().unwrap();
        // A script that reads nothing is very fast.
        assert!(run.status.success() && !run.stdout.is_empty(), "{name} found nothing");
        report(&format!("udapi, the first of those searches, {name}"), vec![start.elapsed()]);
    }
}

fn forests_and_treebanks() {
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
        peak = peak_of(child.id()).unwrap_or(peak);
        thread::sleep(Duration::from_millis(5));
    }
}

/// The most memory that a running process has had, in kB.
fn peak_of(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let value = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    value.split_whitespace().next()?.parse().ok()
}
