//! Lessons, exercises and the presentation mode.

use super::sample;
use crate::{
    grammar::textbook::RuleSet,
    teaching::lesson,
    treebank::Source,
    tui::{harness::Harness, settings::Settings},
};

fn learning(first_lesson: usize) -> Harness {
    let settings = Settings {
        sources: vec![Source::Sample, Source::english()],
        lessons: lesson::built_in(),
        first_lesson,
        ..Settings::default()
    };
    Harness::with(settings, 80, 24)
}

#[test]
fn every_page_of_every_lesson_sets_its_view_up_and_fits_80x24() {
    let mut explorer = learning(0);
    let pages: Vec<_> = lesson::built_in().into_iter().flat_map(|lesson| lesson.pages).collect();
    for page in pages {
        let last_word = page.paragraphs.last().unwrap().rsplit(' ').next().unwrap();
        let screen = explorer.settle().shows(last_word).screen();
        assert_eq!(screen.contains("No parse"), page.rules != RuleSet::default(), "{screen}");
        assert_eq!(explorer.app.shared.overlay.is_some(), page.exercise.is_some(), "{screen}");
        if let Some(span) = page.select {
            assert_eq!(explorer.app.shared.open_document().unwrap().span(), span, "{screen}");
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
