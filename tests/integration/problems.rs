//! `check`, `search`, `lexicon`, `diff`, and the notes.

use std::process::Command;

use crate::common::{json, output, run};
use serde_json::json;

const LIST: &str = "# id: l\n(wypowiedzenie (pauza -) (*fno (fno Psy) (spójnik ,) (fno koty) (*spójnik i) (fno kury)))\n";

#[test]
fn check_and_convert_report_the_same_problems() {
    let problems = &json(&["check", "-"], LIST)[0]["problems"];
    assert_eq!(problems, &json(&["convert", "-"], LIST)[0]["problems"]);
    assert_eq!(
        (&problems[0]["kind"], &problems[0]["severity"]),
        (&json!("flat-enumeration"), &json!("warning"))
    );
    assert_eq!(problems[0]["span"], json!([4, 5]));
    assert!(output(&["check", "-"], LIST).starts_with("     1  flat-enumeration: One conjunction"));
    assert!(
        output(&["check", "-", "--format", "tsv"], LIST).ends_with("\t3\t'- Psy, koty i kury\n")
    );
    assert_eq!(output(&["check", "-", "--kind", "no-head"], LIST), "No problems.\n");
}

#[test]
fn search_prints_ids_and_texts_and_points_at_a_fault() {
    assert_eq!(output(&["search", "fno < spójnik", "-"], LIST), "l\t- Psy, koty i kury\n");
    assert_eq!(output(&["search", "fno < fzd", "-"], LIST), "");
    assert_eq!(json(&["search", "pauza", "-"], LIST)[0]["spans"], json!([[0, 1]]));
    let faulty = run(&["search", "fno <"], "");
    assert_eq!(faulty.status, 2);
    assert!(faulty.err.contains("\n  fno <\n       ^\nfor example:"), "{}", faulty.err);
}

#[test]
fn the_lexicon_accounts_for_every_token() {
    let stats = &json(&["stats"], "")[0];
    let counts =
        json(&["lexicon"], "").iter().map(|line| line["count"].as_u64().unwrap()).sum::<u64>();
    assert_eq!(counts, stats["tokens"]);
    assert_eq!(json(&["lexicon", "--by", "category"], "").len(), stats["categories"]);
    let growth = json(&["lexicon", "--growth", "--no-features"], "");
    assert_eq!(growth.last().unwrap()["categories"], stats["generalized_categories"]);
    let table = output(&["lexicon", "-", "--format", "tsv", "--top", "1"], LIST);
    assert_eq!(
        table.lines().nth(1).unwrap(),
        "'-\tS/S\tλ⟨m⟩.'-'₁{punct=m}\t1\t16.6667\tl\t'- Psy, koty i kury"
    );
}

#[test]
fn diff_is_symmetric_and_needs_two_sides() {
    let count = |arguments: &[&str], change: &str| {
        json(arguments, "").iter().filter(|record| record["change"] == change).count()
    };
    let (there, back) = (["diff", "--no-mods"], ["diff", "--from", "no-mods"]);
    for (one, other) in [("changed", "changed"), ("appeared", "vanished"), ("caused", "cured")] {
        assert!(count(&there, one) > 0);
        assert_eq!(count(&there, one), count(&back, other));
    }
    assert_eq!(run(&["diff"], "").status, 2);
}

#[test]
fn notes_are_written_searched_exported_and_cleared() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("n.json");
    let with_notes = |arguments: &[&str]| {
        output(&[arguments, &["--notes", file.to_str().unwrap()]].concat(), "")
    };
    with_notes(&["note", "sample/02", "--mark", "wrong"]);
    with_notes(&["note", "sample/02", "--comment", "-subject?"]);
    assert_eq!(with_notes(&["search", "note:wrong"]), "sample/02\tKot pije mleko.\n");
    assert_eq!(
        with_notes(&["notes", "--format", "tsv"]),
        "id\tmark\tcomment\ttext\nsample/02\twrong\t'-subject?\t\n"
    );
    assert_eq!(with_notes(&["notes", "--mark", "fine"]), "");
    with_notes(&["note", "sample/02", "--clear"]);
    assert_eq!(with_notes(&["notes"]), "");
}

#[test]
fn a_writer_that_is_killed_at_any_moment_loses_no_saved_note() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("n.json");
    let path = file.to_str().unwrap();
    let comment = "long ".repeat(10_000);
    for round in 0..12 {
        output(&["note", &format!("saved/{round}"), "--comment", &comment, "--notes", path], "");
        let mut writer = Command::new(env!("CARGO_BIN_EXE_plccg"));
        let mut writer =
            writer.args(["note", "killed", "--mark", "fine", "--notes", path]).spawn().unwrap();
        std::thread::sleep(std::time::Duration::from_millis(2 * round));
        writer.kill().unwrap();
        writer.wait().unwrap();
    }
    let notes = json(&["notes", "--notes", path], "");
    assert_eq!(notes.iter().filter(|note| note["comment"] == *comment).count(), 12);
}
