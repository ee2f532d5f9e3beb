//! Lessons, exercises and the presentation mode.

use std::{fs, path::Path};

use super::of_the_sample;
use super::sample;
use crate::{
    files::Disk,
    teaching::{
        exercise::ExerciseKind,
        lesson::{self, Lesson, Show},
    },
    terminal::Harness,
    treebank::Source,
    tui::settings::{CourseSettings, Settings},
};

fn learning(first_lesson: usize) -> Harness {
    let (lessons, first) = (lesson::built_in(), Some(first_lesson));
    let course = CourseSettings { lessons, first, ..CourseSettings::default() };
    let sources = vec![Source::Sample, Source::english()];
    Harness::with(Settings { course, sources, ..Settings::default() }, 80, 24)
}

#[test]
fn every_page_of_every_lesson_sets_its_view_up_and_fits_80x24() {
    let mut explorer = learning(0);
    let pages: Vec<_> = lesson::built_in().into_iter().flat_map(|lesson| lesson.pages).collect();
    for page in pages {
        let last_word = page.paragraphs.last().unwrap().rsplit(' ').next().unwrap();
        let screen = explorer.settle().shows(last_word).screen();
        let signs = ["no parse", "so it cannot", "But they are"];
        let says_it_fails = || signs.iter().any(|sign| page.paragraphs[0].contains(sign));
        let is_meant_to_fail = page.exercise == Some(ExerciseKind::Lexicon)
            || (page.show == Show::Parse && says_it_fails());
        assert_eq!(screen.contains("No parse"), is_meant_to_fail, "{screen}");
        let has_a_prompt = page.exercise.is_some_and(|kind| kind != ExerciseKind::Derivation);
        assert_eq!(explorer.app.shared.overlay.is_some(), has_a_prompt, "{screen}");
        if let Some(span) = page.select {
            assert_eq!(explorer.app.shared.open_document().unwrap().span(), span, "{screen}");
        }
        explorer.press(if has_a_prompt { "Esc >" } else { ">" });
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
    explorer.enter(r"S\NO/NO").shows("grouped wrongly");
    explorer.press("Ctrl-u").enter("S{|NO, |NO}").shows("Right").shows("S{|NO,|NO}");
}

#[test]
fn a_derivation_and_a_reduction_can_be_answered_to_their_ends() {
    let mut explorer = sample(80, 24);
    explorer.press("R").shows("Build").enter("> 1 2").shows("direction is wrong");
    explorer.press("Ctrl-u").enter("< 1 2").shows("Go on");
    explorer.enter("< 1 2").shows("Finished");
    explorer.press("Enter");
    explorer.press("B").enter("'.'{punct=[[śpi]] @1 Ola}").shows("Right. Go on");
    explorer.enter("śpi[subj=Ola]").shows("'.'₁{punct=śpi₀[subj=Ola₀]}");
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

/// A right answer to each exercise that has a prompt, in the course's order.
const ANSWERS: [&str; 16] = [
    ">2 3",
    "np/n",
    r"\y.hate(y,cats)",
    "quickly(sleep(anna))",
    r"[S\NP]/PP",
    r"(N\N)/(S/NP)",
    r"\z.meet(z,x)",
    "> 1 2",
    "S{|NO,|NO,|NO}",
    "S||S/NO",
    "pije[subj=Kot, comp=mleko]",
    "V-aN",
    "N[num=sg]",
    r"admires => (S\NP)/NP {\x y.admire(y,x)}",
    r"these => NP[num=pl]/N[num=pl] {\P.these(P)}",
    r"wants => (S\NP)/TO {\P x.want(x,P(x))}; wants => ((S\NP)/TO)/NP {\y P x.want(x,P(y))}",
];

#[test]
fn the_whole_course_can_be_solved_and_no_answer_is_on_the_page_before() {
    let (mut explorer, mut answers, mut page_before) =
        (learning(0), ANSWERS.into_iter(), String::new());
    for lesson in lesson::built_in() {
        assert!(lesson.pages.iter().any(|page| page.exercise.is_some()), "{}", lesson.title);
        for page in lesson.pages {
            match page.exercise {
                None => {}
                Some(ExerciseKind::Derivation) => {
                    if page.meaning.is_some() {
                        explorer.press("r").enter(r"5 = ((S\NP)\(S\NP))/NP");
                    }
                    while !explorer.screen().contains("Finished") {
                        explorer.press("! !").shows("Try").press("Enter");
                    }
                }
                Some(_) => {
                    let answer = answers.next().unwrap();
                    assert!(!page_before.contains(answer), "{answer}");
                    explorer.enter("N/N/N");
                    assert!(!explorer.screen().contains("solved"));
                    explorer.press("Ctrl-u").enter(answer).shows("Right");
                }
            }
            let screen = explorer.screen();
            assert_eq!(screen.contains("✓ solved"), page.exercise.is_some(), "{screen}");
            page_before = screen;
            explorer.press(if explorer.app.shared.overlay.is_some() { "Esc >" } else { ">" });
        }
    }
    assert_eq!(answers.next(), None);
}

#[test]
fn the_exercise_on_capture_needs_a_renaming_and_lesson_5_keeps_its_two_readings() {
    learning(6).press("> >").enter(r"\x.meet(x,x)").shows("captured");
    let mut explorer = learning(4);
    explorer.press("o ↓").shows("also by").shows("<T").press("> >");
    explorer.shows("∧ with(x, the(telescope))").shows("with(see(anna, the(dog)), the(telescope))");
}

const THE: &str = "@parse english: the dog sleeps\n@select 1\n@exercise category\n";
const DOG: &str = "@parse english: the dog sleeps\n@select 2\n@exercise category\n";

fn doing_homework(lesson: &str, answers: &Path) -> Harness {
    let course = CourseSettings {
        lessons: vec![Lesson::read(&format!("plccg-lesson 1\n{lesson}"), None).unwrap()],
        answers: Some(Disk::store(Some(answers))),
        ..CourseSettings::default()
    };
    Harness::with(Settings { course, ..of_the_sample() }, 160, 40)
}

#[test]
fn homework_goes_on_after_its_lesson_is_retitled_and_reordered() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("mine.json");
    doing_homework(&format!("# Week 3\n{THE}---\n{DOG}"), &file).paste("NP/N").press("Enter >");

    let edited = format!("# Week three\n{DOG}---\n{THE}");
    let mut explorer = doing_homework(&edited, &file);
    explorer.shows("page 2/2").shows("✓ solved").press("Esc <");
    assert!(!explorer.screen().contains("solved"));
    explorer.enter("N");
    doing_homework(&edited, &file).shows("✓ solved").press("Esc >").shows("✓ solved");
    doing_homework(&format!("# Week three\n{DOG}"), &file).shows("“NP/N”, no longer fits");
}

#[test]
fn homework_that_was_filed_under_the_last_heading_goes_on() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("mine.json");
    let lessons = r#"{"Hint": {"page": 2, "answers": {"2": "N"}}}"#;
    let answers = format!(r#"{{"format": "plccg-answers", "version": 1, "lessons": {lessons}}}"#);
    fs::write(&file, answers).unwrap();
    for _ in 0..2 {
        let mut explorer = doing_homework(&format!("# Week 3\n{THE}---\n{DOG}# Hint"), &file);
        explorer.shows("Lesson 1: Week 3").shows("page 2/2").shows("✓ solved");
    }
}

#[test]
fn only_the_start_of_a_huge_page_is_laid_out() {
    let folder = tempfile::tempdir().unwrap();
    let huge = format!("# Long\nx{}", "\u{200b}".repeat(10_000));
    doing_homework(&huge, &folder.path().join("mine.json")).shows("The rest is past the limit");
}
