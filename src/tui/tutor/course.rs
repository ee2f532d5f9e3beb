//! The lessons being taken: the page at hand, and the student's answers.

use std::{collections::HashSet, mem, sync::Arc};

use itertools::Itertools;

use crate::{
    store::StoreError,
    teaching::{
        answer::Wrong,
        exercise::Exercise,
        homework::{self, Answers, AnswersFile, Placement, Review},
        lesson::{Lesson, Page},
    },
    treebank::Sentence,
    tui::{keys::Seek, settings::CourseSettings},
};

/// A notice has no room for more answers than this.
const MOST_TOLD: usize = 10;

/// Whether the explorer has been set up for the page at hand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SetUp {
    /// Not yet, and the page is to be the one that the student stopped at last time.
    Resuming,
    Due,
    Done,
}

pub(crate) struct Course {
    /// There is at least one.
    lessons: Vec<Lesson>,
    pub lesson_index: usize,
    pub page_index: usize,
    set_up: SetUp,
    pub exercise: Option<Exercise>,
    /// Whether the next answer is one to the page's own exercise, and not to one that the student has chosen.
    pub is_asking: bool,
    /// Whether the answer that is kept is right.
    pub is_solved: bool,
    /// The index of the lesson that the answers were last reviewed for.
    reviewed_lesson: Option<usize>,
    /// The other titles that the file has this lesson's answers under.
    former_titles: Vec<String>,
    /// The indices of the pages whose answer may be to another exercise.
    pages_in_doubt: HashSet<usize>,
    answers: Answers,
    file: Option<AnswersFile>,
    student: Option<String>,
}

impl Course {
    pub fn new(settings: CourseSettings) -> Option<Self> {
        let CourseSettings { lessons, first, answers: file, student } = settings;
        // A file that cannot be read is reported when the first page is saved to it.
        let answers = file.as_ref().and_then(|file| file.read().ok()).unwrap_or_default();
        let last = lessons.iter().position(|lesson| lesson.title == answers.last_lesson);
        let lesson_index = first.or(last).unwrap_or(0);
        let lesson = lessons.get(lesson_index)?;
        let is_resuming = first.is_none();
        let page_index = if is_resuming { answers.page_reached(lesson, &[]) - 1 } else { 0 };
        Some(Self {
            lessons,
            lesson_index,
            page_index,
            set_up: if is_resuming { SetUp::Resuming } else { SetUp::Due },
            exercise: None,
            is_asking: false,
            is_solved: false,
            reviewed_lesson: None,
            former_titles: Vec::new(),
            pages_in_doubt: HashSet::new(),
            answers,
            file,
            student,
        })
    }

    pub fn lesson(&self) -> &Lesson {
        &self.lessons[self.lesson_index]
    }

    pub fn page(&self) -> &Page {
        &self.lesson().pages[self.page_index]
    }

    pub fn set_up_again(&mut self) {
        self.set_up = SetUp::Due;
    }

    /// Fits the answers to a lesson that has just been opened, and tells of any that do not fit.
    pub fn review_answers(&mut self, corpus: &[Arc<Sentence>]) -> Option<String> {
        if self.reviewed_lesson.replace(self.lesson_index) == Some(self.lesson_index) {
            return None;
        }
        let lesson = &self.lessons[self.lesson_index];
        let is_right = |index: usize, answer: &str| {
            let page = &lesson.pages[index];
            let exercise = page.exercise.and_then(|kind| Exercise::of(page, kind, corpus).ok());
            exercise.is_some_and(|exercise| exercise.judge(answer).is_ok())
        };
        self.former_titles = homework::former_titles(&self.answers, lesson, &is_right);
        let placement = Placement::of(&self.answers, lesson, &self.former_titles);
        let review = Review::of(&self.answers, lesson, &self.former_titles, &placement, &is_right);
        self.pages_in_doubt = review.doubts.keys().copied().collect();
        let is_resuming = self.set_up == SetUp::Resuming;
        if is_resuming {
            self.page_index = self.answers.page_reached(lesson, &self.former_titles) - 1;
        }

        let mut notice = review.sentences().take(MOST_TOLD).join(" ");
        let is_new_homework =
            is_resuming && !lesson.is_built_in && !self.answers.lessons.contains_key(&lesson.title);
        if notice.is_empty() && is_new_homework && !review.other_lessons.is_empty() {
            let others = review.other_lessons.iter().take(MOST_TOLD).join(" and ");
            notice = format!("Those to {others} do not fit this lesson.");
        }
        (!notice.is_empty()).then(|| format!("All your answers are still in your file. {notice}"))
    }

    /// Turns the page, into another lesson if need be. Returns false if there is no next page.
    pub fn turn_page(&mut self, seek: Seek) -> bool {
        let lessons = self.lessons.iter().enumerate();
        let pages: Vec<_> = lessons
            .flat_map(|(nth, lesson)| (0..lesson.pages.len()).map(move |page| (nth, page)))
            .collect();
        let current = pages.partition_point(|&page| page < (self.lesson_index, self.page_index));
        let to = seek.from(current, 1, pages.len());
        if to == current && seek == Seek::Next {
            return false;
        }
        (self.lesson_index, self.page_index) = pages[to];
        self.set_up_again();
        true
    }

    pub fn turn_lesson(&mut self, seek: Seek) {
        (self.lesson_index, self.page_index) =
            (seek.from(self.lesson_index, 1, self.lessons.len()), 0);
        self.set_up_again();
    }

    /// The page that the explorer has to be set up for. It is given once for each turn.
    pub fn take_new_page(&mut self) -> Option<Page> {
        let was_set_up = mem::replace(&mut self.set_up, SetUp::Done) == SetUp::Done;
        (!was_set_up).then(|| self.page().clone())
    }

    pub fn set_exercise(&mut self, exercise: Option<Exercise>) {
        let answered = exercise.as_ref().zip(self.answer());
        self.is_solved = answered.is_some_and(|(exercise, answer)| exercise.judge(answer).is_ok());
        self.is_asking = exercise.is_some();
        self.exercise = exercise;
    }

    /// The answer that is kept for the page's exercise.
    pub fn answer(&self) -> Option<&str> {
        let placement = Placement::of(&self.answers, self.lesson(), &self.former_titles);
        placement.by_page.get(&self.page_index).map(|answer| answer.text)
    }

    /// Judges an answer and keeps it, unless it is wrong and an earlier one was right. The second result is that of saving it.
    pub fn hand_in(&mut self, answer: &str) -> (Result<(), Wrong>, Result<(), StoreError>) {
        let verdict = self.exercise.as_ref().map_or(Ok(()), |exercise| exercise.judge(answer));
        let is_kept = verdict.is_ok() || !self.is_solved;
        self.is_solved |= verdict.is_ok();
        (verdict, self.save(is_kept.then_some(answer)))
    }

    /// Saves the place in the course, and any answer to the page's exercise.
    pub fn save(&mut self, answer: Option<&str>) -> Result<(), StoreError> {
        let lesson = &self.lessons[self.lesson_index];
        let is_in_doubt = self.pages_in_doubt.contains(&self.page_index);
        let change = |answers: &mut Answers| {
            if let Some(student) = &self.student {
                answers.student.clone_from(student);
            }
            answers.visit(lesson, self.page_index, &self.former_titles);
            if let Some(answer) = answer {
                answers.keep(lesson, self.page_index, answer, is_in_doubt);
            }
            Ok(())
        };
        change(&mut self.answers)?;
        self.file.as_ref().map_or(Ok(()), |file| file.update(change).map(drop))
    }
}
