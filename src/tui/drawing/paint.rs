//! Copies the scene to the screen.

use ratatui::{
    Frame,
    buffer::Buffer,
    layout::{Margin, Rect},
    style::{Modifier, Style},
    widgets::{BorderType, Clear, Paragraph, Widget, Wrap},
};
use unicode_segmentation::UnicodeSegmentation;

use super::{
    panel::{self, Panel},
    scene::{self, SMALLEST, Scene},
    theme::{self, Look, Theme},
};
use crate::{
    layout::{
        Ink, TextRun,
        typography::{self, Baseline, Face, StyledText},
    },
    text::{is_narrow, printable, truncate, width},
    tui::{pane::Pane, shared::Shared},
};

pub(crate) fn frame(frame: &mut Frame<'_>, scene: &Scene, shared: &Shared) {
    let screen = frame.area();
    let buffer = frame.buffer_mut();
    if !scene::is_usable(screen.as_size()) {
        let advice =
            format!("Too small. plccg needs {}x{}; q quits.", SMALLEST.width, SMALLEST.height);
        return Paragraph::new(advice).wrap(Wrap { trim: true }).render(screen, buffer);
    }
    // Between a resize and the news of it, the scene is for another screen.
    if screen.as_size() != shared.viewport.size {
        return;
    }
    let theme =
        Theme { has_colour: shared.viewport.has_colour, has_signs: !shared.viewport.is_ascii };
    let header = scene.header.rows.iter().zip(0..);
    let hints = scene.hints.rows.iter().rev().zip((0..screen.height).rev());
    for (runs, y) in header.chain(hints) {
        for run in runs {
            let look = if run.ink == Ink::Heading { Look::Counterpart } else { Look::Normal };
            paint_run(buffer, Rect { y, height: 1, ..screen }, 0, run, theme.style(run.ink, look));
        }
    }
    for panel in &scene.panels {
        // The frame begins blank, and only an overlay covers another panel.
        if panel.pane == Pane::Overlay {
            Clear.render(panel.area, buffer);
        }
        paint_frame(buffer, panel, shared.active_pane() == panel.pane, theme);
        paint_picture(buffer, panel, theme);
    }

    if shared.viewport.is_ascii {
        for cell in &mut buffer.content {
            if let Some(plain) = cell.symbol().chars().next().and_then(theme::ascii) {
                cell.set_char(plain);
            }
        }
    }
}

/// The border, heavy round the focus, with the titles and an arrow on each side where more lies.
fn paint_frame(buffer: &mut Buffer, panel: &Panel, is_active: bool, theme: Theme) {
    if !panel.has_frame {
        return;
    }
    let style = |ink| theme.style(ink, Look::Normal);
    let (kind, line, title) = if is_active {
        (BorderType::Thick, style(Ink::Plain), style(Ink::Heading))
    } else {
        (BorderType::Plain, style(Ink::Line), style(Ink::Plain))
    };
    panel::frame(panel.pane).border_type(kind).border_style(line).render(panel.area, buffer);

    let area = panel.area;
    let inner = panel.inner();
    let top = Rect { height: 1, ..area.inner(Margin::new(1, 0)) };
    let room = usize::from(top.width).saturating_sub(3);
    let mut write = |x: usize, y: u16, text: &str, style: Style| {
        let text = format!(" {text} ");
        let run =
            TextRun { x, width: width(&text), text: text.into(), ink: Ink::Plain, owner: None };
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

    let (x, y) = panel.scroll;
    let (columns, rows) = panel.extent();
    let middle = area.y + area.height / 2;
    let right = area.right().saturating_sub(1);
    let corner = if panel.pane == Pane::Inspector { right } else { right.saturating_sub(1) };
    let arrows = [
        (x > 0, "◀", area.x, middle),
        (x + usize::from(inner.width) < columns && !panel.is_list(), "▶", right, middle),
        (y > 0, "▲", corner, area.y),
        (y + usize::from(inner.height) < rows, "▼", corner, area.bottom().saturating_sub(1)),
    ];
    for (has_more, arrow, x, y) in arrows {
        if has_more && let Some(cell) = buffer.cell_mut((x, y)) {
            cell.set_symbol(arrow).set_style(Style::reset().patch(style(Ink::Key)));
        }
    }
}

fn paint_picture(buffer: &mut Buffer, panel: &Panel, theme: Theme) {
    for (line, area) in panel.inner().rows().enumerate() {
        for run in panel.picture.rows.get(panel.row_on(line)).into_iter().flatten() {
            let look = (panel.look)(run);
            let style = theme.style(run.ink, look);
            let mut paint =
                |run: &TextRun, style| paint_run(buffer, area, panel.scroll.0, run, style);
            match look {
                Look::Hidden => {}
                Look::Masked => {
                    paint(&TextRun { text: "·".repeat(run.width).into(), ..*run }, style)
                }
                _ if theme.has_signs && matches!(run.ink, Ink::Category | Ink::Rule | Ink::Key) => {
                    typeset(run, style, look).for_each(|(run, style)| paint(&run, style))
                }
                _ => paint(run, style),
            }
        }
    }
}

/// A combinator is bold, and features are faint unless the run stands out.
fn typeset(run: &TextRun, style: Style, look: Look) -> impl Iterator<Item = (TextRun, Style)> {
    let stretches = typography::in_cells(&run.text).into_iter();
    stretches.scan(run.x, move |x, StyledText { text, face, baseline }| {
        let modifier = match (face, baseline, look) {
            (Face::Bold, ..) => Modifier::BOLD,
            (_, Baseline::Lowered, Look::Normal) => Modifier::DIM,
            _ => Modifier::empty(),
        };
        let part = TextRun { x: *x, width: width(&text), text: text.into(), ..*run };
        *x += part.width;
        Some((part, style.add_modifier(modifier)))
    })
}

/// Paints the part of a run that shows in `line`, whose first column is the picture's `left`.
fn paint_run(buffer: &mut Buffer, line: Rect, left: usize, run: &TextRun, style: Style) {
    if run.x + run.width <= left || run.x >= left + usize::from(line.width) {
        return;
    }
    if is_narrow(&run.text) {
        let characters = run.text.chars().skip(left.saturating_sub(run.x));
        let columns = (line.left()..line.right()).skip(run.x.saturating_sub(left));
        for (character, column) in characters.zip(columns) {
            buffer[(column, line.y)].set_char(character).set_style(style);
        }
        return;
    }
    let mut x = run.x;
    let mut text = &*run.text;
    let mut clusters = text.graphemes(true);
    while x < left
        && let Some(cluster) = clusters.next()
    {
        x += width(cluster);
        text = clusters.as_str();
    }
    if let Ok(offset) = u16::try_from(x.saturating_sub(left))
        && offset < line.width
    {
        buffer.set_stringn(line.x + offset, line.y, text, (line.width - offset).into(), style);
    }
}
