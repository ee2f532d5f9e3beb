//! Homework that is marked, or taken up again, after its lesson was edited.

use itertools::Itertools;
use serde_json::{Value, json};

use super::*;
use crate::teaching::lesson::Lesson;

const THE: &str = "@parse english: the dog sleeps\n@select 1\n@exercise category";
const DOG: &str = "@parse english: the dog sleeps\n@select 2\n@exercise category";
const RUNS: &str = "@parse english: Marcel runs\n@select 2\n@exercise category";
const PROSE: &str = "Read this first.";

fn lesson(title: &str, pages: &[&str]) -> Lesson {
    Lesson::read(&format!("plccg-lesson 1\n# {title}\n{}", pages.join("\n---\n")), None).unwrap()
}

/// Answers to the first pages of a lesson, as the explorer keeps them.
fn answered(lesson: &Lesson, texts: &[&str]) -> Answers {
    let mut answers = Answers::default();
    for (index, text) in texts.iter().enumerate() {
        answers.keep(lesson, index, text, false);
    }
    answers
}

/// A file of an older release, with the answers by title and name.
fn without_questions(lessons: &Value) -> Answers {
    let lessons = lessons.as_object().unwrap().iter();
    let lessons: Value =
        lessons.map(|(title, answers)| (title, json!({"answers": answers}))).collect();
    serde_json::from_value(json!({"lessons": lessons})).unwrap()
}

/// The verdicts, and the notes.
fn marked(lesson: &Lesson, answers: &Answers) -> (String, String) {
    let Marked { marks, notes, doubts } = AnswerKey::of(lesson, &[]).unwrap().mark(answers);
    (marks.iter().map(|mark| mark.verdict.name()).join(" "), [notes, doubts].concat().join("\n"))
}

#[track_caller]
fn check(lesson: &Lesson, answers: &Answers, verdicts: &str, note: &str) {
    let (found, notes) = marked(lesson, answers);
    assert_eq!(found, verdicts, "{notes}");
    assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{notes}");
}

#[test]
fn an_answer_follows_its_exercise() {
    let answers = answered(&lesson("Week 3", &[THE, DOG]), &["NP/N", "NP"]);
    for (pages, verdicts) in [
        (&[PROSE, THE, DOG][..], "right wrong"),
        (&[DOG, THE], "wrong right"),
        (&[RUNS, THE, DOG], "unanswered right wrong"),
        (&[&format!("{THE} determiner\nNew prose.\n# A heading\n@features"), DOG], "right wrong"),
    ] {
        check(&lesson("Week 3", pages), &answers, verdicts, "");
    }
}

#[test]
fn an_answer_to_a_removed_exercise_is_named_and_earns_nothing() {
    let answers = answered(&lesson("Week 3", &[THE]), &["N"]);
    let note = "The answer to “1”, “N”, no longer fits any exercise. \
                It was given to “category: the dog sleeps @select 1-1”.";
    check(&lesson("Week 3", &[DOG]), &answers, "unanswered", note);
}

#[test]
fn a_changed_exercise_is_marked_if_its_task_or_its_own_name_is_the_same() {
    let named = format!("{THE} first");
    let answers = answered(&lesson("Week 3", &[&named, DOG]), &["NP/N", "N"]);
    let edited = [&*named.replace("sleeps", "runs"), &format!("{DOG}\n@without raising")];
    check(&lesson("Week 3", &edited), &answers, "right right", "the exercise has changed since");
}

#[test]
fn a_lesson_is_found_under_its_former_title_among_others() {
    let mut answers = answered(&lesson("Week 3", &[THE, DOG]), &["NP/N", "NP"]);
    answers.keep(&lesson("Week 2", &[RUNS]), 0, "N", false);
    let retitled = lesson("Week three", &[DOG, THE]);
    check(&retitled, &answers, "wrong right", "The answers to “Week 3” fit");
    let unrelated = lesson("Week 4", &[&DOG.replace("sleeps", "runs")]);
    let note = "answers to “Week 2” (1) and “Week 3” (1, 2) do not fit";
    check(&unrelated, &answers, "unanswered", note);
}

