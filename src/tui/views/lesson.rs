//! A lesson's page, above the view that it drives.

use ratatui::layout::Rect;

use crate::{
    layout::{Ink, prose::Prose},
    tui::{
        course::Course,
        panel,
        panel::Panel,
        state::{App, Pane},
    },
};

/// Takes as many of the area's top rows as the page needs, up to a third of them.
pub(in crate::tui) fn panel(app: &App, course: &Course, area: Rect) -> Panel {
    let (lesson, nth, page) = course.current();
    let mut prose = Prose::new(panel::room(Pane::Lesson, area).0, 0);
    for paragraph in &page.paragraphs {
        prose.paragraph("", Ink::Plain).text(paragraph, Ink::Plain);
    }
    let picture = prose.finish();
    let height = u16::try_from(picture.height() + 2).unwrap_or(u16::MAX).min(area.height / 3);
    let own = &course.lessons[lesson];
    let title = format!("Lesson {}: {}", lesson + 1, own.title);
    let mut panel = Panel::new(app, Pane::Lesson, Rect { height, ..area }, title, picture);
    panel.aside = format!("page {}/{}", nth + 1, own.pages.len());
    panel
}
