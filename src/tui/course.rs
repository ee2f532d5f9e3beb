//! The lessons being taken, and the place in them.

use crate::teaching::lesson::{Lesson, Page};

pub(super) struct Course {
    /// There is at least one.
    pub lessons: Vec<Lesson>,
    /// Counted through all the lessons.
    pub page: usize,
    /// Whether the explorer has been set up for that page.
    pub is_set_up: bool,
}

impl Course {
    pub fn new(lessons: Vec<Lesson>, first: usize) -> Option<Self> {
        let mut course = Self { lessons, page: 0, is_set_up: false };
        course.start(first);
        (!course.lessons.is_empty()).then_some(course)
    }

    pub fn start(&mut self, lesson: usize) {
        (self.page, self.is_set_up) =
            (self.lessons.iter().take(lesson).map(|it| it.pages.len()).sum(), false);
    }

    /// Each page, with its lesson's place and its own place in that.
    pub fn pages(&self) -> impl Iterator<Item = (usize, usize, &Page)> {
        let lessons = self.lessons.iter().enumerate();
        lessons.flat_map(|(lesson, own)| {
            own.pages.iter().enumerate().map(move |(nth, page)| (lesson, nth, page))
        })
    }

    pub fn current(&self) -> (usize, usize, &Page) {
        self.pages().nth(self.page).unwrap_or((0, 0, &self.lessons[0].pages[0]))
    }
}
