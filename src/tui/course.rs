//! The lessons being taken: the page at hand, and the student's answers.

use super::{keys::Seek, settings::CourseSettings};
use crate::{
    files::StoreError,
    teaching::{
        answer::Wrong,
        exercise::Exercise,
        homework::{Answers, AnswersFile},
        lesson::{Lesson, Page},
    },
};

pub(crate) struct Course {
    /// There is at least one.
    lessons: Vec<Lesson>,
    pub lesson_index: usize,
    pub page_index: usize,
    /// Whether the explorer has been set up for that page.
    is_set_up: bool,
    pub exercise: Option<Exercise>,
    /// Whether the next answer is one to the page's own exercise, and not to one that the student has chosen.
    pub is_asking: bool,
    /// Whether the answer that is kept is right.
    pub is_solved: bool,
    answers: Answers,
    file: Option<AnswersFile>,
    student: Option<String>,
}

impl Course {
    pub fn new(
        CourseSettings { lessons, first, answers: file, student }: CourseSettings,
    ) -> Option<Self> {
        // A file that cannot be read is reported when the first page is saved to it.
        let answers = file.as_ref().and_then(|file| file.read().ok()).unwrap_or_default();
        let last = lessons.iter().position(|lesson| lesson.title == answers.last_lesson);
        let lesson_index = first.or(last).unwrap_or(0);
        let lesson = lessons.get(lesson_index)?;
        let reached = answers
            .lessons
            .get(&lesson.title)
            .filter(|_| first.is_none())
            .map_or(1, |progress| progress.page);
        let page_index = reached.clamp(1, lesson.pages.len()) - 1;
        Some(Self {
            lessons,
            lesson_index,
            page_index,
            is_set_up: false,
            exercise: None,
            is_asking: false,
            is_solved: false,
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
        self.is_set_up = false;
    }

    /// Turns the page, into another lesson if need be. Returns false if there is no next page.
    pub fn turn_page(&mut self, seek: Seek) -> bool {
        let lessons = self.lessons.iter().enumerate();
        let pages: Vec<_> = lessons
            .flat_map(|(nth, lesson)| (0..lesson.pages.len()).map(move |page| (nth, page)))
            .collect();
        let at = pages.partition_point(|&page| page < (self.lesson_index, self.page_index));
        let to = seek.from(at, 1, pages.len());
        if to == at && seek == Seek::Next {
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
        let was_set_up = std::mem::replace(&mut self.is_set_up, true);
        (!was_set_up).then(|| self.page().clone())
    }

    pub fn set_exercise(&mut self, exercise: Option<Exercise>) {
        self.is_solved = exercise
            .as_ref()
            .zip(self.answer())
            .is_some_and(|(exercise, answer)| exercise.judge(answer).is_ok());
        self.is_asking = exercise.is_some();
        self.exercise = exercise;
    }

    /// The answer that is kept for the page's exercise.
    pub fn answer(&self) -> Option<&str> {
        self.answers.answer(&self.lesson().title, &self.page().exercise_name)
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
        let (title, name, page) =
            (self.lesson().title.clone(), self.page().exercise_name.clone(), self.page_index + 1);
        let change = |answers: &mut Answers| {
            answers.student = self.student.clone().unwrap_or(std::mem::take(&mut answers.student));
            answers.last_lesson.clone_from(&title);
            let progress = answers.lessons.entry(title.clone()).or_default();
            progress.page = page;
            progress.answers.extend(answer.map(|answer| (name.clone(), answer.to_owned())));
            Ok(())
        };
        change(&mut self.answers)?;
        self.file.as_ref().map_or(Ok(()), |file| file.update(change).map(drop))
    }
}
