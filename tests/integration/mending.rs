//! Suspects and corrections, as scripts and the terminal meet them.

use std::fs;

use crate::common::{json, output, run};
use serde_json::json;

const TREES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/one-wrong.tree");
const VERSION_1: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/second-release/corrections.json");

fn new_file() -> (tempfile::TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("corrections.json").display().to_string();
    (folder, file)
}

#[test]
fn a_suspects_proposal_is_recorded_and_only_commands_that_ask_follow_it() {
    let first = &json(&["suspects", TREES], "")[0];
    assert_eq!(
        (&first["id"], &first["proposal"]),
        (&json!("wrong"), &json!([{"word": 3, "head": 2, "label": "comp"}]))
    );

    let (_folder, file) = new_file();
    output(
        &[
            "correct",
            TREES,
            "--id",
            "wrong",
            "--word",
            "3",
            "--head",
            "2",
            "--label",
            "comp",
            "--corrections",
            &file,
        ],
        "",
    );
    let corrected =
        |arguments: &[&str]| output(&[arguments, &[TREES, "--corrections", &file]].concat(), "");
    assert!(output(&["convert", TREES, "-f", "tree"], "").contains("(fl"));
    assert!(!corrected(&["convert", "-f", "tree"]).contains("(fl"));
    assert_eq!(
        (corrected(&["search", "fl"]), corrected(&["suspects"])),
        (String::new(), "No suspects.\n".to_owned())
    );
    assert!(corrected(&["diff"]).contains("“na” is a complement of “czeka”, not an adjunct"));
    assert_ne!(corrected(&["stats"]), output(&["stats", TREES], ""));

    corrected(&["correct", "--id", "wrong", "--restore"]);
    assert!(corrected(&["convert", "-f", "tree"]).contains("(fl"));
    corrected(&["correct", "--id", "wrong", "--dismiss"]);
    assert_eq!(corrected(&["suspects"]), "No suspects.\n");
}

#[test]
fn a_correction_that_cannot_be_made_or_does_not_fit_is_reported() {
    let (_folder, file) = new_file();
    for (options, cause) in [
        ("--id absent --word 1 --head 2", "no sentence with a tree"),
        ("--id wrong --word 6 --head 2", "it has 5 words"),
        ("--id wrong --word 1 --head 4", "stands between them"),
        ("--id wrong --word 1 --head 2 --label obj", "`obj` is no label"),
        ("--id wrong --word 1", "one --head for each"),
    ] {
        let arguments =
            ["correct", TREES, "--corrections", &file].into_iter().chain(options.split(' '));
        let refused = run(&arguments.collect::<Vec<_>>(), "");
        assert!(refused.status > 0 && refused.err.contains(cause), "{}", refused.err);
    }
    assert!(run(&["stats", "--corrections", &file], "").err.contains("there is no such file"));

    let changed = fs::read_to_string(TREES).unwrap().replace("czeka/", "czekała/");
    let stale = run(&["convert", "-", "-f", "tree", "--corrections", VERSION_1], &changed);
    assert!(
        stale.out.contains("(fl") && stale.err.contains("the correction of wrong is not applied")
    );
}

#[test]
fn writers_at_once_each_add_their_change_to_one_sentence() {
    let (_folder, file) = new_file();
    std::thread::scope(|threads| {
        for (word, head) in [("1", "2"), ("3", "2"), ("4", "3")] {
            let file = &file;
            threads.spawn(move || {
                output(
                    &[
                        "correct",
                        TREES,
                        "--id",
                        "sound/1",
                        "--word",
                        word,
                        "--head",
                        head,
                        "--label",
                        "adjunct",
                        "--corrections",
                        file,
                    ],
                    "",
                )
            });
        }
    });
    let conllu =
        output(&["convert", TREES, "--id", "sound/1", "-f", "conllu", "--corrections", &file], "");
    assert_eq!(conllu.matches("\tadjunct\t").count(), 3, "{conllu}");
}

#[cfg(unix)]
#[test]
fn the_first_suspect_is_corrected_in_a_terminal_and_is_still_so_after_a_kill() {
    let home = tempfile::tempdir().unwrap();
    let start = || {
        crate::common::terminal::Terminal::start(|command, _| {
            command.arg(TREES);
            command.env("HOME", home.path());
            command.env("XDG_DATA_HOME", home.path());
        })
    };
    let mut explorer = start();
    explorer
        .wait_for("1/12")
        .press("4")
        .wait_for("Enter finds them")
        .press("\r")
        .wait_for("1  suspects");
    explorer
        .press("j\r")
        .wait_for("Y accept")
        .press("A")
        .wait_for("The proposal")
        .press("\r")
        .wait_for("Corrected");
    drop(explorer);

    let mut explorer = start();
    explorer
        .wait_for("1/12")
        .press("4")
        .wait_for("1  corrected")
        .press("j\rj\r")
        .wait_for("✎ corrected")
        .wait_for("S{|NO,|PM}");
}
