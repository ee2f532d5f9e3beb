//! The page of a lesson that stands above the view.

use ratatui::layout::Rect;

use crate::{
    layout::{Ink, prose::Prose},
    tui::{
        course::Course,
        drawing::{Panel, panel},
        pane::Pane,
        shared::Shared,
    },
};

/// Takes as many of the area's top rows as the page needs, up to a third of them.
pub(crate) fn panel(shared: &Shared, course: &Course, area: Rect) -> Panel {
    let mut prose = Prose::new(panel::room(Pane::Lesson, area).0, 0);
    for paragraph in &course.page().paragraphs {
        prose.paragraph("", Ink::Plain).text(paragraph, Ink::Plain);
    }
    let picture = prose.finish();
    let height = u16::try_from(picture.height() + 2).unwrap_or(u16::MAX).min(area.height / 3);
    let title = format!("Lesson {}: {}", course.lesson_index + 1, course.lesson().title);
    let mut panel = Panel::new(shared, Pane::Lesson, Rect { height, ..area }, title, picture);
    panel.aside = format!("page {}/{}", course.page_index + 1, course.lesson().pages.len());
    if course.is_solved {
        panel.footer = "✓ solved".into();
    } else if course.exercise.is_some() && !course.is_asking {
        panel.footer = "Q asks the question again".into();
    }
    panel
}
