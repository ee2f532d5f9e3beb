//! Queries, problems and notes.

use std::path::Path;

use itertools::Itertools;

use super::of_the_sample;
use super::sample;
use crate::{files::Disk, notes::NotesFile, terminal::Harness, tui::settings::Settings};

fn with_notes(file: &Path) -> Harness {
    let notes = Some(NotesFile(Disk::store(Some(file))));
    Harness::with(Settings { notes, ..of_the_sample() }, 160, 45)
}

#[test]
fn each_table_looks_as_it_did() {
    for (width, height) in [(80, 24), (160, 45)] {
        let mut explorer = sample(width, height);
        for (name, keys) in [("problems", "4 G ↑ ↑ Enter ↓"), ("lexicon", "5 ↓"), ("query", "1 :")]
        {
            let screen = explorer.press(keys).screen();
            insta::assert_snapshot!(format!("{name}_{width}x{height}"), screen);
        }
    }
}

#[test]
fn one_key_visits_every_problem_in_turn() {
    let mut explorer = sample(80, 24);
    let survey = explorer.app.shared.survey().unwrap().clone();
    let by_sentence = survey.problems.iter().enumerate();
    let all = by_sentence
        .flat_map(|(at, problems)| problems.iter().map(move |problem| (at, problem.span)));
    for place in all.dedup() {
        let shared = &explorer.press("x").shows(" ! ").app.shared;
        assert_eq!((shared.list.current, shared.open_document().unwrap().span()), place);
    }
    explorer.press("x").shows("no more problems");
}

#[test]
fn a_query_filters_the_list_marks_its_nodes_and_follows_the_flags() {
    let mut explorer = sample(160, 45);
    explorer.press(":").enter("fno < (").shows("       ^").shows("For example");
    explorer.press("Backspace").enter("fzd").shows("fw:fno•").shows("który pije");
    assert!(explorer.app.shared.list.listed.len() < 10);
    explorer.press(": Ctrl-u").enter("cat:S||S");
    assert!(!explorer.app.shared.list.listed.is_empty());
    assert!(explorer.press("f Space").settle().app.shared.list.listed.is_empty());
    let shared = &explorer.press("Esc Esc").app.shared;
    assert_eq!(shared.list.listed.len(), shared.corpus.sentences.len());
}

#[test]
fn two_explorers_keep_each_others_notes() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("new/notes.json");
    let (mut one, mut two) = (with_notes(&file), with_notes(&file));
    one.press("- c").enter("=bad").shows("✗ Ola śpi.").shows("wrong: =bad");
    two.press("] =").shows("? Kot pije").shows("✗ Ola śpi.");
    assert_eq!(two.press("m").app.shared.list.listed, [0]);
    assert_eq!(two.press("m").app.shared.list.listed, [1]);

    let export = folder.path().join("out.tsv");
    for outcome in ["Wrote 2 notes", "exists"] {
        one.press("M Ctrl-u").enter(export.to_str().unwrap()).shows(outcome);
    }
    let exported = std::fs::read_to_string(export).unwrap();
    assert!(exported.contains("sample/01\twrong\t'=bad\tOla śpi.\n"));
}

#[test]
fn a_comment_that_cannot_be_saved_stays_in_its_prompt() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "{oops").unwrap();
    let mut explorer = with_notes(file.path());
    explorer.shows("e: 1 notice");
    explorer.press("c").enter("keep me").shows("keep me█").shows("left as it is");
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "{oops");
}