#[test]
fn the_built_in_course_is_not_taken_for_a_former_title() {
    let practice = answered(&lesson("Categories and application", &[THE]), &["NP/N"]);
    check(&lesson("Week 3", &[THE]), &practice, "unanswered", "filed under the lesson “Categories");
}

#[test]
fn an_older_file_that_stopped_past_the_last_page_is_in_doubt() {
    let mut answers = without_questions(&json!({"Week 3": {"1": "NP/N"}}));
    answers.visit(&lesson("Week 3", &[THE, DOG]), 1, &[]);
    check(&lesson("Week 3", &[DOG]), &answers, "wrong", "pages have moved");
}

#[test]
fn an_older_file_is_found_by_any_heading() {
    let with_hint = lesson("Week 3", &[&format!("{THE}\n# Hint"), DOG]);
    for lessons in [
        json!({"Week 3": {"1": "NP/N", "2": "N"}}),
        json!({"Hint": {"1": "NP/N", "2": "N"}}),
        json!({"Week 3": {"1": "NP", "2": "N"}, "Hint": {"1": "NP/N"}}),
    ] {
        check(&with_hint, &without_questions(&lessons), "right right", "");
    }
}

#[test]
fn an_older_file_is_found_under_another_title_only_if_there_is_one_that_fits() {
    let retitled = lesson("New", &[THE, DOG]);
    for (lessons, verdicts, note) in [
        (json!({"Old": {"1": "NP/N"}, "Other": {"7": "N"}}), "right unanswered", "“Old” fit"),
        (json!({"Old": {"1": "S"}}), "unanswered unanswered", "“Old” (1) do not fit"),
        (json!({"Old": {"1": "S"}, "Other": {"1": "NP/N"}}), "unanswered unanswered", "“Old” (1)"),
        (
            json!({"Old": {"1": "NP/N"}, "New": {"2": "N"}}),
            "unanswered right",
            "under the lesson “Old”",
        ),
    ] {
        check(&retitled, &without_questions(&lessons), verdicts, note);
    }
}

#[test]
fn an_older_file_is_told_of_moved_pages_and_names_mend_that() {
    let answers = without_questions(&json!({"Week 3": {"1": "NP/N", "2": "N"}}));
    let shifted = lesson("Week 3", &[PROSE, THE, DOG]);
    let note = "“NP/N”, no longer fits any exercise. It would be right for “2”";
    check(&shifted, &answers, "wrong unanswered", note);
    check(&shifted, &answers, "wrong unanswered", "“N”, would be right for “3”");
    let swapped = lesson("Week 3", &[DOG, THE]);
    check(&swapped, &answers, "wrong wrong", "“NP/N”, would be right for “2”");
    check(&lesson("Week 3", &[THE]), &answers, "right", "“NP/N”, may no longer fit");
    let named = lesson("Week 3", &[PROSE, &format!("{THE} 1"), &format!("{DOG} 2")]);
    check(&named, &answers, "right right", "");
}

#[test]
fn a_new_answer_writes_over_no_answer_to_another_exercise() {
    let mut answers = answered(&lesson("Week 3", &[THE, DOG]), &["NP/N", "NP"]);
    let edited = lesson("Week 3", &[RUNS, THE, DOG]);
    answers.keep(&edited, 0, r"S\NP", false);
    answers.keep(&edited, 2, "N", false);
    check(&edited, &answers, "right right right", "");
    assert_eq!(answers.lessons["Week 3"].answers.len(), 3);

    let mut older = without_questions(&json!({"Week 3": {"1": "NP/N", "2": "S"}}));
    older.keep(&edited, 0, r"S\NP", true);
    older.keep(&edited, 1, "NP/N", false);
    assert_eq!(older.lessons["Week 3"].answers.values().join(" "), r"S\NP NP/N NP/N");
}

#[test]
fn unknown_fields_are_kept() {
    let file = json!({"class": "B", "lessons": {"Week 3": {"late": true}}});
    let written = serde_json::to_value(serde_json::from_value::<Answers>(file).unwrap()).unwrap();
    assert_eq!(
        (&written["class"], &written["lessons"]["Week 3"]["late"]),
        (&json!("B"), &json!(true))
    );
}
