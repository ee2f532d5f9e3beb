//! Copies the scene to the screen.

use ratatui::{
    Frame,
    buffer::Buffer,
    layout::Rect,
    style::Style,
    text::Line,
    widgets::{BorderType, Clear, Paragraph, Widget, Wrap},
};
use unicode_segmentation::UnicodeSegmentation;

use super::{
    panel,
    panel::Panel,
    scene,
    scene::SMALLEST,
    state::{App, Pane},
    theme,
    theme::{Look, Theme},
};
use crate::{
    layout::{Ink, Run},
    text::{printable, truncate, width},
};

pub(super) fn frame(frame: &mut Frame<'_>, app: &App) {
    let (screen, buffer) = (frame.area(), frame.buffer_mut());
    if !scene::is_usable(screen.as_size()) {
        let advice =
            format!("Too small. plccg needs {}x{}; q quits.", SMALLEST.width, SMALLEST.height);
        return Paragraph::new(advice).wrap(Wrap { trim: true }).render(screen, buffer);
    }
    // Between a resize and the news of it, the scene is for another screen.
    if screen.as_size() != app.size {
        return;
    }
    let lines = [(&app.scene.header, 0), (&app.scene.hints, screen.height - 1)];
    for (picture, y) in lines {
        for run in picture.rows.iter().flatten() {
            let look = if run.ink == Ink::Heading { Look::Counterpart } else { Look::Normal };
            paint_run(
                buffer,
                Rect { y, height: 1, ..screen },
                0,
                run,
                app.theme.style(run.ink, look),
            );
        }
    }
    for panel in &app.scene.panels {
        Clear.render(panel.area, buffer);
        paint_frame(buffer, panel, app);
        paint_picture(buffer, panel, app.theme);
    }
    if let Some(notice) = &app.notice {
        let text = format!(" {} ", truncate(&printable(notice), usize::from(screen.width) - 2));
        let style = app.theme.style(Ink::Plain, Look::Counterpart);
        let line = Rect { y: screen.height - 2, height: 1, ..screen };
        Line::from(ratatui::text::Span::styled(text, Style::reset().patch(style)))
            .right_aligned()
            .render(line, buffer);
    }
    if app.theme.ascii {
        for cell in &mut buffer.content {
            if let Some(plain) = cell.symbol().chars().next().and_then(theme::ascii) {
                cell.set_char(plain);
            }
        }
    }
}

/// The border, heavy round the focus, with the titles and an arrow on each side where more lies.
fn paint_frame(buffer: &mut Buffer, panel: &Panel, app: &App) {
    if !panel.has_frame {
        return;
    }
    let style = |ink| app.theme.style(ink, Look::Normal);
    let (kind, line, title) = if app.active_pane() == panel.pane {
        (BorderType::Thick, style(Ink::Plain), style(Ink::Heading))
    } else {
        (BorderType::Plain, style(Ink::Line), style(Ink::Plain))
    };
    panel::frame(panel.pane).border_type(kind).border_style(line).render(panel.area, buffer);

    let (area, inner) = (panel.area, panel.inner());
    let top = Rect { height: 1, ..area.inner(ratatui::layout::Margin::new(1, 0)) };
    let room = usize::from(top.width).saturating_sub(3);
    let mut write = |x: usize, y: u16, text: &str, style: Style| {
        let text = format!(" {text} ");
        let run = Run { x, width: width(&text), text, ink: Ink::Plain, owner: None };
        paint_run(buffer, Rect { y, ..top }, 0, &run, Style::reset().patch(style));
    };
    let heading = printable(&panel.title);
    if !heading.is_empty() {
        write(0, top.y, &truncate(&heading, room), title);
    }
    if !panel.footer.is_empty() {
        write(0, area.bottom() - 1, &truncate(&printable(&panel.footer), room), style(Ink::Plain));
    }
    let aside = printable(&panel.aside);
    if !aside.is_empty() && width(&heading) + width(&aside) + 3 <= room {
        write(room - width(&aside), top.y, &aside, style(Ink::Faint));
    }

    let ((x, y), (columns, rows)) = (panel.scroll, panel.extent());
    let (middle, right) = (area.y + area.height / 2, area.right().saturating_sub(1));
    let corner = if panel.pane == Pane::Inspector { right } else { right.saturating_sub(1) };
    let arrows = [
        (x > 0, "◀", area.x, middle),
        (x + usize::from(inner.width) < columns && !panel.is_list(), "▶", right, middle),
        (y > 0, "▲", corner, area.y),
        (y + usize::from(inner.height) < rows, "▼", corner, area.bottom().saturating_sub(1)),
    ];
    for (_, arrow, x, y) in arrows.into_iter().filter(|arrow| arrow.0) {
        if let Some(cell) = buffer.cell_mut((x, y)) {
            cell.set_symbol(arrow).set_style(Style::reset().patch(style(Ink::Key)));
        }
    }
}

fn paint_picture(buffer: &mut Buffer, panel: &Panel, theme: Theme) {
    for (line, area) in panel.inner().rows().enumerate() {
        for run in panel.picture.rows.get(panel.row_on(line)).into_iter().flatten() {
            let look = (panel.look)(run);
            let mut paint = |run: &Run| {
                paint_run(buffer, area, panel.scroll.0, run, theme.style(run.ink, look));
            };
            match look {
                Look::Hidden => {}
                Look::Masked => paint(&Run { text: "·".repeat(run.width), ..*run }),
                _ => paint(run),
            }
        }
    }
}

/// Paints the part of a run that shows in `line`, whose first column is the picture's `left`.
fn paint_run(buffer: &mut Buffer, line: Rect, left: usize, run: &Run, style: Style) {
    if run.x + run.width <= left || run.x >= left + usize::from(line.width) {
        return;
    }
    let (mut x, mut text) = (run.x, run.text.as_str());
    let mut clusters = text.graphemes(true);
    while x < left
        && let Some(cluster) = clusters.next()
    {
        (x, text) = (x + width(cluster), clusters.as_str());
    }
    if let Some(offset) = u16::try_from(x.saturating_sub(left)).ok().filter(|it| *it < line.width) {
        buffer.set_stringn(line.x + offset, line.y, text, (line.width - offset).into(), style);
    }
}
