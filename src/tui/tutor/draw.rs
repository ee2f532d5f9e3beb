//! The page of a lesson that stands above the view.

use ratatui::layout::Rect;

use super::Course;
use crate::{
    layout::{Ink, prose::Prose},
    limits,
    tui::{
        drawing::{Panel, panel},
        pane::Pane,
        shared::Shared,
    },
};

/// Takes as many of the area's top rows as the page needs, up to a third of them.
pub(crate) fn panel(shared: &Shared, course: &Course, area: Rect) -> Panel {
    let mut prose = Prose::new(panel::room(Pane::Lesson, area).0, 0);
    // The page is laid out for each frame, so only so much of it is shown.
    let mut bytes_left = limits::PAGE_SHOWN.most();
    for paragraph in &course.page().paragraphs {
        let shown = start_of(paragraph, bytes_left);
        prose.paragraph("", Ink::Plain).text(shown, Ink::Plain);
        if shown.len() < paragraph.len() {
            let why = format!("The rest is {}.", limits::PAGE_SHOWN);
            prose.paragraph("", Ink::Plain).text(&why, Ink::Warning);
            break;
        }
        bytes_left -= shown.len();
    }
    let picture = prose.finish();
    let height = panel::cells(picture.height() + 2).min(area.height / 3);
    let title = start_of(&course.lesson().title, limits::PAGE_SHOWN.most());
    let title = format!("Lesson {}: {title}", course.lesson_index + 1);
    let mut panel = Panel::new(shared, Pane::Lesson, Rect { height, ..area }, title, picture);
    panel.aside = format!("page {}/{}", course.page_index + 1, course.lesson().pages.len());
    if course.is_solved {
        panel.footer = "✓ solved".into();
    } else if course.exercise.is_some() && !course.is_asking {
        panel.footer = "Q asks the question again".into();
    }
    panel
}

fn start_of(text: &str, most_bytes: usize) -> &str {
    &text[..text.floor_char_boundary(most_bytes)]
}
