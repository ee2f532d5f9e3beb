//! The files that users stored with the first release, 6733ba1.

use std::fs;

use super::column;
use crate::common::{json, output};
use serde_json::{Value, json};

fn fixture(name: &str) -> String {
    format!("{}/tests/fixtures/first-release/{name}", env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn notes_keep_their_marks_and_comments_when_another_is_added() {
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("notes.json");
    fs::copy(fixture("notes.json"), &copy).unwrap();
    let copy = copy.to_str().unwrap();
    output(&["note", "stored/2", "--mark", "revisit", "--notes", copy], "");

    let notes = Value::from(json(&["notes", "--notes", copy], ""));
    assert_eq!(column(&notes, "id"), json!(["sample/01", "sample/02", "stored/1", "stored/2"]));
    assert_eq!(column(&notes, "mark"), json!(["wrong", "fine", null, "revisit"]));
    assert_eq!(column(&notes, "comment"), json!(["Zły „podmiot”", "", "Only a comment", ""]));
}

/// The model was trained on the first file of the sample. This fails if a feature's hash changes.
#[test]
fn a_model_parses_as_it_did() {
    let sentence = "Stary kot je zieloną sałatę.";
    let record = &json(&["parse", "--model", &fixture("parser.model"), sentence], "")[0];
    assert_eq!(column(&record["tokens"], "head"), json!([2, 3, 0, 5, 3, 3]));
}

#[test]
fn trees_are_read_and_written_as_they_were() {
    let written = fs::read_to_string(fixture("sentences.written.tree")).unwrap();
    for name in ["sentences.tree", "sentences.written.tree"] {
        assert_eq!(output(&["convert", &fixture(name), "--format", "tree"], ""), written);
    }
    let record = &json(&["convert", &fixture("sentences.tree")], "")[0];
    assert_eq!(column(&record["tokens"], "head"), json!([2, 4, 2, 0, 4, 4]));
    assert_eq!(record["tokens"][3]["category"], "S{|NO[bier,_,_,_],|NO[mian,żeń,poj,3]}");
}

#[test]
fn a_lexicon_gives_the_meanings_that_it_gave() {
    for (sentence, meaning) in [
        ("Ola feeds a cat and sleeps", "(feed(ola, one(λx.cat(x))) & sleep(ola))"),
        ("kota dziś karmi Ela", "today(feed(ela, cat))"),
        ("Ola purrs", "purrs(ola)"),
    ] {
        let record = &json(&["parse", "--lexicon", &fixture("lexicon.ccg"), sentence], "")[0];
        assert_eq!(column(&record["readings"], "meaning"), json!([meaning]));
    }
}

#[cfg(unix)]
#[test]
fn a_lesson_shows_each_of_its_pages() {
    const ESCAPE: &str = "\x1b";
    let mut lesson = crate::common::terminal::Terminal::start(|command, _| {
        command.args(["learn", &fixture("course.lesson")]);
    });
    lesson.wait_for("Its second paragraph.").wait_for("fw[np(bier)]");
    lesson.press(">").wait_for("The second page.").wait_for("What does the redex become?");
    lesson.wait_for("Esc cancel").press(ESCAPE).wait_for("q quit");
    lesson.press(">").wait_for("The third page.").wait_for("Ola feeds a cat");
}
