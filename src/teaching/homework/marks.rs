//! Marks a file of answers.

use std::{collections::BTreeMap, sync::Arc};

use itertools::Itertools;

use super::{Answers, Placement, Review, former_titles, placement::entries_of, review::quoted};
use crate::{
    teaching::{
        exercise::{Exercise, ExerciseKind},
        lesson::Lesson,
    },
    text::truncate,
    treebank::Sentence,
};

/// The columns that the notes on a whole file may take in each unanswered exercise's feedback.
const NOTES_WIDTH: usize = 400;

/// A lesson's exercises, ready to judge by.
pub(crate) struct AnswerKey<'a> {
    lesson: &'a Lesson,
    /// By the page's index.
    exercises: BTreeMap<usize, (ExerciseKind, Exercise)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Right,
    Wrong,
    Unanswered,
    /// The student's whole file cannot be read.
    Broken,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Wrong => "wrong",
            Self::Unanswered => "unanswered",
            Self::Broken => "broken",
        }
    }
}

pub(crate) struct ExerciseMark<'a> {
    pub exercise: &'a str,
    pub kind: ExerciseKind,
    pub verdict: Verdict,
    pub answer: String,
    pub feedback: String,
}

/// What one file earns.
pub(crate) struct Marked<'a> {
    /// One for each exercise.
    pub marks: Vec<ExerciseMark<'a>>,
    /// What does not fit the lesson as it is now: the file's titles, and answers to no exercise.
    pub notes: Vec<String>,
    /// Each is also in the feedback of the exercise that it is about.
    pub doubts: Vec<String>,
}

impl<'a> AnswerKey<'a> {
    pub fn of(lesson: &'a Lesson, corpus: &[Arc<Sentence>]) -> Result<Self, String> {
        let mut exercises = BTreeMap::new();
        for (index, page) in lesson.pages.iter().enumerate() {
            if let Some(kind) = page.exercise {
                let exercise = Exercise::of(page, kind, corpus)
                    .map_err(|cause| format!("page {} cannot be marked: {cause}", index + 1))?;
                exercises.insert(index, (kind, exercise));
            }
        }
        if exercises.is_empty() {
            Err("the lesson has no @exercise".to_owned())
        } else {
            Ok(Self { lesson, exercises })
        }
    }

    pub fn mark(&self, answers: &Answers) -> Marked<'a> {
        let is_right = |index, answer: &str| self.exercises[&index].1.judge(answer).is_ok();
        let former_titles = former_titles(answers, self.lesson, &is_right);
        let placement = Placement::of(answers, self.lesson, &former_titles);
        let review = Review::of(answers, self.lesson, &former_titles, &placement, &is_right);

        let mut notes = Vec::new();
        notes.extend(self.note_on_title(answers, &former_titles, &review));
        notes.extend_from_slice(&review.misfits);
        let why_unanswered = truncate(&notes.join(" "), NOTES_WIDTH).into_owned();

        let mut marks = Vec::new();
        for (&index, (kind, exercise)) in &self.exercises {
            let answer = placement.by_page.get(&index).map(|answer| answer.text);
            let (verdict, reason) = match answer.map(|answer| exercise.judge(answer)) {
                Some(Ok(())) => (Verdict::Right, String::new()),
                Some(Err(wrong)) => (Verdict::Wrong, wrong.to_string()),
                None => (Verdict::Unanswered, why_unanswered.clone()),
            };
            let doubt = review.doubts.get(&index).map_or("", String::as_str);
            marks.push(ExerciseMark {
                exercise: &self.lesson.pages[index].exercise_name,
                kind: *kind,
                verdict,
                answer: answer.unwrap_or_default().to_owned(),
                feedback: format!("{reason} {doubt}").trim().to_owned(),
            });
        }
        Marked { marks, notes, doubts: review.doubts.into_values().collect() }
    }

    /// The marks of a file that cannot be read.
    pub fn mark_broken(&self, cause: &str) -> Marked<'a> {
        let marks = self.exercises.iter().map(|(&index, (kind, _))| ExerciseMark {
            exercise: &self.lesson.pages[index].exercise_name,
            kind: *kind,
            verdict: Verdict::Broken,
            answer: String::new(),
            feedback: cause.to_owned(),
        });
        Marked { marks: marks.collect(), notes: Vec::new(), doubts: Vec::new() }
    }

    fn note_on_title(
        &self,
        answers: &Answers,
        former_titles: &[String],
        review: &Review,
    ) -> Option<String> {
        let title = quoted(&self.lesson.title);
        if !former_titles.is_empty() {
            let former = former_titles.iter().map(|title| quoted(title)).join(" and ");
            Some(format!(
                "The answers to {former} fit the lesson {title}, and are marked as its own."
            ))
        } else if !review.other_lessons.is_empty() {
            Some(format!(
                "The file has nothing about the lesson {title}. Its answers to {} do not fit it.",
                review.other_lessons.join(" and ")
            ))
        } else if entries_of(answers, self.lesson, &[]).next().is_none() {
            Some(format!("The file has nothing about the lesson {title}."))
        } else {
            None
        }
    }
}
