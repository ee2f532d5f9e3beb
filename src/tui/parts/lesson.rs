//! The lessons being taken, and the page of them that stands above the view.

use ratatui::layout::Rect;

use crate::{
    layout::{Ink, prose::Prose},
    teaching::lesson::{Lesson, Page},
    tui::{
        drawing::{Panel, panel},
        keys::Seek,
        pane::Pane,
        shared::Shared,
    },
};

pub(crate) struct Course {
    /// There is at least one.
    lessons: Vec<Lesson>,
    /// Counted through all the lessons.
    page: usize,
    /// Whether the explorer has been set up for that page.
    is_set_up: bool,
}

/// A page, by its lesson's index and its own index in that lesson.
#[derive(Clone, Copy, Default)]
struct PageNumber {
    lesson: usize,
    page: usize,
}

impl Course {
    pub fn new(lessons: Vec<Lesson>, first: usize) -> Option<Self> {
        if lessons.is_empty() {
            return None;
        }
        let mut course = Self { lessons, page: 0, is_set_up: false };
        course.start(first);
        Some(course)
    }

    fn start(&mut self, lesson: usize) {
        self.go_to(self.lessons.iter().take(lesson).map(|earlier| earlier.pages.len()).sum());
    }

    fn go_to(&mut self, page: usize) {
        self.page = page;
        self.is_set_up = false;
    }

    fn page_numbers(&self) -> impl Iterator<Item = PageNumber> {
        let page_counts = self.lessons.iter().map(|lesson| lesson.pages.len()).enumerate();
        page_counts
            .flat_map(|(lesson, count)| (0..count).map(move |page| PageNumber { lesson, page }))
    }

    fn current(&self) -> PageNumber {
        self.page_numbers().nth(self.page).unwrap_or_default()
    }

    /// Turns the page, into another lesson if need be. Returns false if there is no next page.
    pub fn turn_page(&mut self, seek: Seek) -> bool {
        let page = seek.from(self.page, 1, self.page_numbers().count());
        if page == self.page && seek == Seek::Next {
            return false;
        }
        self.go_to(page);
        true
    }

    pub fn turn_lesson(&mut self, seek: Seek) {
        self.start(seek.from(self.current().lesson, 1, self.lessons.len()));
    }

    /// The page that the explorer has to be set up for. It is given once for each turn.
    pub fn take_new_page(&mut self) -> Option<Page> {
        if self.is_set_up {
            return None;
        }
        self.is_set_up = true;
        let number = self.current();
        Some(self.lessons[number.lesson].pages[number.page].clone())
    }
}

/// Takes as many of the area's top rows as the page needs, up to a third of them.
pub(crate) fn panel(shared: &Shared, course: &Course, area: Rect) -> Panel {
    let number = course.current();
    let lesson = &course.lessons[number.lesson];
    let mut prose = Prose::new(panel::room(Pane::Lesson, area).0, 0);
    for paragraph in &lesson.pages[number.page].paragraphs {
        prose.paragraph("", Ink::Plain).text(paragraph, Ink::Plain);
    }
    let picture = prose.finish();
    let height = u16::try_from(picture.height() + 2).unwrap_or(u16::MAX).min(area.height / 3);

    let title = format!("Lesson {}: {}", number.lesson + 1, lesson.title);
    let mut panel = Panel::new(shared, Pane::Lesson, Rect { height, ..area }, title, picture);
    panel.aside = format!("page {}/{}", number.page + 1, lesson.pages.len());
    panel
}
