use std::fs;

use super::{
    harness::Harness,
    state::{Settings, Wish},
    tests::{on_text, sample},
};
use crate::{teaching::lesson, treebank::Source};

fn learning(first_lesson: usize) -> Harness {
    let settings = Settings {
        sources: vec![Source::Sample],
        lessons: lesson::built_in(),
        first_lesson,
        ..Settings::default()
    };
    Harness::with(settings, 80, 24)
}

#[test]
fn every_page_of_every_lesson_sets_its_view_up_and_fits_80x24() {
    let mut explorer = learning(0);
    let pages: Vec<_> = lesson::built_in().into_iter().flat_map(|it| it.pages).collect();
    for page in pages {
        let last_word = page.paragraphs.last().unwrap().rsplit(' ').next().unwrap();
        let screen = explorer.settle().shows(last_word).screen();
        assert_eq!(
            screen.contains("No parse"),
            page.rules != crate::grammar::textbook::RuleSet::default(),
            "{screen}"
        );
        assert_eq!(explorer.app.overlay.is_some(), page.exercise.is_some(), "{screen}");
        if let Some(span) = page.select {
            assert_eq!(explorer.app.reading().unwrap().span(), span, "{screen}");
        }
        explorer.press(if page.exercise.is_some() { "Esc >" } else { ">" });
    }
    explorer.shows("That was the last page");
}

#[test]
fn the_lesson_on_capture_meets_a_renaming() {
    let mut explorer = learning(6);
    insta::assert_snapshot!("lesson_80x24", explorer.press(">").screen());
    assert!((0..20).any(|_| explorer.press("n").screen().contains("─ α-renaming")));
}

#[test]
fn a_hidden_category_is_nowhere_on_the_screen_until_it_is_given() {
    let mut explorer = sample(160, 45);
    explorer.find("sample/02").press("g → ↑ C");
    assert!(!explorer.screen().contains("S{|NO,|NO}"));
    explorer.paste(r"S\NO/NO").press("Enter").shows("grouped wrongly");
    explorer.press("Ctrl-u").paste("S{|NO, |NO}").press("Enter").shows("Right").shows("S{|NO,|NO}");
}

#[test]
fn a_derivation_and_a_reduction_can_be_answered_to_their_ends() {
    let mut explorer = sample(80, 24);
    explorer.press("R").shows("2 śpi").paste("> 1 2").press("Enter").shows("direction is wrong");
    explorer
        .press("Ctrl-u")
        .paste("< 1 2")
        .press("Enter")
        .shows("1 Ola śpi")
        .paste("< 1 2")
        .press("Enter")
        .shows("step 2/2");
    explorer.press("B").paste("'.'{punct=[[śpi]] @1 Ola}").press("Enter").shows("Right. Go on");
    explorer.paste("śpi[subj=Ola]").press("Enter").shows("'.'₁{punct=śpi₀[subj=Ola₀]}");
}

#[test]
fn a_presentation_shows_only_the_picture_step_by_step() {
    let mut explorer = sample(80, 24);
    assert_eq!(
        explorer.press("Z Space").screen().split_whitespace().collect::<Vec<_>>().join(" "),
        r"Ola śpi . ─── ──── ─── NO S|NO S\S ────────< S"
    );
    explorer.press("Esc").shows("Derivation");
}

#[test]
fn a_lexicon_is_reloaded_when_it_is_saved_and_its_rules_are_switches() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, ":- S, NP\n#> I run\nI => NP\nrun => S\\NP {\\x.go(x)}\n").unwrap();
    let settings = Settings {
        sources: vec![Source::Sample],
        lexicon: Some(file.path().into()),
        ..Settings::default()
    };
    let mut explorer = Harness::with(settings, 100, 30);
    explorer
        .shows("go(i)")
        .shows("2 derivations")
        .press("o")
        .shows(">T")
        .press("f ↓ ↓ ↓ ↓ Space")
        .settle()
        .shows("1 derivation ");

    fs::write(&file, ":- S, NP\nI => NP\nrun => S\\N\n").unwrap();
    explorer.await_news().shows("line 3, column 10: `N` is neither");
    fs::write(&file, ":- S, NP\nI => NP\nrun => S\\NP\n").unwrap();
    explorer.await_news().shows("run(i)").press("Esc Enter 2 G").shows("this is the logical form");

    // The open derivation follows the file too.
    fs::write(&file, ":- S, NP\nI => NP\nrun => S\\NP {\\x.jog(x)}\n").unwrap();
    explorer.press("1").await_news().shows("jog(i)").press("f").shows("substitution");
}

#[test]
fn an_auto_file_opens_with_its_rules_named() {
    let mut explorer =
        on_text("ID=1\n(<T S 1 2> (<T NP 0 1> (<L N X X Cats N>) ) (<L S\\NP X X purr S\\NP>) )\n");
    explorer
        .press("n")
        .shows("a unary rule of the treebank")
        .press("G Enter G")
        .shows("purr(Cats)");
    explorer.press("3").shows("Cats");
}

#[test]
fn the_picture_is_saved_or_copied_and_no_file_is_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.svg");
    let mut explorer = sample(160, 45);
    for outcome in ["Saved", "exists already"] {
        explorer.press("3 S Ctrl-u").paste(path.to_str().unwrap()).press("Enter").shows(outcome);
    }
    assert!(fs::read_to_string(path).unwrap().contains("subj="));
    explorer.press("Esc 1 y");
    assert!(matches!(&explorer.app.wish, Some(Wish::Copy(text)) if text.contains("S|NO")));
}
