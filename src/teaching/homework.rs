//! A student's progress and answers, and their marking.
//!
//! The file holds what was typed and never a verdict, so there is no score in it to trust or to forge.

use std::{collections::BTreeMap, sync::Arc};

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::{
    exercise::{Exercise, Kind},
    lesson::Lesson,
};
use crate::{
    files::{Store, Stored},
    treebank::Sentence,
};

pub(crate) type AnswersFile = Store<Answers>;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Answers {
    pub student: String,
    /// The title of the lesson that was open last.
    pub last_lesson: String,
    /// By title.
    pub lessons: BTreeMap<String, Progress>,
    /// Whatever a person or a later release has added.
    #[serde(flatten)]
    other: Map<String, Value>,
}

impl Stored for Answers {
    const ITEM: &str = "answer";
    const VERSION: u64 = 1;
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Progress {
    /// The one that was open last, from 1.
    pub page: usize,
    /// By the exercise's name.
    pub answers: BTreeMap<String, String>,
}

impl Answers {
    pub fn answer(&self, lesson: &str, exercise: &str) -> Option<&str> {
        self.lessons.get(lesson)?.answers.get(exercise).map(String::as_str)
    }
}

/// A lesson's exercises, ready to judge by.
pub(crate) struct Key {
    title: String,
    exercises: Vec<(String, Kind, Exercise)>,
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

pub(crate) struct Mark<'a> {
    pub exercise: &'a str,
    pub kind: Kind,
    pub verdict: Verdict,
    pub answer: String,
    pub feedback: String,
}

impl Key {
    pub fn of(lesson: &Lesson, corpus: &[Arc<Sentence>]) -> Result<Self, String> {
        let mut exercises = Vec::new();
        for (number, page) in (1..).zip(&lesson.pages) {
            if let Some(kind) = page.exercise {
                let exercise = Exercise::of(page, kind, corpus)
                    .map_err(|cause| format!("page {number} cannot be marked: {cause}"))?;
                exercises.push((page.exercise_name.clone(), kind, exercise));
            }
        }
        if exercises.is_empty() {
            Err("the lesson has no @exercise".to_owned())
        } else {
            Ok(Self { title: lesson.title.clone(), exercises })
        }
    }

    /// A mark for each exercise, whether or not the file could be read.
    pub fn marks(&self, answers: Result<&Answers, &str>) -> Vec<Mark<'_>> {
        let marks = self.exercises.iter().map(|(name, kind, exercise)| {
            let answer = answers.ok().and_then(|answers| answers.answer(&self.title, name));
            let (verdict, feedback) = match (answers, answer.map(|answer| exercise.judge(answer))) {
                (Err(cause), _) => (Verdict::Broken, cause.to_owned()),
                (_, Some(Ok(()))) => (Verdict::Right, String::new()),
                (_, Some(Err(wrong))) => (Verdict::Wrong, wrong.to_string()),
                (Ok(answers), None) if answers.lessons.contains_key(&self.title) => {
                    (Verdict::Unanswered, String::new())
                }
                (Ok(_), None) => (
                    Verdict::Unanswered,
                    format!("The file has nothing about the lesson “{}”.", self.title),
                ),
            };
            Mark {
                exercise: name,
                kind: *kind,
                verdict,
                answer: answer.unwrap_or_default().to_owned(),
                feedback,
            }
        });
        marks.collect()
    }
}
