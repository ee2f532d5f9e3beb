use std::path::Path;

use super::{harness::Harness, state::Settings, tests::sample};
use crate::{corpus::notes::NotesFile, treebank::Source};

fn with_notes(file: &Path) -> Harness {
    let notes = Some(NotesFile(file.to_owned()));
    Harness::with(Settings { sources: vec![Source::Sample], notes, ..Settings::default() }, 160, 45)
}

#[test]
fn each_table_looks_as_it_did() {
    for (width, height) in [(80, 24), (160, 45)] {
        let mut explorer = sample(width, height);
        for (name, keys) in [("problems", "4 ↓ Enter ↓"), ("lexicon", "5 ↓"), ("query", "1 :")]
        {
            insta::assert_snapshot!(
                format!("{name}_{width}x{height}"),
                explorer.press(keys).screen()
            );
        }
    }
}

#[test]
fn a_problem_opens_at_its_node_and_backspace_returns() {
    let mut explorer = sample(160, 45);
    explorer.press("4 ↓ Enter ↓ Enter").shows("PL-CCG").shows("as an argument, in");
    let reading = explorer.app.reading().unwrap();
    assert!(explorer.app.problems().iter().any(|problem| problem.span == reading.span()));
    explorer.press("Backspace").shows("▾").press("←").shows("▸");
}

#[test]
fn one_key_visits_every_problem_in_turn() {
    let mut explorer = sample(80, 24);
    let survey = explorer.app.survey(explorer.app.flags).unwrap().clone();
    let all = survey
        .problems
        .iter()
        .enumerate()
        .flat_map(|(at, own)| own.iter().map(move |it| (at, it.span)));
    for (sentence, span) in itertools::Itertools::dedup(all) {
        explorer.press("x").shows(" ! ");
        assert_eq!(
            (explorer.app.current, explorer.app.reading().unwrap().span()),
            (sentence, span)
        );
    }
    explorer.press("x").shows("no more problems");
}

#[test]
fn a_query_filters_the_list_marks_its_nodes_and_follows_the_flags() {
    let mut explorer = sample(160, 45);
    explorer.press(":").paste("fno < (").press("Enter").shows("       ^").shows("For example");
    explorer.press("Backspace").paste("fzd").press("Enter").shows("fw:fno•").shows("który pije");
    assert!(explorer.app.listed.len() < 10);
    explorer.press(": Ctrl-u").paste("cat:S||S").press("Enter");
    assert!(!explorer.app.listed.is_empty());
    assert!(explorer.press("f Space").settle().app.listed.is_empty());
    assert_eq!(explorer.press("Esc Esc").app.listed.len(), explorer.app.corpus.sentences.len());
}

#[test]
fn the_lexicon_sorts_looks_up_and_leads_to_its_sentences() {
    let mut explorer = sample(80, 24);
    explorer.press("5").shows("commonest first").press("r").shows("    1       1 ");
    explorer.press("w /").paste("zolw").press("Enter").shows("żółwia").shows("with “zolw”");
    explorer.press("Tab").shows("as the corpus grows").shows("73 sentences");
    explorer.press("Shift-Tab Enter").shows("PL-CCG").shows("word:'żółw");
    assert_eq!(explorer.press("Backspace").app.listed.len(), 73);
}

#[test]
fn a_comparison_lists_what_a_flag_changes() {
    let mut explorer = sample(160, 45);
    explorer.press("d").shows("Change a flag").press("f Space Esc").settle();
    explorer.shows("From normal to no-sets").shows("vanished").press("Enter ↓").shows("→ S|NO|NO");
    explorer.press("Enter").shows("Before · normal");
}

#[test]
fn two_explorers_keep_each_others_notes() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("new/notes.json");
    let (mut one, mut two) = (with_notes(&file), with_notes(&file));
    one.press("- c").paste("=bad").press("Enter").shows("✗ Ola śpi.").shows("wrong: =bad");
    two.press("] =").shows("? Kot pije").shows("✗ Ola śpi.");
    assert_eq!(two.press("m").app.listed, [0]);
    assert_eq!(two.press("m").app.listed, [1]);

    let export = folder.path().join("out.tsv");
    for outcome in ["Wrote 2 notes", "exists"] {
        one.press("M Ctrl-u").paste(export.to_str().unwrap()).press("Enter").shows(outcome);
    }
    assert!(
        std::fs::read_to_string(export).unwrap().contains("sample/01\twrong\t'=bad\tOla śpi.\n")
    );
}

#[test]
fn a_comment_that_cannot_be_saved_stays_in_its_prompt() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "{oops").unwrap();
    let mut explorer = with_notes(file.path());
    explorer
        .shows("e: 1 notice")
        .press("c")
        .paste("keep me")
        .press("Enter")
        .shows("keep me█")
        .shows("left as it is");
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "{oops");
}
