//! The file of answers.
//!
//! It holds what was typed and never a verdict, so there is no score in it to trust or to forge.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::Placement;
use crate::{
    store::{Store, Stored},
    teaching::{lesson::Lesson, question::Question},
};

pub(crate) type AnswersFile = Store<Answers>;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Answers {
    pub student: String,
    /// The title of the lesson that was open last.
    pub last_lesson: String,
    /// By title.
    pub lessons: BTreeMap<String, LessonProgress>,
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
pub(crate) struct LessonProgress {
    /// The one that was open last, from 1.
    pub page: usize,
    /// By the name that the exercise had when it was answered.
    pub answers: BTreeMap<String, String>,
    /// What each answer was given to, by the same name. Older releases wrote none.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub questions: BTreeMap<String, Question>,
    /// Other titles in this file whose answers are to the same lesson.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub former_titles: Vec<String>,
    #[serde(flatten)]
    other: Map<String, Value>,
}

impl Answers {
    /// Notes that a page is open. `former_titles` are those just found for its lesson.
    pub fn visit(&mut self, lesson: &Lesson, page_index: usize, former_titles: &[String]) {
        self.last_lesson.clone_from(&lesson.title);
        let progress = self.lessons.entry(lesson.title.clone()).or_default();
        progress.page = page_index + 1;
        if progress.former_titles.is_empty() {
            progress.former_titles = former_titles.to_vec();
        }
    }

    /// Keeps an answer in place of the exercise's earlier one. An answer that may be to another
    /// exercise is never written over: `is_in_doubt` tells that of the earlier one.
    pub fn keep(&mut self, lesson: &Lesson, page_index: usize, answer: &str, is_in_doubt: bool) {
        let page = &lesson.pages[page_index];
        let Some(question) = &page.question else { return };
        let mut replaced = None;
        if let Some(earlier) = Placement::of(self, lesson, &[]).by_page.get(&page_index)
            && earlier.title == lesson.title
            && earlier.question.map_or(!is_in_doubt, |asked| asked.task == question.task)
        {
            replaced = Some(earlier.name.to_owned());
        }
        let progress = self.lessons.entry(lesson.title.clone()).or_default();
        if let Some(name) = replaced {
            progress.answers.remove(&name);
            progress.questions.remove(&name);
        }
        progress.set_aside(&page.exercise_name);
        progress.answers.insert(page.exercise_name.clone(), answer.to_owned());
        progress.questions.insert(page.exercise_name.clone(), question.clone());
    }
}

impl LessonProgress {
    /// Frees a name, by giving its answer another.
    fn set_aside(&mut self, name: &str) {
        let Some(answer) = self.answers.remove(name) else { return };
        let mut free_name = format!("{name} (earlier)");
        while self.answers.contains_key(&free_name) {
            free_name.push('+');
        }
        if let Some(question) = self.questions.remove(name) {
            self.questions.insert(free_name.clone(), question);
        }
        self.answers.insert(free_name, answer);
    }
}
